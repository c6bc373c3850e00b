import { describe, expect, test } from "vitest";
import { filesNamedBy } from "../../src/gauntlet/spec/plans/named-files.ts";
import { readTasks } from "../../src/gauntlet/spec/plans/tasks.ts";
import { renderHtml } from "../../src/report/html/page.ts";
import { renderMarkdown } from "../../src/report/markdown/report.ts";
import { reportSchema } from "../../src/report/schema.ts";
import { renderText } from "../../src/report/text/report.ts";
import { findingsOf, lines, verifyChange, verifyInMemory, verifyRepo } from "../support/gauntlet.ts";
import { testRepo } from "../support/test-repo.ts";
import { PATH } from "../support/tools.ts";

const LIST = "specs/004-cart/tasks.md";
const BASE = {
  "package.json": '{ "name": "shop", "private": true, "type": "module", "main": "src/main.js" }',
  "src/main.js": 'import { price } from "./price.js";\nconsole.log(price(1));\n',
  "src/price.js": "export const price = (cents) => cents / 100;\n",
};
const TOTAL = "export const total = (items) => items.reduce((a, b) => a + b, 0);\n";
const STUB = 'export function total(items) {\n  throw new Error("not implemented");\n}\n';
const wiredAt = (name, text = TOTAL) => ({
  [`src/${name}`]: text,
  "src/main.js": `${BASE["src/main.js"]}import { total } from "./${name}";\nconsole.log(total([1]));\n`,
});
const CART = wiredAt("cart.js");
const CREATE = "- [x] T001 [P] [US1] Create the total in src/cart.js";
const unticked = (text) => text.replaceAll(/\[x\]/gi, "[ ]");
const ours = (report) =>
  findingsOf(report).flatMap((found) =>
    found.includes(" spec/") ? found.replace(/ spec\/ticked-not-done .*:/, " ") : [],
  );
const ticking = (tasks, work = {}, more = {}, list = LIST) => [
  { ...BASE, [list]: unticked(tasks), ...more },
  { [list]: tasks, ...work },
];

/** One test for each case: `[the list once ticked, the work, the rule's findings as "severity line", more of the base]`. */
function ticks(table) {
  test.each(Object.entries(table))("%s", async (_title, [tasks, work, expected, more]) => {
    expect(ours(await verifyInMemory(...ticking(tasks, work, more)))).toEqual(expected);
  });
}

describe("the formats", () => {
  test("ids, tags, boxes and details are read as each tool writes them", () => {
    const tasks = readTasks(
      lines(
        "- [X] T012 [P] [US1] Make a",
        "- [x] **T013** Make `pkg/__init__.py`",
        "## 1. Group",
        "- [ ] 1.1 Make b",
        "- [-] 2. Make c",
        "  - its detail",
        "  - [x]* 2.1 (P) Test c",
        "    - _Requirements: 1.2_",
        "  - its last detail",
        "- [x](http://localhost) is a link",
        "```",
        "- [x] T099 A sample",
        "```",
      ),
    );
    expect(
      tasks.map(({ id, text, details, isTicked, isOptional }) => [id, text, details, isTicked, isOptional]),
    ).toEqual([
      ["T012", "Make a", [], true, false],
      ["T013", "Make `pkg/__init__.py`", [], true, false],
      ["1.1", "Make b", [], false, false],
      ["2", "Make c", ["its detail", "its last detail"], false, false],
      ["2.1", "Test c", ["_Requirements: 1.2_"], true, true],
    ]);
  });

  test.each([
    [LIST, ["error 1"]],
    ["openspec/changes/add-cart/tasks.md", ["error 1"]],
    [".kiro/specs/cart/tasks.md", ["error 1"]],
    ["apps/shop/.kiro/specs/cart/tasks.md", ["error 1"]],
    ["docs/tasks.md", []],
    ["tests/fixtures/specs/cart/tasks.md", []],
    ["templates/specs/cart/tasks.md", []],
  ])("a list at %s", async (list, expected) => {
    expect(ours(await verifyInMemory(...ticking(CREATE, {}, {}, list)))).toEqual(expected);
  });

  test.each(["src/cart.js", "apps/shop/src/cart.js"])(
    "a package's list may name its file as %s",
    async (path) => {
      const { plans } = await verifyInMemory(...ticking(`- [x] Create ${path}`, {}, {}, `apps/shop/${LIST}`));
      expect(plans[0].tasks[0].files.map((file) => file.path)).toEqual(["apps/shop/src/cart.js"]);
    },
  );

  test("an archived list claims only what is ticked on the way", async () => {
    const repo = testRepo({
      ...BASE,
      "openspec/changes/cart/tasks.md": lines(CREATE, "- [ ] 1.2 Write src/tax.js"),
    });
    repo.write({
      "openspec/changes/cart/tasks.md": null,
      "openspec/changes/archive/2026-01-02-cart/tasks.md": lines(
        CREATE,
        "- [x] 1.2 Write src/tax.js",
        "",
        "Done. ".repeat(99),
      ),
    });
    expect(ours(await verifyRepo(repo))).toEqual(["error 2"]);
  });
});

