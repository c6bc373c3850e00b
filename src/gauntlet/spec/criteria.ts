import { resultsOf } from "../../exec/results/matching.ts";
import type { DiffContext, ProgramContext } from "../context.ts";
import { verdictsOf } from "./levels/functional.ts";
import type { Ladder } from "./model.ts";
import { testsNaming } from "./own-tests.ts";
import type { Criterion } from "./promises/model.ts";

/** A criterion with the tests that name it, and how they ran. It has passed only if each of them ran and passed. */
export async function tryCriterion(
  context: ProgramContext,
  diff: DiffContext,
  criterion: Criterion,
  testFiles: readonly string[],
): Promise<Ladder["criteria"][number]> {
  const tests = await testsNaming(diff, criterion, testFiles);
  const statuses: (string | undefined)[] = [];
  let output: string | undefined;
  for (const { path, line } of context.noExec ? [] : tests) {
    const { results = [], ...step } = await verdictsOf(context)(path);
    const test = (await diff.head.file(path))?.tests().find((candidate) => candidate.line === line);
    const own = test ? resultsOf(results, test).map(({ status }) => status) : [];
    const failedAsWhole = step.status === "fail" && results.some(({ names }) => names.length === 0);
    statuses.push(
      ...(own.length > 0 ? own : [failedAsWhole ? "failed" : results.length > 0 ? "skipped" : undefined]),
    );
    if (statuses.includes("failed")) output ??= step.output;
  }
  const worst = (["failed", undefined, "skipped", "passed"] as const).find((status) =>
    statuses.includes(status),
  );
  return { ...criterion, tests, result: worst, output };
}
