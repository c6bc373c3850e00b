import { collect } from "../collections.ts";
import type { Report } from "../report/model.ts";
import { familyOf, type RuleRun } from "../rules/rule.ts";
import { runRulesTogether } from "../rules/run-rules.ts";
import { takeInventory } from "./agents/inventory.ts";
import { type AuditInput, auditContext } from "./context.ts";
import { limitsOf } from "./limits.ts";
import { scorePipelines } from "./pipeline/score.ts";
import { AUDIT_RULES, topologyRulesFor } from "./rules.ts";
import { scoreStructure } from "./structure/score.ts";

export interface Audit {
  runs: RuleRun[];
  sections: Pick<Report, "structure" | "pipelines" | "inventory">;
}

/** Judges one tree. Severities from the config, the ratchet and acknowledgements are the engine's. */
export async function auditTree(input: AuditInput): Promise<Audit> {
  const context = auditContext(input);
  const runs = await collect([AUDIT_RULES, topologyRulesFor(context)], async (rules) =>
    runRulesTogether(await rules, context, input.config),
  );
  // A family with nothing to look at has not passed anything, so it is no check of this run.
  const isActive = ({ examined, findings, checks, skipped }: RuleRun) =>
    examined.length > 0 || findings.length > 0 || checks || skipped;
  const families = new Set(runs.filter(isActive).map(({ rule }) => familyOf(rule.id)));
  const [first, ...others] = runs.filter(({ rule }) => families.has(familyOf(rule.id)));
  return {
    runs: first ? [{ ...first, limits: limitsOf(context) }, ...others] : [],
    sections: {
      structure: await scoreStructure(context),
      pipelines: await scorePipelines(context),
      inventory: await takeInventory(context),
    },
  };
}
