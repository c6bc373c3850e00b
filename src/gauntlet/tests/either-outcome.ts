// Claims that hold when the code succeeds and when it fails.
import { conditionClaim, negate } from "../../analysis/derived/claims.ts";
import type { Assertion, Claim, Token } from "../../analysis/derived/model.ts";
import { valueAt } from "../../analysis/derived/scopes.ts";
import { isConstant, splitAt, textOf, tokensOf, withoutBrackets } from "../../analysis/derived/tokens.ts";
import type { SourceFile } from "../../analysis/source-file.ts";

const STATUS = /status|code|exit|\brc\b/i;
const EXIT = /exit|return_?code|\brc\b|\bcode\b|\bstatus\b/i;
const SUCCESS = /^(2\d\d|(Status|HTTP_\d+_)?(OK|Ok|Created|CREATED|NoContent|NO_CONTENT|Accepted|ACCEPTED))$/;
const FAILURE =
  /^([45]\d\d|HTTP_[45]\d\d\w*|(Status)?(BadRequest|NotFound|Unauthorized|Forbidden|InternalServerError|ServiceUnavailable)|BAD_REQUEST|NOT_FOUND|UNAUTHORIZED|FORBIDDEN|INTERNAL_SERVER_ERROR|SERVICE_UNAVAILABLE)$/;
const OPPOSITE_VALUES: readonly (readonly [RegExp, RegExp])[] = [
  [/^true$/i, /^false$/i],
  [/^Ok$/, /^Err$/],
  [/^Some$/, /^None$/],
  [/^["'](ok|success|succeeded|passed|completed)["']$/i, /^["'](error|fail|failed|failure)["']$/i],
];
const SIZE = /^len \(.*\)$|\. (length|size|len \( \)|size \( \)|count \( \))$/;
const WENT_WELL = /^(ok|success|succeeded|result|data|is_ok)$/i;
const WENT_WRONG = /^(err|errors?|exception)$/i;
const ERROR = /(^| )(e|ex|exc|err|errors?|exception)( \. message)?$|"errors?"( [\])])?$/i;

type Resolve = (tokens: Token[]) => Token[];

/** `resolve` gives the value of a lone name. */
export function acceptsEither(claim: Claim, resolve: Resolve): boolean {
  const choices = optionsOf(claim);
  const options = choices.map(asPresence);
  const keys = new Set(options.map((option) => `${option.negated} ${keyOf(option)}`));
  if (options.some((option) => keys.has(`${!option.negated} ${keyOf(option)}`) || isNoBound(option)))
    return true;
  // `x == right or x is not None` takes any wrong answer.
  const isAnyValueOf = (exact: Claim) => (option: Claim) =>
    exact.relation === "equal" &&
    !exact.negated &&
    option.relation === "truthy" &&
    !option.negated &&
    textOf(option.subject) === textOf(exact.subject);
  if (options.some((exact) => options.some(isAnyValueOf(exact)))) return true;
  const present = options.flatMap(presentName);
  if (present.some((name) => WENT_WELL.test(name)) && present.some((name) => WENT_WRONG.test(name)))
    return true;

  // In `err or right`, any failure will do. A row's flag may ask for one, and so may a claim that there is nothing.
  const isExcused = options.some(
    ({ subject, relation, negated, expected }) =>
      /want|expect|should/i.test(textOf(subject)) ||
      (relation === "truthy" && negated) ||
      /^(0|"")$/.test(textOf(expected)),
  );
  if (
    options.length > 1 &&
    !isExcused &&
    options.some((option) => textOf(option.subject) === "err" && presentName(option).length > 0)
  )
    return true;

  const accepted = choices.flatMap((option) => valuesOf(option, resolve));
  const subject = textOf(accepted[0]?.subject ?? []);
  const values = accepted
    .filter((one) => textOf(one.subject) === subject)
    .flatMap(({ values }) => values.map(({ text }) => text));
  const has = (pattern: RegExp) => values.some((value) => pattern.test(value));
  return (
    OPPOSITE_VALUES.some(([good, bad]) => has(good) && has(bad)) ||
    (STATUS.test(subject) && has(SUCCESS) && has(FAILURE)) ||
    (EXIT.test(subject) && has(/^0$/) && has(/^1$/))
  );
}

const keyOf = ({ subject, relation, expected }: Claim) =>
  [textOf(subject), relation, textOf(expected)].join("\0");

/** The claims of which one is enough. */
function optionsOf(claim: Claim): Claim[] {
  const { relation, negated, subject, expected } = claim;
  if (relation !== "truthy" && !(relation === "equal" && /^true$/i.test(textOf(expected)))) return [claim];
  const tokens = withoutBrackets(subject);
  // `!(a && b)` is `!a || !b`, and `!(a || b)` is no choice.
  if (negated && splitAt(tokens, "||", "or").length > 1) return [claim];
  const parts = negated ? splitAt(tokens, "&&", "and") : splitAt(tokens, "||", "or");
  return parts.map((part) => (negated ? negate(conditionClaim(part)) : conditionClaim(part)));
}

