import type { Config } from "../config/schema.ts";
import type { RuleInfo } from "./rule.ts";
import type { Severity } from "./scales.ts";

/** Whether a key such as `wire/orphan-file`, `wire/*` or `*` covers a rule. */
export function matchesRule(key: string, id: string): boolean {
  return key.endsWith("*") ? id.startsWith(key.slice(0, -1)) : key === id;
}

/** The config's setting for a rule. The most exact key wins. */
export function configuredSeverity(rule: RuleInfo, { rules }: Config): Severity | "off" | undefined {
  const [key] = Object.keys(rules)
    .filter((candidate) => matchesRule(candidate, rule.id))
    .sort((a, b) => Number(a.endsWith("*")) - Number(b.endsWith("*")) || b.length - a.length);
  return key === undefined ? undefined : rules[key];
}