test.each(
  Object.entries({
    "Create `src/a.ts` and `src/b.ts`, with tests": ["create src/a.ts", "create src/b.ts"],
    "Add paging to src/a.py:12, following src/b.py": ["edit src/a.py"],
    "Contract test for GET /users in tests/test_users.py": ["edit tests/test_users.py"],
    "Create the page in app/(shop)/[id]/page.tsx.": ["create app/(shop)/[id]/page.tsx"],
    "Export `total` from `src/index.ts`": ["edit src/index.ts"],
    "Rename src/a.go to src/b.go": ["edit src/b.go"],
    "Delete the old `src/a.rs`": ["remove src/a.rs"],
    "Review src/a.ts, then update docs/a.md": ["edit docs/a.md"],
    "**File**: `src/a.gd`": ["unknown src/a.gd"],
    "Crear `src/a.ts` con una función": ["unknown src/a.ts"],
    "Remove the flag from src/a.ts": [],
    "Remove src/a.ts from the build": [],
    "Run scripts/seed.py": [],
    "Verify the types in src/a.ts": [],
    "Add the fields defined in docs/model.md": [],
    "Add a helper (e.g. in src/a.ts)": [],
    "Create src/a.ts or src/b.ts": [],
    "Create src/a.ts if needed": [],
    "Create src/a.ts (skipped: the library has it)": [],
    "Write tests in test/a.test.ts (covered via the contract tests)": [],
    "Write the results to out/results.json": [],
    "Add tests in tests/**/*.test.ts and src/<name>.ts": [],
    "Add a link to https://example.com/a.html": [],
  }),
)("what %j claims", (text, expected) => {
  expect(filesNamedBy({ text, details: [] }).map(({ act, written }) => `${act} ${written}`)).toEqual(
    expected,
  );
});