/** What an assertion says, with the condition in the place of a variable that holds it. */
export function claimThrough(file: SourceFile, { claim, fact }: Assertion): Claim {
  const { relation, negated, subject } = asPresence(claim());
  const value =
    relation === "truthy" && subject.length === 1 ? valueAt(file, textOf(subject), fact) : undefined;
  if (!value?.is("binary", "call")) return claim();
  return negated ? negate(conditionClaim(tokensOf(value))) : conditionClaim(tokensOf(value));
}

/** `x == true`, `x != null` and `x` all say that there is an `x`. */
export function asPresence(claim: Claim): Claim {
  const value = claim.relation === "equal" ? textOf(claim.expected).toLowerCase() : "";
  const isAbsence = claim.relation === "nothing" || value === "false";
  return isAbsence || value === "true"
    ? { subject: claim.subject, relation: "truthy", expected: [], negated: claim.negated !== isAbsence }
    : claim;
}

/** The variable, field or key that a claim says is there. */
function presentName({ relation, negated, subject, expected }: Claim): string[] {
  const named = relation === "truthy" ? subject : relation === "contains" ? expected : [];
  return negated ? [] : (textOf(named).match(/\w+(?=\W*$)/) ?? []);
}

/** No length and no status can break it. */
function isNoBound({ relation, negated, subject, expected }: Claim): boolean {
  const bound = `${relation} ${negated} ${textOf(expected)}`;
  if (STATUS.test(textOf(subject)) && /^(less false 600|greater true 599)$/.test(bound)) return true;
  const isSum = splitAt(subject, "-", "+").length > 1;
  return (bound === "less true 0" || bound === "greater false - 1") && SIZE.test(textOf(subject)) && !isSum;
}

/** The values that a claim lets its subject have. */
function valuesOf(claim: Claim, resolve: Resolve): { subject: Token[]; values: Token[] }[] {
  const { relation, negated, subject, expected } = claim;
  if (negated) return [];
  // `http.StatusOK` is one value, and a list or a record is not.
  if (relation === "equal")
    return expected.some(({ text }) => /^[[({]$/.test(text)) ? [] : [{ subject, values: expected }];
  const sides = /^(contains|oneof)$/.test(relation)
    ? [subject, expected]
    : relation === "truthy"
      ? membership(subject)
      : [];
  const lists = sides.map(resolve).map((side) => (isList(side) ? side : undefined));
  const at = lists.findIndex(Boolean);
  return at < 0 || isConstant(sides[1 - at] ?? [])
    ? []
    : [{ subject: sides[1 - at] ?? [], values: lists[at] ?? [] }];
}

/** The two sides of `list.includes(x)`, `Contains(list, x)` or `matches!(x, A | B)`. */
function membership(tokens: Token[]): Token[][] {
  const at = tokens.findLastIndex(({ text }) => /^(includes|[cC]ontains|has|matches)$/.test(text));
  if (at < 0 || tokens.at(-1)?.text !== ")") return [];
  const operands = splitAt(tokens.slice(tokens[at + 1]?.text === "!" ? at + 3 : at + 2, -1), ",");
  return operands.length > 1 ? operands.slice(0, 2) : [tokens.slice(0, Math.max(0, at - 1)), ...operands];
}

function isList(tokens: Token[]): boolean {
  const patterns = splitAt(tokens, "|");
  // `Err(Timeout)` names one failure, and `Err(_)` any.
  if (patterns.length > 1)
    return patterns.every((pattern) => !/\( (?!_ \)|\. \. \)|\.\. \))/.test(textOf(pattern)));
  return /^[[({]/.test(tokens[0]?.text ?? "") && !tokens.some(({ text }) => text === ":");
}

/** Whether an assertion says no more than that there is an error. `if no error { fail }` demands one, and says more. */
export function onlyFindsError({ claim, fact, start }: Assertion): boolean {
  const { relation, negated, subject, expected } = asPresence(claim());
  if (start !== fact.start && relation === "truthy") return false;
  const text = textOf(subject);
  if (relation === "truthy" && negated)
    return /^(e|err|error) \. to_string \( \) \. is_empty \( \)$/.test(text);
  if (/^instance(of)?$/.test(relation)) return /^(Error|Exception)$/.test(textOf(expected));
  if (relation === "equal" && negated)
    return /^(e|err) \. Error \( \)$/.test(text) && textOf(expected) === '""';
  return (
    relation === "truthy" &&
    (ERROR.test(text) || /^(str \( \w+ \)|\w+ instanceof Error|isinstance \( \w+ , Exception \))$/.test(text))
  );
}
