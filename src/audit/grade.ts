import { sum } from "../collections.ts";
import type { Grade, Structure } from "../report/model.ts";

/** The least score of each grade, out of `of`. */
export interface GradeScale {
  of: number;
  A: number;
  B: number;
  C: number;
}

export function totalOf(
  points: readonly number[],
  scale: GradeScale,
): { score: number; max: number; grade: Grade } {
  // Thirds that add up to a half must round up, whatever the floating-point error.
  const score = Math.round(sum(points) + 1e-9);
  return { score, max: points.length, grade: gradeOf(score, points.length, scale) };
}

/** With a lower maximum, the same shares apply. */
function gradeOf(score: number, max: number, scale: GradeScale): Grade {
  return (["A", "B", "C"] as const).find((grade) => max > 0 && score * scale.of >= scale[grade] * max) ?? "F";
}

/** A criterion passes only with its whole point; `points` shows how near it came. */
export function criterionResult(
  id: string,
  points: number | undefined,
  evidence: string,
): Structure["criteria"][number] {
  if (points === undefined) return { id, status: "not-assessed", evidence };
  return { id, status: points === 1 ? "pass" : "fail", evidence, points: Math.round(points * 100) / 100 };
}
