import { qualifiedName } from "../../analysis/derived/model.ts";
import type { Rule } from "../../rules/rule.ts";
import { excerpt } from "../../text/words.ts";
import { onBothSides } from "../both-sides.ts";
import type { DiffContext } from "../context.ts";
import { stubsIn } from "./stubs.ts";

export const notImplemented: Rule<DiffContext> = {
  id: "stub/not-implemented",
  severity: "error",
  dimension: "completeness",
  reason: "A function that only says it is not written is not done.",
  details:
    'Raised for a function whose whole body is a not-implemented throw, `todo!()`, `unimplemented!()`, a TODO panic, or a TODO comment with `pass` or a constant return. Abstract methods, protocols, overloads, trait defaults, methods that a subclass overrides, "not supported" refusals, plain no-ops and test doubles are left alone.',
  check: (diff) =>
    onBothSides(diff, async (file, code) =>
      (await stubsIn(file, code)).map(({ routine, admission, doubtful }) => ({
        line: routine.line,
        lastLine: file.lineAt(routine.end),
        identity: qualifiedName(routine),
        doubtful,
        message: `${routine.name ? `\`${qualifiedName(routine)}\`` : "This function"} is a stub: it does nothing but say \`${excerpt(admission)}\`.`,
        fix: "Write the function, or delete it with its callers. If it is meant to stay so, put a comment `sluice-ignore stub/not-implemented: REASON` above it.",
      })),
    ),
};
