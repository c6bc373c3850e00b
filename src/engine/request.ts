import type { Statement } from "../gauntlet/context.ts";
import type { Mode } from "../report/model.ts";

export interface Request {
  mode: Mode;
  /** A folder in the repository. */
  directory: string;
  /** Judges only what lies in `directory`, and not the whole repository. */
  scoped: boolean;
  base: { ref: string } | "default-branch" | "none";
  /** With no base: the gauntlet judges every file as if it were new. */
  wholeTree?: boolean;
  /** A commit to read instead of the working tree. */
  head?: string;
  /** Why nothing from the repository may run, if that is so. */
  noExec?: string;
  /** Proves that the tests bite, whatever the config says. */
  prove?: boolean;
  /** Replaces the usual config: a file on this machine, or another path in the repository. */
  config?: { file: string } | { path: string };
  /** A folder outside the work tree in which facts are kept between runs. Nothing that is being checked may be able to write to it. */
  cache?: string;
  /** What the author says of the change, besides the commit messages. */
  statements?: readonly Statement[];
  /** Values that programs must not be given and reports must not show. */
  secrets?: readonly string[];
  onProgress?(activity: string): void;
}
