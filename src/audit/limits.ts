import type { Limit } from "../rules/rule.ts";
import { type AuditContext, perAudit } from "./context.ts";

/** Where an audit stopped short. They belong to no one rule, since the rules share their readers. */
export const limitsOf = perAudit((): Limit[] => []);

export function reportLimit(context: AuditContext, path: string, message: string): void {
  limitsOf(context).push({ path, message });
}
