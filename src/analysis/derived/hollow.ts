import { contentOf, statementsOf } from "../facts/expressions.ts";
import type { Fact } from "../facts/fact.ts";
import type { Hollow } from "./model.ts";
import { isConstant, tokensOf } from "./tokens.ts";

/** Longer bodies are not looked into: a stub is short. */
const MAX_STATEMENTS = 4;
const MAX_STATEMENT_LENGTH = 400;
/** Names that only build an empty or default value. */
const EMPTY_VALUE =
  /^(pass|void|new|Promise|resolve|Map|Set|Array|Object|dict|list|set|tuple|str|Dictionary|Vector[23]i?|ZERO|Ok|Some|Default|default|String|Vec|vec|HashMap|from|into|to_string|to_owned|make|map|any|interface|struct|string|int|bool|byte)$/;

/** A bare name, or a value made with no arguments. */
const STAND_IN =
  /^(return\s+)?(\w+(, nil)?|(new\s+)?([\w.]+\.)?[A-Z]\w*(::(default|new))?\(\)|(\{\}|\[\]|null|undefined) as [\w\s.<>[\]]+);?$/;

/** Undefined if the function does any work. `speech` matches the statements that only raise or print. */
export function hollowOf(routine: Fact, speech: RegExp): Hollow | undefined {
  const body = routine.get("body");
  const all = statementsOf(body);
  // What a function works out before it gives up is never used.
  const givesUp =
    all.at(-1)?.kind === "throw" || /^(panic\(|(todo|unimplemented)!)/.test(all.at(-1)?.text ?? "");
  const isPrelude = (statement: Fact) => isGuard(statement) || (givesUp && isLocal(statement));
  const statements = all.slice(
    Math.max(
      0,
      all.findIndex((statement) => !isPrelude(statement)),
    ),
  );
  const isLong =
    statements.length > MAX_STATEMENTS ||
    statements.some(({ start, end }) => end - start > MAX_STATEMENT_LENGTH);
  // `constructor(private a: A) {}` works through its parameters.
  if (isLong || routine.all("parameter").some((parameter) => parameter.get("modifier"))) return undefined;
  const documentation = body?.get("documentation");
  const docstring = documentation && contentOf(documentation);
  const spoken = statements.filter(({ text }) => speech.test(text));
  const rest = statements.filter((statement) => !spoken.includes(statement) && !isIdleStatement(statement));
  const isBlank = all.every(({ text }) => /^(pass|\.\.\.|return( (None|null|nil|undefined))?;?)$/.test(text));
  if (rest.length > 1 || !rest.every(({ text }) => STAND_IN.test(text))) return undefined;
  // After a guard, a constant is what a working check gives.
  if (statements.length < all.length && spoken.length === 0) return undefined;
  return { says: spoken.map(({ text }) => text), isBlank, givesStandIn: rest.length > 0, docstring };
}

/** An `if` that only refuses bad input, or leaves at once with nothing. */
export function isGuard(statement: Fact): boolean {
  const [exit, ...rest] =
    statement.kind === "if" && !statement.get("else") ? statementsOf(statement.get("then")) : [];
  const refuses = /^(return\b.*\b(Err\(|errors\.New\(|Errorf\(|[eE]rr\w*$)|panic\b|bail!)/s.test(
    exit?.text ?? "",
  );
  const isEmpty = /^return( (None|null|nil|undefined|false|False|0|\[\]|\{\}|""))?;?$/.test(exit?.text ?? "");
  return rest.length === 0 && (exit?.kind === "throw" || refuses || isEmpty);
}

const isLocal = (statement: Fact) =>
  (statement.kind === "variable" || statement.get("target")?.kind === "name") &&
  statement.is("variable", "assign") &&
  statement.find("return").length === 0;

function isIdleStatement(statement: Fact): boolean {
  // `_ = x`, `let _ = x`, `void x` and `del x` only quiet a warning about an unused parameter.
  if (/^((let\s+)?_\s*=|void|del)\s*[\w\s,()]+;?$/.test(statement.text) && !/\w\(/.test(statement.text))
    return true;
  const tokens = tokensOf(statement);
  const isEmptyStruct = (name: string) =>
    new RegExp(`\\b${name.replaceAll("$", "\\$")}\\{\\}`).test(statement.text);
  return isConstant(tokens, (name) => EMPTY_VALUE.test(name) || isEmptyStruct(name));
}
