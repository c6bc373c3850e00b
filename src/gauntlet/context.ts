import type { Diff } from "../analysis/diff.ts";
import type { Config } from "../config/schema.ts";
import type { Scope } from "../config/scope.ts";
import type { Workspace } from "../exec/workspace.ts";
import type { Change } from "../repo/changes.ts";
import type { CommitRange } from "../repo/commit-range.ts";
import type { Git } from "../repo/git.ts";

/** A text in which the author says what the change does. */
export interface Statement {
  /** The subject of a sentence, such as "The pull request's description". */
  source: string;
  text: string;
}

/** What is said of a change, and what else it takes to judge that. */
export interface Account {
  statements: readonly Statement[];
  /** Every change, also those that the config ignores or that lie outside `folder`. */
  changes: readonly Change[];
  /** The part of the repository that is judged; "" for all of it. */
  folder: string;
  /** `cut` if a shallow clone lacks some of the commits. */
  range?: CommitRange | "cut";
}

/** What a rule on the diff sees. */
export interface DiffContext extends Diff {
  config: Config;
  scope: Scope;
  account: Account;
  /** The base is empty, and nothing is known of what is new. */
  wholeTree?: boolean;
}

/** What a rule that runs the repository's programs sees. */
export interface ProgramContext extends Workspace {
  /** Why nothing may run, if that is so. */
  noExec?: string;
  git?: Git;
  base?: { commit?: string };
  /** Absent if there is no base. */
  diff?: DiffContext;
}
