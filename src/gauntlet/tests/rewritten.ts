import { matcherClaim } from "../../analysis/derived/claims.ts";
import type { Claim, Token } from "../../analysis/derived/model.ts";
import { sourceAt } from "../../analysis/derived/scopes.ts";
import { splitAt, textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import { coverOf, type Range, within } from "../../analysis/ranges.ts";
import { groupBy, surplus } from "../../collections.ts";
import { excerpt } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import type { PlacedTest, Weakening } from "./pairs.ts";
import { cellsOf, type Table, tablesOf } from "./tables.ts";
import { trailOf } from "./trail.ts";
import { testsTheSame } from "./unchanged-subject.ts";

export const REWRITE_FIX =
  "Restore the expected value and fix the code. If the old value was wrong, say how you know in a comment `sluice-ignore tests/weakened: REASON`; what the code gives now is no reason.";
const EXPECTED_NAME = /^_?(want|expect|exp$|golden|out(put)?$|result$)/i;
const STATES_VALUE =
  /^(equal|contains|havelength|len|raises|closeto|almostequal|indelta|equalerror|.*inlinesnapshot|.*called(once)?(with|times))$/;

/** A value that a test expects, and the inputs for which it does. */
interface Expectation {
  inputs: string;
  value: Token[];
  isPart?: boolean;
}

export async function rewritten(
  diff: DiffContext,
  later: PlacedTest,
  earlier: PlacedTest,
): Promise<Weakening | undefined> {
  if (later.test.title !== earlier.test.title) return undefined;
  const [before, after] = [readExpectations(earlier), readExpectations(later)];
  const keyOf = ({ inputs, value }: Expectation) => `${inputs}\0${textOf(value)}`;
  const removed = groupBy(surplus(before.expectations, after.expectations, keyOf), ({ inputs }) => inputs);
  const [pair] = surplus(after.expectations, before.expectations, keyOf).flatMap((now) => {
    const was = removed.get(now.inputs)?.shift();
    return was && differsInValue(was, now) ? [{ was, now }] : [];
  });
  if (!pair || before.rest() !== after.rest() || !(await testsTheSame(diff, later.file, [later.test])))
    return undefined;
  const quote = ({ file }: PlacedTest, { value }: Expectation) =>
    `\`${excerpt(file.text.slice(value[0]?.start, (value.at(-1)?.start ?? 0) + (value.at(-1)?.text.length ?? 0)), 60)}\``;
  return {
    line: later.file.lineAt(pair.now.value[0]?.start ?? later.test.start),
    what: `now expects ${quote(later, pair.now)} instead of ${quote(earlier, pair.was)}, though neither its inputs nor the code that it tests changed`,
    fix: REWRITE_FIX,
  };
}

/** `rest` is all else that the test runs. */
function readExpectations(placed: PlacedTest): { expectations: Expectation[]; rest(): string } {
  const { file, test } = placed;
  const { parts, uses } = trailOf(file, test);
  const assertions = within(test, file.assertions());
  const claims = assertions.map(({ claim }) => asComparison(claim()));
  const subjects = new Set(claims.flatMap(({ subject }) => subject.map(({ text }) => text)));
  // A cell with no name is taken by its index.
  const compared = new Set(
    claims
      .map(
        ({ expected }) =>
          expected.at(expected.at(-1)?.text === "]" && expected[0]?.kind === "name" ? -2 : -1)?.text,
      )
      .filter((text, index) => claims[index]?.expected[0]?.kind === "name" && text),
  );
  const isExpected = (name: string) =>
    /^_?(want|expect)/i.test(name) ||
    (/^\d/.test(name)
      ? compared.has(name)
      : !subjects.has(name) && (compared.has(name) || EXPECTED_NAME.test(name)));
  const tables = tablesOf(placed);
  const variables = [
    ...new Set(
      uses.flatMap(({ fact }) =>
        /^_?(want|expect)/i.test(fact.text) || (compared.has(fact.text) && !subjects.has(fact.text))
          ? (sourceAt(file, fact.text, fact) ?? [])
          : [],
      ),
    ),
  ].filter(
    (source) => source.is("variable", "assign") && !source.get("value")?.is("call", "await", "function"),
  );
  const masked: Range[] = [...assertions, ...tables, ...variables];
  const isMasked = coverOf(masked);
  return {
    expectations: [
      ...claims
        .filter(({ relation, negated }) => STATES_VALUE.test(relation) && !negated)
        .map(({ subject, relation, expected }) => ({
          inputs: `${textOf(subject)} ${relation}`,
          value: expected,
          isPart: relation !== "equal",
        })),
      ...variables.map((source) => ({
        inputs: source.textOf("name") || source.textOf("target"),
        value: tokensOf(source.get("value")),
      })),
      ...tables.flatMap((table) => table.rows.flatMap((row) => rowExpectations(row, table, isExpected))),
    ],
    rest: () => textOf(parts.flatMap(tokensOf).filter(({ start }) => !isMasked(start))),
  };
}

/** `DeepEqual(a, b)` as a comparison, and `Equal(want, got)` with its sides in order. */
function asComparison(claim: Claim): Claim {
  const operands =
    claim.relation === "truthy" && /^[\w .]*[eE]quals? \(/.test(textOf(claim.subject))
      ? cellsOf(claim.subject)
      : [];
  const plain =
    operands.length === 2 ? { ...matcherClaim("equal", operands), negated: claim.negated } : claim;
  const isReversed =
    plain.relation === "equal" &&
    /^(want|expect|\[|map \[)|\. (want|expect)\w*$/i.test(textOf(plain.subject));
  return isReversed ? { ...plain, subject: plain.expected, expected: plain.subject } : plain;
}

function rowExpectations(
  row: Token[],
  { columns }: Table,
  isExpected: (name: string) => boolean,
): Expectation[] {
  const [key, entry] = splitAt(row, ":");
  const inner = entry && !/^[)\]}]$/.test(entry.at(-1)?.text ?? "") ? [key ?? [], entry] : cellsOf(row);
  const cells = inner.map((cell, index) =>
    /^[:=]$/.test(cell[1]?.text ?? "")
      ? { name: cell[0]?.text.replace(/["']/g, "") ?? "", value: cell.slice(2) }
      : { name: (columns.length > 1 && columns[index]) || `${index}`, value: cell },
  );
  const inputs = [
    key && entry ? key : [],
    ...cells.filter(({ name }) => !isExpected(name)).map(({ value }) => value),
  ]
    .map(textOf)
    .join();
  return cells
    .filter(({ name }) => isExpected(name))
    .map(({ name, value }) => ({ inputs: `${inputs} ${name}`, value }));
}

/** Only its literals or its last name differ, and it has not merely become more exact. */
function differsInValue(was: Expectation, now: Expectation): boolean {
  const [before, after] = [was, now].map(({ value }) => {
    const isMember = (index: number) =>
      /^(\.|::)$/.test(value[index - 1]?.text ?? "") &&
      /^[A-Z]/.test(value[index]?.text ?? "") &&
      index === value.length - 1;
    const isValue = ({ kind, text }: Token, index: number) =>
      kind === "literal" || text === "-" || isMember(index);
    const isKey = (index: number) => /^[:=]$/.test(value[index + 1]?.text ?? "");
    return {
      names: [
        ...new Set(
          value
            .filter((token, index) => token.kind === "name" && !isValue(token, index) && !isKey(index))
            .map(({ text }) => text),
        ),
      ].join(),
      values: value
        .filter(isValue)
        .map(({ text }) => text.replace(/^[a-z]?["'`]+|["'`]+$|\s|\\(?=["'])|(?<=\d)_/g, ""))
        .join("\0")
        .replace(/(?<=\d)\0?0$|\.0\b/g, (zero) => (zero === "0" ? zero : "")),
    };
  }) as [{ names: string; values: string }, { names: string; values: string }];
  const isStricter = now.isPart && !/^\d+$/.test(before.values) && after.values.includes(before.values);
  return (
    was.value.length > 0 &&
    now.value.length > 0 &&
    before.names === after.names &&
    before.values !== after.values &&
    !isStricter
  );
}
