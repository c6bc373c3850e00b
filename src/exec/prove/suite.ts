import type { TestResult } from "../../languages/language.ts";
import { keyOf, passedIn } from "../results/matching.ts";
import { isBuildFailure } from "../test-output.ts";
import type { Bench, Run, Trial } from "./bench.ts";
import type { Edits } from "./edits.ts";

/** A way to run some of the tests, and how that went when nothing was wrong. */
export interface Selection {
  trial: Trial;
  clean: Run;
}

/** `no-build`: the run ended before any test could judge. */
export type Reaction = "noticed" | "unnoticed" | "no-build";

/** The project's tests in the scratch copy. */
export interface Suite {
  bench: Bench;
  /** The test command itself. */
  whole: Selection;
  /** Tests that gave both results on the same code. They are evidence of nothing. */
  flaky: Map<string, TestResult>;
  /** Notes the tests on which two runs of the same code disagree. */
  compare(first: Run, second: Run): void;
  /** The steady tests that passed in `clean` and fail in `run`. */
  broken(clean: Run, run: Run): TestResult[];
  run(selection: Selection, activity: string, trial: Trial): Promise<Run>;
  reactionTo(edits: Edits, selection: Selection, activity: string): Promise<{ reaction: Reaction; run: Run }>;
}

/** Or why the tests cannot be used. */
export async function openSuite(bench: Bench, hasResultFiles: boolean): Promise<Suite | string> {
  const flaky: Suite["flaky"] = new Map();
  function compare(...runs: [Run, Run]): void {
    for (const [index, { results }] of runs.entries()) {
      const passed = passedIn(runs[1 - index]?.results ?? []);
      for (const result of results)
        if (result.status === "failed" && passed.has(keyOf(result))) flaky.set(keyOf(result), result);
    }
  }
  const broken = (clean: Run, { results }: Run) =>
    results.filter(
      (result) =>
        result.status === "failed" && passedIn(clean.results).has(keyOf(result)) && !flaky.has(keyOf(result)),
    );

  let trial: Trial = { unspied: hasResultFiles };
  let clean = await bench.run("the tests in a scratch copy", trial);
  if (clean.failure) {
    // They passed in the work tree, so they are flaky, or need something that the copy lacks, or mind the spy.
    const first = clean;
    trial = { unspied: hasResultFiles || passedIn(first.results).size === 0 };
    clean = await bench.run("the tests in a scratch copy, once more", trial);
    compare(first, clean);
  }
  if (clean.failure && passedIn(clean.results).size === 0)
    return `the tests pass here but not in a scratch copy, where the command ${clean.failure}. They may need git or a path outside the repository`;

  const run: Suite["run"] = (selection, activity, more) =>
    bench.run(activity, { ...selection.trial, usualMs: selection.clean.tookMs, ...more });
  return {
    bench,
    whole: { trial, clean },
    flaky,
    compare,
    broken,
    run,
    async reactionTo(edits, selection, activity) {
      const before = selection.clean;
      const after = await run(selection, activity, { edits, bail: !before.failure && flaky.size === 0 });
      const isExplained = after.results.some(({ status, names }) => status === "failed" && names.length > 0);
      if (after.hung || broken(before, after).length > 0) return { reaction: "noticed", run: after };
      if (!after.failure || isExplained || before.failure) return { reaction: "unnoticed", run: after };
      const neverStarted = !selection.trial.calls && before.calls.length > 0 && after.calls.length === 0;
      return { reaction: neverStarted || isBuildFailure(after.output) ? "no-build" : "noticed", run: after };
    },
  };
}
