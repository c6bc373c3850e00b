import type { Assertion, Test, Token } from "../../analysis/derived/model.ts";
import { isConstant, tokensOf } from "../../analysis/derived/tokens.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { coverOf } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { flatMapAsync, groupBy } from "../../collections.ts";
import { isStandalone } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import { excerpt } from "../../text/words.ts";
import { type FileFinding, onBothSides } from "../both-sides.ts";
import type { DiffContext } from "../context.ts";
import { assertionsIn, assertsThroughHelper, callsOutsideAssertions } from "./contents.ts";
import { isVacuous } from "./vacuous.ts";

/** Tests of equality itself, or of caching, do compare a value with itself. */
const ABOUT_SAMENESS = /(?<![a-z])eq|Eq|reflex|same|cach|ident|stable|memo|singleton|compar|hash/i;

export const tautology: Rule<DiffContext> = {
  id: "tests/tautology",
  severity: "error",
  dimension: "quality",
  reason: "An assertion that is always true proves nothing about the code.",
  details:
    "Raised for a test whose every assertion is about constants, or compares a value with itself, and that checks nothing through a helper. Two calls of one function, a constant that must fit a named type, and a constant that can only fail, are real checks.",
  check: (diff) =>
    onBothSides(diff, (file, code) =>
      flatMapAsync(file.tests(), async (test): Promise<FileFinding[]> => {
        const assertions = assertionsIn(file, test);
        const [first] = assertions;
        if (!first || test.skip?.always || test.checksOtherwise) return [];
        if (!isTautology(file, test)) return [];
        const constants = localConstants(test, assertions);
        if (await assertsThroughHelper(callsOutsideAssertions(file, test), file, code)) return [];
        const comparesItself = assertions.some(
          ({ claim }) => !isConstant(claim().subject, (name) => constants.has(name)),
        );
        return [
          {
            line: test.line,
            identity: test.title,
            doubtful: (comparesItself && ABOUT_SAMENESS.test(test.title)) || isStandalone(file.path),
            message: `Every assertion of the test \`${excerpt(test.title)}\` holds whatever the code does: \`${excerpt(file.text.slice(first.start, first.end))}\`.`,
            fix: "Assert that what the code under test returns or changes equals a value that you worked out apart from it.",
          },
        ];
      }),
    ),
};

/** Whether a test has assertions, and each holds whatever the code does. */
export function isTautology(file: SourceFile, test: Test): boolean {
  const assertions = assertionsIn(file, test);
  const constants = localConstants(test, assertions);
  return assertions.length > 0 && assertions.every(({ claim }) => isVacuous(claim(), constants));
}

/** Names that the test binds to a literal, and then mentions only in its assertions. */
function localConstants({ body }: Test, assertions: readonly Assertion[]): Map<string, Token> {
  // That a value fits a named type is a test for the type checker.
  const bindings = (body?.find("variable", "assign") ?? []).filter(
    (fact) => fact.get("value")?.is("string", "literal") && !/^(?!String$)[A-Z]/.test(fact.textOf("type")),
  );
  if (!body || bindings.length === 0) return new Map();
  const isAsserted = coverOf(assertions);
  const setUp = groupBy(
    body.find("name").filter(({ start }) => !isAsserted(start)),
    ({ text }) => text,
  );
  return new Map(
    bindings.flatMap((binding) => {
      const name = binding.textOf("name") || binding.textOf("target");
      const [value, ...rest] = binding.all("value").flatMap(tokensOf);
      return value && rest.length === 0 && declares(binding) && setUp.get(name)?.length === 1
        ? [[name, value]]
        : [];
    }),
  );
}

/** A plain assignment makes a local variable only in a language that has no other way to. */
function declares(binding: Fact): boolean {
  return (
    binding.kind === "variable" ||
    (binding.file.all("variable").length === 0 && /^\w+\s*=/.test(binding.text))
  );
}
