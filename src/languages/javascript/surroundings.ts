import type { Replaced, Surroundings } from "../../analysis/dialect.ts";
import { chainOf, keyOf, lastName, stringValue } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";

import { memoizeWeakly } from "../../memo.ts";

const MODULE_MOCK = /^((vi|jest)\.(mock|doMock|unstable_mockModule)|(t\.)?mock\.module)$/;
const KEEPS_ORIGINAL = /[aA]ctual|[oO]riginal|spy:\s*true/;
const SETS_ANSWER =
  /^(mock(Return|Resolved|Rejected)Value|mockImplementation|returnValue|resolveTo|callFake)/;

export const surroundings: Surroundings = {
  builtIn:
    /^([xf]?(it|test|describe)|context|suite|expect|assert|vi|jest|jasmine|sinon|spyOn|fail|t|done|(before|after)(Each|All)?|[A-Z]|Record|Partial|Required|Readonly\w*|Pick|Omit|ReturnType|Array|Object|String|Number|Boolean|BigInt|Symbol|Math|JSON|Date|RegExp|(Weak)?(Map|Set)|Promise|(Type|Range|Syntax)?Error|Buffer|URL|URLSearchParams|Intl|Text(En|De)coder|(Ui|I)nt\d+Array|parse(Int|Float)|is(NaN|Finite)|NaN|Infinity|(en|de)codeURI(Component)?|atob|btoa|structuredClone|(set|clear)(Timeout|Interval|Immediate)|console|performance|process|arguments|__(dir|file)name)$/,
  libraries:
    /^(vitest|@jest\/globals|bun:test|ava|tap|chai(-as-promised)?|sinon|mocha|fast-check|(node:)?(test|assert|fs|path|url|os|util|events|crypto)(\/\w+)?)$/,
  applications: {
    frameworks: /^(express|supertest|fastify|koa|hono|cors|body-parser)$/,
    makers: /\b(express|[fF]astify|new (Koa|Hono))\(\)/,
  },
  loaders: /^(import|this|(import|require)Actual)$/,
  tables: /^(each|for)$/,
  replacedBy,
  // An import that binds nothing is there to change what the tests see.
  extendsBuiltIns: (file) => file.all("import").some(({ text }) => /^import\s+["'](\.|[@~]\/)/.test(text)),
};

function replacedBy(call: Fact): Replaced | undefined {
  const callee = call.textOf("callee");
  const [first, second, third] = call.all("argument");
  if (MODULE_MOCK.test(callee)) return replacedModule(call);
  const isStub =
    /^(sinon|sandbox)\.(stub|replace)$/.test(callee) || (/\bmock\.method$/.test(callee) && third);
  const member = isStub || (lastName(call) === "spyOn" && getsAnswer(call)) ? stringValue(second) : undefined;
  const owner = chainOf(first).findLast(({ name }) => name !== "prototype")?.name;
  return member && lastName(call.parent) !== "callThrough" ? { members: [member], owner } : undefined;
}

function replacedModule(call: Fact): Replaced {
  const [first, factory] = call.all("argument");
  const module = stringValue(first) ?? stringValue(first?.get("argument"));
  // A factory with a parameter is handed the real module, and replaces only what it lists.
  if (!factory?.get("parameter") && !KEEPS_ORIGINAL.test(call.text)) return { module };
  const entries = factory
    ?.find("pair")
    .filter(({ text }) => !KEEPS_ORIGINAL.test(text) && /^\w+:\s*(\w+\.fn\(\s*)?(async\s*)?[()]/.test(text));
  return { module, members: entries?.map(keyOf) ?? [] };
}

/** A spy calls the real function until it is told what to answer. */
function getsAnswer(spy: Fact): boolean {
  const { parent } = spy;
  const scope = parent?.kind === "variable" ? spy.closest("block", "file") : undefined;
  return scope ? toldIn(scope).has(parent?.textOf("name") ?? "") : [parent, parent?.parent].some(setsAnswer);
}

const setsAnswer = (member: Fact | undefined) => SETS_ANSWER.test(member?.textOf("property") ?? "");
const toldIn = memoizeWeakly(
  (scope: Fact) =>
    new Set(
      scope
        .find("member")
        .filter(setsAnswer)
        .map((member) => member.textOf("object")),
    ),
);
