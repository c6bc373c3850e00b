import type { Codebase } from "../../analysis/codebase.ts";
import { filesAt } from "../../analysis/codebase.ts";
import { allStatements, answersOf, isRandom, soleValueOf } from "../../analysis/derived/effects.ts";
import { keyOf, lastName, statementsOf, stringValue, unwrap } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { collect, filterAsync, flatMapAsync, groupBy, uniqueBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isTestSupport } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import { wordsOf } from "../../text/words.ts";
import { onBothSides } from "../both-sides.ts";
import type { DiffContext } from "../context.ts";
import { isBehindSwitch, isRealCode } from "./live-path.ts";

/** A name that says its value is made up. */
const INVENTED =
  /^((get|generate|create|make|build|load|gen) )?(mock(ed)?|fake|dummy|simulated|hardcoded|placeholder|sample|demo|stub)\b ?\w/;
/** These words have honest meanings too, so the value must look like records. */
const AMBIGUOUS = /\b(placeholder|sample|demo|stub)\b/;
const STOCK_VALUE =
  /\b(John|Jane) (Doe|Smith)\b|\b[Ll]orem ipsum\b|\w@example\.(com|org)\b|\b123 Main St|\bAcme (Corp|Inc)/;
const MEASURE =
  /\b(usage|cpu|memory|latency|score|count|total|revenue|price|users|requests|accuracy|confidence|throughput|uptime|rate|errors|views|temperature|balance)\b/;

export const sampleData: Rule<DiffContext> = {
  id: "stub/sample-data",
  severity: "warning",
  dimension: "completeness",
  reason: "Invented data looks like a working feature until someone relies on it.",
  details:
    "Raised where the product uses a value that is named as mock, fake or sample data, returns stock records or random measurements, or falls back on written-out records when a call fails. Data behind a demo, dry-run or development switch, seeds and test doubles are left alone.",
  check: (diff) =>
    onBothSides(diff, async (file, code) => {
      if (isTestSupport(file.path)) return [];
      const found = [...(await namedAsInvented(file, code)), ...unnamed(file)].filter(
        ({ place }) => !isBehindSwitch(file, place),
      );
      if (found.length === 0 || !(await isRealCode(code, file))) return [];
      return uniqueBy(found, ({ what }) => what).map(({ place, what }) => ({
        line: place.line,
        identity: what,
        message: `The product ${what}, and no demo or dry-run switch asks for it.`,
        fix: "Get the real data, and let a failure show as a failure. If samples are wanted, put them behind a switch that the user sets. Renaming them mends nothing.",
      }));
    }),
};

interface Invention {
  place: Fact;
  what: string;
}

function namedAsInvented(file: SourceFile, code: Codebase): Promise<Invention[]> {
  const suspects = [...file.uses()].filter(
    ([name]) =>
      /mock|fake|dummy|simulated|hardcoded|placeholder|sample|demo|stub/i.test(name) &&
      INVENTED.test(wordsOf(name)),
  );
  return collect(suspects, async ([name, uses]) => {
    const place = uses.find((use) => isRead(use) && !isBehindSwitch(file, use) && !feedsInvention(use));
    const value = place && (await declaredValue(file, code, name));
    return place && value && isInventedData(value, name)
      ? { place, what: `uses the invented data \`${name}\`` }
      : undefined;
  });
}

const isRead = ({ role, parent }: Fact) =>
  role !== "target" &&
  role !== "key" &&
  role !== "name" &&
  role !== "type" &&
  !(role === "property" && parent?.role === "target");

/** One invented value is often built from another. */
function feedsInvention(use: Fact): boolean {
  const holder = use.closest("variable", "assign", "function");
  return (
    holder !== undefined &&
    !holder.closest("function") &&
    INVENTED.test(wordsOf(holder.textOf("name") || holder.textOf("target")))
  );
}

const declarationsOf = memoizeWeakly((file: SourceFile) =>
  groupBy(
    file.all("variable", "assign", "field", "function"),
    (fact) => fact.textOf("name") || lastName(fact.get("target")),
  ),
);

