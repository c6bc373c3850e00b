import type { Rule } from "../rules/rule.ts";
import { AGENT_FILE_RULES } from "./agents/rules.ts";
import type { AuditContext } from "./context.ts";
import { HANDOFF_RULES } from "./pipeline/handoff-rules.ts";
import { STAGE_RULES } from "./pipeline/stage-rules.ts";
import { SYSTEM_RULES } from "./pipeline/system-rules.ts";
import { brokenReference } from "./references/broken-reference.ts";
import { STRUCTURE_RULES } from "./structure/score.ts";
import { TOPOLOGY_RULES } from "./topology/rules.ts";

export const AUDIT_RULES: readonly Rule<AuditContext>[] = [
  ...STRUCTURE_RULES,
  brokenReference,
  ...HANDOFF_RULES,
  ...STAGE_RULES,
  ...SYSTEM_RULES,
  ...AGENT_FILE_RULES,
  ...TOPOLOGY_RULES,
];
