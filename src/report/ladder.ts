// What a spec promised beside what the change delivers, in words that every format shares.
import { listOf } from "../text/words.ts";
import type { Level, Spec } from "./model.ts";

export const LEVEL_WORDS = {
  pass: "✅",
  fail: "❌",
  skipped: "–",
  "not-assessed": "not assessed",
  "not-run": "not run",
} as const;

type Criterion = Spec["criteria"][number];

export const criterionText = ({ id, text }: Criterion) => (id ? `${id}: ${text}` : text);
const RESULTS = {
  passed: ["pass", ""],
  failed: ["fail", ": fails"],
  skipped: ["fail", ": was skipped"],
  unknown: ["not-run", ": not seen to run"],
} as const;

/** A criterion is ticked only when its tests ran and passed. */
export const criterionStatus = ({ tests, result }: Criterion) =>
  tests.length === 0 ? "fail" : RESULTS[result ?? "unknown"][0];
export const resultText = ({ result }: Criterion) => RESULTS[result ?? "unknown"][1];
export const testsText = (criterion: Criterion) =>
  criterion.tests.length === 0
    ? "no test names it"
    : listOf(criterion.tests.map(({ path, line }) => `\`${path}:${line}\``)) + resultText(criterion);
export const needsWords = ({ status }: Level) => status !== "pass" && status !== "skipped";
