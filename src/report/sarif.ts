import { gzipSync } from "node:zlib";
import type { Log, Notification, ReportingDescriptor, Result } from "sarif";
import manifest from "../../package.json" with { type: "json" };
import { uniqueBy } from "../collections.ts";
import { IF_BASE_ONLY } from "../rules/acknowledgements.ts";
import { familyOf, type RuleInfo } from "../rules/rule.ts";
import { count } from "../text/words.ts";
import { caveatNotes, caveatPhrases, caveatsOf } from "./caveats.ts";
import { markdownBlock, truncateBytes, visible } from "./escape.ts";
import { fingerprintOf } from "./fingerprint.ts";
import { jsonText } from "./json.ts";
import { encodePath } from "./links.ts";
import { field, MAX_FIELD_BYTES, paragraphs } from "./markdown/parts.ts";
import type { Finding, Report } from "./model.ts";
import { splitMessage } from "./summary.ts";

// GitHub refuses a file that goes past one of these.
const MAX_RESULTS = 25_000;
const MAX_GZIPPED_BYTES = 10_000_000;
const MAX_DESCRIPTION_BYTES = 1024;

const LEVELS = { error: "error", warning: "warning", notice: "note" } as const;

/** SARIF 2.1.0. `rules` gives the help. To fit GitHub's limits it drops the last findings, and says how many. */
export function renderSarif(report: Report, rules: readonly RuleInfo[]): string {
  for (let kept = MAX_RESULTS; ; kept = Math.floor(Math.min(kept, report.findings.length) / 2)) {
    const text = jsonText(logOf(report, report.findings.slice(0, kept), rules));
    const isSmall = Buffer.byteLength(text) <= MAX_GZIPPED_BYTES;
    if (isSmall || kept === 0 || gzipSync(text).length <= MAX_GZIPPED_BYTES) return text;
  }
}

function logOf(report: Report, findings: readonly Finding[], rules: readonly RuleInfo[]): Log {
  const descriptors = uniqueBy(findings, ({ rule }) => rule).map((finding) => descriptorOf(finding, rules));
  const indexes = new Map(descriptors.map(({ id }, index) => [id, index]));
  const occurrences = new Map<string, number>();
  const results = findings.map((finding): Result => {
    const fingerprint = finding.fingerprint ?? fingerprintOf(finding);
    const occurrence = (occurrences.get(fingerprint) ?? 0) + 1;
    occurrences.set(fingerprint, occurrence);
    return {
      ruleId: finding.rule,
      ruleIndex: indexes.get(finding.rule),
      ...resultOf(finding),
      // This is the only fingerprint that GitHub reads.
      partialFingerprints: { primaryLocationLineHash: `${fingerprint}:${occurrence}` },
      baselineState:
        report.base && finding.state !== "acknowledged" ? BASELINE_STATES[finding.state] : undefined,
    };
  });
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "Sluice", semanticVersion: manifest.version, rules: descriptors } },
        invocations: [
          {
            executionSuccessful: report.verdict !== "error",
            toolExecutionNotifications: notificationsOf(report, report.findings.length - findings.length),
          },
        ],
        results,
        properties: { verdict: report.verdict, score: report.score },
      },
    ],
  };
}

const BASELINE_STATES = { new: "new", existing: "unchanged" } as const;

function resultOf(finding: Finding): Result {
  const { path, line = 1, severity, fix, acknowledgement } = finding;
  const { headline, output } = splitMessage(finding);
  const markdown = paragraphs([
    `${field(headline)} **Fix:** ${field(fix)}`,
    output && markdownBlock(truncateBytes(output, MAX_FIELD_BYTES)),
  ]);
  return {
    // GitHub ignores suppressions, and would fail its own check on an error that has been accepted.
    level: acknowledgement ? "note" : LEVELS[severity],
    message: { text: `${plain(headline)} Fix: ${plain(fix)}`, markdown: doubleBraces(markdown) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: encodePath(path), uriBaseId: "%SRCROOT%" },
          region: { startLine: line },
        },
      },
    ],
    suppressions: acknowledgement
      ? [{ kind: "inSource", justification: visible(acknowledgement) }]
      : undefined,
  };
}

/** In a SARIF message, `{0}` is a placeholder. */
const doubleBraces = (text: string) => text.replace(/[{}]/g, "$&$&");

/** Even a plain message may hold `[a link](target)`. */
function plain(text: string): string {
  const line = doubleBraces(visible(truncateBytes(text, MAX_FIELD_BYTES)));
  return line.includes("](") ? line.replace(/[\\[\]]/g, "\\$&") : line;
}

function descriptorOf({ rule: id, severity }: Finding, rules: readonly RuleInfo[]): ReportingDescriptor {
  const rule = rules.find((known) => known.id === id);
  if (!rule) return { id, defaultConfiguration: { level: LEVELS[severity] } };
  const accept = rule.binding
    ? "A comment cannot acknowledge it."
    : `To accept one finding, put the comment \`sluice-ignore ${id}: YOUR REASON\` on or above its line. ${IF_BASE_ONLY}`;
  const description = (text: string) => ({ text: truncateBytes(doubleBraces(text), MAX_DESCRIPTION_BYTES) });
  return {
    id,
    name: id,
    shortDescription: description(rule.reason),
    fullDescription: description(rule.details),
    help: {
      text: doubleBraces(paragraphs([rule.reason, rule.details, accept])),
      markdown: doubleBraces(paragraphs([`**${rule.reason}**`, rule.details, accept])),
    },
    defaultConfiguration: { level: LEVELS[rule.severity] },
    properties: { tags: [...new Set([familyOf(id), rule.dimension])] },
  };
}

function notificationsOf(report: Report, omitted: number): Notification[] {
  const { verdict, reasons = [], checks } = report;
  const notes = caveatNotes(report);
  const notification = (level: Notification.level) => (text: string) => ({
    level,
    message: { text: plain(text) },
  });
  return [
    ...(verdict === "error" ? reasons : []).map(notification("error")),
    ...caveatPhrases(caveatsOf(report))
      .map((phrase, index) => `Note that ${phrase}. ${notes[index]}`)
      .map(notification("warning")),
    ...(omitted > 0 ? [`${count(omitted, "finding")} left out, to stay within GitHub's limits.`] : []).map(
      notification("warning"),
    ),
    ...checks
      .filter(({ status }) => status === "skipped")
      .map(({ id, reason }) => `The check ${id} was skipped: ${reason}.`)
      .map(notification("note")),
  ];
}
