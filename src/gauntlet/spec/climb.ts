import type { DiffContext, ProgramContext } from "../context.ts";
import { tryCriterion } from "./criteria.ts";
import { exists } from "./levels/exists.ts";
import { functional } from "./levels/functional.ts";
import type { Step } from "./levels/step.ts";
import { substantive } from "./levels/substantive.ts";
import { wired } from "./levels/wired.ts";
import type { Ladder, Steps } from "./model.ts";
import { testFilesOf } from "./own-tests.ts";
import type { Artifact, Promises } from "./promises/model.ts";

/** Takes each artifact of a spec up the levels, and runs each criterion's tests. */
export async function climb(context: ProgramContext, diff: DiffContext, spec: Promises): Promise<Ladder> {
  const artifacts: Ladder["artifacts"] = [];
  const allTests: string[] = [];
  for (const artifact of spec.artifacts) {
    const tests = await testFilesOf(diff, artifact);
    allTests.push(...tests);
    artifacts.push({ ...artifact, steps: await stepsOf(context, diff, artifact, tests) });
  }
  const criteria: Ladder["criteria"] = [];
  for (const criterion of spec.criteria)
    criteria.push(await tryCriterion(context, diff, criterion, allTests));
  // With no tests of its own, code is no better than the criteria that it is there to meet.
  const failed = criteria.find(({ result }) => result === "failed");
  for (const { steps } of failed ? artifacts : []) {
    if (steps.functional.status === "not-assessed")
      steps.functional = {
        status: "fail",
        evidence: `The test of \`${failed?.id}\` fails.`,
        output: failed?.output,
      };
  }
  return { path: spec.path, title: spec.title, artifacts, criteria };
}

export async function stepsOf(
  context: ProgramContext,
  diff: DiffContext,
  artifact: Artifact,
  tests: readonly string[],
): Promise<Steps> {
  const skipped = (evidence: string): Step => ({ status: "skipped", evidence });
  const found = await exists(diff, artifact);
  if (found.status === "fail") {
    const above = skipped("It is missing.");
    return { exists: found, substantive: above, wired: above, functional: above };
  }
  const [real, reached] = [await substantive(diff, artifact), await wired(diff, artifact)];
  const steps = { exists: found, substantive: real, wired: reached };
  if (real.status === "fail") return { ...steps, functional: skipped("It has no real content yet.") };
  if (reached.status === "skipped" && tests.length === 0)
    return { ...steps, functional: skipped("It has nothing to run.") };
  return { ...steps, functional: await functional(context, diff, tests) };
}
