import type { Fact } from "../facts/fact.ts";
import type { Claim, Token } from "./model.ts";
import { isConstant, splitAt, tokensOf, topLevel, withoutBrackets } from "./tokens.ts";

type Meaning = [relation: string, negated: boolean];

const OPERATORS: Readonly<Record<string, Meaning>> = {
  "==": ["equal", false],
  "===": ["equal", false],
  is: ["equal", false],
  "!=": ["equal", true],
  "!==": ["equal", true],
  in: ["contains", false],
  "<": ["less", false],
  ">=": ["less", true],
  ">": ["greater", false],
  "<=": ["greater", true],
};

/** Matchers by their core: lower case, without `assert`, `toBe`, `not` and the like. */
const MATCHERS: readonly [RegExp, ...Meaning][] = [
  [
    /^(|is|eq|eql|same|exactly|(strict|deep|deepstrict|list|dict|set|tuple|sequence|multiline)?equals?(values|to)?)$/,
    "equal",
    false,
  ],
  [/^ne$/, "equal", true],
  [/^(true|truthy|ok|assert)$/, "truthy", false],
  [/^(false|falsy)$/, "truthy", true],
  [/^(null|none|nil|undefined)$/, "nothing", false],
  [/^(defined|exists?)$/, "nothing", true],
  [
    /^(contains?|containequal|includes?|in|has|match|matches|regex|matchobject|stringcontains)$/,
    "contains",
    false,
  ],
  [/^(less|lessthan|lt|below)$/, "less", false],
  [/^(greater(than)?(or)?equal|gte|least)$/, "less", true],
  [/^(greater|greaterthan|gt|above)$/, "greater", false],
  [/^(less(than)?(or)?equal|lte|most)$/, "greater", true],
  [/^(throws?|throwerror|raises|raisesregex|rejects|panics|error)$/, "raises", false],
];
const FILLER = new Set(["assert", "expect", "to", "be", "is", "should", "must", "does", "debug"]);
const OPPOSITES: Readonly<Record<string, string>> = { is_err: "is_ok", is_none: "is_some" };
const MAX_NEGATIONS = 8;

/** What `assert CONDITION` says. */
export function conditionClaim(condition: readonly Token[], negations = 0): Claim {
  if (negations > MAX_NEGATIONS) return opaqueClaim("unread");
  const tokens = withoutBrackets(condition);
  const [first] = tokens;
  const isCompound = splitAt(tokens, "&&", "||", "and", "or").length > 1;
  const at = isCompound ? undefined : comparisonAt(tokens);
  if (!isCompound && (first?.text === "not" || (first?.text === "!" && at === undefined)))
    return negate(conditionClaim(tokens.slice(1), negations + 1));
  if (at === undefined) {
    const opposite = isCompound ? undefined : OPPOSITES[tokens.at(-3)?.text ?? ""];
    const subject = tokens.map((token, index) =>
      opposite && index === tokens.length - 3 ? { ...token, text: opposite } : token,
    );
    return { subject, relation: "truthy", expected: [], negated: opposite !== undefined };
  }

  const [relation, negated] = OPERATORS[tokens[at]?.text ?? ""] as Meaning;
  const [notBefore, notAfter] = [tokens[at - 1]?.text === "not", tokens[at + 1]?.text === "not"];
  const [left, right] = [tokens.slice(0, notBefore ? at - 1 : at), tokens.slice(notAfter ? at + 2 : at + 1)];
  return claim(relation, negated !== (notBefore || notAfter), left, right);
}

function comparisonAt(tokens: readonly Token[]): number | undefined {
  const found = topLevel(tokens).filter(
    (index) => tokens[index]?.kind === "symbol" && Object.hasOwn(OPERATORS, tokens[index].text),
  );
  // Angle brackets also hold type arguments, so any other operator wins.
  return (
    found.find((index) => !/^[<>]$/.test(tokens[index]?.text ?? "")) ??
    (found.length === 1 ? found[0] : undefined)
  );
}

/** What a call such as `assertNotEqual(a, b)` or `expect(a).not.toBe(b)` says. */
export function matcherClaim(matcher: string, [first = [], second = []]: readonly Token[][]): Claim {
  const words = matcher
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter(Boolean);
  const isNegation = (word: string) => word === "not" || word === "no";
  const core = words.filter((word) => !FILLER.has(word) && !isNegation(word)).join("");
  const [, relation = core, negated = false] = MATCHERS.find(([pattern]) => pattern.test(core)) ?? [];
  const isCondition = relation === "truthy" || (core === "" && second.length === 0);
  const base = isCondition
    ? conditionClaim(first)
    : claim(relation, false, first, relation === "nothing" ? [] : second);
  return negated !== words.some(isNegation) ? negate(base) : base;
}

/** An assertion by a matcher. Its operands are read only if a rule asks, since most assertions are only counted. */
export function asserting(matcher: string, operands: readonly (Fact | undefined)[]): { claim(): Claim } {
  return { claim: () => matcherClaim(matcher, operands.map(tokensOf)) };
}

/** An assertion that fails whenever it is reached. */
export const FAILING = { claim: () => opaqueClaim("fails") };

/** A check whose meaning is not read: a throw, an unwrap, a custom matcher. */
export function opaqueClaim(relation: string, subject: Token[] = []): Claim {
  return { subject, relation, expected: [], negated: false };
}

export function negate(original: Claim): Claim {
  return { ...original, negated: !original.negated };
}

function claim(relation: string, negated: boolean, left: Token[], right: Token[]): Claim {
  // Frameworks disagree on the order, but the constant side is never the subject.
  const swap = (relation === "equal" || relation === "contains") && isConstant(left) && !isConstant(right);
  const [subject, expected] = swap ? [right, left] : [left, right];
  const isNothing =
    relation === "equal" &&
    expected.length === 1 &&
    /^(null|nil|None|undefined)$/.test(expected[0]?.text ?? "");
  return isNothing
    ? { subject, relation: "nothing", expected: [], negated }
    : { subject, relation, expected, negated };
}
