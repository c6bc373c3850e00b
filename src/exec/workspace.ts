import { join } from "node:path";
import type { Config } from "../config/schema.ts";
import { memoizeWeakly } from "../memo.ts";
import type { Tree } from "../repo/tree.ts";
import type { Runner } from "./runner.ts";

/** The checkout in which the repository's programs run. */
export interface Workspace {
  config: Config;
  root: string;
  /** The part of the repository that is checked; "" for all of it. */
  folder: string;
  head: { tree: Tree };
  /** The tree that scripts are taken from. */
  trusted: Tree;
  runner: Runner;
}

/** However many rules ask, the tests run once. */
export const runTestCommand = memoizeWeakly(({ config, root, folder, runner }: Workspace) =>
  runner.run("the tests", { command: config.commands.test ?? "", shell: true, cwd: join(root, folder) }),
);
