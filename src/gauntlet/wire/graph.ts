import { filterAsync, flatMapAsync, unique } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { folderOf, isInside, nameOf } from "../../repo/paths.ts";
import { type Codebase, parseAll, projectOf } from "../code/codebase.ts";
import type { Import } from "../code/facts.ts";
import type { Language } from "../code/language.ts";
import type { SourceFile } from "../code/source-file.ts";
import { hostLanguageOf, languageOf } from "../languages/registry.ts";
import {
  isLoaded,
  isNamedInText,
  isUnknownData,
  isWiringFile,
  mentionInCode,
  type Target,
} from "./mentions.ts";
import { nearbyHolders } from "./nearby.ts";

const LISTS_A_FOLDER = /\b(readdir\w*|listdir|iterdir|r?glob(Sync)?|iter_modules|walk_packages)\(/;
/** Named by scripts that load a module or two from it, never all of it. */
const SOURCE_ROOT = /^(src|source|lib|app|packages)$/;
const OWN_FOLDER = /__dirname|import\.meta\.(dirname|url)|__path__|__file__/;

/** One file's reason to count as a user of another. */
export interface Reference {
  from: string;
  /** Absent if the file is named or loaded rather than imported. */
  via?: Import;
  /** Why this may be no reference after all. */
  doubt?: string;
}

/** Who imports whom, found backward from a file, so that most of a repository is never parsed. */
export interface Graph {
  /** Searches once for many files; `referencesTo` then needs no search of its own. */
  prefetch(paths: readonly string[]): Promise<void>;
  referencesTo(path: string): Promise<Reference[]>;
  /** Some of `referencesTo`, found without a search: those from changed files and from the folders around. */
  nearbyReferencesTo(path: string): AsyncIterable<Reference>;
  /** Globs and computed imports that cover a file. They cost another search, so they are asked for last. */
  loadersOf(path: string): Promise<Reference[]>;
}

export const graphOf = memoizeWeakly((code: Codebase): Graph => {
  const candidates = new Map<string, Promise<string[]>>();

  const targetOf = memoize(async (path: string): Promise<Target | undefined> => {
    const project = projectOf(code, path);
    return project && { path, project, needles: await project.needlesOf(path) };
  });

  async function prefetch(paths: readonly string[]): Promise<void> {
    const fresh = paths.filter((path) => !candidates.has(path));
    const needles = flatMapAsync(fresh, async (path) => (await targetOf(path))?.needles ?? []);
    const found = needles.then((all) => code.search(unique(all)));
    for (const path of fresh) candidates.set(path, found);
    await found;
  }

  const referencesTo = memoize(async (path: string) => {
    const target = await targetOf(path);
    if (!target) return [];
    await prefetch([path]);
    const neighbours = new Set(target.project.neighboursOf?.(path));
    const others = unique([...((await candidates.get(path)) ?? []), ...neighbours]).filter(
      (other) => other !== path,
    );
    const found = await flatMapAsync(others, (from) =>
      referencesFrom(code, from, target, neighbours.has(from)),
    );
    return [...found, ...(target.project.testsBeside?.(path) ?? []).map((from): Reference => ({ from }))];
  });

  async function* nearbyReferencesTo(path: string): AsyncIterable<Reference> {
    const target = await targetOf(path);
    if (!target) return;
    for await (const from of nearbyHolders(code, path, target.needles))
      yield* await referencesFrom(code, from, target, false);
  }

  const loaderFiles = memoize(async (language: Language) => {
    const paths = (await code.search(language.loaderHints)).filter(
      (path) => (languageOf(path) ?? hostLanguageOf(path)) === language,
    );
    return parseAll(code, paths);
  });

  const loadersOf = memoize(async (path: string) => {
    const language = languageOf(path) ?? hostLanguageOf(path);
    const files = language ? await loaderFiles(language) : [];
    return flatMapAsync(
      files.filter((file) => file.path !== path),
      (file) => loaderReferences(code, file, path),
    );
  });

  return { prefetch, referencesTo, nearbyReferencesTo, loadersOf };
});

async function referencesFrom(
  code: Codebase,
  from: string,
  target: Target,
  isNeighbour: boolean,
): Promise<Reference[]> {
  const language = languageOf(from) ?? hostLanguageOf(from);
  if (!language && !isWiringFile(from)) return [];
  const text = await code.tree.read(from);
  if (text === undefined)
    return language ? [{ from, doubt: `\`${from}\` may import it, but cannot be read` }] : [];
  const needles = target.needles.filter((needle) => text.includes(needle));
  if (needles.length === 0 && !isNeighbour) return [];
  if (isWiringFile(from) && (await isNamedInText(target, from, text))) {
    const isRead =
      !isUnknownData(from) ||
      (await code.search([nameOf(from)])).some(
        (path) => path !== from && (languageOf(path) || isWiringFile(path)),
      );
    return isRead ? [{ from }] : [];
  }

  const { mayImport } = target.project;
  if (!isNeighbour && mayImport && !needles.some((needle) => mayImport(text, needle))) return [];
  const file = await code.file(from);
  return file ? referencesInCode(code, file, target) : [];
}

async function referencesInCode(code: Codebase, file: SourceFile, target: Target): Promise<Reference[]> {
  const from = file.path;
  const named = file.facts("imports").filter(({ kind }) => kind === "module" || kind === "possible");
  const imports = await filterAsync(named, async (via) =>
    (await resolveImport(code, file, via)).includes(target.path),
  );
  if (imports.length > 0) return imports.map((via) => ({ from, via }));

  const mention = await mentionInCode(target, file);
  if (mention === "named") return [{ from }];
  if (mention === "possible") return [{ from, doubt: `\`${from}\` holds its path and loads computed paths` }];
  const isLost = file
    .unparsed()
    .some(({ start, end }) => target.needles.some((needle) => file.text.slice(start, end).includes(needle)));
  return isLost ? [{ from, doubt: `\`${from}\` names it in a part that does not parse` }] : [];
}

const resolutionsOf = memoizeWeakly((_file: SourceFile) => new Map<Import, Promise<string[]>>());

export function resolveImport(code: Codebase, file: SourceFile, via: Import): Promise<string[]> {
  const known = resolutionsOf(file);
  if (!known.has(via)) known.set(via, code.project(file.language).resolve(file.path, via));
  return known.get(via) as Promise<string[]>;
}

async function loaderReferences(code: Codebase, file: SourceFile, path: string): Promise<Reference[]> {
  const from = file.path;
  const imports = file.facts("imports");
  const patterns = imports.filter(({ kind }) => kind === "pattern");
  const matching = await filterAsync(patterns, async (via) =>
    (await resolveImport(code, file, via)).includes(path),
  );
  if (matching.length > 0) return matching.map((via) => ({ from, via }));
  if (!imports.some(({ kind }) => kind === "computed")) return [];

  // A loader takes whatever lies in a folder that it names, or one level down. Its own folders are named for other reasons.
  const folders = [folderOf(path), folderOf(folderOf(path))]
    .filter((folder) => !isInside(from, folder))
    .map(nameOf)
    .filter((name) => !SOURCE_ROOT.test(name));
  const namesFolder = file
    .facts("strings")
    .some(
      (literal) =>
        folders.includes(literal.text.split(/[/.]/).findLast(Boolean) ?? "") && isLoaded(literal, file),
    );
  const listsOwnFolder =
    folderOf(from) === folderOf(path) && LISTS_A_FOLDER.test(file.text) && OWN_FOLDER.test(file.text);
  return namesFolder || listsOwnFolder ? [{ from }] : [];
}
