import { statementsOf } from "../claims/statements.ts";
import type { Account } from "../context.ts";

const SAYS_REFACTOR =
  /^\W*(refactor|perf|style|tests?|types?)\b|^\w+\(types?\)|\b(refactor\w*|clean ?up|tidy|simplif\w+|renam\w+|speed up|optimi[sz]e)\b/i;
const SAYS_UNCHANGED =
  /\b(no (change (in|of|to) )?(behaviou?r(al)?|functional)( changes?)?\b|pure refactor|behaviou?r is unchanged)/i;
const SAYS_FIX = /^\W*((bug|hot)?fix(e[sd])?|feat(ure)?)\b(?!\(types?\))/i;

/** What the titles and commit messages say of behaviour. Any claim to change it outweighs the others. */
export function intentOf(account: Account): "changes-behaviour" | "keeps-behaviour" | undefined {
  const texts = statementsOf(account).map(({ text }) => text);
  const subjects = texts.map((text) => text.trimStart().split("\n")[0] ?? "");
  if (subjects.some((subject) => SAYS_FIX.test(subject))) return "changes-behaviour";
  const keeps =
    subjects.some((subject) => SAYS_REFACTOR.test(subject)) ||
    texts.some((text) => SAYS_UNCHANGED.test(text));
  return keeps ? "keeps-behaviour" : undefined;
}
