import { filterAsync, groupBy, unique } from "../collections.ts";
import { memoize, once } from "../memo.ts";
import { decodeText, type Storage, storageOf } from "../text/decode.ts";
import { ancestorsOf, childOf, folderOf, foldersOf, resolveInside } from "./paths.ts";

export const MAX_FILE_BYTES = 2 * 1024 * 1024;
export const TOO_LARGE = `it is over the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB`;
const MAX_LINK_HOPS = 16;
/** Reading this many files is quicker than starting a search. */
const MAX_SCANNED = 200;
const MAX_EXTENSIONS = 16;

export type EntryKind = "file" | "executable" | "symlink" | "submodule";

/** A read-only view of a repository at one moment. Nothing outside it can be reached. */
export interface Tree {
  /** Every file, sorted. */
  readonly paths: readonly string[];
  kindOf(path: string): EntryKind | undefined;
  has(path: string): boolean;
  hasFolder(path: string): boolean;
  /** The path with its symlinks followed, or undefined if they loop or leave the repository. */
  realPath(path: string): Promise<string | undefined>;
  /** Decoded text. Undefined if the file is missing, or cannot be read: `problems` then says why. */
  read(path: string): Promise<string | undefined>;
  /** How a file that `read` has given is saved. */
  storageOf(path: string): Storage;
  /** Like `read`, for a file that nobody may care about: a failure is no problem. */
  peek(path: string): Promise<string | undefined>;
  /** The bytes as stored, for running a script. */
  readBytes(path: string): Promise<Uint8Array | undefined>;
  /** The text files, of all or of `among`, that may hold one of the strings. It can give too many, never too few. */
  search(needles: readonly string[], among?: readonly string[]): Promise<string[]>;
  /** The files directly in a folder. */
  filesIn(folder: string): readonly string[];
  /** Records why a reader cannot use a file. */
  refuse(path: string, problem: string): undefined;
  /** Why each file that was asked for could not be read. */
  readonly problems: ReadonlyMap<string, string>;
}

export type Loaded = Uint8Array | { problem: string };

/** Where a tree's bytes come from. */
export interface TreeSource {
  entries: ReadonlyMap<string, EntryKind>;
  /** A file's bytes, or a symlink's target. */
  load(path: string): Promise<Loaded>;
  /** With `extensions`, it may pass over the files that have none of them. */
  search?(needles: readonly string[], extensions?: readonly string[]): Promise<string[]>;
  /** The files that `search` does not look at. */
  unsearched?: readonly string[];
}

export function createTree(source: TreeSource): Tree {
  const { entries } = source;
  const allPaths = once(() => [...entries.keys()].sort());
  const problems = new Map<string, string>();
  const storages = new Map<string, Storage>();
  const texts = new Map<string, Promise<string | undefined>>();
  const byFolder = once(() => groupBy(allPaths(), folderOf));
  const folders = once(() => foldersOf(entries.keys()));

  function refuse(path: string, problem: string): undefined {
    problems.set(path, problem);
    return undefined;
  }

  async function realPath(path: string, hops = 0): Promise<string | undefined> {
    const link = [path, ...(entries.has(path) ? [] : ancestorsOf(path))].find(
      (candidate) => entries.get(candidate) === "symlink",
    );
    if (link === undefined) return path;
    const bytes = await source.load(link);
    if (hops >= MAX_LINK_HOPS || "problem" in bytes) return undefined;
    const target = resolveInside(folderOf(link), Buffer.from(bytes).toString());
    if (target === undefined) return undefined;
    return realPath(link === path ? target : childOf(target, path.slice(link.length + 1)), hops + 1);
  }

  async function readBytes(path: string): Promise<Uint8Array | undefined> {
    const real = entries.get(path) === "file" ? path : await realPath(path);
    if (real === undefined || !entries.has(real)) {
      return entries.has(path)
        ? refuse(path, "it is a link that leads to no file in the repository")
        : undefined;
    }
    if (entries.get(real) === "submodule") return refuse(path, "it is a submodule");
    const bytes = await source.load(real);
    return "problem" in bytes ? refuse(path, bytes.problem) : bytes;
  }

  async function readText(path: string): Promise<string | undefined> {
    const bytes = await readBytes(path);
    if (bytes === undefined) return undefined;
    const text = decodeText(bytes);
    if (text === undefined) return refuse(path, "it is binary, not text");
    storages.set(path, storageOf(bytes));
    return text.startsWith("version https://git-lfs.github.com/spec/")
      ? refuse(path, "it is a Git LFS pointer")
      : text;
  }

  async function peek(path: string): Promise<string | undefined> {
    const bytes = (entries.get(path) ?? "submodule") === "submodule" ? undefined : await source.load(path);
    return bytes && !("problem" in bytes) ? decodeText(bytes) : undefined;
  }
  const peekOnce = memoize(peek);

  async function scan(needles: readonly string[], among: readonly string[]): Promise<string[]> {
    const holds = (text: string | undefined) => needles.some((needle) => text?.includes(needle));
    if (among.length <= MAX_SCANNED) return filterAsync(among, async (path) => holds(await peekOnce(path)));
    // So many files are not kept in memory.
    const found: string[] = [];
    for (const path of among) if (holds(await peek(path))) found.push(path);
    return found;
  }

  async function candidates(needles: readonly string[], among?: readonly string[]): Promise<string[]> {
    if (!source.search || (among && among.length <= MAX_SCANNED)) return scan(needles, among ?? allPaths());
    const searched = source.search(needles, among && extensionsOf(among));
    return (await Promise.all([searched, scan(needles, source.unsearched ?? [])])).flat();
  }

  return {
    get paths() {
      return allPaths();
    },
    problems,
    refuse,
    realPath,
    peek: peekOnce,
    readBytes,
    storageOf: (path) => storages.get(path) ?? {},
    kindOf: (path) => entries.get(path),
    has: (path) => entries.has(path),
    hasFolder: (path) => folders().has(path),
    filesIn: (folder) => byFolder().get(folder) ?? [],
    read(path) {
      if (!texts.has(path)) texts.set(path, readText(path));
      return texts.get(path) as Promise<string | undefined>;
    },
    async search(needles, among) {
      if (needles.length === 0) return [];
      const found = await candidates(needles, among);
      const wanted = among && new Set(among);
      return unique(found)
        .filter((path) => entries.has(path) && (wanted?.has(path) ?? true))
        .sort();
    },
  };
}

/** Undefined if one of the files has no plain extension, or they have too many to narrow a search. */
function extensionsOf(paths: readonly string[]): string[] | undefined {
  const extensions = unique(paths.map((path) => path.slice(path.lastIndexOf("."))));
  return extensions.length <= MAX_EXTENSIONS && extensions.every((extension) => /^\.\w+$/.test(extension))
    ? extensions
    : undefined;
}
