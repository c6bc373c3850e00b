import type { Fact } from "../../analysis/facts/fact.ts";
import { groupBy, unique } from "../../collections.ts";
import type { Run } from "../../exec/prove/bench.ts";
import type { Probes } from "../../exec/prove/probes.ts";
import { agrees } from "../../exec/prove/selection.ts";
import { memoize } from "../../memo.ts";
import { listOf } from "../../text/words.ts";
import { ELSEWHERE, type Lab } from "./lab.ts";
import { sidesOf } from "./sides.ts";
import { type ChangedStep, newLines } from "./steps.ts";

/** Whether any test runs a statement. Undefined where that is not known. */
export type Reach = (step: Fact) => boolean | undefined;

interface Line {
  path: string;
  line: number;
  ran: boolean;
}

const MAX_RANGES = 12;

export async function proveUncovered(
  lab: Lab,
  steps: readonly ChangedStep[],
  probes: Probes,
  probed?: Run,
): Promise<Reach> {
  const { diff, suite } = lab;
  const hits = groupBy(suite.whole.clean.coverage(), ({ path }) => path);
  const counted = memoize((path: string) => groupBy(hits.get(path) ?? [], ({ line }) => line));
  const byTool = (path: string, line: number, lastLine = line) => {
    const entries = Array.from(
      { length: lastLine - line + 1 },
      (_, offset) => counted(path).get(line + offset) ?? [],
    ).flat();
    return entries.length > 0 ? entries.some(({ ran }) => ran) : undefined;
  };
  const named = diff.config.commands.coverage;
  if (named && hits.size === 0)
    lab.notes.push(`the test command wrote no coverage to \`${named}\`; see to \`commands.coverage\``);

  const byProbe = await probe(
    lab,
    steps.filter(({ file }) => !hits.has(file.path)),
    probes,
    probed,
  );
  const reach: Reach = (step) =>
    hits.has(step.file.path) ? byTool(step.file.path, step.line, step.lastLine) : byProbe(step);
  const lines: Line[] = steps.flatMap(({ file, step, lines: own }) => {
    const ran = reach(step);
    return ran === undefined ? [] : own.map((line) => ({ path: file.path, line, ran }));
  });
  for (const path of sidesOf(diff).unread) {
    const [text = "", earlier] = [
      await diff.head.tree.peek(path),
      await diff.base.tree.peek(diff.basePathOf(path) ?? ""),
    ];
    if (!hits.has(path))
      lab.notes.push(
        `the coverage of \`${path}\` is not known; name its tool's file in \`commands.coverage\``,
      );
    for (const line of newLines(text, earlier)) {
      const ran = byTool(path, line);
      if (ran !== undefined) lines.push({ path, line, ran });
    }
  }
  for (const [path, own] of groupBy(lines, ({ path }) => path)) await report(lab, path, own);
  return reach;
}

async function probe(lab: Lab, steps: readonly ChangedStep[], probes: Probes, probed?: Run): Promise<Reach> {
  const runs = probed ? [probed] : [];
  const isComplete = probed && !lab.near.trial.only;
  if (isComplete || steps.every(({ step }) => probes.ran(step, ...runs) !== false))
    return (step) => probes.ran(step, ...runs);
  const run = await lab.suite.run(lab.all, "all tests, to see which changed lines they reach", {
    edits: probes.edits,
  });
  if (agrees(lab.suite, run)) return (step) => probes.ran(step, run, ...runs);
  lab.notes.push(
    "coverage is not known, since the tests fail with probes in the code; name a coverage tool's file in `commands.coverage`",
  );
  return (step) => probes.ran(step, run, ...runs) || undefined;
}

async function report(lab: Lab, path: string, lines: readonly Line[]): Promise<void> {
  if (lines.every(({ ran }) => !ran) && !(await lab.loadsCopy(path)))
    return void lab.notes.push(`\`${path}\` is ${ELSEWHERE}`);
  const all = unique(lines.map(({ line }) => line)).sort((a, b) => a - b);
  const missed = new Set(lines.filter(({ ran }) => !ran).map(({ line }) => line));
  lab.examined.add(path);
  lab.table.changedLines = (lab.table.changedLines ?? 0) + all.length;
  lab.table.coveredLines = (lab.table.coveredLines ?? 0) + all.length - missed.size;

  // A range goes on over a blank line or a brace.
  const ranges: [number, number][] = [];
  for (const [index, line] of all.entries()) {
    const last = ranges.at(-1);
    if (!missed.has(line)) continue;
    if (last && last[1] === all[index - 1] && line - last[1] <= 3) last[1] = line;
    else ranges.push([line, line]);
  }
  if (ranges.length === 0) return;
  const shown = ranges.map(([first, last]) => (first === last ? `${first}` : `${first}-${last}`));
  lab.findings.push({
    proof: "uncovered",
    path,
    line: ranges[0]?.[0],
    lastLine: ranges.at(-1)?.[1],
    identity: "lines",
    message: `No test reaches the changed code on ${missed.size > 1 ? "lines" : "line"} ${listOf(shown, MAX_RANGES)}.`,
    fix: "Add a test that takes this path and asserts on its result, or delete the code if nothing can reach it.",
  });
}
