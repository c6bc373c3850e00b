import { groupBy, someAsync } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { ancestorsOf, folderOf, nameOf } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import type { Tool } from "./tool.ts";

const filesByFolder = memoizeWeakly((tree: Tree) => groupBy(tree.paths, folderOf));

/** The nearest folder around a file that configures the tool. */
export async function configuredFolder(tree: Tree, tool: Tool, path: string): Promise<string | undefined> {
  for (const folder of ancestorsOf(path)) {
    const configures = (file: string) =>
      someAsync(
        tool.configs,
        async ({ name, holds }) =>
          name.test(nameOf(file)) && (!holds || holds.test((await tree.read(file)) ?? "")),
      );
    if (await someAsync(filesByFolder(tree).get(folder) ?? [], configures)) return folder;
  }
  return undefined;
}
