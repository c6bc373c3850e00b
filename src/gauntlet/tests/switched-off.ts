import { groupBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import type { RawFinding, Rule } from "../../rules/rule.ts";
import { excerpt, listOf } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";
import { filesWithTests, type TestPairs, testPairs } from "./pairs.ts";

type Present = TestPairs["present"][number];

/** One mark on a suite covers many tests, and is reported once. */
function byMark(tests: readonly Present[], lineOf: (test: Present) => number | undefined) {
  const groups = groupBy(tests.filter(lineOf), (test) => `${test.place}\0${lineOf(test)}`);
  return [...groups.values()].map((group) => {
    const [first] = group as [Present];
    return { group, path: first.place, line: lineOf(first) };
  });
}

function testsAre(group: readonly Present[]): string {
  const titles = listOf(group.map(({ test }) => `\`${excerpt(test.title)}\``));
  return group.length === 1 ? `The test ${titles} is` : `The tests ${titles} are`;
}

export const skipped: Rule<DiffContext> = {
  id: "tests/skipped",
  severity: "error",
  dimension: "quality",
  reason: "Skipping a failing test makes the suite green and leaves the fault in.",
  details:
    "An error for an unconditional skip, expected failure or early return on a test that ran in the base, also under a new title or in another file. A warning for a skip under a condition, and for a test that is born skipped.",
  check(diff) {
    const marks = byMark(testPairs(diff).present, ({ test }) => test.skip?.line);
    return {
      examined: filesWithTests(diff),
      findings: marks.flatMap((mark) => skipFinding(mark, diff)),
      skipped: languageGap(diff),
    };
  },
};

const basesOf = memoizeWeakly(
  ({ code }: DiffContext) => new Map(code.map(({ path, before }) => [path, before])),
);

function skipFinding(
  { group, path, line }: ReturnType<typeof byMark>[number],
  diff: DiffContext,
): RawFinding[] {
  const isAlways = group.some(({ test }) => test.skip?.always);
  const ranBefore = group.filter(
    ({ earlier }) => earlier && (isAlways ? !earlier.test.skip?.always : !earlier.test.skip),
  );
  const fix =
    "Make the test pass and remove the skip. If the behaviour is gone on purpose, delete the test and say so.";
  if (ranBefore.length > 0) {
    const how = isAlways ? "skipped or expected to fail" : "skipped under a condition";
    return [
      {
        path,
        line,
        doubtful: !isAlways,
        message: `${testsAre(ranBefore)} now ${how}, and ran in the base.`,
        fix,
      },
    ];
  }
  // A test that joins an older skipped suite adds no skip.
  if (group.some(({ earlier }) => earlier)) return [];
  // Nor is one news in a file whose tests already run in some modes only.
  const olderTests = basesOf(diff).get(path)?.tests() ?? [];
  if (!isAlways && (diff.wholeTree || olderTests.some(({ skip }) => skip && !skip.always))) return [];
  const how = isAlways ? "skipped from the start" : "skipped under a condition";
  const message = `${testsAre(group)} ${diff.wholeTree ? "skipped" : `new, and ${how}`}.`;
  return [
    {
      path,
      line,
      doubtful: true,
      message,
      fix: isAlways
        ? "Finish the test and remove the skip, or leave it out."
        : "Check that CI runs it somewhere.",
    },
  ];
}

export const focused: Rule<DiffContext> = {
  id: "tests/focused",
  severity: "error",
  dimension: "quality",
  reason: "A focused test silences every other, so the suite passes without running.",
  details: "Raised for a new `.only`, `fit`, `fdescribe`, `only: true`, Ginkgo's `FIt` and their kin.",
  check(diff) {
    const findings = byMark(testPairs(diff).present, ({ test }) => test.focus?.line).map(
      ({ group, path, line }) => ({
        path,
        line,
        existing: group.some(({ earlier }) => earlier?.test.focus),
        message: `${testsAre(group)} focused, so the other tests do not run.`,
        fix: "Remove the focus and run the whole suite.",
      }),
    );
    return { examined: filesWithTests(diff), findings, skipped: languageGap(diff) };
  },
};
