import type { Diff } from "../../analysis/diff.ts";
import { graphOf } from "../../analysis/graph/references.ts";
import { memoize } from "../../memo.ts";
import { isTestSupport } from "../../repo/file-kinds.ts";
import { pathWithin } from "../../repo/within.ts";
import { passedIn } from "../results/matching.ts";
import type { Run } from "./bench.ts";
import type { Edits } from "./edits.ts";
import type { Selection, Suite } from "./suite.ts";

const UNLOADABLE = "\n) this file was broken on purpose (\n";

export interface Selections {
  /** The tests that are likeliest to notice. */
  near: Selection;
  all: Selection;
  /** False if tests import the file, yet use another copy of it, such as a built or installed one. */
  loadsCopy(path: string): Promise<boolean>;
}

/**
 * Starts the runners directly where that is shown to work, which spares the linters and builds in the command.
 * The run that shows it carries `probes`.
 */
export async function select(
  suite: Suite,
  diff: Diff,
  { product, tests, probes }: { product: readonly string[]; tests: readonly string[]; probes: Edits },
): Promise<Selections & { probed?: Run }> {
  const { bench, whole } = suite;
  const calls = whole.clean.calls.filter(({ cwd }) => pathWithin(bench.copy, cwd) !== undefined);
  const direct = { trial: { calls }, clean: whole.clean };
  // If the tests pass with a file that cannot even be parsed, they never loaded this copy of it.
  const breaks = async (paths: readonly string[], selection: Selection) => {
    const edits = new Map(paths.map((path) => [path, UNLOADABLE]));
    const { run } = await suite.reactionTo(edits, selection, `the tests, to see that they load ${paths[0]}`);
    const lost = passedIn(run.results).size < passedIn(selection.clean.results).size;
    return selection.clean.failure ? lost : run.failure !== undefined;
  };
  const loaderFor = (all: Selection) =>
    memoize(async (path: string) => !(await isImportedByTests(diff, path)) || breaks([path], all));

  const trial = { calls, only: tests.length > 0 ? tests : undefined };
  const attempts = calls.length === 0 ? [] : probes.size > 0 ? [probes, undefined] : [undefined];
  for (const edits of attempts) {
    const clean = await suite.run(direct, "the tests nearest to the change", { ...trial, edits });
    if (!agrees(suite, clean)) continue;
    if (clean.marks.size === 0 && !(await breaks(product, direct))) break;
    return { near: { trial, clean }, all: direct, loadsCopy: loaderFor(direct), probed: edits && clean };
  }
  return { near: whole, all: whole, loadsCopy: loaderFor(whole) };
}

/** Whether a run of the same behaviour went as the first did. */
export function agrees({ whole, broken }: Suite, run: Run): boolean {
  if (whole.clean.results.length === 0) return !run.failure;
  const isExcused = run.results.some(({ status, names }) => status === "failed" && names.length > 0);
  return (
    passedIn(run.results).size > 0 &&
    broken(whole.clean, run).length === 0 &&
    (!run.failure || isExcused || Boolean(whole.clean.failure))
  );
}

/** Directly, or through any chain of imports. */
async function isImportedByTests({ head }: Diff, path: string): Promise<boolean> {
  const seen = new Set([path]);
  for (const current of seen) {
    if (isTestSupport(current) || (await head.file(current))?.tests().length) return true;
    for await (const { from } of graphOf(head).referencesTo(current)) seen.add(from);
  }
  return false;
}
