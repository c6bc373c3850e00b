// The ways in which one assertion lets a wrong result through.
import { catchesFailures, isSwallowed } from "../../analysis/derived/assertions.ts";
import { declaredName } from "../../analysis/derived/declarations.ts";
import type { Assertion, Token } from "../../analysis/derived/model.ts";
import { sourceAt, valueAt } from "../../analysis/derived/scopes.ts";
import { tokensOf } from "../../analysis/derived/tokens.ts";
import { lastName } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { contains, type Range, within } from "../../analysis/ranges.ts";

import type { SourceFile } from "../../analysis/source-file.ts";
import type { Fault } from "./by-cause.ts";
import { assertionsIn } from "./contents.ts";
import { acceptsEither, asPresence, claimThrough, onlyFindsError } from "./either-outcome.ts";
import { guardedAmong } from "./guarded.ts";
import type { PlacedTest } from "./pairs.ts";
import { usesIn } from "./uses.ts";
import { isVacuous } from "./vacuous.ts";

export type Cause = "either" | "guarded" | "caught" | "detached" | "handler";

export interface Flaw extends Fault<Cause> {
  /** The code that shares the flaw. */
  region: Range;
  /** Where the result is made. */
  from: number;
}

const OF_MACHINE =
  /Import|NotFound|NotImplemented|Connect|OSError|Permission|Time|Unavailable|Cancel|Stop|Exit|Interrupt/;

export function flawsOf(placed: PlacedTest): Map<Assertion, Flaw> {
  const { file, test } = placed;
  const assertions = assertionsIn(file, test).filter(({ claim }) => !isVacuous(claim()));
  const isCounted = file.dialect.testing.countsChecks?.(test) ?? false;
  const guards = guardedAmong(placed, isCounted ? [] : assertions);
  const guarded = (assertion: Assertion): Flaw | undefined => {
    const guard = guards.get(assertion);
    return guard && { ...guard, cause: "guarded", evidence: guard.condition.text };
  };
  return new Map(
    assertions.flatMap((assertion) => {
      const flaw = either(placed, assertion) ?? enclosed(placed, assertion, isCounted) ?? guarded(assertion);
      return flaw ? [[assertion, flaw]] : [];
    }),
  );
}

function either({ file, test }: PlacedTest, assertion: Assertion): Flaw | undefined {
  const resolve = (tokens: Token[]) => {
    const value = tokens.length === 1 ? valueAt(file, tokens[0]?.text ?? "", assertion.fact) : undefined;
    return value?.kind === "list" ? tokensOf(value) : tokens;
  };
  if (!acceptsEither(claimThrough(file, assertion), resolve)) return undefined;
  const sources = usesIn(file, assertion).flatMap(({ fact }) => sourceAt(file, fact.text, fact) ?? []);
  const starts = sources
    .filter((source) => contains(test, source) && source.role !== "parameter")
    .map(({ start }) => start);
  return {
    cause: "either",
    evidence: file.text.slice(assertion.start, assertion.end),
    region: assertion,
    from: Math.min(assertion.start, ...starts),
  };
}

/** A flaw that comes of what an assertion lies in. */
function enclosed(placed: PlacedTest, assertion: Assertion, isCounted: boolean): Flaw | undefined {
  const { file, test } = placed;
  const { testing } = file.dialect;
  const evidence = file.text.slice(assertion.start, assertion.end);
  if (isSwallowed(assertion, testing))
    return {
      cause: "caught",
      evidence,
      region: assertion.fact.closest("try", "with") ?? assertion,
      from: test.start,
    };
  for (let outer: Fact | undefined = assertion.fact; outer && outer !== test.body; outer = outer.parent) {
    const cause = causeIn(placed, outer, assertion);
    const region = (cause === "handler" && outer.children.find((part) => contains(part, assertion))) || outer;
    if (cause && (!isCounted || cause === "either"))
      return { cause, evidence, region, from: outer.kind === "try" ? outer.start : test.start };
  }
  return undefined;
}

function causeIn(placed: PlacedTest, outer: Fact, assertion: Assertion): Cause | undefined {
  const { file, test } = placed;
  if (file.dialect.testing.isDetached?.(outer, test) || isNeverCalled(placed, outer)) return "detached";
  const isCatchCall = outer.kind === "call" && lastName(outer) === "catch";
  if (outer.kind !== "try" && !isCatchCall) return undefined;
  const handlers = outer.all(isCatchCall ? "argument" : "handler");
  const body = outer.get(isCatchCall ? "callee" : "body");
  const handler = handlers.find((one) => contains(one, assertion));
  const inBody = body ? assertionsIn(file, body) : [];
  const acceptsAll = (one: Fact) =>
    catchesFailures(one.textOf("type")) &&
    one.find("assign", "return").length === 0 &&
    assertionsIn(file, one).every((inner) => onlyFindsError(inner) || isVacuous(inner.claim()));
  const escapes = inBody.some(({ fact }) => file.dialect.testing.escapesHandlers?.(fact));
  const asserting = handlers.filter((one) => assertionsIn(file, one).length > 0);
  if (inBody.length > 0) {
    const isInside = handler || inBody.includes(assertion);
    const takesFailure = asserting.length > 0 && asserting.every(acceptsAll);
    // With a failure after the call, the test demands the error. Without one, it takes a result or an error.
    const takesError =
      inBody.every(({ claim }) => claim().subject.some(({ kind }) => kind === "name")) &&
      handlers.every((one) => shrugs(file, one));
    return isInside && !escapes && (takesFailure || (takesError && handlers.length > 0))
      ? "either"
      : undefined;
  }
  // A handler that fails, or says what the error must not be, checks that nothing is thrown.
  const { relation, negated, subject } = asPresence(assertion.claim());
  const expectsError = relation !== "fails" && !negated && subject.some(({ kind }) => kind === "name");
  return handler && expectsError ? "handler" : undefined;
}

/** A handler that does nothing about an error of the code, as opposed to one of the machine. */
function shrugs(file: SourceFile, handler: Fact): boolean {
  return (
    !OF_MACHINE.test(handler.textOf("type")) &&
    handler.get("type") !== undefined &&
    // Over many odd inputs, a refusal is a right answer to some.
    !handler.closest("loop") &&
    handler.find("assign", "return").length === 0 &&
    within(handler, file.calls()).length === 0 &&
    assertionsIn(file, handler).every((inner) => onlyFindsError(inner) || isVacuous(inner.claim()))
  );
}

function isNeverCalled({ file, test }: PlacedTest, fact: Fact): boolean {
  const isDeclared =
    fact.is("function", "lambda") && (fact.role === "statement" || fact.parent?.is("variable"));
  if (
    !isDeclared ||
    fact.get("annotation") ||
    fact.closest("class", "implementation", "function", "lambda") !== test.body?.parent
  )
    return false;
  const name = declaredName(fact);
  // A call that is not awaited does not run a coroutine to its end.
  const isIdle = ({ role, parent }: Fact) =>
    fact.text.startsWith("async") &&
    role === "callee" &&
    parent?.role === "statement" &&
    !/\bawait\b/.test(file.text.slice(parent.end, test.end));
  return /^\w+$/.test(name) && within(test, file.uses().get(name) ?? []).every(isIdle);
}
