import { groupBy } from "../collections.ts";
import { compareText } from "../text/words.ts";
import { type Finding, SEVERITIES } from "./model.ts";

/** A list of more findings than this is grouped by rule. */
export const LONG_REPORT = 25;
const EXAMPLES = { error: 10, warning: 3, notice: 1 } as const;

export interface FindingGroup {
  rule: string;
  severity: Finding["severity"];
  findings: Finding[];
  /** The first few, to stand for the rest. */
  examples: Finding[];
}

/** The worst first, and of equals the most frequent. */
export function groupByRule(findings: readonly Finding[]): FindingGroup[] {
  return [...groupBy(findings, ({ rule, severity }) => `${severity} ${rule}`).values()]
    .flatMap((group) =>
      group.slice(0, 1).map(({ rule, severity }) => ({
        rule,
        severity,
        findings: group,
        examples: group.slice(0, EXAMPLES[severity]),
      })),
    )
    .sort(
      (a, b) =>
        SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
        b.findings.length - a.findings.length ||
        compareText(a.rule, b.rule),
    );
}
