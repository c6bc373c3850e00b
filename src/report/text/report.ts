import { count } from "../../text/words.ts";
import { caveatNotes, caveatPhrases, caveatsOf, withCaveats } from "../caveats.ts";
import { inert, visible } from "../escape.ts";
import { type FindingGroup, groupByRule, LONG_REPORT } from "../grouping.ts";
import type { Check, Finding, Report } from "../model.ts";
import { locationOf, splitMessage, tally, VERDICT_WORDS } from "../summary.ts";
import { ladderLines } from "./ladder.ts";
import { mark, type Paint, painter, SEVERITY_STYLES } from "./paint.ts";
import { planLines } from "./plans.ts";
import { proofLines } from "./proof.ts";
import { scoreSections } from "./scores.ts";
import { trendSections } from "./trend.ts";

export interface TextOptions {
  colour?: boolean;
  /** Lists every finding, with what the base already had, and the whole rubric. */
  all?: boolean;
}

export function renderText(report: Report, { colour = false, all = false }: TextOptions = {}): string {
  const paint = painter(colour);
  const shown = report.findings.filter(({ state }) => all || state !== "existing");
  const sections = [
    ...scoreSections(report, all, paint),
    ...(report.specs ?? []).map((spec) => ladderLines(spec, paint)),
    ...(report.plans ?? []).map((plan) => planLines(plan, all, paint)),
    ...findingSections(shown, all, paint),
    proofLines(report, paint),
    ...trendSections(report, paint),
    checkLines(report.checks, paint),
    closingLines(report, report.findings.length - shown.length, paint),
  ];
  const text = sections.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  return inert(`${text.join("\n\n")}\n`);
}

function findingSections(findings: readonly Finding[], all: boolean, paint: Paint): string[][] {
  const fresh = findings.filter(({ state }) => state === "new");
  const isLong = fresh.length > LONG_REPORT;
  const single = isLong ? findings.filter(({ state }) => state !== "new") : findings;
  return [
    ...(isLong ? groupByRule(fresh).map((group) => groupLines(group, all, paint)) : []),
    ...single.map((finding) => findingLines(finding, paint)),
  ];
}

function groupLines(
  { rule, severity, findings, examples }: FindingGroup,
  all: boolean,
  paint: Paint,
): string[] {
  const listed = all ? findings : examples;
  const hidden = findings.length - listed.length;
  return [
    `${paint(SEVERITY_STYLES[severity], severity)} ${paint("bold", rule)} (${findings.length})`,
    ...listed.flatMap((finding, index) => {
      const [, ...details] = findingLines(finding, paint);
      // A fix that the next finding shares is given once, after the last of them.
      const shown = finding.fix === listed[index + 1]?.fix ? details.slice(0, -1) : details;
      return [`  ${visible(locationOf(finding))}`, ...shown.map((line) => `  ${line}`)];
    }),
    ...(hidden > 0 ? [paint("dim", `  and ${hidden} more; --all lists them`)] : []),
  ];
}

function findingLines(finding: Finding, paint: Paint): string[] {
  const { headline, output } = splitMessage(finding);
  const { state, severity, rule, acknowledgement } = finding;
  const label =
    state === "new" ? paint(SEVERITY_STYLES[severity], severity) : paint("dim", `${state} ${severity}`);
  return [
    `${label} ${paint("bold", visible(locationOf(finding)))} ${paint("dim", rule)}`,
    `  ${visible(headline)}`,
    ...(output ? output.split("\n").map((line) => paint("dim", `  | ${visible(line)}`)) : []),
    acknowledgement ? `  Reason: ${visible(acknowledgement)}` : `  Fix: ${visible(finding.fix)}`,
  ];
}

function checkLines(checks: readonly Check[], paint: Paint): string[] {
  const others = checks.filter(({ status, reason }) => status !== "passed" || reason);
  const passed = checks.filter((check) => !others.includes(check)).map(({ id }) => visible(id));
  return [
    ...(passed.length > 0 ? [`${mark("passed", paint)} ${passed.join(", ")}`] : []),
    ...others.map(({ id, status, reason }) =>
      [`${mark(status, paint)} ${visible(id)} ${status}`, ...(reason ? [visible(reason)] : [])].join(": "),
    ),
  ];
}

function closingLines(report: Report, hidden: number, paint: Paint): string[] {
  const { verdict, score, base, changedFiles } = report;
  const dimensions = Object.entries(score.dimensions).map(([name, value]) => `${name} ${value}`);
  const caveats = caveatsOf(report);
  const passed = caveatPhrases(caveats).length > 0 ? "yellow" : "green";
  const headline = paint(verdict === "pass" ? passed : "red", `Sluice ${VERDICT_WORDS[verdict]}`);
  const notes = [
    changedFiles !== undefined &&
      `${count(changedFiles, "file")} changed${base ? ` since ${base.slice(0, 12)}` : ""}.`,
    hidden > 0 && `--all lists the ${count(hidden, "finding")} that the base already had.`,
  ].filter(Boolean);
  return [
    ...(notes.length > 0 ? [paint("dim", notes.join(" "))] : []),
    `Score ${score.total}/100${dimensions.length > 0 ? ` (${dimensions.join(", ")})` : ""}`,
    withCaveats(`${paint("bold", headline)}: ${tally(report)}`, caveats),
    ...[...(report.reasons ?? []), ...caveatNotes(report)].map((reason) => `  ${visible(reason)}`),
  ];
}
