import { count } from "../text/words.ts";
import { visible } from "./escape.ts";
import type { Check, Finding, Report, Structure } from "./model.ts";
import { locationOf, metricValue, splitMessage, structureLine, tally, VERDICT_WORDS } from "./summary.ts";

export interface TextOptions {
  colour?: boolean;
  /** Also lists what the base already had, and the whole rubric. */
  all?: boolean;
}

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;
type Paint = (style: keyof typeof CODES, text: string) => string;

const SEVERITY_STYLES = { error: "red", warning: "yellow", notice: "cyan" } as const;
const MARKS = {
  passed: ["green", "✓"],
  pass: ["green", "✓"],
  failed: ["red", "✗"],
  fail: ["red", "✗"],
  error: ["red", "!"],
  skipped: ["dim", "-"],
  "not-assessed": ["dim", "-"],
} as const;

export function renderText(report: Report, { colour = false, all = false }: TextOptions = {}): string {
  const paint: Paint = (style, text) => (colour ? `\u001b[${CODES[style]}m${text}\u001b[0m` : text);
  const shown = report.findings.filter(({ state }) => all || state !== "existing");
  const { structure } = report;
  const sections = [
    structure ? structureLines(report, structure, all || report.mode === "audit", paint) : [],
    ...shown.map((finding) => findingLines(finding, paint)),
    checkLines(report.checks, paint),
    closingLines(report, report.findings.length - shown.length, paint),
  ];
  return `${sections
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}

function mark(status: keyof typeof MARKS, paint: Paint): string {
  const [style, symbol] = MARKS[status];
  return paint(style, symbol);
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
  const passed = checks.filter(({ status }) => status === "passed").map(({ id }) => visible(id));
  const others = checks.filter(({ status }) => status !== "passed");
  return [
    ...(passed.length > 0 ? [`${mark("passed", paint)} ${passed.join(", ")}`] : []),
    ...others.map(({ id, status, reason }) =>
      [`${mark(status, paint)} ${visible(id)} ${status}`, ...(reason ? [visible(reason)] : [])].join(": "),
    ),
  ];
}

function structureLines(report: Report, structure: Structure, detailed: boolean, paint: Paint): string[] {
  const titled = (title: string, lines: string[]) =>
    lines.length > 0 ? [`  ${title}`, ...lines.map((line) => `    ${line}`)] : [];
  const rubric = [
    ...structure.criteria.map(
      ({ id, status, evidence }) => `  ${mark(status, paint)} ${id}: ${visible(evidence)}`,
    ),
    ...titled(
      "Anti-patterns",
      structure.antiPatterns.map(({ id, evidence }) => `${id}: ${visible(evidence)}`),
    ),
    ...titled(
      "Metrics",
      structure.metrics.map((metric) => `${metric.id}: ${metricValue(metric)} (ideal: ${metric.ideal})`),
    ),
  ];
  return [
    paint("bold", `Structure ${structureLine(report)}`),
    ...(detailed ? rubric : []),
    ...titled(
      "Top fixes",
      structure.topFixes.map((fix, index) => `${index + 1}. ${visible(fix)}`),
    ),
  ];
}

function closingLines(report: Report, hidden: number, paint: Paint): string[] {
  const { verdict, score, base, changedFiles } = report;
  const dimensions = Object.entries(score.dimensions).map(([name, value]) => `${name} ${value}`);
  const headline = paint(verdict === "pass" ? "green" : "red", `Sluice ${VERDICT_WORDS[verdict]}`);
  const notes = [
    changedFiles !== undefined &&
      `${count(changedFiles, "file")} changed${base ? ` since ${base.slice(0, 12)}` : ""}.`,
    hidden > 0 && `--all lists the ${count(hidden, "finding")} that the base already had.`,
  ].filter(Boolean);
  return [
    ...(notes.length > 0 ? [paint("dim", notes.join(" "))] : []),
    `Score ${score.total}/100${dimensions.length > 0 ? ` (${dimensions.join(", ")})` : ""}`,
    `${paint("bold", headline)}: ${tally(report)}`,
    ...(report.reasons ?? []).map((reason) => `  ${visible(reason)}`),
  ];
}
