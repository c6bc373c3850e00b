import type { Selections } from "../../exec/prove/selection.ts";
import type { Suite } from "../../exec/prove/suite.ts";
import type { Proof } from "../../rules/result-schema.ts";
import type { RawFinding } from "../../rules/rule.ts";
import type { DiffContext } from "../context.ts";
import type { Candidate } from "./candidates.ts";

export type ProofName = "not-run" | "passes-before" | "broke-test" | "uncovered" | "untested" | "survived";

/** What the proofs have found. They write as they go, since the budget may end them at any run. */
export interface Evidence {
  findings: (RawFinding & { proof: ProofName })[];
  examined: Set<string>;
  /** What could not be measured, and why. */
  notes: string[];
  table: Proof;
  /** The changed functions that have not had their faults yet. */
  waiting: Set<Candidate>;
}

/** What a proof works with. */
export interface Lab extends Evidence, Selections {
  diff: DiffContext;
  suite: Suite;
  /** The files of the copy that the tests were seen to use. */
  loaded: Set<string>;
  isWanted(proof: ProofName): boolean;
}

export const ELSEWHERE =
  "inconclusive, since the tests do not load the scratch copy (they may use built or installed code, or leave out this file's tests)";
