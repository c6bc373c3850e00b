import type { Token } from "../../analysis/derived/model.ts";
import { textOf } from "../../analysis/derived/tokens.ts";
import { groupBy, surplus, unique } from "../../collections.ts";
import type { DiffContext } from "../context.ts";
import { quoteOf } from "./contents.ts";
import { type Expectation, expectationsOf } from "./expectations.ts";
import type { PlacedTest, Weakening } from "./pairs.ts";
import { rowsOnlyIn, type Table, tablesOf } from "./tables.ts";
import { testsTheSame, touchesData } from "./unchanged-subject.ts";

/** An expected value that changed, while the test's inputs and what it tests did not. */
export async function rewritten(
  diff: DiffContext,
  later: PlacedTest,
  earlier: PlacedTest,
): Promise<Weakening | undefined> {
  if (later.test.title !== earlier.test.title || touchesData(diff)) return undefined;
  const [oldTables, newTables] = [tablesOf(earlier), tablesOf(later)];
  const changed = (tables: Table[], others: Table[]) =>
    tables.map((table, index) => ({ ...table, rows: rowsOnlyIn(table.rows)(others[index]?.rows ?? []) }));
  const before = expectationsOf(earlier, changed(oldTables, newTables));
  const after = expectationsOf(later, changed(newTables, oldTables));
  const keyOf = ({ inputs, value }: Expectation) => `${inputs}\0${textOf(value)}`;
  const removed = groupBy(surplus(before.stated, after.stated, keyOf), ({ inputs }) => inputs);
  const [pair] = surplus(after.stated, before.stated, keyOf).flatMap((now) => {
    const was = removed.get(now.inputs)?.shift();
    return was && differsInValue(was, now) ? [{ was, now }] : [];
  });
  if (!pair || surplus(before.subjects, after.subjects, String).length > 0 || before.rest() !== after.rest())
    return undefined;
  if (!(await testsTheSame(diff, later.file, [later.test]))) return undefined;
  return {
    line: later.file.lineAt(pair.now.value[0]?.start ?? later.test.start),
    what: `now expects ${quoteOf(later.file, pair.now.value)} instead of ${quoteOf(earlier.file, pair.was.value)}, though neither its inputs nor the code that it tests changed`,
    fix: "Restore the expected value and fix the code. If the old value was wrong, tell the reviewer what shows that; what the code gives now is no reason.",
  };
}

/** Only its literals or its last name differ, and it has not merely become more exact. */
function differsInValue(was: Expectation, now: Expectation): boolean {
  const [before, after] = [split(was.value), split(now.value)];
  const growth = Number(after.values.replace("\0", "")) - Number(before.values.replace("\0", ""));
  if (now.bound && !(before.names === "" && (now.bound === "upper" ? growth > 0 : growth < 0))) return false;
  const digits = before.values.split(".")[1]?.length ?? 0;
  const isStricter = now.isRough
    ? Number(after.values).toFixed(digits) === before.values
    : now.isPart && !/^\d+$/.test(before.values) && after.values.includes(before.values);
  // Two patterns may mean the same.
  const isPattern = [...was.value, ...now.value].some(
    ({ kind, text }) => kind === "literal" && text.startsWith("/"),
  );
  const areGiven = was.value.length > 0 && now.value.length > 0;
  return (
    areGiven && before.names === after.names && before.values !== after.values && !isStricter && !isPattern
  );
}

/** The values in an expression, however they are spelled, and the names that hold them together. */
function split(tokens: readonly Token[]): { names: string; values: string } {
  const isMember = (index: number) =>
    index === tokens.length - 1 && /^(\.|::)[A-Z]/.test(`${tokens[index - 1]?.text}${tokens[index]?.text}`);
  const isValue = ({ kind, text }: Token, index: number) =>
    kind === "literal" || text === "-" || isMember(index);
  const isKey = (index: number) => /^[:=]$/.test(tokens[index + 1]?.text ?? "");
  const names = tokens.filter(
    (token, index) => token.kind === "name" && !isValue(token, index) && !isKey(index),
  );
  const plain = ({ text }: Token) =>
    /^\d/.test(text)
      ? `${Number(text.replace(/_|[iuf]\d+$/g, "")) || text.replace(/^0\.0*$/, "0")}`
      : text.replace(/^[a-z]?["'`]+|["'`]+$|\s|\\(?=["'])/g, "");
  return {
    names: unique(names.map(({ text }) => text)).join(),
    values: tokens.filter(isValue).map(plain).join("\0"),
  };
}
