import type { Replaced, Surroundings } from "../../analysis/dialect.ts";
import { lastName, receiverOf, stringValue } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";

const MODULE_MOCK = /^((vi|jest)\.(mock|doMock|unstable_mockModule)|(t\.)?mock\.module)$/;
const KEEPS_ORIGINAL = /Actual|[oO]riginal|spy:\s*true|callThrough/;
const SETS_ANSWER =
  /^(mock(Return|Resolved|Rejected)Value|mockImplementation|returnValue|resolveTo|callFake)/;

export const surroundings: Surroundings = {
  builtIn:
    /^([xf]?(it|test|describe)|context|suite|expect|assert|vi|jest|jasmine|sinon|spyOn|fail|t|done|(before|after)(Each|All)?|Array|Object|String|Number|Boolean|BigInt|Symbol|Math|JSON|Date|RegExp|(Weak)?(Map|Set)|Promise|(Type|Range|Syntax)?Error|Buffer|URL|URLSearchParams|Intl|Text(En|De)coder|(Ui|I)nt\d+Array|parse(Int|Float)|is(NaN|Finite)|NaN|Infinity|(en|de)codeURI(Component)?|atob|btoa|structuredClone|(set|clear)(Timeout|Interval|Immediate)|console|performance|process|arguments|__(dir|file)name)$/,
  libraries:
    /^(vitest|@jest\/globals|bun:test|ava|tap|chai(-as-promised)?|sinon|mocha|fast-check|(node:)?(test|assert|fs|path|url|os|util|events|crypto)(\/\w+)?)$/,
  tables: /^(each|for)$/,
  replacedBy,
  // An import that binds nothing is there to change what the tests see.
  extendsBuiltIns: (file) => file.all("import").some(({ text }) => /^import\s+["'](\.|[@~]\/)/.test(text)),
};

function replacedBy(call: Fact): Replaced | undefined {
  const callee = call.textOf("callee");
  const [first, second, third] = call.all("argument");
  if (MODULE_MOCK.test(callee)) {
    // A factory with a parameter is handed the real module.
    const isWhole = !KEEPS_ORIGINAL.test(call.text) && !second?.get("parameter");
    return isWhole ? { module: stringValue(first) ?? stringValue(first?.get("argument")) } : undefined;
  }
  const spy = SETS_ANSWER.test(lastName(call))
    ? call.find("call").findLast((inner) => inner.start === call.start)
    : undefined;
  const isStub =
    /^(sinon|sandbox)\.(stub|replace)$/.test(callee) || (/\bmock\.method$/.test(callee) && third);
  const naming = isStub ? call : lastName(spy) === "spyOn" && receiverOf(call) ? spy : undefined;
  const member = stringValue(naming?.all("argument")[1]);
  const owner = naming
    ?.textOf("argument")
    .replace(/\.prototype$|\s+as\s.*/, "")
    .replace(/^[\w.]*\./, "");
  return member && !KEEPS_ORIGINAL.test((call.parent?.is("member") ? call.parent : call).text)
    ? { member, owner }
    : undefined;
}
