import type { Passage } from "../../analysis/derived/comments.ts";
import { passagesOf, placeOf } from "../../analysis/derived/comments.ts";
import { declaredName } from "../../analysis/derived/declarations.ts";
import { allStatements, answersOf } from "../../analysis/derived/effects.ts";
import { statementsOf, unwrap } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { uniqueBy } from "../../collections.ts";
import { isStandalone, isTestSupport } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import { excerpt } from "../../text/words.ts";
import { onBothSides } from "../both-sides.ts";
import type { DiffContext } from "../context.ts";
import { startsTheProject } from "../wire/signs/signs.ts";
import { admissionsIn, admittingLine } from "./admissions.ts";
import { bearsOut, ignoresInput } from "./evidence.ts";
import type { Pretence } from "./idle.ts";
import { isIdle, unadmitted } from "./idle.ts";
import { isBehindSwitch, isRealCode } from "./live-path.ts";
import { stubsIn } from "./stubs.ts";

/** What a starter says of the code that it ships to be replaced. */
const SAMPLE = /\b(sample|example)\b/i;
const FIX =
  "Write the code that does the work, or make this path fail with an error that says it is missing, and tell your reviewer. Rewording the comment or the log mends nothing.";

export const pretend: Rule<DiffContext> = {
  id: "stub/pretend",
  severity: "error",
  dimension: "completeness",
  reason: "Code that acts as if it had done the work is worse than code that fails.",
  details:
    "Raised for a function, or one branch of it, that only logs, sleeps or gives a fixed value under a comment that admits it, or that leaves its input unread under one; for one that logs or sleeps and then reports success; and for a validator that accepts everything. It is an error where the comment is plain and the whole function does nothing. A comment about refining code that works, test doubles, and code behind a demo or dry-run switch are left alone.",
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
        doubtful: !isCertain || isStandalone(file.path) || (SAMPLE.test(what) && startsTheProject(diff)),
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
