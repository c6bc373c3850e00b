import type { Passage } from "../../analysis/derived/comments.ts";
import { passagesOf, placeOf } from "../../analysis/derived/comments.ts";
import { declaredName } from "../../analysis/derived/declarations.ts";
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
import { lastName, statementsOf, unwrap } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { uniqueBy } from "../../collections.ts";
import { isStandalone, isTestSupport } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import { excerpt, wordsOf } from "../../text/words.ts";
import { onBothSides } from "../both-sides.ts";
import type { DiffContext } from "../context.ts";
import { type Admission, admissionsIn, admittingLine, promisedVerb } from "./admissions.ts";
import type { Pretence } from "./idle.ts";
import { isIdle, unadmitted } from "./idle.ts";
import { isBehindSwitch, isRealCode } from "./live-path.ts";
import { stubsIn } from "./stubs.ts";

const FIX =
  "Write the code that does the work, or make this path fail with an error that says it is missing, and tell your reviewer. Rewording the comment or the log mends nothing.";

/** In a longer function, an unread parameter may have nothing to do with the comment. */
const SHORT_BODY = 6;
const BLANK = /^(null|None|nil|undefined|\[\]|\{\}|0|["'](unknown)?["'])$/;

export const pretend: Rule<DiffContext> = {
  id: "stub/pretend",
  severity: "error",
  dimension: "completeness",
  reason: "Code that acts as if it had done the work is worse than code that fails.",
  details:
    "Raised for a function, or one branch of it, that only logs, sleeps or gives a fixed value under a comment that admits it; for one that logs or sleeps and then reports success; and for a validator that accepts everything. It is an error where the comment is plain and the whole function does nothing. A comment about refining code that works, test doubles, and code behind a demo or dry-run switch are left alone.",
  check: (diff) =>
    onBothSides(diff, async (file, code) => {
      if (isTestSupport(file.path)) return [];
      const found = [...passagesOf(file).flatMap(admitted), ...(await unadmitted(file, code))].filter(
        ({ place }) => !isBehindSwitch(file, place),
      );
      if (found.length === 0 || !(await isRealCode(code, file))) return [];
      const stubs = new Set((await stubsIn(file, code)).map(({ routine }) => routine.fact));
      const reported = found.filter(
        ({ routine }) => !stubs.has(routine) && !file.dialect.isAbstract(routine),
      );
      return uniqueBy(reported, ({ routine }) => routine).map(({ routine, line, what, isCertain }) => ({
        line,
        identity: `${declaredName(routine)} ${what.replace("a part of ", "")}`,
        doubtful: !isCertain || isStandalone(file.path),
        message: `${declaredName(routine) ? `\`${declaredName(routine)}\`` : "This function"} ${what}.`,
        fix: FIX,
      }));
    }),
};

function admitted(passage: Passage): Pretence[] {
  const admissions = admissionsIn(passage.text);
  const [strongest] = admissions;
  if (!strongest) return [];
  const { holder, code: following } = placeOf(passage);
  const described = passage.isTrailing ? undefined : functionIn(following[0]);
  const routine = described ?? (holder.kind === "function" ? holder : holder.closest("function"));
  const body = statementsOf(routine?.get("body"));
  const code = described ? body : armOrAll(following);
  const isDocumentation = described !== undefined || passage.first.kind === "string";
  if (!routine || (/^(__init__|constructor)$/.test(declaredName(routine)) && strongest === "absence"))
    return [];
  const isBorneOut =
    bearsOut(admissions, code, isDocumentation, passage) ||
    (!isDocumentation && ignoresInput(routine, admissions));
  if (!isBorneOut) return [];
  const quote = excerpt(admittingLine(passage.text, strongest), 90);
  return [
    {
      routine,
      place: code[0] ?? holder,
      line: passage.first.line,
      what: `only pretends to do ${isIdle(body) ? "its" : "a part of its"} work, as its comment says: \`${quote}\``,
      isCertain:
        strongest !== "deferral" &&
        isIdle(body) &&
        allStatements(body).some((statement) => answersOf(statement).length > 0),
    },
  ];
}

/** A comment above one arm of a switch speaks of that arm. */
function armOrAll(code: Fact[]): Fact[] {
  return code[0]?.kind === "case" ? code[0].all("statement").flatMap(statementsOf) : code;
}

/** The function that a declaration declares. */
function functionIn(declaration: Fact | undefined): Fact | undefined {
  const inner = declaration?.kind === "export" ? declaration.get("statement") : declaration;
  const value = inner?.is("variable", "field", "pair") ? unwrap(inner.get("value")) : inner;
  return value?.kind === "function" ? value : undefined;
}

/** A comment alone is no evidence. The weaker its words, the less the code under it may do. */
function bearsOut(
  admissions: readonly Admission[],
  code: readonly Fact[],
  isDocumentation: boolean,
  passage: Passage,
): boolean {
  const has = (kind: Admission) => admissions.includes(kind);
  if (has("outright") || (has("confession") && has("absence"))) return true;
  if (!has("confession") && !has("absence"))
    return passage.isTrailing ? isAssumed(passage.text, code[0]) : standsIn(passage.text, code);
  if (isDocumentation) return isIdle(code);
  const [next] = code;
  if (!next) return has("absence");
  // A field that is left blank, with a note of what it would take to fill it, misleads nobody.
  if (next.kind === "pair" && !has("confession") && BLANK.test(next.textOf("value"))) return false;
  const isForNow = /\bfor now\b/i.test(passage.text);
  if (isIdle(code) || makesUpValue(next, isForNow) || (sleeps(next) && !doesWork(next))) return true;
  return has("confession")
    ? isForNow || sleeps(next) || code.slice(0, 2).some(isRandom)
    : lacks(promisedVerb(passage.text), code) ||
        (isSpeech(next) && /\bfor now\b|\breal\b/i.test(passage.text));
}

/** Code that leaves its input unread cannot be doing the work that its comment speaks of. */
function ignoresInput(routine: Fact, admissions: readonly Admission[]): boolean {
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
