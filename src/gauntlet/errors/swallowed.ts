import { commentsEndingOn, commentsStartingOn, withoutDelimiters } from "../../analysis/derived/comments.ts";
import { declaredName } from "../../analysis/derived/declarations.ts";
import { answersOf, claimsSuccess, doesWork, isFixed, isSpeech } from "../../analysis/derived/effects.ts";
import { catchAllsOf } from "../../analysis/derived/handlers.ts";
import type { Handler } from "../../analysis/dialect.ts";
import { endsChain, lastName } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { coverOf } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isTestSupport } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import { wordsOf } from "../../text/words.ts";
import { onBothSides } from "../both-sides.ts";
import type { DiffContext } from "../context.ts";
import { isRealCode } from "../stub/live-path.ts";

/** Work whose silent failure loses something. */
const MATTERS =
  /\b(save|write|append|insert|update|upsert|create|send|post|put|publish|commit|charge|pay|refund|upload|persist|store|sync|migrate|execute|exec|query|fetch|request|dump|submit|deliver|transfer|get|load|read|find|list|calculate|compute|process)\b/;
const WRITES =
  /^(save|write|append file|insert|upsert|send|post|commit|charge|refund|upload|persist|migrate|dump|submit|deliver|transfer)\b/;
/** Tidying up, probing and side channels may fail with no harm. */
const BEST_EFFORT =
  /\b(try|safe(ly)?|maybe|optional|best effort|quiet(ly)?|silent(ly)?|is|has|can|exists?|check|detect|probe|close|clean ?up|dispose|destroy|shutdown|stop|kill|teardown|rollback|abort|cancel|drop|del|os remove|unlink|exit|log(s|ger|ging)?|debug|telemetry|analytics|metrics?|track|cache[ds]?|storage|stdout|stderr|or default|version|notify|emit|broadcast|progress|timeout)\b/;
