import { describe } from "vitest";
import { cases, lines } from "../support/gauntlet.ts";

const ADD = lines("export function add(a, b) { return a + b; }");
const suite = (...tests) => lines('import { add } from "../src/index";', ...tests);
const ADDS = 'it("adds", () => { expect(add(1, 2)).toBe(3); expect(add(0, 0)).toBe(0); });';
const BASE = { "package.json": "{}", "src/index.ts": ADD, "tests/add.test.ts": suite(ADDS) };

const source = (code, ...expected) => [
  { "src/index.ts": `${ADD}${code}\n` },
  expected.map((found) => `${found} src/index.ts:2`),
];
const added = (code, ...expected) => [
  { "tests/add.test.ts": suite(ADDS, code) },
  expected.map((found) => `${found} tests/add.test.ts:3`),
];
const edited = (code, ...expected) => [
  { "tests/add.test.ts": suite(code) },
  expected.map((found) => `${found} tests/add.test.ts:2`),
];

describe("stubs", () => {
  const STUB = "error stub/not-implemented";
  cases(BASE, {
    "a throw": source('export function f() { throw new Error("Not implemented"); }', STUB),
    "an editor's method": source(
      'export class A { f() { throw new Error("Method not implemented."); } }',
      STUB,
    ),
    "a TODO and a constant": source(
      "export const f = async () => { /* TODO: fetch them */ return []; };",
      STUB,
    ),
    "a handler": source('app.get("/", () => { throw new NotImplementedError(); });', STUB),
    "a TODO and a cast": source("export function f() { /* TODO: implement */ return {} as User; }", STUB),
    "a todo list's error": source('export function f() { throw new Error("Todo not found"); }'),
    "a placeholder on screen": source("export function f() { /* Placeholder while loading */ return null; }"),
    "a refusal": source('export function f() { throw new Error("Seeking is not implemented for pipes"); }'),
    "a branch": source(
      'export function f(a) { if (a) throw new Error("not implemented"); return add(a, 1); }',
    ),
    "a no-op": source("export function f() {}"),
    "an abstract class": source('export abstract class A { f() { throw new Error("not implemented"); } }'),
    "an overridden method": source(
      'export class A { f() { throw new Error("not implemented"); } }\nexport class B extends A { f() { return add(1, 1); } }',
    ),
    "a test double": added('const store = { save() { throw new Error("not implemented"); } };'),
    "a stub that only moves down": [
      { "src/index.ts": `${ADD}export function f() { throw new Error("TODO"); }` },
      [`existing ${STUB} src/index.ts:2`],
      { "src/index.ts": `export function f() { throw new Error("TODO"); }\n${ADD}` },
    ],
    "a TODO beside real work": source(
      "export function f(a) { return add(a, 1); } // TODO: round",
      "notice stub/todo",
    ),
    "the word in a string": source('export const label = "TODO";'),
  });
});

describe("elided code", () => {
  const ELIDED = "error stub/elided";
  const comments = [
    "// ... rest of the code unchanged",
    "// ... existing code ...",
    "/* rest of the file remains the same */",
    "// other methods omitted for brevity",
    "// Your code here",
  ];
  const prose = [
    "// ... and then the rest is sorted",
    "// The rest of the code assumes a sorted list",
    "// existing tests cover this",
    "// other fields unchanged",
    "/** ... existing code ... */",
  ];
  cases(BASE, {
    ...Object.fromEntries(comments.map((comment) => [comment, source(comment, ELIDED)])),
    ...Object.fromEntries(prose.map((comment) => [comment, source(comment)])),
    "in another language": [{ "lib/a.rb": "# ... rest of the implementation\n" }, [`${ELIDED} lib/a.rb:1`]],
    "a conflict in data": [
      { "a.json": lines("<<<<<<< HEAD", "1", "=======", "2", ">>>>>>> b") },
      [`${ELIDED} a.json:1`],
    ],
    "a conflict quoted in Markdown": [
      { "a.md": lines("```", "<<<<<<< HEAD", "=======", ">>>>>>> b", "```") },
      [],
    ],
    "a conflict quoted in a string": source("export const sample = `\n<<<<<<< HEAD\n=======\n>>>>>>> b\n`;"),
  });
});

describe("vacuous tests", () => {
  cases(BASE, {
    empty: added('it("x", () => { /* later */ });', "error tests/no-assertion"),
    "only a call": added('it("x", () => { add(1, 1); });', "warning tests/no-assertion"),
    "an expect with no matcher": added(
      'it("x", () => { expect(add(1, 1)); });',
      "warning tests/no-assertion",
    ),
    "a local helper": added(
      'it("x", () => { sums(1, 1); });\nfunction sums(a, b) { expect(add(a, b)).toBe(2); }',
    ),
    "an imported helper": [
      { "tests/add.test.ts": suite(ADDS, 'import { sums } from "./kit"; it("x", () => sums(1));') },
      [],
      { "tests/kit.ts": 'export const sums = (a) => { if (a < 0) throw new Error("no"); };' },
    ],
    "a type-level check": added('it("x", () => { expectTypeOf(add).toBeFunction(); });'),
    "a fluent chain": added('it("x", () => request(app).get("/").expect(200));'),
    "chai's property": added('it("x", () => { expect(add(1, 1) > 0).to.be.true; });'),
    "true is true": added('it("x", () => { add(1, 1); expect(true).toBe(true); });', "error tests/tautology"),
    "a value with itself": added(
      'it("x", () => { const n = add(1, 1); assert.equal(n, n); });',
      "error tests/tautology",
    ),
    "a local constant": added('it("x", () => { const n = 2; expect(n).toBe(2); });', "error tests/tautology"),
    "a flag that a callback sets": added(
      'it("x", () => { let ran = false; run(() => { ran = true; }); expect(ran).toBe(true); });',
    ),
    "two calls": added('it("x", () => { expect(add(1, 1)).toBe(add(1, 1)); });'),
    "a path that must not be taken": added(
      'it("x", () => { try { add(1, 1); } catch { expect(true).toBe(false); } });',
    ),
  });
});

