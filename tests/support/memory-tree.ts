import { createTree, type EntryKind, MAX_FILE_BYTES, TOO_LARGE, type Tree } from "../../src/repo/tree.ts";

export type MemoryFile = string | Uint8Array | { symlink: string };

export function memoryTree(files: Readonly<Record<string, MemoryFile>>): Tree {
  const isLink = (file: MemoryFile) => typeof file === "object" && "symlink" in file;
  const entries = new Map<string, EntryKind>(
    Object.entries(files).map(([path, file]) => [path, isLink(file) ? "symlink" : "file"]),
  );
  return createTree({
    entries,
    async load(path) {
      const file = files[path] ?? "";
      const bytes = isLink(file) ? Buffer.from(file.symlink) : Buffer.from(file);
      return bytes.length > MAX_FILE_BYTES ? { problem: TOO_LARGE } : bytes;
    },
  });
}
