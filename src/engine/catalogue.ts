import { AUDIT_RULES } from "../audit/rules.ts";
import { TOPOLOGY_RULES } from "../audit/topology/rules.ts";
import { DIFF_RULES, PROGRAM_RULES } from "../gauntlet/rules.ts";
import type { RuleInfo } from "../rules/rule.ts";
import { CONFIG_RULES } from "./config-rules.ts";
import { INPUT_RULES } from "./input-rules.ts";

export const RULE_GROUPS: Readonly<Record<string, readonly RuleInfo[]>> = {
  Gauntlet: [...DIFF_RULES, ...PROGRAM_RULES],
  Audit: [...AUDIT_RULES, ...TOPOLOGY_RULES],
  "Every run": [...CONFIG_RULES, ...INPUT_RULES],
};

export const ALL_RULES: readonly RuleInfo[] = Object.values(RULE_GROUPS).flat();
