import { join } from "node:path";
import type { Config } from "../config/schema.ts";
import { memoizeWeakly } from "../memo.ts";
import { subtree } from "../repo/subtree.ts";
import type { Tree } from "../repo/tree.ts";
import type { Outcome, Runner } from "./runner.ts";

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
  /** Whether to prove the change by running its tests. A command that the config lacks is then detected. */
  prove: boolean;
}

export interface Command {
  kind: "test" | "typecheck";
  line: string;
  isDetected: boolean;
}

/** From the base if it has one, so that a change cannot choose its own check. */
const detectedIn = memoizeWeakly(async ({ trusted, head, folder }: Workspace) => {
  const { detectSetUp } = await import("./toolchains/detect.ts");
  const older = await detectSetUp(subtree(trusted, folder));
  return older.test ? older : detectSetUp(subtree(head.tree, folder));
});

export async function commandFor(
  workspace: Workspace,
  kind: Command["kind"],
  detects = workspace.prove,
): Promise<Command | undefined> {
  const given = workspace.config.commands[kind];
  const line = given ?? (detects ? (await detectedIn(workspace))[kind] : undefined);
  return line ? { kind, line, isDetected: !given } : undefined;
}

/** However many rules ask, each command runs once. */
export const runCommand = memoizeWeakly(({ root, folder, runner }: Workspace) => {
  const outcomes = new Map<Command["kind"], Promise<Outcome>>();
  return ({ kind, line }: Command): Promise<Outcome> => {
    const name = kind === "test" ? "the tests" : "the type check";
    const outcome =
      outcomes.get(kind) ?? runner.run(name, { command: line, shell: true, cwd: join(root, folder) });
    outcomes.set(kind, outcome);
    return outcome;
  };
});
