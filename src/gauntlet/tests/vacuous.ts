import type { Claim, Token } from "../../analysis/derived/model.ts";
import { truthOf } from "../../analysis/derived/skips.ts";
import { isConstant, splitAt, textOf } from "../../analysis/derived/tokens.ts";

/** Any other matcher may be the very thing under test. */
const PLAIN_RELATIONS = ["equal", "truthy", "nothing", "contains", "less", "greater", "havelength"];

/** Whether a claim holds whatever the code does. */
export function isVacuous(claim: Claim, constants: ReadonlyMap<string, Token> = new Map()): boolean {
  const inline = (tokens: Token[]) =>
    tokens.map((token) => (token.kind === "name" && constants.get(token.text)) || token);
  const [subject, expected] = [inline(claim.subject), inline(claim.expected)];
  const { relation, negated } = claim;
  if (subject.length === 0 || !PLAIN_RELATIONS.includes(relation)) return false;
  if (relation === "truthy" || (relation === "equal" && /^true$/i.test(textOf(expected)))) {
    const isAlwaysTrue = splitAt(subject, "||", "or").some((part) => truthOf(part) === true);
    return truthOf(subject) === undefined
      ? (isAlwaysTrue && !negated) || isConstant(subject)
      : truthOf(subject) !== negated;
  }
  const isSame = textOf(subject) === textOf(expected);
  if (isConstant(subject) && isConstant(expected)) {
    // `expect(true).toBe(false)` marks a path that must not be taken.
    const areLiterals = relation === "equal" && subject.length === 1 && expected.length === 1;
    return !areLiterals || isSame !== negated;
  }
  return (
    relation === "equal" &&
    isSame &&
    !negated &&
    !subject.some(({ text }) => text === "(" || text === "await")
  );
}
