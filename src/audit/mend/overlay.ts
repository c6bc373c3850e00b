import type { Tree } from "../../repo/tree.ts";
import { decodeText } from "../../text/decode.ts";

/** A tree as it would be with some of its files rewritten. */
export function overlay(tree: Tree, rewritten: ReadonlyMap<string, Uint8Array>): Tree {
  const replacement = async (path: string) => rewritten.get((await tree.realPath(path)) ?? path);
  return {
    ...tree,
    readBytes: async (path) => (await replacement(path)) ?? tree.readBytes(path),
    async read(path) {
      const bytes = await replacement(path);
      return bytes ? decodeText(bytes) : tree.read(path);
    },
  };
}
