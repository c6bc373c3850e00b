// Data that is made up, whatever it is called.
import {
  allStatements,
  answersOf,
  doesWork,
  inputsHeeded,
  isRandom,
  soleValueOf,
} from "../../analysis/derived/effects.ts";
import { valueAt } from "../../analysis/derived/scopes.ts";
import { keyOf, lastName, statementsOf, stringValue } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { wordsOf } from "../../text/words.ts";

export interface Invention {
  place: Fact;
  what: string;
}

const STOCK_VALUE =
  /\b(John|Jane) (Doe|Smith)\b|\b[Ll]orem ipsum\b|\w@example\.(com|org)\b|\b123 Main St|\bAcme (Corp|Inc)|["']Alice\b[^;]{0,200}["']Bob\b/;
/** These are measured, and never a matter of chance. */
const READING =
  /\b(usage|cpu|memory|latency|accuracy|confidence|throughput|uptime|similarity|utili[sz]ation|response time)\b/;
const QUANTITY = /\b(score|count|total|revenue|price|users|requests|rate|errors|views|temperature|balance)\b/;
const BY_CHANCE = /\b(roll|random\w*|spawn|jitter\w*|retry|backoff|noise|loot|weapon|enemy|shot|spread)\b/;
const FETCHES = /^(get|fetch|load|list|find|read|query|collect|measure|search)\b/;
const SETTINGS =
  /\b(config\w*|settings?|prefs|preferences|options|defaults?|params|limits|thresholds?|weights)\b/;
const FAILED =
  /^(err != (nil|OK)|!\w+\.ok|not \w+\.ok|Err\(.*|.*status(_code|Code)? *(!==?|>=) *[2-5]00|error|\w+\.error)$/;

const isMeasure = (name: string) => READING.test(wordsOf(name)) || QUANTITY.test(wordsOf(name));

/** The constants in a value that say something: not zero, empty, or a key. */
export function contentIn(value: Fact): Fact[] {
  return value
    .find("string", "literal")
    .filter(
      ({ role, text }) =>
        role !== "key" && !/^(0(\.0)?|null|None|nil|undefined|true|false|""|'')$/i.test(text),
    );
}

export function holdsRecords(value: Fact): boolean {
  const isFilled = (record: Fact) =>
    record.children.filter((item) => item.kind === "pair" && contentIn(item).length > 0).length > 1;
  return (
    value.find("record", "call").some(isFilled) ||
    value
      .find("macro")
      .some((macro) => /^(vec|json)!.*\{[^}]*:/s.test(macro.text) && contentIn(macro).length > 1)
  );
}

export function isOnFailure(fact: Fact): boolean {
  const branch = fact.closest("handler", "if", "case", "function", "lambda");
  if (branch?.is("function", "lambda")) return /^(catch|unwrap_or_else)$/.test(lastName(branch.parent));
  const isElse = fact.start >= (branch?.get("else")?.start ?? Number.POSITIVE_INFINITY);
  return (
    branch?.kind === "handler" ||
    (!isElse && FAILED.test(branch?.textOf("condition") || (branch?.textOf("value") ?? "")))
  );
}

export function writtenOut(file: SourceFile): Invention[] {
  return file.routines().flatMap(({ fact, name }) =>
    allStatements(statementsOf(fact.get("body")))
      .flatMap((statement) =>
        statement.kind === "assign" && isOnFailure(statement) ? statement.all("value") : answersOf(statement),
      )
      .flatMap((answer) => {
        const what = inventionIn(file, answer, fact, wordsOf(name));
        return what ? { place: answer, what: `${what} in \`${name || "a function"}\`` } : [];
      }),
  );
}

function inventionIn(file: SourceFile, answer: Fact, routine: Fact, words: string): string | undefined {
  const isName = answer.kind === "name";
  const value = (isName && soleValueOf(answer)) || answer;
  if (isRandomReading(value, routine, words)) return "returns random numbers as measurements";
  if (isOnFailure(answer) && !SETTINGS.test(`${words} ${isName ? wordsOf(answer.text) : ""}`)) {
    const fallback = sourceOf(file, value);
    if (
      fallback &&
      looksMeasured(fallback, FETCHES.test(words) && fallback === value && answer.parent?.kind !== "assign")
    )
      return "falls back on written-out data";
  }
  if (!value.is("list", "record", "macro")) return undefined;
  const pairs = value.find("pair").filter((pair) => !/placeholder|example|default|hint/i.test(keyOf(pair)));
  const texts = pairs.flatMap((pair) => (stringValue(pair.get("value")) ? pair.textOf("value") : []));
  if (STOCK_VALUE.test(texts.join())) return "returns stock records";
  const isNumbered =
    pairs.filter((pair) => /^id$/i.test(keyOf(pair)) && /^\d+$/.test(pair.textOf("value"))).length > 1;
  const isLookup = () => inputsHeeded(routine).length > 0 && !inputsHeeded(routine).includes(true);
  return isNumbered && holdsRecords(value) && isLookup()
    ? "returns the same records whatever it is asked"
    : undefined;
}

/** What a constant holds, or what a function of the file gives that does nothing else. */
function sourceOf(file: SourceFile, value: Fact): Fact | undefined {
  if (value.kind === "name") return valueAt(file, value.text, value);
  if (value.kind !== "call") return value;
  const name = lastName(value);
  const helper = SETTINGS.test(wordsOf(name))
    ? undefined
    : file.routines().find((routine) => routine.name === name);
  const [only, ...rest] = statementsOf(helper?.fact.get("body"));
  return only && rest.length === 0 ? answersOf(only)[0] : undefined;
}

function isRandomReading(value: Fact, routine: Fact, words: string): boolean {
  if (!isRandom(routine) || BY_CHANCE.test(words)) return false;
  if (!value.is("list", "record")) return READING.test(words) && isRandom(value) && !doesWork(routine);
  const drawn = value.find("pair").filter((pair) => {
    const given = pair.get("value");
    const source = given?.kind === "name" ? soleValueOf(given) : given;
    return source && !source.is("list", "record") && isRandom(source) && isMeasure(keyOf(pair));
  });
  return (
    drawn.some((pair) => READING.test(wordsOf(keyOf(pair)))) || (FETCHES.test(words) && drawn.length > 1)
  );
}

/** Records with figures in them. Where a function fetches a list, any records will do. */
function looksMeasured(value: Fact, isFetched: boolean): boolean {
  if (!value.is("list", "record", "macro") || /error|fail/i.test(value.text)) return false;
  if (value.kind === "macro") return /^vec!/.test(value.text) && holdsRecords(value);
  const pairs = value.find("pair");
  const figures = pairs.filter((pair) => /^([1-9][\d.]+|0\.\d\d+)$/.test(pair.textOf("value")));
  const isConstant = pairs.every((pair) => pair.get("value")?.is("literal", "string", "list", "record"));
  const isRow = (item: Fact) =>
    item.children.length > 1 && item.children.some(({ text }) => /^\d+\.\d+$/.test(text));
  if (!holdsRecords(value)) return value.kind === "list" && value.children.filter(isRow).length > 1;
  if (value.kind === "list") return isConstant && (isFetched || figures.length > 1);
  return figures.some((pair) => isMeasure(keyOf(pair))) || (isConstant && figures.length > 2);
}
