// The report is a public format. Fields may be added, so a reader ignores those it does not know.
import * as z from "zod";
import { checkSchema, planSchema, proofSchema, specSchema } from "../rules/result-schema.ts";
import { SEVERITIES } from "../rules/scales.ts";
import { GRADES, MODES, REPORT_VERSION } from "./constants.ts";

const findingSchema = z.object({
  rule: z.string(),
  severity: z.enum(SEVERITIES),
  state: z.enum(["new", "existing", "acknowledged"]),
  path: z.string(),
  /** There is no file at `path`: the finding is about one that should be there. */
  absent: z.boolean().optional(),
  line: z.int().positive().optional(),
  /** One line; any further lines are a program's output. */
  message: z.string(),
  fix: z.string(),
  /** The reason that a `sluice-ignore` comment gave. */
  acknowledgement: z.string().optional(),
  /** The same from run to run, wherever in its file the finding moves. */
  fingerprint: z.string().optional(),
});

const structureSchema = z.object({
  score: z.number(),
  max: z.number(),
  grade: z.enum(GRADES),
  criteria: z.array(
    z.object({
      id: z.string(),
      status: z.enum(["pass", "fail", "not-assessed"]),
      evidence: z.string(),
      /** The share of its one point that the criterion earned. */
      points: z.number().optional(),
    }),
  ),
  antiPatterns: z.array(z.object({ id: z.string(), evidence: z.string() })),
  metrics: z.array(
    z.object({
      id: z.string(),
      /** Null when there was nothing to measure. */
      value: z.number().nullable(),
      unit: z.string(),
      ideal: z.string(),
      withinIdeal: z.boolean().nullable(),
    }),
  ),
  topFixes: z.array(z.string()),
});

const stageLinkSchema = z.object({
  from: z.string(),
  to: z.string(),
  /** As the reading stage writes it. */
  file: z.string(),
  status: z.enum(["ok", "doubtful", "broken", "feedback"]),
});

const pipelineSchema = structureSchema.pick({ score: true, max: true, grade: true }).extend({
  criteria: structureSchema.shape.criteria.default([]),
  root: z.string(),
  /** Paths are from the audited folder. An input or output with no path is given in its own words. */
  stages: z.array(z.object({ name: z.string(), inputs: z.array(z.string()), outputs: z.array(z.string()) })),
  handoffs: z.array(stageLinkSchema).optional(),
});

const inventorySchema = z.object({ skills: z.int(), agents: z.int(), commands: z.int(), plugins: z.int() });

const scoreSchema = z.object({
  total: z.number().min(0).max(100),
  dimensions: z.record(z.string(), z.number()),
});

const improvementSchema = z.object({
  rules: z.array(z.string()),
  findings: z.int(),
  /** Points of the total, once the improvements before this one are made. */
  gain: z.number(),
  /** The total after it. */
  score: z.number(),
  /** One finding of each rule. */
  examples: z.array(
    findingSchema
      .pick({ rule: true, path: true, line: true, message: true, fix: true })
      .partial({ message: true }),
  ),
});

/** What a history keeps of every run. */
export const pastRunSchema = z.object({
  /** Counts from 1, so a gap shows where runs were thinned out. */
  run: z.int().positive(),
  at: z.iso.datetime(),
  commit: z.string().optional(),
  score: scoreSchema.shape.total,
  structure: structureSchema.pick({ score: true, max: true, grade: true }).optional(),
  errors: z.int(),
  warnings: z.int(),
  notices: z.int(),
});

const trendSchema = z.object({
  /** Oldest first. The last is this run. */
  runs: z.array(pastRunSchema),
  added: z.array(findingSchema),
  fixed: z.array(findingSchema.pick({ rule: true, severity: true, path: true })),
  /** How many of the last run's findings are gone only because the config no longer checks them. */
  unchecked: z.int().optional(),
  /** Changes in rules whose findings the last run could only count. */
  counted: z.array(z.object({ rule: z.string(), before: z.int(), after: z.int() })),
  /** Of the last `window` runs: in how many the rule was raised, and how many after the first raised it anew. */
  recurring: z.array(z.object({ rule: z.string(), runs: z.int(), returns: z.int() })),
  window: z.int(),
  /** What was wrong with the stored history. */
  problems: z.array(z.string()),
});

export const reportSchema = z.object({
  schemaVersion: z.literal(REPORT_VERSION),
  verdict: z.enum(["pass", "fail", "error"]),
  /** Why the verdict is not `pass`. */
  reasons: z.array(z.string()).optional(),
  mode: z.enum(MODES).optional(),
  /** The gauntlet judged every file, with no base. */
  wholeTree: z.boolean().optional(),
  base: z.string().optional(),
  head: z.string().optional(),
  changedFiles: z.int().optional(),
  /** Those among them that will judge later changes: the config and the scripts. */
  changedSetUp: z.array(z.string()).optional(),
  /** The source files among them that no rule on code read: in no supported language, unreadable or too large. */
  unreadFiles: z.array(z.string()).optional(),
  /** The `sluice-ignore` comments that the change adds, widens, or moves onto another finding. */
  addedAcknowledgements: z
    .array(z.object({ path: z.string(), rules: z.array(z.string()), reason: z.string() }))
    .optional(),
  pullRequest: z.object({ number: z.int(), baseRef: z.string() }).optional(),
  score: scoreSchema,
  /** The config's `min-score`. */
  minScore: z.number().optional(),
  /** The config's `audit.min-grade`. */
  minGrade: z.enum(GRADES).optional(),
  /** In an audit: the rules that the config turns off or whose preset it lacks, and its `ignore` globs. */
  unchecked: z.object({ rules: z.array(z.string()), paths: z.array(z.string()) }).optional(),
  improvements: z.array(improvementSchema).optional(),
  checks: z.array(checkSchema),
  findings: z.array(findingSchema),
  specs: z.array(specSchema).optional(),
  proof: proofSchema.optional(),
  plans: z.array(planSchema).optional(),
  structure: structureSchema.optional(),
  pipelines: z.array(pipelineSchema).optional(),
  inventory: inventorySchema.optional(),
  /** What the base scored, to show the change. */
  baseline: z
    .object({
      structure: structureSchema.pick({ score: true, max: true, grade: true }),
      pipelines: z.array(pipelineSchema.pick({ root: true, score: true, max: true, grade: true })).optional(),
    })
    .optional(),
  trend: trendSchema.optional(),
});
