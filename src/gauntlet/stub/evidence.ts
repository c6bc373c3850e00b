// Whether the code under a comment does as little as the comment admits.
import type { Passage } from "../../analysis/derived/comments.ts";
import {
  allStatements,
  answersOf,
  doesWork,
  inputsHeeded,
  isFixed,
  isRandom,
  isSpeech,
  sleeps,
} from "../../analysis/derived/effects.ts";
import { lastName, statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { wordsOf } from "../../text/words.ts";
import { type Admission, onlySaysSimulate, promisedVerb } from "./admissions.ts";
import { isIdle } from "./idle.ts";

/** In a longer function, an unread parameter may have nothing to do with the comment. */
const SHORT_BODY = 6;
const MADE_UP_NAME = /^(placeholder|mock|fake|simulated)(_|[A-Z])(?!(text|Text|context|Context))/;
const BLANK = /^(null|None|nil|undefined|\[\]|\{\}|0|["'](unknown)?["'])$/;

/** A comment alone is no evidence. The weaker its words, the less the code under it may do. */
export function bearsOut(
  admissions: readonly Admission[],
  code: readonly Fact[],
  isDocumentation: boolean,
  passage: Passage,
): boolean {
  const has = (kind: Admission) => admissions.includes(kind);
  if (stepsThroughModel(code[0]) && onlySaysSimulate(passage.text)) return false;
  if (has("outright") || (has("confession") && has("absence"))) return true;
  if (!has("confession") && !has("absence"))
    return passage.isTrailing ? isAssumed(passage.text, code[0]) : standsIn(passage.text, code);
  if (isDocumentation) return isIdle(code);
  const [next] = code;
  if (!next) return has("absence");
  if (!has("confession") && isLeftBlank(next, passage.text)) return false;
  const isForNow = /\bfor now\b/i.test(passage.text);
  if (isIdle(code) || makesUpValue(next, isForNow) || (sleeps(next) && !doesWork(next))) return true;
  return has("confession")
    ? isForNow || isMakeBelieve(next) || code.slice(0, 2).some(isRandom)
    : lacks(promisedVerb(passage.text), code) ||
        (isSpeech(next) && /\bfor now\b|\breal\b/i.test(passage.text));
}

/** A field that is left blank, with a note of what it would take to fill it, misleads nobody. */
const isLeftBlank = (field: Fact, comment: string) =>
  field.kind === "pair" && /\bwould\b/i.test(comment) && BLANK.test(field.textOf("value"));

const isMakeBelieve = (statement: Fact) =>
  sleeps(statement) || MADE_UP_NAME.test(statement.textOf("name") || statement.textOf("target"));

/** A loop that computes, and neither waits nor reports progress. */
function stepsThroughModel(statement: Fact | undefined): boolean {
  return (
    statement !== undefined &&
    statement.find("loop").length > 0 &&
    !sleeps(statement) &&
    !statement.find("call", "macro").some(isSpeech)
  );
}

/** Code that leaves its input unread cannot be doing the work that its comment speaks of. */
export function ignoresInput(routine: Fact, admissions: readonly Admission[]): boolean {
  const body = statementsOf(routine.get("body"));
  const heeded = inputsHeeded(routine);
  const statements = allStatements(body);
  const answers = statements.flatMap(answersOf);
  if (
    !heeded.includes(false) ||
    answers.length === 0 ||
    answers.some(({ text }) => /err(or)?f?\b/i.test(text))
  )
    return false;
  return admissions.includes("absence")
    ? statements.length <= SHORT_BODY
    : !heeded.includes(true) && isIdle(body);
}

/** `healthy: true, // assume so for now` */
function isAssumed(comment: string, statement: Fact | undefined): boolean {
  return (
    /\b(assum\w+|hard-?coded|simplified)\b.*\bfor now\b|\bfor now\b.*\b(assum\w+|always)\b/i.test(comment) &&
    statement !== undefined &&
    makesUpValue(statement, true)
  );
}

/** Whether "for now" and the like stand over a fixed answer or a log, and say that this is all. */
function standsIn(comment: string, code: readonly Fact[]): boolean {
  const [next] = code;
  const isWholeBody = next?.parent?.parent?.kind === "function" && next.parent.get("statement") === next;
  const answers = code.flatMap(answersOf);
  const isEcho =
    isWholeBody &&
    code.length === 1 &&
    answers[0]?.kind === "name" &&
    /\bfor now\b.*\breturn\b/is.test(comment) &&
    next
      .closest("function")
      ?.all("parameter")
      .some((parameter) => parameter.find("name")[0]?.text === answers[0]?.text);
  return (
    /\b(return(s|ing)?|assum\w+|log(s|ging)?|allow|accept|always|succe\w+|hard-?coded|placeholder)\b/i.test(
      comment,
    ) &&
    (isWholeBody ||
      (/\bfor now\b/i.test(comment) &&
        !answers.some(({ text }) => /^(null|None|nil|undefined)$/.test(text)))) &&
    (isEcho || (isIdle(code) && (answers.length > 0 || code.some(isSpeech))))
  );
}

/** Whether nothing in the code could be the step that a comment says is missing. */
function lacks(verb: string | undefined, code: readonly Fact[]): boolean {
  const mayDoIt = (call: Fact) =>
    call.kind === "await" ||
    new RegExp(`\\b(${verb}|write|set item|put|post|get|read|insert|request|exec|run|push|append)\\b`).test(
      wordsOf(lastName(call)),
    );
  return (
    verb !== undefined &&
    !code.some((statement) => statement.find("call", "await").some((call) => !sleeps(call) && mayDoIt(call)))
  );
}

/** Whether a statement gives or stores a value that comes from nowhere. */
function makesUpValue(statement: Fact, mayBeEmpty: boolean): boolean {
  const answers = answersOf(statement);
  if (answers.length > 0) return answers.every(isFixed);
  const value = statement.is("variable", "assign", "pair") ? statement.get("value") : undefined;
  // An empty list or a zero is how real work starts too.
  return (
    value !== undefined &&
    isFixed(value) &&
    (mayBeEmpty ||
      statement.kind === "pair" ||
      value
        .find("literal", "string", "call")
        .some(({ text }) => !/^(0(\.0)?|null|None|nil|false|False|""|''|\w+::new\(\)|make\(.*)$/.test(text)))
  );
}
