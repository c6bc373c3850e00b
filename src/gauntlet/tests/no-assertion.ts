import { flatMapAsync } from "../../collections.ts";
import { isStandalone } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import { excerpt } from "../../text/words.ts";
import { type FileFinding, onBothSides } from "../both-sides.ts";
import type { DiffContext } from "../context.ts";
import { assertionsIn, assertsThroughHelper, callsIn } from "./contents.ts";

export const noAssertion: Rule<DiffContext> = {
  id: "tests/no-assertion",
  severity: "error",
  dimension: "quality",
  reason: "A test that asserts nothing passes whatever the code does.",
  details:
    "An error for a test that calls nothing and asserts nothing; a warning for one that runs or imports code and checks no result. Assertions in helpers, fluent chains, type-level checks, expected exceptions, custom macros, polling, mock assertions, Go's Examples and `TestMain` all count or are left alone.",
  check: (diff) =>
    onBothSides(diff, (file, code) =>
      flatMapAsync(file.tests(), async (test): Promise<FileFinding[]> => {
        if (test.skip?.always || assertionsIn(file, test).length > 0 || test.checksOtherwise) return [];
        const calls = callsIn(file, test);
        if (await assertsThroughHelper(calls, file, code)) return [];
        // An import runs the module, and fails if that is broken.
        const isEmpty = calls.length === 0 && test.fact.find("import").length === 0;
        return [
          {
            line: test.line,
            identity: `${isEmpty} ${test.title}`,
            doubtful: !isEmpty || test.leansOnSetUp || isStandalone(file.path),
            message: `The test \`${excerpt(test.title)}\` ${isEmpty ? "calls nothing and asserts nothing, so it cannot fail" : "runs code but checks no result"}.`,
            fix: "Call the code under test and assert on what it returns or changes, or delete the test.",
          },
        ];
      }),
    ),
};
