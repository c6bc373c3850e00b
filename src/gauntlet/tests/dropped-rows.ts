import type { Token } from "../../analysis/derived/model.ts";
import { textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { sum, surplus } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import { count } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { quoteOf } from "./contents.ts";
import type { PlacedTest, Weakening } from "./pairs.ts";
import { type Table, tablesOf } from "./tables.ts";
import { testsTheSame } from "./unchanged-subject.ts";

export async function droppedRows(
  diff: DiffContext,
  later: PlacedTest,
  earlier: PlacedTest,
): Promise<Weakening | undefined> {
  const [oldTables, tables] = [tablesOf(earlier), tablesOf(later)];
  const sizeOf = (side: Table[]) => sum(side.map(({ rows }) => rows.length));
  const [before, after] = [sizeOf(oldTables), sizeOf(tables)];
  // A table that is gone whole, is computed now or has only new rows was not thinned but rewritten.
  if (tables.length === 0 || after >= before) return undefined;
  const kept = new Set(tables.flatMap(({ rows }) => rows).map(textOf));
  const missing = oldTables.flatMap(({ rows }) => rows).filter((row) => !kept.has(textOf(row)));
  if ([...kept].some((row) => /^(\.\.\.|\*+) /.test(row)) || (missing.length === before && after > 0))
    return undefined;
  const isProductSame = await testsTheSame(diff, later.file, [later.test]);
  const lost = missing.filter(
    (row) => !hasMoved(diff, row) && (isProductSame || !wentWithProduct(diff, row)),
  );
  const [first] = lost;
  if (!first || missing.length - lost.length >= before - after) return undefined;
  const thinned = tables.find(({ rows }, index) => rows.length !== oldTables[index]?.rows.length);
  return {
    line: later.file.lineAt((thinned ?? later.test).start),
    what: `went from ${count(before, "row")} to ${after}, and lost ${quoteOf(earlier.file, first)}`,
    fix: "Restore the rows and fix the code so that they pass. If a case no longer applies, keep its row with the outcome that is right now.",
  };
}

const valuesIn = (tokens: readonly Token[]) =>
  tokens.filter(({ kind }) => kind !== "symbol").map((token) => textOf([token]));
const isTestPart = (file: SourceFile, { start }: Token) => isTestPath(file.path) || file.isTestCode(start);

/** The names and literals of the changed tests, or of the changed product, on each side. */
const wordsOf = memoizeWeakly(({ code }: DiffContext) => {
  const on = (side: "before" | "after", inTests: boolean) =>
    code.flatMap(({ [side]: file }) =>
      file ? valuesIn(tokensOf(file.root).filter((token) => isTestPart(file, token) === inTests)) : [],
    );

  const [before, after] = [on("before", false), on("after", false)];
  return {
    lostFromTests: new Set(surplus(on("before", true), on("after", true), String)),
    lostFromProduct: new Set(surplus(before, after, String).flatMap(piecesOf)),
    productShrank: after.length < before.length,
  };
});

const piecesOf = (word: string) => word.toLowerCase().match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? [];

/** The tests hold its values as often as before, in another table or in a test of their own. */
function hasMoved(diff: DiffContext, row: Token[]): boolean {
  const literals = row.filter(({ kind }) => kind === "literal");
  const values = valuesIn(literals.length > 0 ? literals : row);
  const lost = values.filter((value) => wordsOf(diff).lostFromTests.has(value));
  // A row's title is often reworded on the way.
  return (
    lost.length === 0 ||
    (values.length > 2 && lost.length === 1 && lost[0] === values[0] && / /.test(values[0] ?? ""))
  );
}

function wentWithProduct(diff: DiffContext, row: Token[]): boolean {
  const { lostFromProduct, productShrank } = wordsOf(diff);
  const own = row.filter((_, index) => row[index + 1]?.text !== ":" || row[index]?.kind === "literal");
  return (
    productShrank ||
    valuesIn(own)
      .flatMap(piecesOf)
      .some((piece) => lostFromProduct.has(piece))
  );
}
