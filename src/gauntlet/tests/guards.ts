// Conditions that let a test pass without coming to an assertion.
import { conditionClaim } from "../../analysis/derived/claims.ts";
import type { Assertion } from "../../analysis/derived/model.ts";
import { textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import { operatorOf, statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { type Range, within } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { memoizeWeakly } from "../../memo.ts";
import { assertionsIn, isAssertingCall } from "./contents.ts";
import { asPresence, onlyFindsError } from "./either-outcome.ts";
import type { PlacedTest } from "./pairs.ts";
import { isVacuous } from "./vacuous.ts";

export interface Guard {
  condition: Fact;
  /** The code that runs only if the guard lets it. */
  region: Range;
  /** The branch that leaves the test early, if that is how it guards. */
  exit?: Fact;
  skips?: boolean;
  /** The branches that run instead. */
  others?: Fact[];
}

const QUIET_RETURN = /^(continue|return\s*(Ok\(\(\)\)|None|undefined)?);?$/;

/** The guards on the way to an assertion, innermost first. */
export function guardsOf({ file, test }: PlacedTest, assertion: Assertion): Guard[] {
  const guards: Guard[] = [];
  for (let inner = assertion.fact; inner.parent && inner !== test.body; inner = inner.parent) {
    const { parent } = inner;
    const exits =
      isVerdict(assertion, parent) && assertion.start === assertion.fact.start ? [] : exitsIn(file)(parent);
    guards.push(
      ...branchAround(file, inner, assertion),
      ...exits.filter(({ region }) => region.start <= assertion.start),
    );
  }
  return guards;
}

/** Whether code checks anything that a failure would not satisfy. */
function checks(file: SourceFile, part: Range): boolean {
  return (
    assertionsIn(file, part).some(
      (assertion) => !isVacuous(assertion.claim()) && !onlyFindsError(assertion),
    ) ||
    (assertionsIn(file, part).length === 0 && within(part, file.calls()).some(isAssertingCall))
  );
}

function branchAround(file: SourceFile, inner: Fact, assertion: Assertion): Guard[] {
  const outer = inner.parent as Fact;
  const guard = (condition: Fact | undefined, others: Fact[]) =>
    condition &&
    !isVerdict(assertion, inner) &&
    !others.some((other) => other !== inner && checks(file, other))
      ? [{ condition, region: inner, others: others.filter((other) => other !== inner) }]
      : [];
  if (outer.kind === "binary" && inner.role === "right" && /^(&&|and)$/.test(operatorOf(outer)))
    return guard(outer.get("left"), []);
  if (outer.kind === "switch" && inner.kind === "case") return guard(outer.get("value"), outer.all("case"));
  const condition = outer.is("if", "choice") ? outer.get("condition") : undefined;
  if (!condition || (inner.role !== "then" && inner.role !== "else")) return [];
  // In `if bad { fail } else if worse { fail }`, each branch is an assertion.
  if (inner.kind === "if" && checks(file, outer.get("then") ?? inner)) return [];
  if (contradicts(assertion, condition, inner.role === "then")) return [];
  // After an `elif`, the `else` is a child of the first `if`.
  const chain = outer.role === "else" && outer.parent?.kind === "if" ? outer.parent.all("else") : [];
  return guard(condition, [
    ...outer.all("then"),
    ...outer.all("else"),
    ...chain.filter((one) => one !== outer),
  ]);
}

/** In `if bad { fail }`, the branch is the assertion. */
function isVerdict({ fact, claim, start }: Assertion, branch: Fact): boolean {
  if (fact !== branch && fact.parent !== branch && fact.closest("block", "case") !== branch) return false;
  const { relation, subject } = claim();
  if (relation === "fails") return !fact.is("member", "propagate");
  return start !== fact.start || (subject.length > 0 && subject.every(({ kind }) => kind !== "name"));
}

/** `if errors: assert not errors` fails whenever it is reached. */
function contradicts({ claim }: Assertion, condition: Fact, holds: boolean): boolean {
  const [given, wanted] = [asPresence(conditionClaim(tokensOf(condition))), asPresence(claim())];
  const core = (text: string) => text.replace(/^len \( (.*) \)$| \. (length|size)$/, "$1");
  if (core(textOf(given.subject)) !== core(textOf(wanted.subject))) return false;
  if (given.relation === wanted.relation && textOf(given.expected) === textOf(wanted.expected))
    return (given.negated === wanted.negated) !== holds;
  return (
    !wanted.negated && wanted.relation !== "greater" && /^(0|\[ \]|\{ \}|"")$/.test(textOf(wanted.expected))
  );
}

/** The statements of a block that may leave its function quietly. */
const exitsIn = memoizeWeakly((file: SourceFile) =>
  memoizeWeakly((block: Fact): Guard[] =>
    statementsOf(block.kind === "block" ? block : undefined).flatMap((statement) =>
      branchesOf(statement).flatMap(([condition, exit]) => {
        const steps = exit?.kind === "case" ? exit.all("statement") : statementsOf(exit);
        const skips = steps.some((step) => file.dialect.testing.skipOf?.(step));
        const leaves = skips || QUIET_RETURN.test(steps.at(-1)?.text ?? "");
        return condition && exit && leaves && !checks(file, statement)
          ? { condition, exit, skips, region: { start: statement.end, end: block.end } }
          : [];
      }),
    ),
  ),
);

/** Those of an `if`, of `let x = match y { ... }` and of `let Some(x) = y else { ... }`. */
function branchesOf(statement: Fact): [condition: Fact | undefined, branch: Fact | undefined][] {
  if (statement.kind === "if") return [[statement.get("condition"), statement.get("then")]];
  const value = statement.kind === "variable" ? statement.get("value") : undefined;
  if (value?.kind === "switch") return value.all("case").map((branch) => [value.get("value"), branch]);
  return value ? [[value, statement.children.find(({ kind, role }) => kind === "block" && !role)]] : [];
}
