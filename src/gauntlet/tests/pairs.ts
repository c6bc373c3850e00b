import type { Test } from "../../analysis/derived/model.ts";
import { tokensOf } from "../../analysis/derived/tokens.ts";
import type { CodeChange } from "../../analysis/diff.ts";
import { coverOf } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { groupBy, surplus } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isTestFile } from "../../repo/file-kinds.ts";
import type { Limit } from "../../rules/rule.ts";
import type { DiffContext } from "../context.ts";
import { titleOf } from "./contents.ts";

export interface PlacedTest {
  test: Test;
  file: SourceFile;
  /** The file's path in the head, which a rename does not change between the sides. */
  place: string;
}

export interface TestPairs {
  /** Each test of the head's changed files, with what it was in the base. */
  present: (PlacedTest & { earlier?: PlacedTest })[];
  gone: PlacedTest[];
  limit?: Limit;
}

/** How a test checks less than its old self. */
export interface Weakening {
  line: number;
  what: string;
  fix?: string;
}

/** The share of token pairs that a renamed test has in common with its old self. */
const MIN_LIKENESS = 0.75;
const MAX_COMPARISONS = 250_000;

/** Follows tests through moves and renames, by the surest sign first. */
export const testPairs = memoizeWeakly(({ code }: DiffContext): TestPairs => {
  const side = (which: "before" | "after") =>
    code.flatMap(
      ({ path: place, [which]: file }) => file?.tests().map((test) => ({ test, file, place })) ?? [],
    );
  const gone = new Set(side("before"));
  const unlisted = new Set(code.filter(leftTheSuite).map(({ path }) => path));
  const present: TestPairs["present"] = side("after").filter(({ place }) => !unlisted.has(place));
  const unmatched = () => present.filter(({ earlier }) => !earlier);
  const pair = (later: TestPairs["present"][number], earlier: PlacedTest | undefined) => {
    later.earlier = earlier;
    if (earlier) gone.delete(earlier);
  };

  const keys = [
    (placed: PlacedTest) => `${placed.place}\0${titleOf(placed.test)}\0${sourceOf(placed)}`,
    ({ test, place }: PlacedTest) => `${place}\0${titleOf(test)}`,
    ({ test }: PlacedTest) => titleOf(test),
    ({ test }: PlacedTest) => test.title,
  ];
  for (const keyOf of keys) {
    const waiting = groupBy([...gone].reverse(), keyOf);
    for (const later of unmatched()) pair(later, waiting.get(keyOf(later))?.pop());
  }
  const [first] = gone;
  const comparisons = gone.size * unmatched().length;
  if (first && comparisons > MAX_COMPARISONS) {
    const message = `${gone.size} tests lost their titles, too many to find by their bodies, so a renamed one counts as deleted and is not compared with its old self`;
    return { present, gone: [...gone], limit: { path: first.place, message } };
  }
  const alike = unmatched().flatMap((later) =>
    [...gone].map((earlier) => ({ later, earlier, share: likeness(earlier.test, later.test) })),
  );
  for (const { later, earlier } of alike
    .filter(({ share }) => share >= MIN_LIKENESS)
    .sort((a, b) => b.share - a.share)) {
    if (!later.earlier && gone.has(earlier)) pair(later, earlier);
  }
  return { present, gone: [...gone] };
});

/** With its annotations, which may stand before it. */
const sourceOf = ({ file, test }: PlacedTest) =>
  file.text.slice(Math.min(test.start, test.fact.children[0]?.start ?? Infinity), test.end);

export function isUntouched(later: TestPairs["present"][number]): boolean {
  return later.earlier !== undefined && sourceOf(later.earlier) === sourceOf(later);
}

/** A file's lines outside its tests, where tables and constants are kept. */
const frameOf = memoizeWeakly((file: SourceFile) => {
  const isInTest = coverOf(file.tests().filter(({ fact }) => fact.kind === "call" || fact.get("name")));
  let offset = 0;
  return file.text.split("\n").filter((line) => {
    offset += line.length + 1;
    return !isInTest(offset - 2);
  });
});

const lostLines = memoizeWeakly((after: SourceFile) =>
  memoizeWeakly((before: SourceFile) => surplus(frameOf(before), frameOf(after), String).length > 0),
);

/** Whether a file lost a line outside its tests. Lines that are only added take nothing from an untouched test. */
export const isEditedAround = (after: SourceFile, before: SourceFile) => lostLines(after)(before);

/** Runners find tests by their file's name. Rust's are found by declaration. */
function leftTheSuite({ path, previousPath = path }: CodeChange): boolean {
  return isTestFile(previousPath) && !isTestFile(path) && !/\.rs$|(^|\/)__tests__\//.test(path);
}

const tokenPairsOf = memoizeWeakly(
  (test: Test) =>
    new Set(tokensOf(test.body).map(({ text }, index, tokens) => `${tokens[index - 1]?.text} ${text}`)),
);

function likeness(a: Test, b: Test): number {
  const [first, second] = [tokenPairsOf(a), tokenPairsOf(b)];
  const shared = [...first].filter((item) => second.has(item)).length;
  return first.size + second.size === 0 ? 0 : (2 * shared) / (first.size + second.size);
}

/** The changed files that hold tests on either side. */
export function filesWithTests(diff: DiffContext): string[] {
  const { present, gone } = testPairs(diff);
  return [...new Set([...present, ...gone].map(({ place }) => place))];
}