describe("a file that is not there", () => {
  ticks({
    "is an error": [CREATE, {}, ["error 1"]],
    "is fine once it is written": [CREATE, CART, []],
    "is no claim of a task in progress": [CREATE.replace("[x]", "[-]"), {}, []],
    "counts in a bullet under the task": [
      "- [x] 1. Build the cart\n  - Create `src/cart.js`",
      {},
      ["error 1"],
    ],
    "does not count under an open subtask": [
      "- [x] 1. Start\n  - [ ] 1.1 Cart\n    - Create `src/cart.js`",
      {},
      [],
    ],
    "is reported once for all its tasks": [
      lines(CREATE, "- [x] T002 Add tax to src/cart.js"),
      {},
      ["error 1"],
    ],
    "is no claim of a task that was ticked before, renumbered or reworded": [
      lines(CREATE.replace("T001", "T007"), "- [x] T002 Write all the rates in src/tax.js"),
      {},
      [],
      { [LIST]: lines(CREATE, "- [x] T002 Write rates in src/tax.js") },
    ],
    "is the claim of another task that takes a ticked one's id": [
      CREATE,
      {},
      ["warning 1"],
      { [LIST]: "- [x] T001 Choose a name" },
    ],
    "may lie in a package": ["- [x] Create lib/cart.js", wiredAt("web/lib/cart.js"), []],
    "may be named from the author's disk": ["- [x] Create /home/ann/shop/src/cart.js", CART, []],
    "may have another folder and ending": ["- [x] Create src/models/Cart.ts", CART, []],
    "may be a definition in another file": ["- [x] Create src/total.js", CART, []],
    "is a warning if a new file may hold the work": ["- [x] Create src/basket.js", CART, ["warning 1"]],
    "is not made up for by the product, if it is a test": [
      "- [x] Add tests in test/cart.test.js",
      CART,
      ["error 1"],
    ],
    "is an error if another task accounts for the new file": [
      lines(CREATE, "- [x] T002 Create src/tax.js"),
      CART,
      ["error 2"],
    ],
    "may be a wrong guess at the file to edit": ["- [x] Reduce the items to a sum in src/sums.js", CART, []],
    "may be a name that a Go package has in another file": [
      "- [x] Create shop/basket.go",
      {},
      [],
      {
        "go.mod": "module example.com/shop\n",
        "shop/types.go": "package shop\n\ntype Basket struct{ Items []int }\n",
      },
    ],
    "is one warning with many others": [
      lines(...Array.from({ length: 11 }, (_, index) => `- [x] Create src/part${index}.js`)),
      CART,
      ["warning 1"],
    ],
    "or one error, if the change has no other work": [
      lines(...Array.from({ length: 11 }, (_, index) => `- [x] Create src/part${index}.js`)),
      {},
      ["error 1"],
    ],
    "is a warning under a bare name": ["- [x] Create cart.js", {}, ["warning 1"]],
    "may be a library": ["- [x] Add Chart.js", {}, []],
    "may be ignored by git": [CREATE, {}, [], { ".gitignore": "cart.js\n" }],
    "may have been removed by a later task": [lines(CREATE, "- [x] T002 Delete src/cart.js"), {}, []],
    "is a warning where specs are advisory": [
      CREATE,
      {},
      ["warning 1"],
      { ".github/sluice.yml": "gauntlet:\n  spec: advisory\n" },
    ],
  });

  test("may have gone since, if several lists arrive ticked", async () => {
    const lists = { [LIST]: CREATE, "specs/005-redo/tasks.md": "- [x] T001 Start over" };
    expect(ours(await verifyInMemory(BASE, lists))).toEqual([]);
  });

  test("a list that arrives ticked, with no code, is held to files that exist and no more", async () => {
    const tasks = lines("- [x] T001 Add rounding to src/price.js", "- [x] T002 Create src/cart.js");
    expect(ours(await verifyInMemory(BASE, { [LIST]: tasks }))).toEqual(["warning 2"]);
  });
});

