import { FAILING, matcherClaim, opaqueClaim } from "../../analysis/derived/claims.ts";
import type { Skip } from "../../analysis/derived/model.ts";
import { skipAt } from "../../analysis/derived/skips.ts";
import { splitAt, tokensOf } from "../../analysis/derived/tokens.ts";
import type { Testing } from "../../analysis/dialect.ts";
import { annotationsOf, lastName, statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";
import { coverOf, spanOf } from "../../analysis/ranges.ts";
import { memoizeWeakly } from "../../memo.ts";
import { surroundings } from "./surroundings.ts";

const TEST_ATTRIBUTE = /^([\w:]+::)?(test|rstest|test_case|wasm_bindgen_test|quickcheck|proptest)\b/;
const TEST_ONLY = /^cfg\(\s*(test|all\(.*\btest\b.*\))\s*\)$/;
const COMPARING_MACRO = /^(debug_|prop_)?assert(_eq|_ne)?$/;
const FAILING_MACRO = /^(panic|unreachable|bail|ensure)$/;
/** Any other macro may expand to an assertion. */
const HARMLESS_MACRO =
  /^(vec|format|e?print(ln)?|dbg|write(ln)?|concat|matches|json|cfg|env|include_(str|bytes)|todo|unimplemented)$/;

/** The items that only tests compile. */
export function testCode(file: FileFacts): Fact[] {
  return file.all("annotation").flatMap((attribute) => {
    const text = attribute.textOf("value");
    return (
      ((TEST_ONLY.test(text.replace(/not\(\s*test\s*\)/g, "")) || TEST_ATTRIBUTE.test(text)) &&
        attribute.parent) ||
      []
    );
  });
}

const testCoverOf = memoizeWeakly((file: FileFacts) => coverOf(testCode(file)));
export const isTestCode = ({ file, start }: Fact) => testCoverOf(file)(start);

export const testing: Testing = {
  surroundings,
  runsIn: () => true,
  inlineHints: ["#[test]", "::test]"],
  declared(fact) {
    const attributes = annotationsOf(fact);
    const common = {
      title: fact.textOf("name"),
      body: fact.get("body"),
      marks: attributes.map(attributeSkip),
    };
    if (fact.kind === "module") return { ...common, isSuite: true };
    if (fact.kind !== "function" || !attributes.some(({ text }) => TEST_ATTRIBUTE.test(text)))
      return undefined;
    const isTyped = ({ text }: Fact) =>
      /^(pub |use |fn |struct |enum |impl\b|trait |type |mod |static |const |let\s+_\w*\s*:)/.test(text);
    return {
      ...common,
      checksOtherwise: statementsOf(common.body).some(isTyped) || fact.textOf("type") === "bool",
    };
  },
  assertionOf(fact) {
    if (fact.kind === "annotation") {
      const name = fact.textOf("value").startsWith("should_panic") ? fact.parent?.get("name") : undefined;
      return name && { ...spanOf(name), claim: () => opaqueClaim("panics") };
    }
    const name = lastName(fact);
    if (fact.kind === "member") return /^(unwrap|expect)(_err)?$/.test(name) ? FAILING : undefined;
    if (fact.kind !== "macro") return undefined;
    if (!COMPARING_MACRO.test(name)) return FAILING_MACRO.test(name) ? FAILING : undefined;
    const operands = () => splitAt(tokensOf(fact.get("body")).slice(1, -1), ",");
    return { claim: () => matcherClaim(/_(eq|ne)$/.exec(name)?.[1] ?? "ok", operands()) };
  },
  // `let _ = catch_unwind(|| ...)` drops the panic.
  swallows: (outer) =>
    outer.kind === "call" &&
    lastName(outer) === "catch_unwind" &&
    (outer.role === "statement" || /^((let\s+)?_\w*\s*=|.*\.\s*ok$)/s.test(outer.parent?.text ?? "")),
  // A panic in a thread or a task reaches the test only through its handle, and a future runs only when awaited.
  isDetached: (construct) =>
    (construct.role === "statement" || /^let\s+_\w*\s*=/.test(construct.parent?.text ?? "")) &&
    (/^((std::)?thread|tokio(::task)?|task)::spawn$/.test(construct.textOf("callee")) ||
      /^async\s*(move\s*)?\{.*\}$/s.test(construct.text)) &&
    !/\b(recv|join|await)\b/.test(
      construct.file.text.slice(construct.end, construct.closest("function")?.end),
    ),
  isIdle: (call) =>
    call.kind === "macro"
      ? HARMLESS_MACRO.test(lastName(call)) || COMPARING_MACRO.test(lastName(call))
      : call.kind === "annotation" || /^(Ok|Some)$/.test(lastName(call)),
  mayFail: (call) => call.kind === "macro",
};

function attributeSkip(attribute: Fact): Skip {
  if (/^(ignore\b|cfg\((all\([^()]*)?\s*(any\(\s*\)|false|FALSE)\s*[,)])/.test(attribute.text))
    return skipAt(attribute);
  return /^cfg_attr\([\s\S]*,\s*ignore\b/.test(attribute.text)
    ? { always: false, line: attribute.line }
    : undefined;
}
