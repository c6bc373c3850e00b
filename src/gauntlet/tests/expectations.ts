// The values that a test expects, wherever it keeps them: in assertions, in variables or in the rows of a table.
import { matcherClaim } from "../../analysis/derived/claims.ts";
import type { Claim, Token } from "../../analysis/derived/model.ts";
import { sourceAt } from "../../analysis/derived/scopes.ts";
import { splitAt, textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import { lastName } from "../../analysis/facts/expressions.ts";
import { coverOf } from "../../analysis/ranges.ts";
import { unique } from "../../collections.ts";
import { assertionsIn } from "./contents.ts";
import type { PlacedTest } from "./pairs.ts";
import { cellsOf, type Table } from "./tables.ts";
import { trailOf } from "./trail.ts";

const EXPECTED_NAME = /^_?(want|expect)/i;
const STATES_VALUE =
  /^(equal|contains|havelength|len|raises|closeto|almostequal|indelta|equalerror|.*inlinesnapshot|.*called(once)?(with|times))$/;

export interface Expectation {
  /** What it is expected of. */
  inputs: string;
  value: Token[];
  /** The value need only be a part of the result. */
  isPart?: boolean;
  /** The result need only be near the value. */
  isRough?: boolean;
  /** The value is only a bound on the result. */
  bound?: "upper" | "lower";
}

export interface Expectations {
  stated: Expectation[];
  /** What its assertions look at. */
  subjects: string[];
  /** All else that the test runs. */
  rest(): string;
}

export function expectationsOf(placed: PlacedTest, tables: readonly Table[]): Expectations {
  const { file, test } = placed;
  const { parts, uses } = trailOf(file, test);
  const assertions = assertionsIn(file, test);
  const claims = assertions.map(({ claim }) => asComparison(claim()));
  const isExpected = expectedNames(placed, claims);
  const variables = unique(
    uses.flatMap(({ fact }) => (isExpected(fact.text) && sourceAt(file, fact.text, fact)) || []),
  ).filter(
    (source) =>
      source.is("variable", "assign") &&
      !source.get("value")?.is("await", "function") &&
      !source.get("value")?.get("callee")?.is("member") &&
      !/^[a-z]\w*\(/.test(source.textOf("value")),
  );
  const isStated = coverOf([...assertions, ...tables, ...variables]);
  return {
    stated: [
      ...claims
        .filter(({ relation, negated }) => STATES_VALUE.test(relation) && !negated)
        .map(({ subject, relation, expected }) => ({
          inputs: `${textOf(subject)} ${relation}`,
          value: withoutTolerance(expected),
          isPart: relation === "contains",
          isRough:
            /^(closeto|almostequal|indelta)$/.test(relation) || withoutTolerance(expected) !== expected,
        })),
      ...claims
        .filter(({ relation }) => relation === "less" || relation === "greater")
        .map(({ subject, relation, negated, expected }): Expectation => {
          const bound = (relation === "less") === negated ? "lower" : "upper";
          return { inputs: `${textOf(subject)} ${bound}`, value: expected, bound };
        }),
      ...variables.map((source) => ({
        inputs: source.textOf("name") || source.textOf("target"),
        value: tokensOf(source.get("value")),
      })),
      ...tables.flatMap(({ rows, columns }) => rows.flatMap((row) => inRow(row, columns, isExpected))),
    ],
    subjects: claims.map(({ subject }) => textOf(subject)),
    rest: () => textOf(parts.flatMap(tokensOf).filter(({ start }) => !isStated(start))),
  };
}

/** The `rel=0.1` of `approx(2, rel=0.1)` is no expected value. */
function withoutTolerance(tokens: Token[]): Token[] {
  const open = tokens.findIndex(({ text }) => text === "(");
  return /^(approx|closeTo)$/.test(tokens[open - 1]?.text ?? "")
    ? (splitAt(tokens.slice(open + 1, -1), ",")[0] ?? tokens)
    : tokens;
}

/** Tells whether a variable or a column is compared with the result, and is no input too. A column with no name goes by its index. */
function expectedNames({ file, test }: PlacedTest, claims: readonly Claim[]): (name: string) => boolean {
  const keyOf = (tokens: Token[]) =>
    tokens[0]?.kind === "name" ? textOf(tokens).match(/\w+(?=\W*$)/)?.[0] : undefined;
  const compared = new Set(claims.map(({ expected }) => keyOf(expected)));
  const isAsserted = coverOf(assertionsIn(file, test));
  const handedOn = (test.body?.find("name") ?? []).filter((name) => {
    const call = name.closest("call", "new", "block");
    return !isAsserted(name.start) && call?.kind !== "block" && !/diff|equal/i.test(lastName(call));
  });
  const echoed = claims.flatMap(({ subject, expected }) =>
    subject.filter(({ kind, text }) => kind === "name" && text === keyOf(expected)),
  );
  const inputs = new Set([...handedOn, ...echoed].map(({ text }) => text));
  return (name) => (EXPECTED_NAME.test(name) || compared.has(name)) && !inputs.has(name);
}

/** `DeepEqual(a, b)` as a comparison, and `Equal(want, got)` with its sides in order. */
function asComparison(claim: Claim): Claim {
  const isCall = claim.relation === "truthy" && /^[\w .]*[eE]quals? \(/.test(textOf(claim.subject));
  const operands = isCall ? cellsOf(claim.subject) : [];
  const plain =
    operands.length === 2 ? { ...matcherClaim("equal", operands), negated: claim.negated } : claim;
  const isReversed =
    plain.relation === "equal" &&
    /^(want|expect|\[|map \[)|\. (want|expect|out)\w*$/i.test(textOf(plain.subject));
  return isReversed ? { ...plain, subject: plain.expected, expected: plain.subject } : plain;
}

function inRow(
  row: Token[],
  columns: readonly string[],
  isExpected: (name: string) => boolean,
): Expectation[] {
  const [key = [], entry] = splitAt(row, ":");
  const isPlainEntry = entry && !/^[)\]}]$/.test(entry.at(-1)?.text ?? "");
  const cells = (isPlainEntry ? [key, entry] : cellsOf(row)).map((cell, index) =>
    /^[:=]$/.test(cell[1]?.text ?? "")
      ? { name: cell[0]?.text.replace(/["']/g, "") ?? "", value: cell.slice(2) }
      : { name: (columns.length > 1 && columns[index]) || `${index}`, value: cell },
  );
  const given = cells.filter(({ name }) => !isExpected(name)).map(({ value }) => value);
  const inputs = [entry ? key : [], ...given].map(textOf).join();
  return cells
    .filter(({ name }) => isExpected(name))
    .map(({ name, value }) => ({ inputs: `${inputs} ${name}`, value }));
}
