import type { RawFinding, Rule, RuleInfo, RuleResult } from "../../rules/rule.ts";
import { type AuditContext, perAudit } from "../context.ts";

/** Fixes are offered in this order. */
export const TIERS = ["structure", "routing", "wording"] as const;

export interface Assessment extends RuleResult {
  /** From 0 to 1, or undefined if it cannot be judged. */
  points: number | undefined;
  evidence: string;
}

/** One point of the score, and the rule that reports what lost it. */
export interface Criterion extends Rule<AuditContext> {
  criterion: string;
  tier: (typeof TIERS)[number];
  check(context: AuditContext): Promise<Assessment>;
  /** One fix for all the findings, if there are several. */
  fixAll?(findings: readonly RawFinding[]): string;
}

export type CriterionInfo = RuleInfo & Pick<Criterion, "criterion" | "tier" | "fixAll">;

export function criterion(
  info: CriterionInfo,
  assess: (context: AuditContext) => Promise<Assessment>,
): Criterion {
  return { ...info, check: perAudit(assess) };
}

export function notAssessed(evidence: string): Assessment {
  return { points: undefined, evidence, examined: [], findings: [] };
}
