import ignore from "ignore";
import { memoize, memoizeWeakly } from "../memo.ts";
import { ancestorsOf, childOf, relativeTo } from "./paths.ts";
import type { Tree } from "./tree.ts";

const rulesOf = memoizeWeakly((tree: Tree) =>
  memoize(async (folder: string) => {
    const text = await tree.read(childOf(folder, ".gitignore"));
    return ignore({ ignorecase: false, allowRelativePaths: true }).add(text ?? "");
  }),
);

/** Whether the tree's own .gitignore files cover a path, which need not exist. */
export async function isGitIgnored(tree: Tree, path: string): Promise<boolean> {
  for (const folder of path === "" ? [] : ancestorsOf(path)) {
    const { ignored, unignored } = (await rulesOf(tree)(folder)).test(relativeTo(folder, path) || ".");
    if (ignored || unignored) return ignored;
  }
  return false;
}
