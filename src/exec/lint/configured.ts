import { someAsync } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { ancestorsOf, nameOf } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import type { Tool } from "./tool.ts";

export function filesIn(tree: Tree, folder: string, name: RegExp): string[] {
  return tree.filesIn(folder).filter((path) => name.test(nameOf(path)));
}

function configures(tree: Tree, tool: Tool, folder: string): Promise<boolean> {
  return someAsync(tool.configs, ({ name, holds, when }) =>
    someAsync(
      filesIn(tree, folder, name),
      async (file) => (!holds || holds.test((await tree.read(file)) ?? "")) && (!when || when(tree)),
    ),
  );
}

const answersOf = memoizeWeakly((tree: Tree) =>
  memoize((tool: Tool) => memoize((folder: string) => configures(tree, tool, folder))),
);

/** The nearest folder around a file that configures the tool. */
export async function configuredFolder(tree: Tree, tool: Tool, path: string): Promise<string | undefined> {
  for (const folder of ancestorsOf(path)) if (await answersOf(tree)(tool)(folder)) return folder;
  return undefined;
}