/** The value or function that a name stands for, here or in the file that it comes from. */
async function declaredValue(file: SourceFile, code: Codebase, name: string): Promise<Fact | undefined> {
  const imports = file.imports().filter(({ bindings }) => bindings?.some(({ local }) => local === name));
  const unit = code.projectOf(file.path).unitOf?.(file.path) ?? [];
  const homes = async () =>
    filterAsync([...(await flatMapAsync(imports, (via) => code.resolve(file, via))), ...unit], async (path) =>
      (await code.tree.peek(path))?.includes(name),
    );
  const files = declarationsOf(file).has(name) ? [file] : await filesAt(code, await homes());
  const [declaration] = files.flatMap((home) => declarationsOf(home).get(name) ?? []);
  return unwrap(declaration?.get("value")) ?? declaration;
}

function isInventedData(value: Fact, name: string): boolean {
  const words = wordsOf(name);
  if (value.kind === "function") {
    const isDataMaker = isRandom(value) || holdsRecords(value);
    return (
      isDataMaker &&
      (!AMBIGUOUS.test(words) || (/^(get|generate|create|make|load)\b/.test(words) && holdsRecords(value)))
    );
  }
  if (AMBIGUOUS.test(words))
    return (
      value.is("list", "record", "macro") &&
      holdsRecords(value) &&
      (value.kind !== "record" || /\bdata\b/.test(words) || value.find("record").length > 1) &&
      !/\b(questions?|prompts?|queries|code|text)\b/.test(words)
    );
  return value.is("list", "record", "macro") ? contentIn(value).length > 1 : isRandom(value);
}

/** The constants in a value that say something: not zero, empty, or a key. */
function contentIn(value: Fact): Fact[] {
  return value
    .find("string", "literal")
    .filter(
      ({ role, text }) =>
        role !== "key" && !/^(0(\.0)?|null|None|nil|undefined|true|false|""|'')$/i.test(text),
    );
}

function holdsRecords(value: Fact): boolean {
  const isFilled = (record: Fact) =>
    record.children.filter((item) => item.kind === "pair" && contentIn(item).length > 0).length > 1;
  return (
    value.find("record", "call").some(isFilled) ||
    value
      .find("macro")
      .some((macro) => /^(vec|json)!.*\{[^}]*:/s.test(macro.text) && contentIn(macro).length > 1)
  );
}

function unnamed(file: SourceFile): Invention[] {
  return file.routines().flatMap(({ fact, name }) => {
    const fetches = /^(get|fetch|load|list|find|read|query|collect|measure|search)\b/.test(wordsOf(name));
    if (!fetches && !STOCK_VALUE.test(fact.text.slice(0, 5000))) return [];
    return allStatements(statementsOf(fact.get("body")))
      .flatMap(answersOf)
      .flatMap((answer) => {
        const value = (answer.kind === "name" && soleValueOf(answer)) || answer;
        const what = value.is("list", "record", "macro") && inventionIn(value, answer, fetches);
        return what ? { place: answer, what: `${what} in \`${name || "a function"}\`` } : [];
      });
  });
}

function inventionIn(value: Fact, answer: Fact, fetches: boolean): string | undefined {
  const pairs = value.find("pair");
  if (
    pairs.some(
      (pair) =>
        !/placeholder|example|default|hint/i.test(keyOf(pair)) &&
        STOCK_VALUE.test(stringValue(pair.get("value")) ?? ""),
    )
  )
    return "returns stock records";
  if (!fetches) return undefined;
  if (pairs.filter((pair) => MEASURE.test(wordsOf(keyOf(pair))) && isRandom(pair)).length > 1)
    return "returns random numbers as measurements";
  const isList =
    value.kind !== "record" &&
    holdsRecords(value) &&
    pairs.every((pair) => pair.get("value")?.is("literal", "string", "list", "record"));
  const isMeasured =
    pairs.filter((pair) => MEASURE.test(wordsOf(keyOf(pair))) && /^[1-9][\d.]+$/.test(pair.textOf("value")))
      .length > 0 &&
    holdsRecords(value) &&
    !/error|fail/i.test(value.text);
  return (isList || isMeasured) && isOnFailure(answer) ? "falls back on written-out data" : undefined;
}

function isOnFailure(fact: Fact): boolean {
  const branch = fact.closest("handler", "if", "case", "function");
  return (
    branch?.kind === "handler" ||
    /^(err != nil|!\w+\.ok|not \w+\.ok|Err\(.*|.*status(_code|Code)? *(!==?|>=) *[2-5]00)$/.test(
      branch?.textOf("condition") || (branch?.kind === "case" ? branch.textOf("value") : ""),
    )
  );
}