/** A comment that gives no reason. */
const NO_REASON =
  /^((just |silently )?(ignore[ds]?|swallow|suppress|skip|fail silently|silent(ly)? fail|do nothing|no-?op|empty|pass)( (the|any|all|it))?( (errors?|exceptions?|failures?))?( for now| silently|,? and (continue|move on|keep going)| (so|to) .{0,30}\b(crash\w*|(tests?|ci|build) (pass|fail)\w*))?|(continue|keep going)( anyway)?|(don't|do not|never|prevent|avoid) crash\w*|todo.*|noqa.*|)\W*$/i;
/** Nobody reads a log at this level. */
const WHISPER = /\b(debug|trace)f?!?\(/i;

const OUTCOMES = {
  dropped: "dropped in silence",
  nothing: "turned into an empty answer in silence",
  value: "turned into a plausible value in silence",
  "logged-value": "logged, and then turned into a plausible value",
  whispered: "dropped, with only a line in the debug log",
  success: "reported as a success",
};
type Outcome = keyof typeof OUTCOMES;

export const swallowed: Rule<DiffContext> = {
  id: "errors/swallowed",
  severity: "warning",
  dimension: "quality",
  reason: "A failure that nobody hears of becomes wrong data later.",
  details:
    "Raised for a new catch-all that drops the failure, or answers with success or a plausible value, where it covers code that used to fail loudly, a write, or a read whose result it replaces. A handler for one kind of error, one that reports the failure or gives its reason in a comment, and clean-up and probing are left alone.",
  async check(diff) {
    const earlier = new Map(diff.present.map(({ before, after }) => [after, before]));
    return onBothSides(diff, async (file, code) => {
      if (isTestSupport(file.path)) return [];
      const found = catchAllsOf(file, file.dialect).flatMap((handler) => {
        const outcome = !file.isTestCode(handler.fact.start) && outcomeOf(handler);
        const isNewlyQuiet = outcome && usedToFail(handler, earlier.get(file));
        return outcome && (isNewlyQuiet || !earlier.has(file) || matters(handler, outcome))
          ? { handler, outcome, isNewlyQuiet }
          : [];
      });
      if (found.length === 0 || !(await isRealCode(code, file))) return [];
      return found.map(({ handler: { fact }, outcome, isNewlyQuiet }) => ({
        line: fact.line,
        lastLine: fact.lastLine,
        identity: `${ownerName(fact)} ${outcome}`,
        message: `${isNewlyQuiet ? "This code used to fail loudly. Now every" : "Every"} failure here is ${OUTCOMES[outcome]}.`,
        fix: "Mend the cause, or let the failure reach the caller. If one kind of error is expected, catch that kind alone. Logging it and going on as if it had worked mends nothing.",
      }));
    });
  },
};

const ownerName = (fact: Fact) => declaredName(fact.closest("function") ?? fact);

/** Undefined if the handler reports the failure, deals with it, or says why it need not. */
function outcomeOf({ fact, body, guarded, error, fallback }: Handler): Outcome | undefined {
  const comments = [
    ...fact.find("comment"),
    ...commentsStartingOn(fact.file, fact.lastLine),
    ...commentsEndingOn(fact.file, fact.line - 1),
  ];
  if (body.some(doesWork) || !comments.every(({ text }) => NO_REASON.test(withoutDelimiters(text))))
    return undefined;
  // To set the variable that the guarded code was to set is to answer in its place.
  const valuesOf = (statement: Fact) =>
    statement.kind === "assign" &&
    guarded.length === 1 &&
    guarded[0]?.textOf("target") === statement.textOf("target")
      ? statement.all("value")
      : answersOf(statement);
  const answers = fallback
    ? [fallback]
    : body.flatMap(valuesOf).filter(({ text }, index) => index === 0 || text !== "nil");
  const isLogged = body.some(isSpeech);
  const rest = body.filter((statement) => !isSpeech(statement));
  if (error && rest.some((statement) => statement.find("name").some(({ text }) => text === error)))
    return undefined;
  if (answers.some(claimsSuccess)) return "success";
  if (answers.length === 0 && fallsThroughToNo(fact)) return undefined;
  if (answers.some(({ text }) => /^(false|-1)$|error|fail|unknown|invalid|\b(false|[45]\d\d)\b/i.test(text)))
    return undefined;
  if (
    !answers.every(isFixed) ||
    !rest.every(
      (statement) =>
        valuesOf(statement).length > 0 || /^(pass|\.\.\.|continue|return|_ = \w+);?$/.test(statement.text),
    )
  )
    return undefined;
  const isValue = answers.some(({ text }) => !/^(null|None|nil|undefined|\(\))$/.test(text));
  if (isLogged && isValue) return "logged-value";
  if (isLogged)
    return body.filter(isSpeech).every(({ text }) => WHISPER.test(text)) ? "whispered" : undefined;
  return isValue
    ? "value"
    : answers.some(({ text }) => /^(null|None|undefined)$/.test(text))
      ? "nothing"
      : "dropped";
}

function fallsThroughToNo({ parent: attempt }: Fact): boolean {
  const next = attempt?.parent?.children.find(({ start }) => start >= attempt.end);
  return next?.kind === "return" && /^false$/i.test(next.textOf("value"));
}

function callsIn(code: readonly Fact[]): Fact[] {
  return code.flatMap((statement) => statement.find("call")).filter((call) => !isSpeech(call));
}

/** The calls that each function of a file makes with nothing round them to take a failure. */
const loudCallsOf = memoizeWeakly((file: SourceFile) => {
  const quiet = catchAllsOf(file, file.dialect).filter(
    ({ body }) =>
      !body.some(
        (statement) =>
          statement.find("throw").length > 0 ||
          (/\berr\b/.test(statement.text) && statement.kind === "return"),
      ),
  );
  const isCovered = coverOf(quiet.flatMap(({ guarded }) => guarded));
  return new Map(
    file
      .all("call")
      .filter(({ start }) => !isCovered(start))
      .map((call) => [`${ownerName(call)} ${call.text}`, call]),
  );
});

function usedToFail({ fact, guarded }: Handler, before: SourceFile | undefined): boolean {
  const calls = callsIn(guarded).filter(
    (call) => call.role !== "argument" && (endsChain(call) || call === guarded[0]),
  );
  // Where errors are values, a call whose result was never taken was quiet already.
  const isLoud = (call: Fact | undefined) =>
    call && (call.role !== "statement" || fact.is("handler", "function", "with"));
  const isHarmless = (call: Fact) => BEST_EFFORT.test(wordsOf(call.textOf("callee").slice(-60)));
  return (
    before !== undefined &&
    calls.some(
      (call) => !isHarmless(call) && isLoud(loudCallsOf(before).get(`${ownerName(call)} ${call.text}`)),
    )
  );
}

function matters({ fact, guarded, body }: Handler, outcome: Outcome): boolean {
  // New code that gives a variable a default mostly means to.
  if (body.some(({ kind }) => kind === "assign") && outcome === "value") return false;
  const called = callsIn(guarded).map((call) => wordsOf(lastName(call)));
  const context = wordsOf(
    [ownerName(fact), ...callsIn(guarded).map((call) => call.textOf("callee").slice(-60))].join(" "),
  );
  if (outcome === "success") return !/^(is|has|should|needs)\b/.test(context);
  // Where errors are values, a function that cannot return one has no better choice.
  const isByValue =
    !fact.is("handler", "function", "with") &&
    !(
      fact.kind === "if" &&
      outcome === "dropped" &&
      fact.find("return").length === 0 &&
      !fact.closest("loop")
    );
  if (
    BEST_EFFORT.test(context) ||
    (isByValue && !/\b(error|Result)\b/.test(fact.closest("function")?.textOf("type") ?? ""))
  )
    return false;
  return outcome === "value"
    ? called.some((name) => MATTERS.test(name))
    : outcome === "dropped" && called.some((name) => WRITES.test(name));
}
