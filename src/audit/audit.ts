import type { Report } from "../report/model.ts";
import type { RuleRun } from "../rules/rule.ts";
import { type AuditInput, auditContext } from "./context.ts";
import { AUDIT_RULES } from "./rules.ts";
import { scoreStructure } from "./structure/score.ts";

export interface Audit {
  runs: RuleRun[];
  sections: Pick<Report, "structure">;
}

/** Judges one tree. Severities from the config, the ratchet and acknowledgements are the engine's. */
export async function auditTree(input: AuditInput): Promise<Audit> {
  const context = auditContext(input);
  const runs = await Promise.all(
    AUDIT_RULES.map(async (rule) => {
      const { examined, findings } = await rule.check(context);
      return { rule, examined, findings };
    }),
  );
  return { runs, sections: { structure: await scoreStructure(context) } };
}
