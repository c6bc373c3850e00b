import type { Harness } from "../../languages/language.ts";

/** What the spies are told before each run. */
export interface Plan {
  /** Each call of a runner makes a folder here. */
  out: string;
  bail: boolean;
  /** The test files to run, on disk, for a spy that chooses them itself. All if absent. */
  only?: string[];
  harnesses: {
    name: string;
    startedBy: NonNullable<Harness["startedBy"]>;
    drop: Required<NonNullable<Harness["drop"]>>;
    options: string[];
  }[];
  /** The folder of shims, and the real program behind each. */
  shims: string;
  programs: Record<string, string>;
  /** What was added to `NODE_OPTIONS`. */
  preload: string;
}
