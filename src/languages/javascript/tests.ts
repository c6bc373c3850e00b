import type { Skip } from "../../analysis/derived/model.ts";
import { skipAt } from "../../analysis/derived/skips.ts";
import type { Declared, Testing } from "../../analysis/dialect.ts";
import {
  chainOf,
  entryOf,
  type Link,
  operatorOf,
  stringValue,
  unwrap,
} from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import { checks } from "./assertions.ts";
import { surroundings } from "./surroundings.ts";

const OPENER = /^(Deno\.)?([xf]?(it|test|describe|context|specify)|suite)(?![\w$])/;
const SUITE = /describe|context|suite/;
const SKIPS = ["skip", "todo", "fails", "failing", "fail", "fixme", "ignore"];
const MODIFIER =
  /^(|only|each|for|concurrent|sequential|serial|parallel|shuffle|describe|skipIf|runIf|todoIf|if|prop)$/;
const TEST_LIBRARY =
  /import\.meta\.vitest|Deno\.test|["'](vitest|node:test|bun:test|@jest\/globals|@playwright\/test|ava)["']/;
const SKIP_CALL = /^((this|t|ctx|context|test|testInfo)\.(skip|todo|fixme)|skip|pending)$/;

export const testing: Testing = {
  surroundings,
  ...checks,
  runsIn: ({ path, text }) => isTestPath(path) || TEST_LIBRARY.test(text),
  // In `test.each(rows)(title, body)` the inner call only makes the opener.
  declared: (fact) =>
    fact.kind === "call" && fact.role !== "callee" && OPENER.test(fact.text) ? blockOf(fact) : undefined,
  skipOf(statement) {
    const call = statement.kind === "return" ? statement.get("value") : statement;
    if (call?.kind !== "call" || !SKIP_CALL.test(call.textOf("callee"))) return undefined;
    const [first, ...rest] = call.all("argument");
    // With a title it declares a test of its own.
    if (
      (first?.kind === "string" && call.text.startsWith("test.")) ||
      rest.some(({ kind }) => kind === "function")
    )
      return undefined;
    return skipAt(statement, stringValue(first) === undefined ? first : undefined);
  },
  setUpOf: (statement) =>
    /^(test\.)?before(Each|All)?$/.test(statement.textOf("callee"))
      ? statement.all("argument").at(-1)?.get("body")
      : undefined,
};

function blockOf(call: Fact): Declared | undefined {
  const links = chainOf(call).filter(({ name }) => name !== "Deno");
  const [opener, ...modifiers] = links;
  const args = call.all("argument");
  const [first] = args;
  const callback = args.map(unwrap).findLast((argument) => argument?.kind === "function");
  const isTitled = first?.kind === "string" || (callback !== undefined && args.length > 1);
  if (
    !opener ||
    !first ||
    !isTitled ||
    !modifiers.every(({ name }) => MODIFIER.test(name) || SKIPS.includes(name))
  )
    return undefined;
  const body = callback?.get("body");
  const option = (key: string) => args.map((argument) => entryOf(argument, key)).find(Boolean);
  const isFocused =
    opener.name.startsWith("f") ||
    modifiers.some(({ name }) => name === "only") ||
    option("only")?.text === "true";
  const isSuite = links.some(({ name }) => SUITE.test(name));
  return {
    title: stringValue(first) ?? first.text.replace(/^`|`$/g, ""),
    isSuite,
    body,
    marks: [
      opener.name.startsWith("x") ? skipAt(call) : undefined,
      ...modifiers.map((link) => modifierSkip(link, call)),
      ...SKIPS.flatMap((key) => option(key) ?? []).map((value) => skipAt(call, value)),
    ],
    focus: isFocused ? { line: call.line } : undefined,
    checksOtherwise: !body || (!isSuite && checksTypes(body)),
    leansOnSetUp: callback?.get("parameter")?.text.startsWith("{"),
  };
}

function modifierSkip({ name, args }: Link, call: Fact): Skip {
  if (SKIPS.includes(name)) return skipAt(call);
  if (name === "skipIf" || name === "todoIf") return skipAt(call, args?.[0]);
  return name === "runIf" || name === "if" ? skipAt(call, args?.[0], "unless") : undefined;
}

function checksTypes(body: Fact): boolean {
  const onlyDeclares = () =>
    body.find("variable").some((variable) => /[A-Z]/.test(variable.textOf("type"))) &&
    body.find("call", "new").length === 0;
  return (
    /@ts-expect-error|\$ExpectType/.test(body.text) ||
    body
      .find("type", "cast")
      .some((fact) => (fact.kind === "cast" ? operatorOf(fact) === "satisfies" : fact.get("value"))) ||
    onlyDeclares()
  );
}
