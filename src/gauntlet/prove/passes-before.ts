import { textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import { contentOf } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { contains, coverOf } from "../../analysis/ranges.ts";
import { someAsync, surplus, uniqueBy } from "../../collections.ts";
import type { Run } from "../../exec/prove/bench.ts";
import { keyOf, passedIn, resultsIn, resultsOf } from "../../exec/results/matching.ts";
import type { TestResult } from "../../languages/language.ts";
import { isTestFile } from "../../repo/file-kinds.ts";
import type { DiffContext } from "../context.ts";
import { testPairs } from "../tests/pairs.ts";
import { intentOf } from "./intent.ts";
import { ELSEWHERE, type Lab } from "./lab.ts";
import { changesCode, fromBase, partOf, sidesOf } from "./sides.ts";

/** These fail in the type checker, and never when they run. */
const CHECKS_TYPES = /\b(expectTypeOf|assertType|assert_type|expectType|@?ts-expect-error)\b|\bExpect</;

export async function provePassesBefore(lab: Lab): Promise<void> {
  const { diff, near, table } = lab;
  const { product, unread, tests } = sidesOf(diff);
  const { results } = near.clean;
  const changed = testPairs(diff).present.filter(
    ({ test, earlier }) => !earlier || textOf(tokensOf(test.fact)) !== textOf(tokensOf(earlier.test.fact)),
  );
  const keys = [...changed.flatMap(({ test }) => resultsOf(results, test)), ...newRows(diff, results)].map(
    keyOf,
  );
  const fresh = new Set(keys.filter((key) => passedIn(results).has(key)));
  table.testsAdded += fresh.size;
  if (results.length > 0) table.passingNow = fresh.size;

  const intent = intentOf(diff.account);
  // A fix that only edits a comment is still held to its word.
  const changesProduct =
    unread.length > 0 || product.some((change) => intent === "changes-behaviour" || changesCode(change));
  // A row that is added to a table changes no test's own code, so whole files are asked.
  const [grown] = tests.filter(
    ({ path }) =>
      diff.head.tree.has(path) &&
      gainsCode(diff, path) &&
      (results.length === 0 || !isTestFile(path) || resultsIn(results, path).length > 0),
  );
  if (!changesProduct || !grown || !lab.isWanted("passes-before") || (await failsBefore(lab, fresh))) return;

  const noneRuns = changed.length > 0 && results.length > 0 && fresh.size === 0;
  if (
    intent === "keeps-behaviour" ||
    noneRuns ||
    changed.some(({ test }) => CHECKS_TYPES.test(test.fact.text))
  )
    return;
  if (await someAsync(product, async ({ path, after }) => after && !(await lab.loadsCopy(path))))
    return void lab.notes.push(`whether the tests pass before is ${ELSEWHERE}`);

  const place = changed.find(({ test }) => resultsOf(results, test).length > 0) ?? changed[0];
  const which =
    fresh.size > 1
      ? `All ${fresh.size} new or changed tests also pass`
      : "Each new or changed test also passes";
  lab.findings.push({
    proof: "passes-before",
    path: place?.place ?? grown.path,
    line: place?.test.line ?? diff.code.find(({ path }) => path === grown.path)?.changedLines()[0]?.line,
    identity: "change",
    message: `${which} on the base's product, so no test shows what this change does.`,
    fix: "Assert on the result that the change alters, so that a test fails without it. If no behaviour is meant to change, say `refactor:` in the title or the commit message.",
  });
}

/** Runs the head's tests on the base's product. A test that is not there, or does not build, fails too; a flaky one gets the benefit of the doubt. */
async function failsBefore({ diff, suite, near, table }: Lab, fresh: ReadonlySet<string>): Promise<boolean> {
  const edits = await fromBase(diff, "product");
  const passing = [...passedIn(near.clean.results)];
  const lostIn = ({ results }: Run) =>
    passing.filter((key) => !passedIn(results).has(key) && !suite.flaky.has(key));
  const first = await suite.run(near, "the new tests on the base's product", { edits });
  // One failure may be chance, and so may none. Many are not.
  const second =
    lostIn(first).length > 1
      ? first
      : await suite.run(near, "the new tests on the base's product, once more", { edits });
  suite.compare(first, second);
  if (passing.length === 0) return Boolean(first.failure ?? second.failure);

  const failed = new Set(suite.broken(near.clean, second).map(keyOf));
  const lost = lostIn(second).filter((key) => fresh.has(key) || failed.has(key));
  const rows = lost.filter((key) => !fresh.has(key)).length;
  table.testsAdded += rows;
  table.passingNow = fresh.size + rows;
  table.failingBefore = lost.length;
  return lostIn(first).length + lostIn(second).length > 0 || [...fresh].some((key) => suite.flaky.has(key));
}

/** The results that are named after a new string outside any test, as a table's rows are. */
function newRows({ present }: DiffContext, results: readonly TestResult[]): TestResult[] {
  return present.flatMap(({ path, after, changedLines }) => {
    const isInTest = coverOf(after.tests());
    const isRow = ({ start, line }: Fact) =>
      !isInTest(start) && changedLines().some((range) => range.line <= line && line <= range.endLine);
    const strings = isTestFile(path) ? after.strings().filter(isRow) : [];
    const labels = uniqueBy(strings, (literal) => literal.closest("record", "list"))
      .filter((literal) => literal.closest("record", "list"))
      .map(contentOf);
    // A label may be a part of older rows' names too, so each takes only the shortest.
    const byLength = resultsIn(results, path).toSorted((a, b) => nameOf(a).length - nameOf(b).length);
    return labels.flatMap(
      (label) => byLength.find((result) => label && nameOf(result).includes(label)) ?? [],
    );
  });
}

const nameOf = ({ names }: TestResult) => names.at(-1) ?? "";

/** Whether tests gained a value or an assertion, and did not only lose some or follow a move. Data and unread code may have. */
function gainsCode({ present, head }: DiffContext, path: string): boolean {
  const change = present.find((candidate) => candidate.path === path);
  if (!change) return !head.languageOf(path) || partOf(path) === "tests";
  const wordsOf = (file = change.after) => {
    const imports = file.all("import");
    return tokensOf(file.root).filter(({ start }) => !imports.some((fact) => contains(fact, { start })));
  };
  return (
    !change.before ||
    surplus(wordsOf(), wordsOf(change.before), ({ text }) => text.replace(/^['`]|['`]$/g, '"')).some(
      ({ text }) => !/^[,;()]$/.test(text),
    )
  );
}
