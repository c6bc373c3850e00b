import { count } from "../../text/words.ts";
import type { Improvement, PastRun, Report, Trend } from "../model.ts";
import { dayOf, gainOf, recurrenceOf, scoreFloor, sinceLastRunLine } from "../summary.ts";
import { targetOf } from "../verdict.ts";
import { findingItem } from "./findings.ts";
import { codeField, field, firstThatFit, paragraphs, partsThatFit, place, table } from "./parts.ts";

const MAX_CHANGES = 10;
const MAX_RECURRING = 5;
/** More labels than this overlap. */
const CHART_POINTS = 12;

/** What a history adds to a report: the changes, the best fixes, the chart, and the rules that keep coming back. */
export function trendSections(
  report: Report,
  trend: Trend,
  maxBytes: number,
  blobUrl: string | undefined,
): string[] {
  const improvements = improvementList(report.improvements ?? [], blobUrl);
  const recurring = trend.recurring
    .slice(0, MAX_RECURRING)
    .map((entry) => `- ${codeField(entry.rule)}: ${recurrenceOf(entry, trend)}`);
  const rest = partsThatFit(
    [
      improvements && `### Fixes that raise the score most\n\n${improvements}`,
      `### Trend\n\n${chart(trend.runs, targetOf(report))}`,
      recurring.length > 0 && `### Rules that keep coming back\n\n${recurring.join("\n")}`,
    ],
    maxBytes / 2,
  );
  return [addedAndFixed(trend, maxBytes - Buffer.byteLength(paragraphs(rest)), blobUrl), ...rest];
}

function addedAndFixed(trend: Trend, maxBytes: number, blobUrl: string | undefined): string {
  const list = <Item>(
    title: string,
    items: readonly Item[],
    share: number,
    render: (item: Item) => string,
  ) => {
    const lines = firstThatFit(items.slice(0, MAX_CHANGES), maxBytes * share, render);
    const omitted = items.length - lines.length;
    return (
      items.length > 0 &&
      `**${title}**\n\n${[...lines, ...(omitted > 0 ? [`- and ${omitted} more`] : [])].join("\n")}`
    );
  };
  return paragraphs([
    "### Since the last run",
    sinceLastRunLine(trend),
    list("New", trend.added, 0.5, (finding) => findingItem(finding, blobUrl)),
    list(
      "Fixed",
      trend.fixed,
      0.2,
      (finding) => `- ${finding.severity} ${codeField(finding.rule)} in ${place(finding, undefined)}`,
    ),
    list(
      "Too many to follow one by one",
      trend.counted,
      0.1,
      ({ rule, before, after }) => `- ${codeField(rule)}: from ${before} to ${after}`,
    ),
  ]);
}

export function improvementList(improvements: readonly Improvement[], blobUrl: string | undefined): string {
  if (improvements.length === 0) return "";
  const rows = improvements.map((improvement) => [
    `**${gainOf(improvement)}**`,
    `${improvement.rules.map(codeField).join(", ")}<br>${count(improvement.findings, "finding")}`,
    improvement.examples
      .slice(0, 1)
      .map((example) => `In ${place(example, blobUrl)}: ${field(`${example.message ?? ""} ${example.fix}`)}`)
      .join("<br>"),
    String(improvement.score),
  ]);
  return table(["Gain", "Clear", "Start with", "Score then"], rows);
}

/** Nothing from the repository goes into the chart: only dates and numbers. */
function chart(runs: readonly PastRun[], target: number): string {
  const step = Math.max(1, (runs.length - 1) / (CHART_POINTS - 1));
  const shown = Array.from({ length: Math.min(runs.length, CHART_POINTS) }, (_, index) =>
    Math.round(index * step),
  ).flatMap((index) => runs[index] ?? []);
  const days = shown.map((run) => dayOf(run).slice(5));
  // Mermaid draws points with the same label on top of each other.
  const byDay = new Set(days).size === days.length;
  const labels = byDay ? days : shown.map(({ run }) => String(run));
  const scores = shown.map(({ score }) => score);
  const span = [...new Set([shown[0], shown.at(-1)].flatMap((run) => (run ? dayOf(run) : [])))].join(" to ");
  return [
    "```mermaid",
    "---",
    "config: { xyChart: { height: 260 }, themeVariables: { xyChart: { plotColorPalette: '#2f81f7, #8b949e' } } }",
    "---",
    "xychart-beta",
    `  title "Score against the target of ${target}, ${span}"`,
    `  x-axis ${byDay ? "" : '"Run" '}[${labels.map((label) => `"${label}"`).join(", ")}]`,
    `  y-axis "Score" ${scoreFloor([...scores, target])} --> 100`,
    // A line needs two points.
    `  ${scores.length > 1 ? "line" : "bar"} [${scores.join(", ")}]`,
    `  line [${scores.map(() => target).join(", ")}]`,
    "```",
  ].join("\n");
}
