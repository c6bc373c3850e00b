import { asserting, conditionClaim, FAILING, negate } from "../../analysis/derived/claims.ts";
import { skipAt } from "../../analysis/derived/skips.ts";
import { tokensOf } from "../../analysis/derived/tokens.ts";
import type { Declared, Testing } from "../../analysis/dialect.ts";
import { contentOf, lastName, receiverOf, statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { surroundings } from "./surroundings.ts";

const TEST_NAME = /^Test($|[^a-z])/;
const SKIP = /^(\w+|\w+\.T\(\))\.Skip(f|Now)?$/;
const TESTING_HANDLE = /^(t|tb|tt|b|f|\w+\.T\(\))$/;
const FAILS = /^(Error|Errorf|Fatal|Fatalf|Fail|FailNow)$/;
const GINKGO = /^([FXP]?)(It|Specify|Entry|Describe|DescribeTable|Context|When)$/;
const SUITE_CHECK = /^(s|suite)\.(Not|No)?(Equal|True|False|Nil|Error|Len|Contains|Empty|Zero|Panics)/;
/** Whatever a test does next, other than to log, may wait for a goroutine. */
const WAITS = /<-|\brange\b|(?<!\bt\.Logf?|\bfmt\.\w+)\(/;

const isHandle = (fact: Fact | undefined) => TESTING_HANDLE.test(fact?.text ?? "");

export const testing: Testing = {
  surroundings,
  runsIn: ({ path }) => path.endsWith("_test.go"),
  declared(fact, outer) {
    if (fact.kind === "call") return ginkgoSpec(fact);
    if (fact.get("name")) return fact.kind === "function" ? testFunction(fact) : undefined;
    const { parent: call } = fact;
    if (!call || lastName(call) !== "Run" || fact.closest("function")?.get("body") !== outer.at(-1)?.body)
      return undefined;
    // A subtest's siblings often hold the assertions, so it needs some of its own only when it is empty.
    const body = fact.get("body");
    return body && outer.length > 0
      ? {
          title: call.textOf("argument").replace(/^"|"$/g, ""),
          body,
          checksOtherwise: statementsOf(body).length > 0,
        }
      : undefined;
  },
  skipOf(statement) {
    const mark =
      statement.kind === "file"
        ? statement.file.all("comment").find(({ text }) => /^\/\/go:build (ignore|never|skip)\b/.test(text))
        : SKIP.test(statement.textOf("callee")) && statement;
    return mark ? skipAt(mark) : undefined;
  },
  assertionOf(call) {
    if (call.kind !== "call") return undefined;
    const [receiver, name] = [receiverOf(call), lastName(call)];
    if (isHandle(receiver) && FAILS.test(name)) return guardedFailure(call);
    if (/^(panic|log\.Fatal\w*)$/.test(call.textOf("callee"))) return FAILING;
    if (!/^(assert|require|must|is|\w+\.(Require|Assert)\(\))$/.test(receiver?.text ?? "") || name === "New")
      return undefined;
    return asserting(
      name.replace(/f$/, ""),
      call.all("argument").filter((operand, index) => index > 0 || !isHandle(operand)),
    );
  },
  isDetached: (statement, { end }) =>
    statement.role === "statement" &&
    /^(go\s|time\.AfterFunc\()/.test(statement.text) &&
    !WAITS.test(statement.file.text.slice(statement.end, end)) &&
    !/\.Done\(\)|<-/.test(statement.text),
  isIdle: (call) =>
    isHandle(receiverOf(call)) ? lastName(call) !== "Run" : call.text.startsWith("fmt.Print"),
  mayFail(call) {
    const operands = call.all("argument");
    // `t.Run(name, helper)` hands the test to a function that is written elsewhere.
    if (isHandle(receiverOf(call))) return operands.at(-1)?.kind !== "function";
    return (
      SUITE_CHECK.test(call.text) ||
      (!/^(assert|require)$/.test(receiverOf(call)?.text ?? "") && operands.some(isHandle))
    );
  },
};

function testFunction(fact: Fact): Declared | undefined {
  const [title, body, parameter] = [fact.textOf("name"), fact.get("body"), fact.get("parameter")];
  if (title === "TestMain") {
    // One that never uses its argument runs no test of its package.
    const runsTests = body?.find("name").some(({ text }) => text === parameter?.textOf("name"));
    return runsTests
      ? undefined
      : {
          title: "TestMain, and with it the whole package",
          body,
          marks: [skipAt(fact)],
          checksOtherwise: true,
        };
  }
  const receiver = fact.get("receiver");
  const isTest =
    TEST_NAME.test(title) &&
    (receiver ? /suite/i.test(receiver.textOf("type")) : /testing\.T\b/.test(parameter?.text ?? ""));
  const checksOtherwise = statementsOf(body).some(
    (statement) => statement.textOf("name") === "_" && statement.get("type"),
  );
  return isTest ? { title, body, checksOtherwise } : undefined;
}

function ginkgoSpec(call: Fact): Declared | undefined {
  const [, prefix = "", word] = GINKGO.exec(call.textOf("callee")) ?? [];
  const title = call.get("argument");
  if (!word || title?.kind !== "string") return undefined;
  const last = call.all("argument").at(-1);
  return {
    title: contentOf(title),
    body: last?.get("body") ?? last,
    isSuite: /^(Describe|Context|When)/.test(word),
    marks: [/[XP]/.test(prefix) ? skipAt(call) : undefined],
    focus: prefix === "F" ? { line: call.line } : undefined,
    checksOtherwise: word !== "It",
  };
}

/** `if got != want { t.Error() }` claims that the condition is false. */
function guardedFailure(call: Fact): ReturnType<Testing["assertionOf"]> {
  const block = call.closest("block");
  const guard = block?.parent;
  const condition = guard?.kind === "if" ? guard.get("condition") : undefined;
  if (!guard || !condition) return FAILING;
  const failsWhen = () => conditionClaim(tokensOf(condition));
  return {
    start: (guard.get("setup") ? condition : guard).start,
    end: block.end,
    line: guard.line,
    claim: () => (block.role === "then" ? negate(failsWhen()) : failsWhen()),
  };
}
