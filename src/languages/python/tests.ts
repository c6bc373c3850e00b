import { catchesFailures } from "../../analysis/derived/assertions.ts";
import {
  asserting,
  conditionClaim,
  FAILING,
  matcherClaim,
  opaqueClaim,
} from "../../analysis/derived/claims.ts";
import { ownerOf, parentsOf } from "../../analysis/derived/declarations.ts";
import type { Skip } from "../../analysis/derived/model.ts";
import { skipAt, strongestSkip } from "../../analysis/derived/skips.ts";
import { tokensOf } from "../../analysis/derived/tokens.ts";
import type { Declared, Testing } from "../../analysis/dialect.ts";
import {
  annotationsOf,
  entryOf,
  lastName,
  positionalArguments,
  receiverOf,
  statementsOf,
} from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { nameOf } from "../../repo/paths.ts";
import { surroundings } from "./surroundings.ts";

const TEST_FILE = /^test.*\.py$|_tests?\.py$/;
const SKIP_STATEMENT =
  /^(pytest\.(skip|xfail)\(|self\.skipTest\(|raise\s+(\w+\.)?SkipTest\b|__test__\s*=\s*False)/;

export const testing: Testing = {
  surroundings,
  runsIn: ({ path, text }) => TEST_FILE.test(nameOf(path)) || text.includes("TestCase"),
  declared(fact) {
    // No runner finds a test inside a function.
    if (fact.kind === "call" || fact.closest("function")) return undefined;
    const marks = annotationsOf(fact);
    const focus = marks.find(({ text }) => /\bmark\.(only|focus)\b/.test(text));
    const details = fact.kind === "class" ? { isSuite: true } : testDetails(fact);
    if (!details || marks.some((mark) => /fixture|property/.test(lastName(mark)))) return undefined;
    return {
      ...details,
      title: fact.textOf("name"),
      body: fact.get("body"),
      marks: marks.map(markSkip),
      focus: focus && { line: focus.line },
    };
  },
  skipOf(statement) {
    if (statement.kind !== "file" && SKIP_STATEMENT.test(statement.text)) return skipAt(statement);
    const marks = statement.textOf("target") === "pytestmark" ? statement.get("value") : undefined;
    return marks && strongestSkip((marks.kind === "list" ? marks.children : [marks]).map(markSkip));
  },
  setUpOf(statement) {
    const isSetUp =
      /^(setUp(Class|Module)?|setup(_\w+)?)$/.test(statement.textOf("name")) ||
      annotationsOf(statement).some(({ text }) => /autouse\s*=\s*True/.test(text));
    return isSetUp ? statement.get("body") : undefined;
  },
  assertionOf(fact) {
    if (fact.kind === "call") return callAssertion(fact);
    const condition = fact.get("condition");
    // `assert (x, "message")` tests a tuple, which is always true.
    const isTuple = condition?.kind === "list" && /^\((?!\s*\))/.test(condition.text);
    return (
      condition && {
        claim: () =>
          conditionClaim(
            isTuple ? [{ start: condition.start, kind: "literal", text: "True" }] : tokensOf(condition),
          ),
      }
    );
  },
  swallows: (outer) =>
    outer.kind === "with" &&
    outer.all("value").some((item) => lastName(item) === "suppress" && catchesFailures(item.text)),
  escapesHandlers: ({ text }) => text.startsWith("pytest."),
  isIdle: (call) => lastName(call) === "print",
};

function testDetails(test: Fact): Partial<Declared> | undefined {
  const owner = ownerOf(test);
  const bases = parentsOf(owner);
  const isCase = bases.some((base) => base.endsWith("TestCase"));
  const isCollected =
    TEST_FILE.test(nameOf(test.file.path)) && (!owner || /Test/.test(`${owner.textOf("name")} ${bases}`));
  if (!test.textOf("name").startsWith("test") || (!isCase && !isCollected)) return undefined;
  const statements = statementsOf(test.get("body"));
  return {
    checksOtherwise: statements.length > 0 && statements.every(({ kind }) => kind === "import"),
    leansOnSetUp:
      test.all("parameter").some(({ text }) => text !== "self") ||
      statements.some((statement) => statement.kind === "return" && statement.get("value")) ||
      bases.length > Number(isCase),
  };
}

function markSkip(mark: Fact): Skip {
  const name = lastName(mark);
  const condition = positionalArguments(mark)[0] ?? entryOf(mark, "condition");
  if (name === "skip" || name === "expectedFailure" || (name === "xfail" && !condition)) return skipAt(mark);
  // One skipped case of a parametrized test leaves the others running.
  const skippedCase =
    name === "parametrize" &&
    mark.find("pair").find(({ text }) => /^marks\s*=.*\b(skip|xfail)\b/s.test(text));
  if (skippedCase) return { always: false, line: skippedCase.line };
  if (!/^(skipif|skipIf|skipUnless|xfail)$/.test(name)) return undefined;
  // pytest evaluates a condition that is given as a string.
  if (!condition || condition.kind === "string") return { always: false, line: mark.line };
  return skipAt(mark, condition, name === "skipUnless" ? "unless" : "if");
}

function callAssertion(call: Fact): ReturnType<Testing["assertionOf"]> {
  const name = lastName(call);
  if (/^(raises|warns|deprecated_call|assertRaises\w*|assertWarns\w*)$/.test(name))
    return { claim: () => ({ ...opaqueClaim("raises"), expected: tokensOf(positionalArguments(call)[0]) }) };
  if (name === "fail") return FAILING;
  if (/^assert[A-Z]/.test(name)) return asserting(name, positionalArguments(call));
  // A mock's assertion is about the mock.
  return /^assert_(not_)?(called|awaited|any_|has_)/.test(name)
    ? {
        claim: () =>
          matcherClaim(name, [tokensOf(receiverOf(call)), positionalArguments(call).flatMap(tokensOf)]),
      }
    : undefined;
}
