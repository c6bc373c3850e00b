import { expect, test } from "vitest";
import { findingsOf, verifyInMemory } from "../support/gauntlet.ts";

const BASE = { "package.json": '{ "main": "src/index.ts" }', "src/index.ts": "" };
const range = (count) => Array.from({ length: count }, (_, index) => index);
const files = (count, make) => Object.fromEntries(range(count).map(make));
const found = async (base, change) => findingsOf(await verifyInMemory({ ...BASE, ...base }, change));

test("every dropped name is followed to its definition", async () => {
  const steps = range(150).map((n) => `step${n}z`);
  const definitions = steps.map((name) => `export function ${name}() {}`).join("\n");
  const user = (names) =>
    `import * as steps from "./steps";\n${names.map((name) => `steps.${name}();`).join("\n")}`;
  const findings = await found(
    { "src/steps.ts": definitions, "src/index.ts": user(steps) },
    { "src/index.ts": user(["step0z"]) },
  );
  expect(findings).toEqual(range(149).map((n) => `warning wire/unused-symbol src/steps.ts:${n + 2}`));
});

test("a long chain is live or dead as a whole", async () => {
  const chain = files(400, (n) => [`src/link${n}.ts`, n < 399 ? `import "./link${n + 1}";` : ""]);
  expect(await found({}, { ...chain, "src/index.ts": 'import "./link0";' })).toEqual([]);
  expect(await found({}, chain)).toEqual(
    Object.keys(chain)
      .sort()
      .map((path) => `error wire/orphan-file ${path}`),
  );
});

test("a helper is followed however deep it lies, and however many are called", async () => {
  const helpers = range(20).map(
    (n) => `function step${n}() { ${n < 19 ? `step${n + 1}()` : "throw new Error()"}; }`,
  );
  const idle = range(20).map((n) => `other${n}();`);
  expect(
    await found(
      {},
      { "a.test.ts": `${helpers.join("\n")}\ntest("a", () => { ${idle.join("")} step0(); });` },
    ),
  ).toEqual([]);
});

test("too many renamed tests to pair are reported as a limit", async () => {
  const tests = (word) =>
    range(520)
      .map((n) => `test("${word} ${n}", () => expect(f(${n})).toBe(1));`)
      .join("\n");
  expect(await found({ "a.test.ts": tests("old") }, { "a.test.ts": tests("new") })).toEqual([
    "warning input/limit-reached a.test.ts",
    "warning tests/deleted a.test.ts",
  ]);
});
