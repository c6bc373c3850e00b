import type { Codebase } from "../../analysis/codebase.ts";
import { filesAt } from "../../analysis/codebase.ts";
import { isRandom, isSpeech, sleeps } from "../../analysis/derived/effects.ts";
import { lastName, statementsOf, unwrap } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { collect, filterAsync, flatMapAsync, groupBy, uniqueBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isTestSupport } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import { wordsOf } from "../../text/words.ts";
import { onBothSides } from "../both-sides.ts";
import type { DiffContext } from "../context.ts";
import { isIdle } from "./idle.ts";
import { contentIn, holdsRecords, type Invention, isOnFailure, writtenOut } from "./invented-values.ts";
import { isBehindSwitch, isRealCode } from "./live-path.ts";

/** A name that says its value is made up. */
const INVENTED =
  /^((get|generate|create|make|build|load|gen) )?(mock(ed)?|fake|dummy|simulated|hardcoded|placeholder|sample|demo|stub|example)\b ?\w/;
/** These words have honest meanings too, so the value must look like records. */
const AMBIGUOUS = /\b(placeholder|sample|demo|stub)\b/;

export const sampleData: Rule<DiffContext> = {
  id: "stub/sample-data",
  severity: "warning",
  dimension: "completeness",
  reason: "Invented data looks like a working feature until someone relies on it.",
  details:
    "Raised where the product uses a value that is named as mock, fake or sample data, returns stock records or random measurements, falls back on written-out records when a call fails, or calls a function that only simulates the work. Data behind a demo, dry-run or development switch, seeds and test doubles are left alone.",
  check: (diff) =>
    onBothSides(diff, async (file, code) => {
      if (isTestSupport(file.path)) return [];
      const found = [
        ...(await namedAsInvented(file, code)),
        ...simulations(file),
        ...writtenOut(file),
      ].filter(({ place }) => !isBehindSwitch(file, place));
      if (found.length === 0 || !(await isRealCode(code, file))) return [];
      return uniqueBy(found, ({ what }) => what).map(({ place, what }) => ({
        line: place.line,
        identity: what,
        message: `The product ${what}, and no demo or dry-run switch asks for it.`,
        fix: "Get the real data, and let a failure show as a failure. If samples are wanted, put them behind a switch that the user sets. Renaming them mends nothing.",
      }));
    }),
};

function namedAsInvented(file: SourceFile, code: Codebase): Promise<Invention[]> {
  const suspects = [...file.uses()].filter(
    ([name]) =>
      /mock|fake|dummy|simulated|hardcoded|placeholder|[sx]ample|demo|stub/i.test(name) &&
      INVENTED.test(wordsOf(name)),
  );
  return collect(suspects, async ([name, uses]) => {
    const place = uses.find(
      (use) => isRead(use) && !isShown(use) && !isBehindSwitch(file, use) && !feedsInvention(use),
    );
    const value = place && (await declaredValue(file, code, name));
    if (!place || !value || isFiller(value)) return undefined;
    return isInventedData(value, name) || (isOnFailure(place) && isWrittenOut(value))
      ? { place, what: `uses the invented data \`${name}\`` }
      : undefined;
  });
}

/** Calls of a function that is named as a simulation, and only lets time pass or stands in for what has failed. */
function simulations(file: SourceFile): Invention[] {
  return file.routines().flatMap(({ name, fact }) => {
    if (
      !/^(simulated?|fake|mock) (?!stream|typing|latency|delay|click|key|turn|round|step)/.test(wordsOf(name))
    )
      return [];
    const place = file
      .uses()
      .get(name)
      ?.find((use) => isRead(use) && !isBehindSwitch(file, use) && (sleeps(fact) || isOnFailure(use)));
    return place ? { place, what: `runs the simulation \`${name}\` in the place of real work` } : [];
  });
}

const isRead = ({ role, parent }: Fact) =>
  role !== "target" &&
  role !== "key" &&
  role !== "name" &&
  role !== "type" &&
  !(role === "property" && parent?.role === "target");

/** A message about an error may show what was expected. */
const isShown = (use: Fact) =>
  isOnFailure(use) && [...use.ancestors()].some((outer) => outer.kind === "throw" || isSpeech(outer));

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

/** A record that is mostly blank fills a place in a protocol, and tells no story. */
function isFiller({ kind, children }: Fact): boolean {
  const filled = children.filter((item) => contentIn(item).length > 0 && item.get("value")?.kind !== "call");
  return kind === "record" && filled.length * 2 < children.length;
}

/** Constants, or a function that only gives some. */
function isWrittenOut(value: Fact): boolean {
  const isData =
    value.kind === "function" ? isIdle(statementsOf(value.get("body"))) : value.is("list", "record", "macro");
  return isData && contentIn(value).length > 1;
}

function isInventedData(value: Fact, name: string): boolean {
  const words = wordsOf(name);
  if (/\bexample\b/.test(words)) return false;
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
      value.find("function").length === 0 &&
      holdsRecords(value) &&
      (value.kind !== "record" || /\bdata\b/.test(words) || value.find("record").length > 1) &&
      !/\b(questions?|prompts?|queries|code|text)\b/.test(words)
    );
  return value.is("list", "record", "macro") ? contentIn(value).length > 1 : isRandom(value);
}
