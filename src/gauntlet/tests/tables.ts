// The tables of cases that a test runs through.
import type { Token } from "../../analysis/derived/model.ts";
import { namesIn, sourcesOf, valueAt } from "../../analysis/derived/scopes.ts";
import { splitAt, textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import {
  annotationsOf,
  lastName,
  positionalArguments,
  receiverOf,
  unwrap,
} from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { type Range, within } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { groupBy, surplus } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { assertionsIn, isAssertingCall } from "./contents.ts";
import type { PlacedTest } from "./pairs.ts";

export interface Table extends Range {
  rows: Token[][];
  /** The names that the test gives to the cells of a row, in order. */
  columns: string[];
}

const ITERATES = /^(items|entries|values|keys|iter|into_iter|enumerate|copied|cloned|sorted)$/;
const MAX_HOPS = 8;

export function tablesOf(placed: PlacedTest): Table[] {
  const { file, test } = placed;
  const { rows } = file.dialect.testing.surroundings;
  const around = [...test.fact.ancestors()];
  const marks = [test.fact, ...around].flatMap(annotationsOf);
  const candidates = [
    ...test.fact.find("loop", "call", "parameter"),
    ...marks,
    ...around.flatMap((outer) => [outer, ...outer.all("callee")]),
  ];
  const listed = candidates.flatMap((fact) => tableRunBy(fact, placed));
  const marked = marks.filter(({ text }) => rows?.test(text));
  const [first, last] = [marked[0], marked.at(-1)];
  return first && last
    ? [
        ...listed,
        { start: first.start, end: last.end, rows: marked.map(tokensOf), columns: parametersOf(test.fact) },
      ]
    : listed;
}

function tableRunBy(fact: Fact, { file, test }: PlacedTest): Table[] {
  if (fact.kind === "loop")
    return checks(file, fact) ? tableAt(file, fact.get("value"), namesIn(fact.all("target"))) : [];
  if (!fact.is("call", "parameter")) return [];
  const name = lastName(fact.kind === "call" ? fact : fact.get("name"));
  const [first = fact.get("value"), second] = positionalArguments(fact);
  if (/^(forEach|for_each)$/.test(name))
    return checks(file, fact) ? tableAt(file, receiverOf(fact), parametersOf(first)) : [];
  if (!file.dialect.testing.surroundings.tables?.test(name)) return [];
  const callback = fact.role === "callee" ? fact.parent?.all("argument").at(-1) : test.fact;
  return second
    ? tableAt(file, second, first?.text.match(/\w+/g) ?? [])
    : tableAt(file, first, parametersOf(callback));
}

/** A loop that only builds the input is no table. */
function checks(file: SourceFile, loop: Fact): boolean {
  return (
    assertionsIn(file, loop).some(
      ({ claim }) => claim().relation !== "fails" && !/^err\b/.test(claim().subject[0]?.text ?? ""),
    ) ||
    within(loop, file.tests()).length > 0 ||
    within(loop, file.calls()).some(isAssertingCall)
  );
}

function parametersOf(routine: Fact | undefined): string[] {
  const parameters = routine?.all("parameter") ?? [];
  return namesIn(parameters.map((parameter) => parameter.get("name") ?? parameter)).filter(
    (name) => name !== "self",
  );
}

function tableAt(file: SourceFile, expression: Fact | undefined, names: string[]): Table[] {
  let fact = unwrap(expression);
  for (let hops = 0; fact && hops < MAX_HOPS; hops++) {
    if (fact.is("list", "record", "macro", "string"))
      return [
        { start: fact.start, end: fact.end, rows: rowsOf(fact), columns: fieldsOf(file, fact) ?? names },
      ];
    if (fact.is("name", "member")) fact = valueAt(file, fact.text, fact);
    else if (fact.kind === "call" && ITERATES.test(lastName(fact)))
      fact = fact.get("argument") ?? receiverOf(fact);
    else fact = fact.kind === "unary" ? fact.get("value") : undefined;
    fact = unwrap(fact);
  }
  return [];
}

const rowsOf = memoizeWeakly((table: Fact): Token[][] => {
  if (table.kind !== "string") return cellsOf(tokensOf(table));
  // A template has a row on each line.
  const lines = groupBy(table.all("interpolation"), ({ line }) => line);
  return [...lines.values()].map((cells) => cells.flatMap(tokensOf));
});

/** Many tests may share a long table, so two of them are compared once. */
export const rowsOnlyIn = memoizeWeakly((rows: Token[][]) =>
  memoizeWeakly((others: Token[][]) => surplus(rows, others, textOf)),
);

/** The fields of the struct that a list's type declares or names. */
function fieldsOf(file: SourceFile, table: Fact): string[] | undefined {
  const type = table.get("type");
  const named = type?.find("name").at(-1);
  const homes = type?.find("field").length ? [type] : named ? sourcesOf(file, named.text, named) : [];
  const fields = homes.flatMap((home) => home.find("field")).flatMap((field) => namesIn(field.all("name")));
  return fields.length > 0 ? fields : undefined;
}

/** What stands between the commas in the last pair of brackets. */
export function cellsOf(tokens: readonly Token[]): Token[][] {
  let depth = 0;
  const start = tokens.findLastIndex(({ text, kind }) => {
    if (kind === "symbol") depth += ")]}".includes(text) ? 1 : "([{".includes(text) ? -1 : 0;
    return depth === 0;
  });
  return splitAt(tokens.slice(start + 1, -1), ",").filter((cell) => cell.length > 0);
}
