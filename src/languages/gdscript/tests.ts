// The tests of GUT and gdUnit.
import { asserting, FAILING, matcherClaim } from "../../analysis/derived/claims.ts";
import { skipAt } from "../../analysis/derived/skips.ts";
import { tokensOf } from "../../analysis/derived/tokens.ts";
import type { Testing } from "../../analysis/dialect.ts";
import { chainOf, endsChain, lastName, statementsOf } from "../../analysis/facts/expressions.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import { surroundings } from "./surroundings.ts";

const TEST_BASE = /\bextends\s+(GutTest|GdUnitTestSuite|["']res:\/\/addons\/gut)/;
const FLUENT = /^assert_(that|bool|int|float|str|array|dict|object|vector|file|result|signal|func|error)$/;

export const testing: Testing = {
  surroundings,
  runsIn: ({ path, text }) => isTestPath(path) || TEST_BASE.test(text),
  declared(fact) {
    const title = fact.textOf("name");
    if (fact.kind !== "class" && !title.startsWith("test")) return undefined;
    const switches = fact.all("parameter").filter(({ text }) => /^_?do_skip\b/.test(text));
    const marks = switches.map((parameter) => skipAt(parameter, parameter.get("value") ?? parameter));
    return { title, isSuite: fact.kind === "class", body: fact.get("body"), marks };
  },
  skipOf(statement) {
    if (statement.textOf("callee") === "pending") return skipAt(statement);
    if (statement.textOf("name") !== "should_skip_script") return undefined;
    const [first] = statementsOf(statement.get("body"));
    return { always: /^return\s+(true|")/.test(first?.text ?? ""), line: statement.line };
  },
  assertionOf(call) {
    const [first, ...rest] = call.kind === "call" && endsChain(call) ? chainOf(call) : [];
    if (!first?.args) return undefined;
    const { name, args } = first;
    if (/^fail(_test)?$/.test(name)) return FAILING;
    if (name === "pass_test")
      return { claim: () => matcherClaim("ok", [[{ start: call.start, kind: "literal", text: "true" }]]) };
    if (!FLUENT.test(name))
      return /^assert(_|$)/.test(name) ? asserting(name === "assert" ? "ok" : name, args) : undefined;
    const matcher = rest.at(-1);
    return (
      matcher && {
        claim: () => matcherClaim(matcher.name, [tokensOf(args[0]), (matcher.args ?? []).flatMap(tokensOf)]),
      }
    );
  },
  isIdle: (call) =>
    call.is("annotation", "await") || /^(print\w*|p)$/.test(lastName(call)) || FLUENT.test(lastName(call)),
};
