// The report's types come from its schema, which only those who read a stored report need to load.
import type * as z from "zod";
import type { MODES } from "./constants.ts";
import type { reportSchema } from "./schema.ts";

export type { Check, Level, Plan, Spec } from "../rules/result-schema.ts";
export { LEVELS, SEVERITIES, type Severity } from "../rules/scales.ts";
export { GRADES, MODES, REPORT_VERSION } from "./constants.ts";

export type Report = z.infer<typeof reportSchema>;
type Part<Key extends keyof Report> = NonNullable<Report[Key]>;

export type Finding = Part<"findings">[number];
export type Structure = Part<"structure">;
export type PipelineScore = Part<"pipelines">[number];
export type StageLink = NonNullable<PipelineScore["handoffs"]>[number];
export type Improvement = Part<"improvements">[number];
export type Trend = Part<"trend">;
export type PastRun = Trend["runs"][number];
export type Inventory = Part<"inventory">;
export type Score = Part<"score">;
export type Grade = Structure["grade"];
export type Mode = (typeof MODES)[number];
