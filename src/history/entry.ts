import * as z from "zod";
import { groupByRule } from "../report/grouping.ts";
import { type Finding, type Report, SEVERITIES } from "../report/model.ts";
import { pastRunSchema } from "../report/schema.ts";
import { parseStored } from "../report/stored.ts";
import { amountOf, newFindings } from "../report/summary.ts";

export const HISTORY_VERSION = 1;

/** Findings are matched within one rule and path, so a few digits of the fingerprint tell them apart. */
const MARK_LENGTH = 6;

const entrySchema = z.object({
  version: z.literal(HISTORY_VERSION),
  ...pastRunSchema.shape,
  dimensions: z.record(z.string(), z.number()),
  /** The gauntlet judged every file too. */
  wholeTree: z.boolean().optional(),
  /** Absent once the entry has been thinned. */
  rules: z
    .array(
      z.object({
        rule: z.string(),
        severity: z.enum(SEVERITIES),
        count: z.int(),
        /** How many the run before did not have. */
        added: z.int(),
        /** Each finding's path and mark. Absent where there was no room. */
        findings: z.array(z.tuple([z.string(), z.string()])).optional(),
      }),
    )
    .optional(),
});

const newerSchema = z.object({ version: z.int().gt(HISTORY_VERSION) });

/** One run, as a history stores it. */
export type Entry = z.infer<typeof entrySchema>;

export interface History {
  entries: Entry[];
  /** What could not be read, in words for the user. */
  problems: string[];
}

export const markOf = ({ fingerprint = "" }: Finding) => fingerprint.slice(0, MARK_LENGTH);

export function entryOf(report: Report, run: number, at: Date, added: (group: Finding[]) => number): Entry {
  const { head, score, structure } = report;
  return {
    version: HISTORY_VERSION,
    run,
    at: at.toISOString().replace(/\.\d+Z$/, "Z"),
    commit: head,
    score: score.total,
    dimensions: score.dimensions,
    structure: structure && { score: structure.score, max: structure.max, grade: structure.grade },
    wholeTree: report.wholeTree,
    errors: amountOf(report, "error"),
    warnings: amountOf(report, "warning"),
    notices: amountOf(report, "notice"),
    rules: groupByRule(newFindings(report)).map(({ rule, severity, findings: group }) => ({
      rule,
      severity,
      count: group.length,
      added: added(group),
      findings: group.map((finding) => [finding.path, markOf(finding)]),
    })),
  };
}

export function parseEntry(json: string): Entry | "newer" | "damaged" {
  return parseStored(json, entrySchema) ?? (parseStored(json, newerSchema) ? "newer" : "damaged");
}

/** Only the newest entry's findings are ever compared. */
export function withoutFindings(entry: Entry): Entry {
  return { ...entry, rules: entry.rules?.map(({ findings: _, ...counts }) => counts) };
}
