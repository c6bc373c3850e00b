import { childOf } from "./paths.ts";
import type { Tree } from "./tree.ts";

/** The part of a tree under one folder, with paths relative to that folder. */
export function subtree(tree: Tree, folder: string): Tree {
  if (folder === "") return tree;
  const inner = (path: string) => (path.startsWith(`${folder}/`) ? [path.slice(folder.length + 1)] : []);
  const outer = (path: string) => (path === "" ? folder : childOf(folder, path));
  return {
    paths: tree.paths.flatMap(inner),
    kindOf: (path) => tree.kindOf(outer(path)),
    has: (path) => tree.has(outer(path)),
    hasFolder: (path) => tree.hasFolder(outer(path)),
    realPath: async (path) => inner((await tree.realPath(outer(path))) ?? "")[0],
    read: (path) => tree.read(outer(path)),
    peek: (path) => tree.peek(outer(path)),
    refuse: (path, problem) => tree.refuse(outer(path), problem),
    storageOf: (path) => tree.storageOf(outer(path)),
    readBytes: (path) => tree.readBytes(outer(path)),
    search: async (needles, among) => (await tree.search(needles, among?.map(outer))).flatMap(inner),
    filesIn: (path) => tree.filesIn(outer(path)).flatMap(inner),
    get problems() {
      return new Map(
        [...tree.problems].flatMap(([path, why]) => inner(path).map((name) => [name, why] as const)),
      );
    },
  };
}
