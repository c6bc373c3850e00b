import { groupBy, uniqueBy } from "../../collections.ts";
import type { Run } from "../../exec/prove/bench.ts";
import { isResultOf, keyOf, passedIn, resultsIn, resultsOf, titleOf } from "../../exec/results/matching.ts";
import { withTail } from "../../exec/runner.ts";
import type { TestResult } from "../../languages/language.ts";
import { count, listOf } from "../../text/words.ts";
import { type PlacedTest, testPairs } from "../tests/pairs.ts";
import type { Lab } from "./lab.ts";
import type { Stopped } from "./not-run.ts";

const FIX =
  "If that behaviour is meant to change, say so in the description. Otherwise mend the product, and bring the test back as it was.";
/** More than this in one file are one finding, which lists them. */
const MAX_APART = 5;

export interface Comparison {
  base: Run;
  /** The base's tests on the new product, twice. */
  runs: [Run, Run];
  /** The base's files that were run. */
  paths: readonly string[];
  altered: readonly PlacedTest[];
  stopped: Stopped;
}

export function reportBroken(lab: Lab, { base, runs, paths, altered, stopped }: Comparison): void {
  const { diff, suite } = lab;
  const [first, second] = runs;
  const add = (place: ReturnType<typeof placeOf>, identity: string, message: string) =>
    void lab.findings.push({ proof: "broke-test", ...place, identity, message, fix: FIX });
  if (base.results.length === 0 && !base.failure) {
    const headline = "The base's tests fail on the new product, and this change alters them.";
    add(placeOf(lab, paths[0] ?? "."), "all", withTail(headline, second.output));
  }

  const again = new Set(suite.broken(base, first).map(keyOf));
  const olds = [
    ...altered,
    ...testPairs(diff).present.flatMap(({ earlier }) => earlier ?? []),
    ...stopped.tests,
  ];
  const broken = leavesOf(suite.broken(base, second).filter((result) => again.has(keyOf(result)))).map(
    (result) => {
      const mayHold = (path: string) => resultsIn([result], path).length > 0;
      const old = olds.find(({ test, file }) => mayHold(file.path) && isResultOf(result, test));
      return {
        title: titleOf(result),
        old,
        path: old?.file.path ?? paths.find(mayHold) ?? result.path ?? ".",
      };
    },
  );
  for (const [path, group] of groupBy(broken, ({ path }) => path)) {
    for (const { title, old } of group.length > MAX_APART ? [] : group) {
      const message = `\`${title}\` passed on the base and fails on the new product. This change ${deedOf(lab, stopped, old)} it.`;
      add(placeOf(lab, path, old), title, message);
    }
    const headline = `${group.length} tests passed on the base and fail on the new product. This change alters them.`;
    if (group.length > MAX_APART)
      add(
        placeOf(lab, path, group[0]?.old),
        "many",
        [headline, ...group.map(({ title }) => title)].join("\n"),
      );
  }
  for (const [path, group] of groupBy(unloadable(altered, base, runs), ({ file }) => file.path)) {
    const titles = listOf(
      group.map(({ test }) => `\`${test.title}\``),
      20,
    );
    const message = `The base's version of this file does not load or build with the new product, and this change rewrote or removed ${count(group.length, "test")} of it: ${titles}.`;
    add(placeOf(lab, path, group[0]), "load", message);
  }
}

/** A suite fails with its subtests, which say more. */
function leavesOf(results: TestResult[]): TestResult[] {
  const parents = new Set(results.map((result) => keyOf({ ...result, names: result.names.slice(0, -1) })));
  return uniqueBy(results, keyOf).filter((result) => !parents.has(keyOf(result)));
}

function deedOf({ diff }: Lab, stopped: Stopped, old: PlacedTest | undefined): string {
  const { present, gone } = testPairs(diff);
  const later = present.find(({ earlier }) => earlier === old) ?? old;
  if (old && gone.includes(old)) return "removed";
  return stopped.tests.some(({ test }) => test === later?.test) ? "stopped running" : "rewrote";
}

function placeOf({ diff }: Lab, basePath: string, old?: PlacedTest) {
  const later =
    old &&
    (testPairs(diff).present.find(({ earlier }) => earlier === old) ??
      (diff.head.changed.has(old.place) ? undefined : old));
  const path =
    later?.place ?? diff.changes.find(({ previousPath }) => previousPath === basePath)?.path ?? basePath;
  return diff.head.tree.has(path) ? { path, line: later?.test.line } : { path, absent: true as const };
}

/** Where the old file does not even load or build, no test of it ran. Only those that the change altered are named. */
function unloadable(altered: readonly PlacedTest[], base: Run, runs: readonly Run[]): PlacedTest[] {
  const failedWhole = ({ results, calls }: Run, path: string) =>
    resultsIn(results, path).some(({ names }) => names.length === 0) ||
    (calls.length > 0 && results.length === 0);
  return altered.filter(
    ({ test, file }) =>
      runs.every((run) => failedWhole(run, file.path) && resultsOf(run.results, test).length === 0) &&
      resultsOf(base.results, test).some((result) => passedIn(base.results).has(keyOf(result))),
  );
}
