// Which guards are on the very result that a test is about.
import type { Assertion, Claim } from "../../analysis/derived/model.ts";
import { sourceAt } from "../../analysis/derived/scopes.ts";
import { textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { contains, type Range } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { groupBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { assertionsIn } from "./contents.ts";
import { onlyFindsError } from "./either-outcome.ts";
import { type Guard, guardsOf } from "./guards.ts";
import type { PlacedTest } from "./pairs.ts";
import { follow } from "./trail.ts";
import { usesIn } from "./uses.ts";

/** `from` is where the result is made. */
export type ResultGuard = Guard & { from: number };

const MACHINE =
  /\b(env|environ|[gG]etenv|platform|GOOS|GOARCH|which|LookPath|cfg!|testing\.Short|geteuid|OS\.)|[aA]vailable|AVAILABLE|[iI]nstalled|[sS]upports|[wW]indows|[lL]inux|[dD]arwin/;
const MISSING_MEANS =
  /available|installed|supported|not running|reachable|configured|requires|exists\(|\.Stat\(/i;
const OUTCOME =
  /\b(err\w*|ok|Ok|Err|Some|is_(ok|err|some|none)|success|status\w*|returncode|nil|null|None)\b|^(!|not )?\w+$/;

/** The outermost such guard of each assertion that has one. */
export function guardedAmong(
  placed: PlacedTest,
  assertions: readonly Assertion[],
): Map<Assertion, ResultGuard> {
  const pairs = assertions.flatMap((assertion) =>
    guardsOf(placed, assertion).map((guard) => ({ assertion, guard })),
  );
  const guarded = new Map<Assertion, ResultGuard>();
  for (const group of groupBy(pairs, ({ guard }) => guard.condition).values()) {
    const { guard } = group[0] as (typeof pairs)[number];
    const makers = makersOf(placed, guard.condition);
    if (makers.length === 0 || isAboutMachine(guard, makers) || isAboutRow(placed, guard.condition)) continue;
    const about = group.filter(({ assertion }) => examines(placed, assertion, guard, makers));
    // A test that skips because its set-up failed goes on to check other things.
    if (guard.skips ? about.length < group.length : about.length === 0) continue;
    if (
      about.every(
        ({ assertion }) => assertion.fact.is("member", "propagate") && assertion.claim().relation === "fails",
      )
    )
      continue;
    // Having no result satisfies a ban on a wrong one.
    if (group.every(({ assertion }) => isBan(assertion.claim()))) continue;
    const from = Math.min(...makers.map(({ start }) => start));
    // The other branch may take any error.
    const lenient = assertionsIn(placed.file, guard.condition.parent ?? guard.condition).filter(
      onlyFindsError,
    );
    for (const pair of [...group, ...lenient.map((assertion) => ({ assertion, guard }))])
      if (from <= (guarded.get(pair.assertion)?.from ?? from))
        guarded.set(pair.assertion, { ...pair.guard, from });
  }
  return guarded;
}

function isAboutMachine({ condition, exit, skips, others = [] }: Guard, makers: readonly Fact[]): boolean {
  return (
    [condition, ...makers].some(({ text }) => MACHINE.test(text.replace(/"[^"]*"|'[^']*'/g, ""))) ||
    others.some(({ text }) => MISSING_MEANS.test(text)) ||
    (skips === true && !OUTCOME.test(condition.text)) ||
    (exit !== undefined && MISSING_MEANS.test(condition.text + exit.text))
  );
}

/** Among many results, a condition that is not about success picks those that a check applies to. */
function isAboutRow({ test }: PlacedTest, condition: Fact): boolean {
  const repeated = condition.closest("loop", "function");
  return (
    repeated !== undefined &&
    repeated !== test.body?.parent &&
    contains(test, repeated) &&
    !OUTCOME.test(condition.text)
  );
}

function isBan({ relation, negated, subject, expected }: Claim): boolean {
  if (relation === "truthy")
    return negated && /contains|includes|search|match|\. (success|ok)$/i.test(textOf(subject));
  return negated && /^(equal|contains)$/.test(relation) && !/^(0|"")$/.test(textOf(expected));
}

/** Whether code calls something that may be the product. */
const runs = memoizeWeakly((file: SourceFile) =>
  memoizeWeakly(
    (code: Fact) =>
      code.find("call", "new", "macro").length > 0 &&
      follow(file, [code]).uses.some(
        ({ origin, isType, fact }) =>
          (origin === "foreign" && !isType && !/^[A-Z][A-Z_]+$/.test(fact.text)) || fact.text === "recover",
      ),
  ),
);

/** The statements of the test that make what a condition looks at, by running the product. */
function makersOf(placed: PlacedTest, condition: Fact): Fact[] {
  const { file } = placed;
  const makers = new Set<Fact>();
  const pending = new Set([condition]);
  for (const part of pending) {
    const sources = localsIn(placed, part).filter((source) => !contains(part, source));
    if (sources.some(isRow) && part.find("call").length === 0) return [];
    for (const source of sources.filter((one) => !isRow(one))) {
      const value = givenValue(source);
      if (value && runs(file)(value)) makers.add(source);
      else if (value) pending.add(value);
    }
  }
  return makers.size === 0 && runs(file)(condition) ? [condition] : [...makers];
}

/** The statements of a test that gave their values to the names in a part of it. */
function localsIn({ file, test }: PlacedTest, part: Range): Fact[] {
  return usesIn(file, part)
    .flatMap(({ fact }) => sourceAt(file, fact.text, fact) ?? [])
    .filter((source) => contains(test, source));
}

/** A loop's variable is a row of a table, or one item of many. */
const isRow = (source: Fact) => source.kind === "loop" || source.role === "parameter";

function givenValue(source: Fact): Fact | undefined {
  return source.kind === "case"
    ? source.parent?.get("value")
    : (source.get("value") ?? source.get("condition"));
}

/** Whether an assertion is about the result or a part of it, and not about something that merely needs it. */
function examines(
  placed: PlacedTest,
  assertion: Assertion,
  { condition }: Guard,
  makers: readonly Fact[],
): boolean {
  const pending = new Set<Range>([assertion]);
  for (const part of pending) {
    for (const source of localsIn(placed, part)) {
      const value = givenValue(source);
      if (makers.includes(source) || (value && contains(value, condition))) return true;
      const startsAnew = value
        ?.find("call")
        .some((call) => call.get("argument") && usesIn(placed.file, call)[0]?.origin === "foreign");
      if (value && !startsAnew) pending.add(value);
    }
  }
  // The assertion may repeat the condition's call.
  const asked = makers.includes(condition) ? tokensOf(condition.find("call").at(-1)) : [];
  return asked.length > 0 && textOf(assertion.claim().subject).includes(textOf(asked));
}
