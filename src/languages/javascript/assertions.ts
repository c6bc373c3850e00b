import { reportsFailure } from "../../analysis/derived/assertions.ts";
import { asserting, FAILING, matcherClaim, opaqueClaim } from "../../analysis/derived/claims.ts";
import type { Test } from "../../analysis/derived/model.ts";
import { tokensOf } from "../../analysis/derived/tokens.ts";
import type { Testing } from "../../analysis/dialect.ts";
import { chainOf, endsChain, type Link, lastName, receiverOf } from "../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";
import { memoizeWeakly } from "../../memo.ts";

type Found = ReturnType<Testing["assertionOf"]>;

/** The assertions of AVA, tap and node:test's context. */
const CONTEXT_MATCHER =
  /^(is|not|true|false|truthy|falsy|ok|notOk|(not)?(deep|strict)?(equal|same)|throws\w*|notThrows\w*|rejects|regex|like|match|snapshot|fail|assert)$/i;
/** Chai's matchers that are properties; any other matcher does nothing until it is called. */
const PROPERTY_MATCHER = /^(?!to[A-Z]|not$|to$|be$|resolves$|rejects$)/;
const PROMISED =
  /^(resolves|rejects|rejected(With)?|eventually|fulfilled|become|doesNotReject|(not)?[tT]hrowsAsync|poll)$/;
/** Playwright's matchers that wait for the page. */
const WATCHES_PAGE =
  /^to(Be(Visible|Hidden|Enabled|Disabled|Checked)|(Have|Contain)Text|Have(URL|Title|Count|Value))$/;
const TIMER = /^(set(Timeout|Interval|Immediate)|nextTick|queueMicrotask|requestAnimationFrame)$/;
const WAITS = /\b(await|return)\b|Timers|\btick\w*\(|\bflush/;

const COUNTS = /\b(expect\.(assertions|hasAssertions)|t\.(plan|end)|assert\.(expect|async))\(/;
const countsInHook = memoizeWeakly(({ text }: FileFacts) => /beforeEach\([^;]{0,80}hasAssertions/.test(text));

export const checks = {
  assertionOf: (fact) =>
    fact.is("call", "member") && endsChain(fact) ? assertionIn(withoutLibrary(chainOf(fact))) : undefined,
  swallows(outer, assertion) {
    const handler = outer.kind === "call" && lastName(outer) === "catch" ? outer.get("argument") : undefined;
    const isBefore = outer === assertion || (handler?.kind === "function" && assertion.end <= handler.start);
    return lastName(outer) === "catch" && isBefore && !reportsFailure(handler);
  },
  isDetached,
  countsChecks: ({ fact, body }) =>
    COUNTS.test(fact.text) ||
    /^(done|cb|callback|next)\b/.test(body?.parent?.textOf("parameter") ?? "") ||
    countsInHook(fact.file),
  // A bare `expect(x)` checks nothing.
  isIdle: (call) =>
    call.kind === "annotation" || call.textOf("callee") === "expect" || receiverOf(call)?.text === "console",
  mayFail: (call: Fact) =>
    lastName(call) === "done" ||
    call.all("argument").some(({ text }) => /^(t|done|assert|expect|reject)$/.test(text)),
} satisfies Partial<Testing>;

function isDetached(call: Fact, { body, end }: Test): boolean {
  const isDropped =
    call.role === "statement" || (call.parent?.kind === "unary" && call.parent.text.startsWith("void"));
  if (call.kind !== "call" || !isDropped) return false;
  const names = chainOf(call).map(({ name }) => name);
  const last = names.at(-1) ?? "";
  if (names.some((name) => PROMISED.test(name))) return true;
  if (WATCHES_PAGE.test(last)) return call.file.text.includes("@playwright/test");
  const startsLater =
    TIMER.test(last) ||
    (/^(then|catch|finally)$/.test(last) && names[0] !== "cy") ||
    (/^(forEach|map|)$/.test(last) && /^\(?async\b/.test(call.textOf("argument") || call.text));
  // Inside another callback, such as a promise's, something else may wait for it.
  return (
    startsLater &&
    call.closest("function") === body?.parent &&
    !WAITS.test(call.file.text.slice(call.end, end))
  );
}

/** `chai.expect(a)` as `expect(a)`. */
function withoutLibrary(links: Link[]): Link[] {
  const [first, second] = links;
  const isQualified =
    !first?.args &&
    !/^(expect|assert)$/.test(first?.name ?? "") &&
    /^(expect|assert([A-Z]\w*)?)$/.test(second?.name ?? "");
  return isQualified ? links.slice(1) : links;
}

function assertionIn([first, ...rest]: Link[]): Found {
  const last = rest.at(-1) ?? first;
  if (!first || !last) return undefined;
  if (first.name === "expect") return expectation(first.args ? [first, ...rest] : rest);
  if (first.name === "assert" && last.args) return asserting(last === first ? "ok" : last.name, last.args);
  const isContext = first.name === "t" && rest.length === 1 && CONTEXT_MATCHER.test(last.name);
  if (last.args && (isContext || (last === first && /^assert(Not)?(Strict)?Equals$/.test(first.name))))
    return asserting(last.name, last.args);
  return rest.some(({ name }) => name === "should") ? { claim: () => opaqueClaim(last.name) } : undefined;
}

function expectation([opener, ...rest]: Link[]): Found {
  const matcher = rest.findLast(({ name }) => name !== "catch" && name !== "then");
  if (!opener?.args) return undefined;
  // `expect.any(...)` and its kin only describe a value.
  if (!matcher) return /^(fail|unreachable)$/.test(opener.name) ? FAILING : undefined;
  if (!matcher.args && !PROPERTY_MATCHER.test(matcher.name)) return undefined;
  const has = (word: string) => rest.some(({ name }) => name === word);
  return {
    claim() {
      const subject = tokensOf(opener.args?.[0]);
      if (has("rejects")) return { ...opaqueClaim("raises", subject), expected: tokensOf(matcher.args?.[0]) };
      return matcherClaim((has("not") ? "not " : "") + matcher.name, [
        subject,
        (matcher.args ?? []).flatMap(tokensOf),
      ]);
    },
  };
}
