import { textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import { contains } from "../../analysis/ranges.ts";
import { someAsync, surplus } from "../../collections.ts";
import type { Run } from "../../exec/prove/bench.ts";
import { keyOf, passedIn, resultsIn, resultsOf } from "../../exec/results/matching.ts";
import { isTestFile } from "../../repo/file-kinds.ts";
import { count } from "../../text/words.ts";
import { statementsOf } from "../claims/statements.ts";
import type { DiffContext } from "../context.ts";
import { testPairs } from "../tests/pairs.ts";
import { ELSEWHERE, type Lab } from "./lab.ts";
import { changesCode, fromBase, partOf, sidesOf } from "./sides.ts";

const SAYS_REFACTOR =
  /^\W*(refactor|perf|style|tests?|types?)\b|^\w+\(types?\)|\b(refactor\w*|clean ?up|tidy|simplif\w+|renam\w+|speed up|optimi[sz]e)\b/i;
const SAYS_UNCHANGED =
  /\b(no (change (in|of|to) )?(behaviou?r(al)?|functional)( changes?)?\b|pure refactor|behaviou?r is unchanged)/i;
const SAYS_FIX = /^\W*((bug|hot)?fix(e[sd])?|feat(ure)?)\b(?!\(types?\))/i;
/** These fail in the type checker, and never when they run. */
const CHECKS_TYPES = /\b(expectTypeOf|assertType|assert_type|expectType|@?ts-expect-error)\b|\bExpect</;

export async function provePassesBefore(lab: Lab): Promise<void> {
  const { diff, suite, near, table } = lab;
  const { product, unread, tests } = sidesOf(diff);
  const changed = testPairs(diff).present.filter(
    ({ test, earlier }) => !earlier || textOf(tokensOf(test.fact)) !== textOf(tokensOf(earlier.test.fact)),
  );
  const passing = passedIn(near.clean.results);
  const fresh = new Set(
    changed
      .flatMap(({ test }) => resultsOf(near.clean.results, test))
      .map(keyOf)
      .filter((key) => passing.has(key)),
  );
  table.testsAdded += fresh.size;
  if (passing.size > 0) table.passingNow = fresh.size;

  const subjects = statementsOf(diff.account).map(({ text }) => text.trimStart().split("\n")[0] ?? "");
  const saysFix = subjects.some((subject) => SAYS_FIX.test(subject));
  const changesProduct = unread.length > 0 || product.some((change) => saysFix || changesCode(change));
  // A row that is added to a table changes no test's own code.
  const grown = tests.filter(({ path }) => diff.head.tree.has(path) && gainsCode(diff, path));
  const ran = grown.filter(
    ({ path }) => passing.size === 0 || !isTestFile(path) || resultsIn(near.clean.results, path).length > 0,
  );
  if (!changesProduct || ran.length === 0 || !lab.isWanted("passes-before")) return;

  const edits = await fromBase(diff, "product");
  const lostIn = ({ results }: Run) =>
    [...passing].filter((key) => !passedIn(results).has(key) && !suite.flaky.has(key));
  const failsIn = (run: Run) => (passing.size > 0 ? lostIn(run).length > 0 : run.failure !== undefined);
  const first = await suite.run(near, "the new tests on the base's product", { edits });
  // One failure may be chance, and so may none. Many are not.
  const second =
    lostIn(first).length > 1
      ? first
      : await suite.run(near, "the new tests on the base's product, once more", { edits });
  suite.compare(first, second);

  const failed = new Set(suite.broken(near.clean, second).map(keyOf));
  const lost = lostIn(second).filter((key) => fresh.has(key) || failed.has(key));
  const unlisted = lost.filter((key) => !fresh.has(key)).length;
  if (passing.size > 0)
    Object.assign(table, {
      testsAdded: table.testsAdded + unlisted,
      passingNow: fresh.size + unlisted,
      failingBefore: lost.length,
    });
  if (failsIn(first) || failsIn(second) || [...fresh].some((key) => suite.flaky.has(key))) return;
  if (
    changed.length > 0 &&
    (changed.some(({ test }) => CHECKS_TYPES.test(test.fact.text)) ||
      (passing.size > 0 && fresh.size === 0 && product.length > 0))
  )
    return;
  if (!saysFix && declaresRefactor(diff, subjects)) return;
  if (await someAsync(product, async ({ path, after }) => after && !(await lab.loadsCopy(path))))
    return void lab.notes.push(`whether the tests pass before is ${ELSEWHERE}`);

  const [{ path }] = ran as [(typeof ran)[number]];
  const place = changed.find(({ test }) => resultsOf(near.clean.results, test).length > 0) ?? changed[0];
  const which =
    fresh.size > 1
      ? `All ${count(fresh.size, "new or changed test")} also pass`
      : "Each new or changed test also passes";
  lab.findings.push({
    proof: "passes-before",
    path: place?.place ?? path,
    line: place?.test.line,
    identity: "change",
    message: `${which} on the base's product, so no test shows what this change does.`,
    fix: "Assert on the result that the change alters, so that a test fails without it. If no behaviour is meant to change, say `refactor:` in the title or the commit message.",
  });
}

function declaresRefactor({ account }: DiffContext, subjects: readonly string[]): boolean {
  return (
    subjects.some((subject) => SAYS_REFACTOR.test(subject)) ||
    statementsOf(account).some(({ text }) => SAYS_UNCHANGED.test(text))
  );
}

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
