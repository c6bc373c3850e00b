import type { Check, Plan, Proof, Spec } from "./result-schema.ts";
import type { Severity } from "./scales.ts";

export type Dimension = "completeness" | "quality" | "compliance" | "efficiency";

/** What the rule reference and `sluice explain` show. */
export interface RuleInfo {
  /** `family/name`. The family is the id of the check that the rule belongs to. */
  id: string;
  severity: Severity;
  dimension: Dimension;
  /** Why the rule exists, in one line. */
  reason: string;
  /** When it is raised, and what it leaves alone. */
  details: string;
  /** Set where a comment in the pull request must not be able to excuse a finding. */
  binding?: true;
  /** Set where a finding is about a change as such, so that a whole tree has none. */
  needsBase?: true;
}

export interface Rule<Context> extends RuleInfo {
  check(context: Context): RuleResult | Promise<RuleResult>;
}

export interface RuleResult {
  /** The files that the rule judged; the scorecard averages over them. */
  examined: readonly string[];
  findings: readonly RawFinding[];
  /** Why the rule could not look. */
  skipped?: string;
  /** What a reader should know although the check passes. */
  note?: string;
  /** Where the rule stopped short of checking everything. */
  limits?: readonly Limit[];
  /** The ladder that the findings were read from. */
  specs?: Spec[];
  proof?: Proof;
  /** The ticked tasks that the findings were read from. */
  plans?: Plan[];
  /** Replaces the family's one check, for rules that run several programs. */
  checks?: readonly Check[];
}

export interface Limit {
  path: string;
  /** What went unchecked, and why. */
  message: string;
}

/** A finding before config, the ratchet and acknowledgements have had their say. */
export interface RawFinding {
  /** A file, a folder, or "." for the whole repository. */
  path: string;
  line?: number;
  /** The end of the code that it is about. A comment up to there can acknowledge it. */
  lastLine?: number;
  /** What is wrong, in one line. Names and paths go in backticks. */
  message: string;
  /** Advice to add a `sluice-ignore` comment takes a sentence of its own, which is left out where one would not count. */
  fix: string;
  /** The head has no file at `path`, so nothing links to it. */
  absent?: true;
  /** Tells findings of one rule and path apart. It holds no line or count, so it survives edits. */
  identity?: string;
  /** The evidence falls short, so the finding is a warning at most. */
  doubtful?: boolean;
  /** The rule itself knows that the base had this finding. */
  existing?: boolean;
}

export interface RuleRun extends RuleResult {
  rule: RuleInfo;
}

export function familyOf(ruleId: string): string {
  return ruleId.split("/")[0] ?? ruleId;
}
