import type { Cache } from "../analysis/facts/cache.ts";
import type { Config } from "../config/schema.ts";
import { memoize } from "../memo.ts";
import { pathMatcher } from "../repo/globs.ts";
import type { Tree } from "../repo/tree.ts";
import { fingerprintOf } from "../report/fingerprint.ts";
import { type Finding, SEVERITIES } from "../report/model.ts";
import { acknowledgementsIn, IGNORE_MARKER, reasonFor } from "../rules/acknowledgements.ts";
import type { RawFinding, RuleInfo, RuleRun } from "../rules/rule.ts";
import { TURNED_OFF } from "../rules/run-rules.ts";
import { configuredSeverity } from "../rules/severity.ts";
import { compareText } from "../text/words.ts";

export type SettledRun = Omit<RuleRun, "findings"> & { findings: Finding[] };

const STATES = ["new", "acknowledged", "existing"];

/** Applies the config and acknowledgements to what the rules found. */
export function settle(
  runs: readonly RuleRun[],
  head: Tree,
  config: Config,
  cache?: Cache,
): Promise<SettledRun[]> {
  const isIgnored = pathMatcher(config.ignore);
  const acknowledgementsOf = memoize(async (path: string) => {
    const text = head.has(path) ? await head.read(path) : undefined;
    if (!text?.includes(IGNORE_MARKER)) return [];
    const { commentLookup } = await import("../gauntlet/comment-lookup.ts");
    return acknowledgementsIn(text, await commentLookup(path, text, cache));
  });

  async function settleFinding(
    raw: RawFinding,
    rule: RuleInfo,
    level: Finding["severity"],
  ): Promise<Finding> {
    const { path, line, message, fix } = raw;
    const severity = raw.doubtful && level === "error" ? "warning" : level;
    const canAcknowledge = !raw.existing && !rule.binding;
    const acknowledgement = canAcknowledge
      ? reasonFor(await acknowledgementsOf(path), rule.id, raw)
      : undefined;
    const state = raw.existing ? "existing" : acknowledgement ? "acknowledged" : "new";
    const advice =
      acknowledgement === "" ? `Its \`sluice-ignore\` comment needs a reason after the colon. ${fix}` : fix;
    return {
      rule: rule.id,
      severity,
      state,
      path,
      line,
      message,
      fix: advice,
      acknowledgement: acknowledgement || undefined,
      fingerprint: fingerprintOf({ rule: rule.id, ...raw }),
    };
  }

  return Promise.all(
    runs.map(async (run) => {
      const { rule } = run;
      const level = configuredSeverity(rule, config) ?? rule.severity;
      if (level === "off") return { rule, examined: [], findings: [], skipped: TURNED_OFF };
      const counts = (path: string) => rule.binding || !isIgnored(path);
      const kept = run.findings.filter(({ path }) => counts(path));
      const findings = await Promise.all(kept.map((raw) => settleFinding(raw, rule, level)));
      return { ...run, examined: run.examined.filter(counts), findings };
    }),
  );
}

/** New before old, worst first, then by place. */
export function compareFindings(a: Finding, b: Finding): number {
  return (
    STATES.indexOf(a.state) - STATES.indexOf(b.state) ||
    SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
    compareText(a.path, b.path) ||
    (a.line ?? 0) - (b.line ?? 0) ||
    compareText(a.rule, b.rule) ||
    compareText(a.message, b.message)
  );
}
