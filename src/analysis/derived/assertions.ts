import { once } from "../../memo.ts";
import type { Testing } from "../dialect.ts";
import { lastNameFact, unwrap } from "../facts/expressions.ts";
import type { Fact, FileFacts } from "../facts/fact.ts";
import { contains, spanOf } from "../ranges.ts";
import { FAILING } from "./claims.ts";
import type { Assertion, Call } from "./model.ts";
import { tokensOf } from "./tokens.ts";

const CATCHES_FAILURES = /\b(AssertionError|Exception|BaseException)\b|^$/;
const REPORTS_FAILURE = /^(expect|assert\w*|fail|done|reject|push|append)$/;

export function assertionsOf(file: FileFacts, testing: Testing): Assertion[] {
  return file.all("call", "member", "macro", "assert", "throw", "propagate", "annotation").flatMap((fact) => {
    const found = fact.is("throw", "propagate") ? FAILING : testing.assertionOf(fact);
    return found ? { ...spanOf(fact), fact, ...found, claim: once(found.claim) } : [];
  });
}

/** Whether a handler around an assertion drops its failure, or a constant condition keeps it from running. */
export function isSwallowed({ fact, claim }: Assertion, testing: Testing): boolean {
  const holds = (part: Fact | undefined) => part !== undefined && contains(part, fact);
  const drops = (outer: Fact) => {
    if (outer.kind === "if")
      return /^(false|0)$/i.test(outer.textOf("condition")) && holds(outer.get("then"));
    if (outer.kind !== "try") return testing.swallows?.(outer, fact);
    const handler = outer.all("handler").find((found) => catchesFailures(found.textOf("type")));
    return handler && holds(outer.get("body")) && !reportsFailure(handler.get("body"));
  };
  return [fact, ...fact.ancestors()].some(drops) && claim().relation !== "fails";
}

/** Whether a handler for these types takes a failed assertion too. */
export function catchesFailures(types: string): boolean {
  return CATCHES_FAILURES.test(types);
}

/** Whether a handler fails the test, or keeps the error for later. */
export function reportsFailure(handler: Fact | undefined): boolean {
  const facts = handler?.find("throw", "assert", "assign", "variable", "name") ?? [];
  return facts.some(({ kind, text }) => kind !== "name" || REPORTS_FAILURE.test(text));
}

export function callsOf(file: FileFacts, testing: Testing): Call[] {
  return file
    .all("call", "new", "element", "macro", "await", "with", "annotation")
    .flatMap((fact): Call[] => {
      // What a macro calls can only be told from its tokens.
      const inner = tokensOf(fact.kind === "macro" ? fact.get("body") : undefined)
        .filter(({ kind }, index, tokens) => kind === "name" && tokens[index + 1]?.text === "(")
        .map(({ text, start }) => ({ name: text, start }));
      if (testing.isIdle(fact) || (fact.kind === "await" && unwrap(fact)?.kind === "call")) return inner;
      const name = lastNameFact(fact);
      return [
        { name: name?.text ?? "", start: (name ?? fact).start, mayFail: testing.mayFail?.(fact) },
        ...inner,
      ];
    });
}