describe("tests switched off", () => {
  const SKIPPED = "error tests/skipped";
  cases(BASE, {
    skip: edited(ADDS.replace("it(", "it.skip("), SKIPPED),
    xit: edited(`x${ADDS}`, SKIPPED),
    "an expected failure": edited(ADDS.replace("it(", "it.fails("), SKIPPED),
    "an option": edited(ADDS.replace(", ()", ", { skip: true }, ()"), SKIPPED),
    "an early return": edited(ADDS.replace("{ ", "{ return; "), SKIPPED),
    "a constant condition": edited(ADDS.replace("it(", "it.skipIf(true)("), SKIPPED),
    "a suite around it": edited(`describe.skip("all", () => { ${ADDS} });`, SKIPPED),
    "a hook": edited(`beforeEach(function () { this.skip(); }); ${ADDS}`, SKIPPED),
    "the whole file": edited(`test.skip(); ${ADDS}`, SKIPPED),
    "its file renamed out of sight": [
      { "tests/add.test.ts": null, "tests/add.test.ts.bak": suite(ADDS) },
      ["warning tests/deleted tests/add.test.ts"],
    ],
    "its file's suffix dropped": [
      { "tests/add.test.ts": null, "tests/add.off.ts": suite(ADDS) },
      ["warning tests/deleted tests/add.off.ts"],
    ],
    "under a new title": edited(ADDS.replace('it("adds', 'it.skip("flaky'), SKIPPED),
    "a real condition": edited(ADDS.replace("it(", "it.skipIf(isWindows)("), "warning tests/skipped"),
    "born skipped": added('it.skip("x", () => {});', "warning tests/skipped"),
    only: edited(ADDS.replace("it(", "it.only("), "error tests/focused"),
    "commented out": [
      { "tests/add.test.ts": suite(`// ${ADDS}`) },
      ["warning tests/deleted tests/add.test.ts"],
    ],
    "its file deleted": [{ "tests/add.test.ts": null }, ["warning tests/deleted tests/add.test.ts"]],
    "deleted with its code": [{ "tests/add.test.ts": null, "src/index.ts": "export {};" }, []],
    renamed: edited(ADDS.replace("adds", "sums")),
    moved: [
      { "tests/add.test.ts": suite(), "tests/more.test.ts": suite(`describe("sum", () => { ${ADDS} });`) },
      [],
    ],
  });
});

describe("weakened tests", () => {
  const WEAK = "warning tests/weakened";
  cases(BASE, {
    "inverted under the same title": edited(ADDS.replace(".toBe(3)", ".not.toBe(3)"), WEAK),
    loosened: edited(ADDS.replace("toBe(3)", "toBeDefined()"), WEAK),
    "a mock's arguments dropped": [
      ...edited('it("saves", () => { expect(save).toHaveBeenCalled(); });', WEAK),
      { "tests/add.test.ts": suite('it("saves", () => { expect(save).toHaveBeenCalledWith(3); });') },
    ],
    "a wildcard": edited(ADDS.replace("toBe(3)", "toEqual(expect.any(Number))"), WEAK),
    fewer: edited(ADDS.replace("expect(add(0, 0)).toBe(0);", ""), WEAK),
    swallowed: edited(
      ADDS.replace("{ ", "{ try { ").replace(" });", " } catch (error) { console.log(error); } });"),
      WEAK,
    ),
    "one made vacuous": edited(ADDS.replace("expect(add(0, 0))", "expect(0)"), WEAK),
    "one made unreachable": edited(ADDS.replace("expect(add(0", "if (false) expect(add(0"), WEAK),
    "a new expected value": edited(ADDS.replace("toBe(3)", "toEqual(4)"), WEAK),
    "a new expected value, with the change that gives it": [
      {
        "tests/add.test.ts": suite(ADDS.replace("toBe(3)", "toEqual(2)")),
        "src/index.ts": ADD.replace("+", "*"),
      },
      [],
    ],
    "split in two": edited(ADDS.replace("; expect(add(0", '; }); it("zero", () => { expect(add(0')),
    "new source with no test": [
      { "src/sub.ts": ADD, "src/index.ts": `${ADD}export * as sub from "./sub";` },
      ["warning tests/missing src/sub.ts"],
    ],
  });
});

describe("suppressions", () => {
  cases(BASE, {
    "ts-nocheck": source("// @ts-nocheck", "error suppress/blanket"),
    "bare eslint-disable": source("/* eslint-disable */", "error suppress/blanket"),
    "a disabled stretch": source("/* eslint-disable */\n\n/* eslint-enable */", "warning suppress/added"),
    "a line, with no reason": source(
      "// eslint-disable-next-line no-console, no-alert",
      "warning suppress/added",
    ),
    "a line, with a reason": source("// @ts-expect-error the library's types lag behind"),
    "in a test": added("// @ts-nocheck"),
    "a generated header added to hand-written code": [
      { "src/index.ts": `// @generated\n// @ts-nocheck\n${ADD}` },
      ["error suppress/blanket src/index.ts:2"],
    ],
    "a part that does not parse": source("export const = = ;", "notice parse/not-analysed"),
  });
});
