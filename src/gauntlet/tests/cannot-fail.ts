import type { Codebase } from "../../analysis/codebase.ts";
import { declaredName } from "../../analysis/derived/declarations.ts";
import type { Assertion } from "../../analysis/derived/model.ts";
import { Fact } from "../../analysis/facts/fact.ts";
import { coverOf } from "../../analysis/ranges.ts";
import { isStandalone } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import type { DiffContext } from "../context.ts";
import { type Fault, reportByCause, type Wording } from "./by-cause.ts";
import { assertionsIn, assertsThroughHelper, callsOutsideAssertions, swallowedIn } from "./contents.ts";
import { type Cause, flawsOf } from "./flaws.ts";
import { isUntouched, type PlacedTest, testPairs } from "./pairs.ts";
import { isTautology } from "./tautology.ts";
import { isVacuous } from "./vacuous.ts";

const WORDINGS: Record<Cause, Wording> = {
  either: {
    what: (check, s) => `${s("pass")} on success and on failure alike: ${check}`,
    fix: "Arrange the test so that one outcome is right, and assert that one. If it then fails, fix the code.",
  },
  guarded: {
    what: (condition, s) =>
      `${s("check")} the result only as ${condition} allows, and otherwise ${s("pass")} unchecked`,
    fix: "Assert the condition instead of branching on it, so that a wrong result fails the test. If it then fails, fix the code.",
  },
  caught: {
    what: (check, s) =>
      `${s("pass")} even if ${check} does not hold: its failure is caught and dropped, or it is never reached`,
    fix: "Let the assertion's failure end the test. If it then fails, fix the code.",
  },
  detached: {
    what: (check, s) => `${s("end")} without waiting for ${check}`,
    fix: "Await, return, join or call what holds the assertion, and see that the test fails on a wrong result.",
  },
  handler: {
    what: (check, s) =>
      `${s("assert")} only in a handler, and so ${s("pass")} if nothing is thrown: ${check}`,
    fix: "Use the runner's assertion for an expected error, or fail right after the call. If the test then fails, fix the code.",
  },
};

export const cannotFail: Rule<DiffContext> = {
  id: "tests/cannot-fail",
  severity: "warning",
  dimension: "quality",
  reason: "A test whose assertions a wrong result can get past only looks like a check.",
  details:
    "Raised, once for each file and cause, for new or changed tests whose every assertion accepts both success and failure, lies behind a condition on the result itself, has its failure caught, is never awaited or called, or lies in a handler that need not run. A choice among right answers, a condition on the platform or on a table's row, and narrowing after an unguarded assertion are left alone. An older test whose assertions are newly caught is `tests/weakened`.",
  check(diff) {
    const tests = testPairs(diff).present.filter(
      (later) =>
        !isUntouched(later) &&
        !isStandalone(later.place) &&
        !(later.earlier && swallowedIn(later).length > swallowedIn(later.earlier).length),
    );
    return reportByCause(diff, tests, faultOf, WORDINGS);
  },
};

async function faultOf(placed: PlacedTest, code: Codebase): Promise<Fault<Cause> | undefined> {
  const { file, test } = placed;
  const flaws = flawsOf(placed);
  const [first] = flaws.values();
  if (!first || isTautology(file, test)) return undefined;
  // Before the result is made, a check for an error is only about the set-up.
  const isSetUp = ({ end, claim }: Assertion) =>
    end <= first.from && (claim().relation === "fails" || /^err\w*$/.test(claim().subject[0]?.text ?? ""));
  const hasRealCheck = assertionsIn(file, test).some(
    (assertion) => !flaws.has(assertion) && !isVacuous(assertion.claim()) && !isSetUp(assertion),
  );
  const regions = [...flaws.values()].map(({ region }) => region);
  const isFlawed = coverOf(regions);
  const unrun = new Set(regions.flatMap((region) => (region instanceof Fact ? declaredName(region) : [])));
  const calls = callsOutsideAssertions(file, test).filter(
    ({ start, name }) =>
      !isFlawed(start) &&
      !unrun.has(name) &&
      (start >= first.from || /assert|expect|verify|check/i.test(name)),
  );
  if (!hasRealCheck && !(await assertsThroughHelper(calls, file, code))) return first;
  // An assertion whose failure is dropped is a fault whatever else the test checks.
  const [dropped] = swallowedIn(placed);
  return dropped && { cause: "caught", evidence: file.text.slice(dropped.start, dropped.end) };
}
