// Wording that every format shares.
import { sum } from "../collections.ts";
import { memoizeWeakly } from "../memo.ts";
import { count } from "../text/words.ts";
import {
  type Finding,
  type Improvement,
  type PastRun,
  type PipelineScore,
  type Report,
  SEVERITIES,
  type Severity,
  type Trend,
} from "./model.ts";

export const VERDICT_WORDS = { pass: "passed", fail: "failed", error: "could not run" } as const;

/** A run that never began has a score of 0 only because the field is required. */
export function hasScore({ verdict, checks }: Report): boolean {
  return verdict !== "error" || checks.length > 0;
}

export function newFindings(report: Report): Finding[] {
  return report.findings.filter(({ state }) => state === "new");
}

/** How many new findings have this severity. */
export function amountOf(report: Report, severity: Severity): number {
  return newFindings(report).filter((finding) => finding.severity === severity).length;
}

/** "2 acknowledged" and "3 existing", where there are any. */
export function excusedCounts({ findings }: Report): string[] {
  return (["acknowledged", "existing"] as const).flatMap((state) => {
    const amount = findings.filter((finding) => finding.state === state).length;
    return amount > 0 ? [`${amount} ${state}`] : [];
  });
}

/** "1 error, 2 warnings; 3 existing", or "no new findings". */
export function tally(report: Report): string {
  const severities = SEVERITIES.flatMap((severity) => {
    const amount = amountOf(report, severity);
    return amount > 0 ? [count(amount, severity)] : [];
  });
  const none = report.trend ? "no open findings" : "no new findings";
  return [severities.join(", ") || none, ...excusedCounts(report)].join("; ");
}

/** Why the verdict is not `pass`. A reason may list several faults, one a line. */
export function reasonsOf({ reasons = [] }: Report): string[] {
  return reasons.map((reason) => reason.replaceAll("\n", " "));
}

export function locationOf({ path, line }: Pick<Finding, "path" | "line">): string {
  return line === undefined ? path : `${path}:${line}`;
}

/** A finding's one-line message, and the program output that may follow it. */
export function splitMessage({ message }: Finding): { headline: string; output: string } {
  const [headline = ""] = message.split("\n", 1);
  return { headline, output: message.slice(headline.length + 1) };
}

/** "14/16, grade B (+1)". */
export function structureLine({ structure, baseline }: Report): string | undefined {
  return structure && gradeLine(structure, baseline?.structure);
}

const byRoot = memoizeWeakly(
  (pipelines: readonly (Graded & { root: string })[]) => new Map(pipelines.map((old) => [old.root, old])),
);

/** Like `structureLine`, with "(new)" for a pipeline that the base lacks. */
export function pipelineLine(pipeline: PipelineScore, { baseline }: Report): string {
  const before = baseline?.pipelines && byRoot(baseline.pipelines).get(pipeline.root);
  return gradeLine(pipeline, before) + (baseline?.pipelines && !before ? " (new)" : "");
}

type Graded = Pick<PipelineScore, "score" | "max" | "grade">;

function gradeLine({ score, max, grade }: Graded, before: Graded | undefined): string {
  const line = `${score}/${max}, grade ${grade}`;
  if (!before) return line;
  if (before.max !== max) return `${line} (base: ${before.score}/${before.max})`;
  const change = score - before.score;
  return change === 0 ? `${line} (unchanged)` : `${line} (${change > 0 ? "+" : ""}${change})`;
}

/** "3 skills, 1 plugin", or undefined if there are no agent files. */
export function inventoryLine({ inventory }: Report): string | undefined {
  const kinds = Object.entries(inventory ?? {}).filter(([, amount]) => amount > 0);
  return kinds.map(([kind, amount]) => count(amount, kind.slice(0, -1))).join(", ") || undefined;
}

export function metricValue({ value, unit }: { value: number | null; unit: string }): string {
  if (value === null) return "not assessed";
  return unit === "%" ? `${value}%` : `${value} ${unit}`;
}

export const dayOf = ({ at }: PastRun) => at.slice(0, 10);

/** "+4.2", and "+0.04" for a gain that would round to nothing. */
export function gainOf({ gain }: Improvement): string {
  return `+${gain < 0.1 ? gain : Math.round(gain * 10) / 10}`;
}

/** "The score has risen from 80 to 84 since 2026-03-02, with 1 new finding and 3 fixed." */
export function sinceLastRunLine({ runs, added, fixed, unchecked, counted }: Trend): string {
  const [last, now] = runs.slice(-2);
  if (!last || !now) return "This is the first run, so there is nothing to compare with.";
  const move =
    now.score === last.score
      ? `has stayed at ${now.score}`
      : `has ${now.score > last.score ? "risen" : "fallen"} from ${last.score} to ${now.score}`;
  const more = added.length + sum(counted.map(({ before, after }) => Math.max(0, after - before)));
  const fewer = fixed.length + sum(counted.map(({ before, after }) => Math.max(0, before - after)));
  const atLeast = counted.length > 0 ? "at least " : "";
  const dropped = unchecked ? ` The config no longer checks ${count(unchecked, "earlier finding")}.` : "";
  return `The score ${move} since ${dayOf(last)}, with ${atLeast}${count(more, "new finding")} and ${fewer} fixed.${dropped}`;
}

/** "came back 2 times; raised in 5 of the last 8 runs". */
export function recurrenceOf({ runs, returns }: Trend["recurring"][number], { window }: Trend): string {
  const times = returns === 1 ? "once" : `${returns} times`;
  return `${returns > 0 ? `came back ${times}` : "still open"}; raised in ${runs} of the last ${window} runs`;
}

/** Where a chart's axis starts: a multiple of ten below every score. */
export function scoreFloor(scores: readonly number[]): number {
  const lowest = scores.reduce((a, b) => Math.min(a, b), 100);
  return Math.max(0, Math.floor((lowest - 1) / 10) * 10);
}

/** A change has to clear its errors whatever they gain, so only a report on a whole tree shows the best fixes. */
export function shownImprovements({ base, changedFiles, improvements = [] }: Report): Improvement[] {
  return base === undefined && changedFiles === undefined ? improvements : [];
}
