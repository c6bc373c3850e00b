// A wait that is dressed up as work.
import { answersOf, claimsSuccess, doesWork, isSleep } from "../../analysis/derived/effects.ts";
import { isGuard } from "../../analysis/derived/hollow.ts";
import { lastName, statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";

export const DONE_IN_LOG =
  /success|\b(sent|saved|uploaded|deployed|synced|charged|deleted|done|completed?|finished)\b/i;
const ONLY_ASKS = /^(is[A-Z_]?\w*|Is\w+|has\w*|exists\w*|trim|strip|TrimSpace|len|includes|test|Contains)$/;

/** Whether a function checks its input, waits, and then says that the work is done. */
export function isStaged(routine: Fact): boolean {
  const statements = statementsOf(routine.get("body")).filter((statement) => !onlyRefuses(statement));
  const wait = routine.find("call").find(isSleep);
  const counts = routine
    .find("assign")
    .some((change) => !/^(true|false|["'].*)$/i.test(change.textOf("value")));
  if (!wait || counts || !statements.every((statement) => !doesWork(statement) || onlyShows(statement)))
    return false;
  return (
    routine.find("string").some(({ start, text }) => start > wait.start && DONE_IN_LOG.test(text)) ||
    statements.flatMap(answersOf).some(claimsSuccess)
  );
}

function onlyRefuses(statement: Fact): boolean {
  const calls = statement.get("condition")?.find("call") ?? [];
  return (
    isGuard(statement) && !statement.get("setup") && calls.every((call) => ONLY_ASKS.test(lastName(call)))
  );
}

/** A view's state set to a constant, or a signal that says no more than that it is over. */
function onlyShows(statement: Fact): boolean {
  const isConstant = (value: Fact) => value.is("literal", "string");
  if (statement.kind === "assign")
    return (
      /\.(value|text|textContent|disabled|visible)$/.test(statement.textOf("target")) &&
      statement.all("value").every(isConstant)
    );
  return (
    /(finished|completed?|done|succeeded)\.emit$/.test(statement.textOf("callee")) &&
    statement.all("argument").every(isConstant)
  );
}
