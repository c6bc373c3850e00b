import { statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { groupBy, someAsync } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { ancestorsOf, childOf, folderOf, nameOf } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import type { Environment } from "../../system/system.ts";
import type { Tool } from "./tool.ts";

const PROJECT_BINS = ["node_modules/.bin", ".venv/bin", "venv/bin", ".venv/Scripts"];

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

/** The project's own copy comes first. Nothing is ever downloaded. */
export function findProgram(
  program: string,
  root: string,
  folder: string,
  env: Environment,
): string | undefined {
  const own = ancestorsOf(childOf(folder, program)).flatMap((place) =>
    PROJECT_BINS.map((bin) => join(root, place, bin)),
  );
  const folders = [...own, ...(env.PATH ?? env.Path ?? "").split(delimiter).filter(Boolean)];
  return folders.flatMap((place) => [join(place, program), join(place, `${program}.exe`)]).find(isFile);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // A folder on the PATH may be missing, closed to us, or no folder.
    return false;
  }
}
