// Which of a runner's results belong to a test in the source. A runner names a test as it ran, so the match is lenient.
import type { Test } from "../../analysis/derived/model.ts";
import { stringValue } from "../../analysis/facts/expressions.ts";
import { groupBy } from "../../collections.ts";
import type { TestResult } from "../../languages/language.ts";
import { memoizeWeakly } from "../../memo.ts";
import { folderOf } from "../../repo/paths.ts";
import { excerpt } from "../../text/words.ts";

const PLACEHOLDER = /%[\w#$]|\$\{[^}]*\}|\$[\w.]+|\\u?\w/;

const squashed = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
const byPath = memoizeWeakly((results: readonly TestResult[]) => groupBy(results, ({ path }) => path));
const namesOf = memoizeWeakly(({ names }: TestResult) =>
  names.map((name) => squashed(name.replace(/(?<=\w)[[(].*[\])]$/, ""))),
);

export const keyOf = ({ path, names }: TestResult) => [path, ...names].join("\0");

/** The keys of the tests that passed, each time that they ran. */
export const passedIn = memoizeWeakly((results: readonly TestResult[]) => {
  const failed = new Set(results.filter(({ status }) => status === "failed").map(keyOf));
  return new Set(
    results
      .filter(({ status }) => status === "passed")
      .map(keyOf)
      .filter((key) => !failed.has(key)),
  );
});

/** The results that may come from a file. */
export function resultsIn(results: readonly TestResult[], path: string): TestResult[] {
  return [path, folderOf(path), undefined].flatMap((place) => byPath(results).get(place) ?? []);
}

export function isResultOf(result: TestResult, { fact, title }: Test): boolean {
  const names = namesOf(result);
  const argument = fact.kind === "call" ? fact.get("argument") : undefined;
  if (argument && argument.kind !== "string") return result.path !== undefined && names.length > 0;
  const pieces = (stringValue(argument) ?? title).split(PLACEHOLDER).map(squashed);
  const [whole = ""] = pieces;
  if (pieces.length > 1) return pieces.every((piece) => squashed(result.names.join("")).includes(piece));
  // JUnit files put a suite's name before the title, and libraries number the copies that they make of a test.
  const isNamedSo = (name: string) =>
    name === title ||
    (result.names.length < 3 && name.endsWith(` ${title}`)) ||
    (fact.kind === "function" &&
      fact.get("annotation") !== undefined &&
      name.startsWith(title) &&
      /^_\d/.test(name.slice(title.length)));
  return names.includes(whole) || result.names.some(isNamedSo);
}

export function resultsOf(results: readonly TestResult[], test: Test): TestResult[] {
  return resultsIn(results, test.fact.file.path).filter((result) => isResultOf(result, test));
}

export const titleOf = ({ names, path }: TestResult) =>
  excerpt(names.join(" › ").replace(" › [", "[") || (path ?? ""), 200);
