import { flatMapAsync } from "../collections.ts";
import type { Config } from "../config/schema.ts";
import { messageOf, UserError } from "../errors.ts";
import { familyOf, type Rule, type RuleRun } from "./rule.ts";
import { configuredSeverity } from "./severity.ts";

export const TURNED_OFF = "turned off in the config";
/** Why a rule on code read none of the changed source. It skips the rule's whole check. */
export const NOTHING_READ = {
  unsupported: "the changed code is in no supported language",
  unreadable: "none of the changed code could be read",
};

/** Runs rules in order. One that breaks gives its check an error, and the others still run. */
export async function runRules<Context>(
  rules: readonly Rule<Context>[],
  context: Context,
  config: Config,
): Promise<RuleRun[]> {
  const runs: RuleRun[] = [];
  for (const rule of rules) {
    const nothing = { rule, examined: [], findings: [] };
    try {
      const isOff = configuredSeverity(rule, config) === "off";
      runs.push(isOff ? { ...nothing, skipped: TURNED_OFF } : { rule, ...(await rule.check(context)) });
    } catch (error) {
      if (error instanceof UserError) throw error;
      const reason = `${rule.id} broke: ${messageOf(error)}. Report this as a bug; turn the rule off in the config to go on`;
      runs.push({ ...nothing, checks: [{ id: familyOf(rule.id), status: "error", reason }] });
    }
  }
  return runs;
}

/** The same for rules that only read: all at once, so that one computes while another waits for git. */
export function runRulesTogether<Context>(
  rules: readonly Rule<Context>[],
  context: Context,
  config: Config,
): Promise<RuleRun[]> {
  return flatMapAsync(rules, (rule) => runRules([rule], context, config));
}
