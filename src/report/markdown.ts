import { count } from "../text/words.ts";
import { markdownBlock, markdownCode, markdownText, truncateBytes } from "./escape.ts";
import { groupByRule, LONG_REPORT } from "./grouping.ts";
import { ladderMarkdown } from "./ladder.ts";
import { field, fold, MAX_FIELD_BYTES, table } from "./markdown-parts.ts";
import type { Finding, Report, Structure } from "./model.ts";
import {
  inventoryLine,
  locationOf,
  metricValue,
  pipelineLine,
  splitMessage,
  structureLine,
  tally,
  VERDICT_WORDS,
} from "./summary.ts";

export const COMMENT_LIMIT_BYTES = 65_535;

export interface MarkdownOptions {
  maxBytes?: number;
  /** The address of the head's files, such as `https://HOST/OWNER/REPO/blob/SHA`. */
  blobUrl?: string;
  /** The most findings to list, however many would fit. */
  maxFindings?: number;
  /** Lists every finding of a long report, and not a few for each rule. */
  all?: boolean;
}

const MAX_OUTPUT_BYTES = 4000;
/** Room for the folds and the "left out" line around the findings. */
const FRAME_BYTES = 300;
const ICONS = { pass: "✅", fail: "❌", error: "⚠️" } as const;

/** The whole report, under a heading with the verdict. */
export function renderMarkdown(report: Report, options: MarkdownOptions = {}): string {
  const heading = `## ${ICONS[report.verdict]} Sluice ${VERDICT_WORDS[report.verdict]}\n\n`;
  const maxBytes = (options.maxBytes ?? Number.POSITIVE_INFINITY) - Buffer.byteLength(heading) - 1;
  return `${heading}${renderMarkdownBody(report, { ...options, maxBytes })}\n`;
}

/** Scores, findings and folded details. To fit, it drops the last findings first, and says so. */
export function renderMarkdownBody(report: Report, options: MarkdownOptions = {}): string {
  const { maxBytes = Number.POSITIVE_INFINITY } = options;
  const reasons = (report.reasons ?? []).slice(0, 5).map((reason) => `> ${field(reason)}`);
  const scored = report.verdict !== "error" || report.checks.length > 0;
  const top = [
    reasons.join("\n>\n"),
    scored ? scoreTable(report) : "",
    ladderMarkdown(report.specs ?? [], maxBytes / 4),
  ]
    .filter(Boolean)
    .join("\n\n");
  const folds = [
    checksFold(report),
    report.structure && structureFold(report.structure),
    pipelinesFold(report),
  ]
    .filter(Boolean)
    .join("\n\n");
  const details = Buffer.byteLength(folds) < maxBytes / 3 ? folds : "";
  const room = maxBytes - Buffer.byteLength(top + details) - FRAME_BYTES;
  const body = [top, findingList(report.findings, room, options), details].filter(Boolean).join("\n\n");
  return truncateBytes(body, maxBytes);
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

function findingList(findings: readonly Finding[], room: number, options: MarkdownOptions): string {
  const open: string[] = [];
  const folded: string[] = [];
  const { overview, listed } = digest(findings, room, options);
  let left = room - Buffer.byteLength(overview);
  for (const finding of listed.slice(0, options.maxFindings)) {
    const item = findingItem(finding, options.blobUrl);
    left -= Buffer.byteLength(item) + 1;
    if (left < 0) break;
    (finding.state === "existing" ? folded : open).push(item);
  }
  const omitted = findings.length - open.length - folded.length;
  return [
    overview,
    open.join("\n"),
    folded.length > 0 &&
      fold(`${count(folded.length, "finding")} that the base already had`, folded.join("\n")),
    omitted > 0 && `${count(omitted, "more finding")} left out. The JSON report has them all.`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** A long report opens with a count for each rule. Every error is kept, and a few of each other kind. */
function digest(findings: readonly Finding[], room: number, { all }: MarkdownOptions) {
  const fresh = findings.filter(({ state }) => state === "new");
  if (all || fresh.length <= LONG_REPORT) return { overview: "", listed: findings };
  const groups = groupByRule(fresh);
  const rows = groups.map(({ rule, severity, findings }) => [
    markdownCode(truncateBytes(rule, MAX_FIELD_BYTES)),
    severity,
    String(findings.length),
  ]);
  const overview = table(["Rule", "Severity", "Findings"], rows);
  return {
    overview: Buffer.byteLength(overview) < room / 4 ? overview : "",
    listed: [
      ...groups.flatMap((group) => (group.severity === "error" ? group.findings : group.examples)),
      ...findings.filter(({ state }) => state !== "new"),
    ],
  };
}

function findingItem(finding: Finding, blobUrl: string | undefined): string {
  const { headline, output } = splitMessage(finding);
  const label = finding.state === "acknowledged" ? `acknowledged ${finding.severity}` : finding.severity;
  const advice = finding.acknowledgement
    ? `Reason: ${field(finding.acknowledgement)}`
    : `Fix: ${field(finding.fix)}`;
  const rule = markdownCode(truncateBytes(finding.rule, MAX_FIELD_BYTES));
  const lines = [`- **${label}** ${rule} in ${place(finding, blobUrl)}<br>${field(headline)}<br>${advice}`];
  if (output) lines.push(markdownBlock(truncateBytes(output, MAX_OUTPUT_BYTES)).replace(/^/gm, "  "));
  return lines.join("\n");
}

function place(finding: Finding, blobUrl: string | undefined): string {
  if (finding.path === ".") return "the repository";
  const text = markdownCode(truncateBytes(locationOf(finding), MAX_FIELD_BYTES));
  const segments = Buffer.from(finding.path).toString().split("/");
  if (!blobUrl || finding.path.length > MAX_FIELD_BYTES || segments.includes("..")) return text;
  const path = segments.map(encodeURIComponent).join("/").replaceAll("(", "%28").replaceAll(")", "%29");
  return `[${text}](${blobUrl}/${path}${finding.line ? `#L${finding.line}` : ""})`;
}

function checksFold({ checks }: Report): string {
  if (checks.length === 0) return "";
  const summary = (["failed", "error", "passed", "skipped"] as const)
    .map((status) => [checks.filter((check) => check.status === status).length, status] as const)
    .flatMap(([amount, status]) => (amount > 0 ? [`${amount} ${status}`] : []));
  const rows = checks.map(({ id, status, reason }) => [markdownCode(id), status, field(reason ?? "")]);
  return fold(`Checks: ${summary.join(", ")}`, table(["Check", "Result", "Note"], rows));
}

function pipelinesFold(report: Report): string {
  const { pipelines = [] } = report;
  if (pipelines.length === 0) return "";
  const rows = pipelines.map((pipeline) => [
    markdownCode(pipeline.root),
    String(pipeline.stages.length),
    pipelineLine(pipeline, report),
    pipeline.criteria.flatMap(({ id, status }) => (status === "fail" ? markdownCode(id) : [])).join(", "),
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
      criteria.map(({ id, status, evidence }) => [markdownCode(id), status, field(evidence)]),
    ),
    antiPatterns.length > 0 &&
      table(
        ["Anti-pattern", "Evidence"],
        antiPatterns.map(({ id, evidence }) => [markdownCode(id), field(evidence)]),
      ),
    table(
      ["Metric", "Value", "Ideal"],
      metrics.map((metric) => [markdownCode(metric.id), field(metricValue(metric)), field(metric.ideal)]),
    ),
  ];
  return fold(`Structure: ${score}/${max}`, parts.filter(Boolean).join("\n\n"));
}
