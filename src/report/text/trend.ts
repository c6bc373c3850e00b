import { count } from "../../text/words.ts";
import { visible } from "../escape.ts";
import type { Report, Trend } from "../model.ts";
import { gainOf, locationOf, recurrenceOf, shownImprovements, sinceLastRunLine } from "../summary.ts";
import type { Paint } from "./paint.ts";

const MAX_CHANGES = 10;
const MAX_RECURRING = 5;
const MAX_SCORES = 12;

/** An audit's best fixes, and what its history tells. */
export function trendSections(report: Report, paint: Paint): string[][] {
  const { trend } = report;
  const titled = (title: string, lines: string[]) =>
    lines.length > 0 ? [paint("bold", title), ...lines] : [];
  const fixes = shownImprovements(report).map(
    (fix) =>
      `  ${paint("green", gainOf(fix).padEnd(5))} ${visible(fix.rules.join(", "))} (${count(fix.findings, "finding")})`,
  );
  const recurring = trend?.recurring
    .slice(0, MAX_RECURRING)
    .map((entry) => `  ${visible(entry.rule)}: ${recurrenceOf(entry, trend)}`);
  return [
    titled("Fixes that raise the score most", fixes),
    titled("History", trend ? historyLines(trend, paint) : []),
    titled("Rules that keep coming back", recurring ?? []),
  ];
}

function historyLines(trend: Trend, paint: Paint): string[] {
  const listed = (label: string, findings: Trend["fixed"]) => [
    ...findings
      .slice(0, MAX_CHANGES)
      .map((finding) => `  ${label} ${visible(locationOf(finding))} ${paint("dim", visible(finding.rule))}`),
    ...(findings.length > MAX_CHANGES ? [`  ${label} and ${findings.length - MAX_CHANGES} more`] : []),
  ];
  const scores = trend.runs.slice(-MAX_SCORES).map(({ score }) => score);
  return [
    `  ${sinceLastRunLine(trend)}`,
    ...listed(paint("red", "new  "), trend.added),
    ...listed(paint("green", "fixed"), trend.fixed),
    ...(scores.length > 2 ? [`  Scores: ${scores.join(" → ")}`] : []),
  ];
}
