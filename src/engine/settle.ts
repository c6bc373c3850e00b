import type { Config } from "../config/schema.ts";
import { pathMatcher } from "../repo/globs.ts";
import { fingerprintOf } from "../report/fingerprint.ts";
import { type Finding, SEVERITIES } from "../report/model.ts";
import { IGNORE_MARKER } from "../rules/acknowledgements.ts";
import type { RawFinding, RuleInfo, RuleRun } from "../rules/rule.ts";
import { TURNED_OFF } from "../rules/run-rules.ts";
import { configuredSeverity } from "../rules/severity.ts";
import { compareText } from "../text/words.ts";
import type { Acknowledgements } from "./acknowledgements.ts";

export type SettledRun = Omit<RuleRun, "findings"> & { findings: Finding[] };

const STATES = ["new", "acknowledged", "existing"];

const NEEDS_REASON = "Its `sluice-ignore` comment needs a reason after the colon.";
const DOES_NOT_COUNT =
  "Its `sluice-ignore` comment does not count: the base does not have it for this rule and this code, and `gauntlet.acknowledgements` is `base-only`.";
const ASK_A_MAINTAINER =
  "If it is right as it is, say why to a maintainer, who can accept the change or exempt it in the base branch's config.";

/** Applies the config and acknowledgements to what the rules found. */
export function settle(
  runs: readonly RuleRun[],
  acknowledgements: Acknowledgements,
  config: Config,
): Promise<SettledRun[]> {
  const isIgnored = pathMatcher(config.ignore);
  const isBaseOnly = acknowledgements.hasBase && config.gauntlet.acknowledgements === "base-only";

  async function settleFinding(
    raw: RawFinding,
    rule: RuleInfo,
    level: Finding["severity"],
  ): Promise<Finding> {
    const { path, line, message, fix, absent } = raw;
    const severity = raw.doubtful && level === "error" ? "warning" : level;
    const canAcknowledge = !raw.existing && !rule.binding;
    const comment = canAcknowledge ? await acknowledgements.of(rule.id, raw) : undefined;
    const acknowledgement = isBaseOnly && comment?.isAdded ? undefined : comment?.reason;
    const state = raw.existing ? "existing" : acknowledgement ? "acknowledged" : "new";
    const usualAdvice = acknowledgement === "" ? `${NEEDS_REASON} ${fix}` : fix;
    const advice = isBaseOnly && state === "new" ? baseOnlyAdvice(fix, comment !== undefined) : usualAdvice;
    return {
      rule: rule.id,
      severity,
      state,
      path,
      absent,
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

function baseOnlyAdvice(fix: string, hasComment: boolean): string {
  if (!hasComment && !fix.includes(IGNORE_MARKER)) return fix;
  const kept = fix.split(/(?<=[.?]) (?=[A-Z])/).filter((sentence) => !sentence.includes(IGNORE_MARKER));
  return [...(hasComment ? [DOES_NOT_COUNT] : []), ...kept, ASK_A_MAINTAINER].join(" ");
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
