import { caveatNotes, caveatsOf, withCaveats } from "../caveats.ts";
import { markdownText, truncateBytes } from "../escape.ts";
import type { Report, Structure } from "../model.ts";
import { proofColumns, proofSource } from "../proof.ts";
import {
  hasScore,
  inventoryLine,
  metricValue,
  pipelineLine,
  reasonsOf,
  shownImprovements,
  structureLine,
  tally,
  VERDICT_WORDS,
} from "../summary.ts";
import { FRAME_BYTES, findingList, type ListOptions } from "./findings.ts";
import { ladderMarkdown } from "./ladder.ts";
import { codeField, field, firstThatFit, fold, paragraphs, partsThatFit, table } from "./parts.ts";
import { plansMarkdown } from "./plans.ts";
import { improvementList, trendSections } from "./trend.ts";

export const COMMENT_LIMIT_BYTES = 65_535;

export interface MarkdownOptions extends ListOptions {
  maxBytes?: number;
}

/** More findings than this are folded. */
const UNFOLDED = 10;
const MAX_REASONS = 5;
const VERDICT_ICONS = { pass: "✅", fail: "❌", error: "⚠️" } as const;

/** The whole report, under a heading with the verdict. */
export function renderMarkdown(report: Report, options: MarkdownOptions = {}): string {
  const headline = withCaveats(`Sluice ${VERDICT_WORDS[report.verdict]}`, caveatsOf(report));
  const heading = `## ${VERDICT_ICONS[report.verdict]} ${headline}\n\n`;
  const maxBytes = (options.maxBytes ?? Number.MAX_SAFE_INTEGER) - Buffer.byteLength(heading) - 1;
  return `${heading}${renderMarkdownBody(report, { ...options, maxBytes })}\n`;
}

/** Scores, findings and folded details. Each part has a share of `maxBytes`, and the findings get what is left. */
export function renderMarkdownBody(report: Report, options: MarkdownOptions = {}): string {
  const { maxBytes = Number.MAX_SAFE_INTEGER, blobUrl } = options;
  const { trend, structure } = report;
  const room = maxBytes - FRAME_BYTES;
  const notes = [
    ...reasonsOf(report).slice(0, MAX_REASONS),
    ...caveatNotes(report),
    ...(trend?.problems ?? []).map((text) => `⚠️ ${text}`),
  ];
  const top = partsThatFit(
    [
      firstThatFit(notes, room / 4, (note) => `> ${field(note)}`).join("\n>\n"),
      hasScore(report) && scoreTable(report),
      proofTable(report),
      ladderMarkdown(report.specs ?? [], room / 4),
      plansMarkdown(report.plans ?? [], room / 4),
      ...(trend ? trendSections(report, trend, room * 0.6, blobUrl) : []),
    ],
    room,
  );
  const left = room - Buffer.byteLength(paragraphs(top)) - 2;
  const improvements = trend ? "" : improvementList(shownImprovements(report), blobUrl);
  const details = partsThatFit(
    [
      improvements && fold("Fixes that raise the score most", improvements),
      checksFold(report),
      structure && structureFold(structure),
      pipelinesFold(report),
    ],
    left / 2,
  );
  const findingBytes = left + FRAME_BYTES - Buffer.byteLength(paragraphs(details)) - 2;
  // With a history, what is new stands above, and the whole list is a detail.
  const findings = findingList(report.findings, findingBytes, trend ? 0 : UNFOLDED, options);
  return paragraphs(partsThatFit([...top, findings, ...details], maxBytes + 2));
}

function scoreTable(report: Report): string {
  const structure = structureLine(report);
  const inventory = inventoryLine(report);
  const columns = [
    ["Score", `**${report.score.total}**/100`],
    ...Object.entries(report.score.dimensions)
      .slice(0, 8)
      .map(([name, value]) => [markdownText(truncateBytes(name, 40)), String(value)]),
    ...(structure ? [["Structure", structure]] : []),
    ...(inventory ? [["Agent files", inventory]] : []),
    ["Findings", tally(report)],
  ];
  return table(
    columns.map(([name = ""]) => name.charAt(0).toUpperCase() + name.slice(1)),
    [columns.map(([, value = ""]) => value)],
  );
}

function proofTable({ proof }: Report): string {
  if (!proof) return "";
  const columns = proofColumns(proof);
  const rows = [columns.map(([, value]) => value)];
  return paragraphs([
    `${proofSource(proof)} ${codeField(proof.command)}:`,
    table(
      columns.map(([heading]) => heading),
      rows,
    ),
  ]);
}

function checksFold({ checks }: Report): string {
  if (checks.length === 0) return "";
  const summary = (["failed", "error", "passed", "skipped"] as const)
    .map((status) => [checks.filter((check) => check.status === status).length, status] as const)
    .flatMap(([amount, status]) => (amount > 0 ? [`${amount} ${status}`] : []));
  const rows = checks.map(({ id, status, reason }) => [codeField(id), status, field(reason ?? "")]);
  return fold(`Checks: ${summary.join(", ")}`, table(["Check", "Result", "Note"], rows));
}

function pipelinesFold(report: Report): string {
  const { pipelines = [] } = report;
  if (pipelines.length === 0) return "";
  const rows = pipelines.map((pipeline) => [
    codeField(pipeline.root),
    String(pipeline.stages.length),
    pipelineLine(pipeline, report),
    pipeline.criteria.flatMap(({ id, status }) => (status === "fail" ? codeField(id) : [])).join(", "),
  ]);
  const scores = pipelines.slice(0, 5).map((pipeline) => pipelineLine(pipeline, report));
  return fold(`Pipelines: ${scores.join("; ")}`, table(["Pipeline", "Stages", "Score", "Not met"], rows));
}

function structureFold({ score, max, criteria, antiPatterns, metrics, topFixes }: Structure): string {
  const parts = [
    topFixes.length > 0 &&
      `**Top fixes**\n\n${topFixes.map((fix, i) => `${i + 1}. ${field(fix)}`).join("\n")}`,
    table(
      ["Criterion", "Result", "Evidence"],
      criteria.map(({ id, status, evidence }) => [codeField(id), status, field(evidence)]),
    ),
    antiPatterns.length > 0 &&
      table(
        ["Anti-pattern", "Evidence"],
        antiPatterns.map(({ id, evidence }) => [codeField(id), field(evidence)]),
      ),
    table(
      ["Metric", "Value", "Ideal"],
      metrics.map((metric) => [codeField(metric.id), field(metricValue(metric)), field(metric.ideal)]),
    ),
  ];
  return fold(`Structure: ${score}/${max}`, paragraphs(parts));
}
