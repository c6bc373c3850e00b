import type { Diff } from "../analysis/diff.ts";
import type { Config } from "../config/schema.ts";
import type { Scope } from "../config/scope.ts";
import type { Workspace } from "../exec/workspace.ts";
import type { Git } from "../repo/git.ts";

/** What a rule on the diff sees. */
export interface DiffContext extends Diff {
  config: Config;
  scope: Scope;
}

/** What a rule that runs the repository's programs sees. */
export interface ProgramContext extends Workspace {
  /** Why nothing may run, if that is so. */
  noExec?: string;
  /** Whether to prove that the tests notice a broken product. */
  prove: boolean;
  git?: Git;
  /** Absent if there is no base. */
  diff?: DiffContext;
}