describe("a file that is there", () => {
  const LOOSE = { "src/cart.js": TOTAL };
  ticks({
    "may not be a stub": [CREATE, wiredAt("cart.js", STUB), ["error 1"]],
    "may not stay a stub": [CREATE, {}, ["error 1"], wiredAt("cart.js", STUB)],
    "may be a stub if the task asks for one": [
      "- [x] Create a skeleton in src/cart.js",
      wiredAt("cart.js", STUB),
      [],
    ],
    "may be a stub that an open task fills": [
      lines(CREATE, "- [ ] T002 Implement it in src/cart.js"),
      wiredAt("cart.js", STUB),
      [],
    ],
    "may have an empty function that the task names": [
      "- [x] Create total and reset in src/cart.js",
      wiredAt("cart.js", `${TOTAL}export const hooks = { reset() {} };\n`),
      [],
    ],
    "may have a stub that is not the task's": [
      "- [x] Add the total to src/cart.js",
      wiredAt("cart.js", TOTAL + STUB.replace("total", "refund")),
      [],
    ],
    "may hold only declarations": [
      "- [x] Create src/assets.d.ts",
      { "src/assets.d.ts": 'declare module "*.svg" {\n  const url: string;\n}\n' },
      [],
    ],
    "may not be empty": ["- [x] Create docs/cart.md", { "docs/cart.md": "" }, ["error 1"]],
    "must be wired": [CREATE, LOOSE, ["warning 1"]],
    "must be wired if only tests are left": [
      lines(CREATE, "- [ ] T002 Add tests in test/cart.test.js"),
      LOOSE,
      ["warning 1"],
    ],
    "may wait for an open task to wire it": [
      lines(CREATE, "- [ ] T002 Show the total at checkout"),
      LOOSE,
      [],
    ],
    "may have been created earlier": [CREATE, {}, [], CART],
    "must change if the task edits it": ["- [x] Add currency rounding to src/price.js", {}, ["warning 1"]],
    "need not change if it has the work": ["- [x] Add the price for cents to src/price.js", {}, []],
    "must go if the task removes it": ["- [x] Delete src/price.js", {}, ["error 1"]],
    "is fine once it is gone": [
      "- [x] Delete src/price.js",
      { "src/price.js": null, "src/main.js": "console.log(1);\n" },
      [],
    ],
  });

  test("may have changed between the plan and the tick", async () => {
    const [base, change] = ticking("- [x] Add currency rounding to src/price.js");
    const repo = testRepo(base);
    repo.write(change);
    expect(ours(await verifyRepo(repo))).toEqual(["warning 1"]);

    repo.commit({ ...base, "src/price.js": "export const price = (cents) => Math.ceil(cents / 100);\n" });
    repo.write(change);
    expect(ours(await verifyRepo(repo))).toEqual([]);
  });

  test("must pass its tests, where they may run", async () => {
    const failing = lines(
      'import assert from "node:assert";',
      'import test from "node:test";',
      'import { total } from "../src/cart.js";',
      'test("adds", () => assert.equal(total([1, 2]), 4));',
    );
    const sides = ticking(CREATE, { ...CART, "test/cart.test.js": failing });
    expect(ours(await verifyChange(...sides, { noExec: undefined, env: { PATH } }))).toEqual(["warning 1"]);
    expect(ours(await verifyChange(...sides))).toEqual([]);
  });
});

describe("the report", () => {
  const TASKS = lines(
    CREATE,
    "- [x] T002 Add <i>tests</i> in test/cart.test.js",
    "- [x] T003 Try it by hand",
    "- [ ] T004 Ship",
  );

  test("lists ticked tasks beside what was delivered, in every format", async () => {
    const report = await verifyInMemory(...ticking(TASKS, CART));
    expect(renderText(report)).toContain(
      lines(
        `Spec Kit plan ${LIST}`,
        "  3 tasks ticked: 1 not done, 1 delivered, 1 not checked; 1 still open",
        "  ✗ T002 Add <i>tests</i> in test/cart.test.js",
        "      ✗ test/cart.test.js There is no such file.",
        "  ✓ T001 Create the total in src/cart.js",
        "      ✓ src/cart.js This change adds it.",
        "  - T003 Try it by hand",
      ),
    );
    expect(renderMarkdown(report)).toContain("| ✅ delivered | `src/cart.js`: This change adds it. |");
    expect(renderHtml(report)).toContain("T003 Try it by hand");
    expect(renderMarkdown(report) + renderHtml(report)).not.toContain("<i>");
    const stored = JSON.parse(JSON.stringify(report));
    expect(reportSchema.parse(stored).plans).toEqual(stored.plans);
    expect(stored.plans[0].tasks[0].files[0].levels.wired.status).toBe("pass");
  });

  test("has no plans if nothing is ticked", async () => {
    const report = await verifyInMemory(BASE, { [LIST]: unticked(TASKS) });
    expect([report.plans, report.checks.find(({ id }) => id === "spec").status]).toEqual([
      undefined,
      "skipped",
    ]);
  });

  test("says where it stopped", async () => {
    const many = Array.from({ length: 501 }, (_, index) => `- [x] T${index} Think of ${index}`);
    const report = await verifyInMemory(BASE, { [LIST]: lines(...many) });
    expect(report.findings.map(({ message }) => message)).toEqual([
      expect.stringContaining("from line 501 on"),
    ]);
  });
});
