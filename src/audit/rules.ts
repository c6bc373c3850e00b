import type { Rule } from "../rules/rule.ts";
import type { AuditContext } from "./context.ts";
import { brokenReference } from "./references/broken-reference.ts";
import { STRUCTURE_RULES } from "./structure/score.ts";

export const AUDIT_RULES: readonly Rule<AuditContext>[] = [...STRUCTURE_RULES, brokenReference];
