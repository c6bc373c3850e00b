import { count } from "../text/words.ts";
import { type Finding, type PipelineScore, type Report, SEVERITIES } from "./model.ts";

// Wording that every format shares.

export const VERDICT_WORDS = { pass: "passed", fail: "failed", error: "could not run" } as const;

export function newFindings(report: Report): Finding[] {
  return report.findings.filter(({ state }) => state === "new");
}

/** "1 error, 2 warnings; 3 existing", or "no new findings". */
export function tally(report: Report): string {
  const fresh = newFindings(report);
  const severities = SEVERITIES.flatMap((severity) => {
    const amount = fresh.filter((finding) => finding.severity === severity).length;
    return amount > 0 ? [count(amount, severity)] : [];
  });
  const others = (["acknowledged", "existing"] as const).flatMap((state) => {
    const amount = report.findings.filter((finding) => finding.state === state).length;
    return amount > 0 ? [`${amount} ${state}`] : [];
  });
  return [severities.join(", ") || "no new findings", ...others].join("; ");
}

export function locationOf({ path, line }: Finding): string {
  return line === undefined ? path : `${path}:${line}`;
}

/** A finding's one-line message, and the program output that may follow it. */
export function splitMessage({ message }: Finding): { headline: string; output: string } {
  const [headline = "", ...output] = message.split("\n");
  return { headline, output: output.join("\n") };
}

/** "14/16, grade B (+1)". */
export function structureLine({ structure, baseline }: Report): string | undefined {
  return structure && gradeLine(structure, baseline?.structure);
}

/** Like `structureLine`, with "(new)" for a pipeline that the base lacks. */
export function pipelineLine(pipeline: PipelineScore, { baseline }: Report): string {
  const before = baseline?.pipelines?.find(({ root }) => root === pipeline.root);
  return gradeLine(pipeline, before) + (baseline?.pipelines && !before ? " (new)" : "");
}

type Graded = Pick<PipelineScore, "score" | "max" | "grade">;

function gradeLine({ score, max, grade }: Graded, before: Graded | undefined): string {
  const line = `${score}/${max}, grade ${grade}`;
  if (!before) return line;
  if (before.max !== max) return `${line} (base: ${before.score}/${before.max})`;
  const change = score - before.score;
  return change === 0 ? `${line} (unchanged)` : `${line} (${change > 0 ? "+" : ""}${change})`;
}

/** "3 skills, 1 plugin", or undefined if there are no agent files. */
export function inventoryLine({ inventory }: Report): string | undefined {
  const kinds = Object.entries(inventory ?? {}).filter(([, amount]) => amount > 0);
  return kinds.map(([kind, amount]) => count(amount, kind.slice(0, -1))).join(", ") || undefined;
}

export function metricValue({ value, unit }: { value: number | null; unit: string }): string {
  if (value === null) return "not assessed";
  return unit === "%" ? `${value}%` : `${value} ${unit}`;
}
