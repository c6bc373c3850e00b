import { createTree, type EntryKind, MAX_FILE_BYTES, TOO_LARGE, type Tree } from "../../src/repo/tree.ts";

export type MemoryFile = string | Uint8Array | { symlink: string } | { executable: string };

export function memoryTree(files: Readonly<Record<string, MemoryFile>>): Tree {
  const isLink = (file: MemoryFile) => typeof file === "object" && "symlink" in file;
  const entries = new Map<string, EntryKind>(
    Object.entries(files).map(([path, file]) => [
      path,
      isLink(file) ? "symlink" : file.executable ? "executable" : "file",
    ]),
  );
  return createTree({
    entries,
    async load(path) {
      const file = files[path] ?? "";
      const bytes = isLink(file) ? Buffer.from(file.symlink) : Buffer.from(file.executable ?? file);
      return bytes.length > MAX_FILE_BYTES ? { problem: TOO_LARGE } : bytes;
    },
  });
}

/** What the engine would open for a commit of `base` with `change` written over it. `null` deletes a file. */
export function memorySubject(base, change) {
  const present = (files) => Object.fromEntries(Object.entries(files).filter(([, file]) => file !== null));
  const [before, after] = [present(base), present({ ...base, ...change })];
  const deleted = new Set(Object.keys(before).filter((path) => !(path in after)));
  const changes = Object.keys(after)
    .filter((path) => after[path] !== before[path])
    .map((path) => {
      if (path in before) return { status: "modified", path, previousPath: path };
      const previousPath = [...deleted].find((old) => isMostlyTheSame(before[old], after[path]));
      return deleted.delete(previousPath)
        ? { status: "renamed", path, previousPath }
        : { status: "added", path };
    })
    .concat([...deleted].map((path) => ({ status: "deleted", path, previousPath: path })))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  const trusted = memoryTree(before);
  return {
    root: "/nowhere",
    folder: "",
    head: { tree: memoryTree(after) },
    base: { tree: trusted, changes },
    trusted,
  };
}

/** Git's test of a rename: half of the larger file stands in the other. */
function isMostlyTheSame(first, second) {
  if (typeof first !== "string" || typeof second !== "string") return false;
  const shared = first.split(/(?<=\n)/).filter((line) => second.split(/(?<=\n)/).includes(line));
  return shared.join("").length * 2 >= Math.max(first.length, second.length);
}
