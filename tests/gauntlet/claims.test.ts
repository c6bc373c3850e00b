import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findingsOf, lines, verifyInMemory, verifyRepo } from "../support/gauntlet.ts";
import { tempFolder, testRepo } from "../support/test-repo.ts";

const TEST = lines(
  'import { total } from "../src/cart";',
  'test("sums", () => { expect(total([1])).toBe(1); });',
);
const BASE = {
  ".gitignore": "local/\n",
  "src/index.ts":
    'import { total } from "./cart";\nimport { formatPrice } from "./money";\nformatPrice(total([]));\n',
  "src/cart.ts": "export const total = (items) => items[0];\n",
  "src/money.ts": "export const formatPrice = (cents) => cents / 100;\n",
  "test/cart.test.ts": TEST,
};
const CHANGE = {
  "src/cart.ts":
    'const sumOf = (items) => items.reduce((a, b) => a + b, load("rates.json"));\nexport const total = sumOf;\n',
};
const MORE_TESTS = {
  "test/cart.test.ts": `${TEST}test("adds up two", () => { expect(total([1, 2])).toBe(3); });\n`,
};
const at = (...paths) => paths.map((path) => `warning claims/not-in-diff ${path}`);
const said = (text) => ({ statements: [{ source: "The description", text }] });

/** One test for each `[text, places of the findings, more changes]`. */
function texts(table, base = BASE, change = CHANGE) {
  test.each(table)("%j", async (text, places = [], more = {}) => {
    expect(findingsOf(await verifyInMemory(base, { ...change, ...more }, said(text)))).toEqual(at(...places));
  });
}

describe("a file that was not added", () => {
  const FILE = ["src/tax.ts"];
  texts([
    ...[
      "Add src/tax.ts",
      "feat(cart): sum the items and add `src/tax.ts` with the rates",
      "This PR introduces a new helper module `./src/tax.ts`.",
      "The sum was wrong. I've also created src/tax.ts for the rates.",
      "Fix the sum; added [src/tax.ts](https://example.test/tax).",
      "Sum the items\n\nSums every item of the cart, whatever their number, and adds\nsrc/tax.ts for the rates.",
      "`src/tax.ts` was added to hold the rates.",
      "Add the rates (src\\tax.ts)",
      "Add `taxOf()` in src/tax.ts",
      "New module: src/tax.ts",
      "\u001b[32mAdded\u001b[0m src/tax.ts\0",
      "## Added\n\n- `src/tax.ts`: the rates\n\n## Changed\n\n- src/other.ts",
      "### 🆕 New files\n#### Backend\n* **src/tax.ts** (20 lines)",
      "Files created:\n  src/tax.ts\nFiles modified:\n  src/other.ts",
      "**Files added**\n\n1. src/tax.ts – the rates\n\nsrc/other.ts is elsewhere.",
      "Changes:\n• src/tax.ts (NEW)\n• src/cart.ts",
      "- [x] Create src/tax.ts\n- [ ] Create src/duty.ts",
      "✅ Added src/tax.ts\n❌ Added src/duty.ts",
      "| File | Status |\n|---|---|\n| `src/tax.ts` | Added |\n| `src/duty.ts` | Planned |",
      "| New file | Purpose |\n|---|---|\n| src/tax.ts | rates |",
      "| File | Change |\n|---|---|\n| src/cart.ts | Sums, and adds src/tax.ts |",
      "<h2>Added</h2>\r\n<ul>\r\n<li><code>src/tax.ts</code></li>\r\n</ul>",
      "## Next steps\n- Add src/duty.ts\n\n## Summary\n- Add src/tax.ts",
    ].map((text) => [text, FILE]),
    ["Added `a.py` (the reader), b.go and `c/d.rs`", ["a.py", "b.go", "c/d.rs"]],
    ["Add a Dockerfile and docs/cart.md", ["Dockerfile", "docs/cart.md"]],
    ["Add src/orders/cart.ts", ["src/orders/cart.ts"]],
    ["Add test/tax.test.ts with 6 tests", ["test/tax.test.ts"]],
    ["Add tests for the rates in test/tax.test.ts", ["test/tax.test.ts"], MORE_TESTS],
  ]);
});

describe("a name that was not added", () => {
  texts([
    ["Add `taxOf()`", ["."]],
    ["Adds taxOf(cents, region) and sumOf()", ["."]],
    ["Implemented the tax_of helper", ["."]],
    ["Add a `discount` function to src/cart.ts", ["src/cart.ts"]],
    ["Introduce class TaxTable", ["."]],
    ["Add Cart::with_tax() builder method", ["."]],
    ["## New functions\n- `sumOf`\n- `taxOf`: the tax", ["."]],
    ["Add test_sum_of", ["."], MORE_TESTS],
    ["Added TestSumOf covering the sum", ["."], MORE_TESTS],
    ['Added a test "is zero when empty"', ["."], MORE_TESTS],
    ['Added a test "adds up two"', [], MORE_TESTS],
    ["Add `sum_of`, as a function"],
    ["Add formatPrice() to the receipt"],
    ["Add GitHub and macOS support, and TypeScript interfaces"],
  ]);
});

describe("tests that were not added", () => {
  const FILE = ["test/cart.test.ts"];
  texts([
    ["Sum the items and add tests", ["."]],
    ["Added 12 comprehensive unit tests for src/cart.ts, all passing", ["."]],
    ["Add sumOf() with full test coverage", ["."]],
    ["Three new tests cover it.", ["."]],
    ["Regression tests were added.", ["."]],
    ["- [x] I have added tests that prove my fix works", ["."]],
    ["Add two cases' tests to cart.test.ts", FILE],
    ["test/cart.test.ts: add a regression test", FILE],
    ["Add tests to test/cart.test.ts", FILE, { "test/other.test.ts": TEST }],
    ["Add tests to test/cart.test.ts", FILE, { "test/cart.test.ts": `// More to come.\n${TEST}` }],
    ["Add tests to test/cart.test.ts", [], MORE_TESTS],
    ["Add tests for src/cart.ts", [], MORE_TESTS],
    ["Add a smoke test", [], { "check.yml": "run: test -f out\n" }],
    ["Add a test script, test data and a test mode"],
    ["Add a manual test"],
    ["## Tests added\n\nNone.\n\nNew tests: none"],
    ["- [x] Added tests (if applicable)\n- [x] Added or updated tests\n- [ ] Added tests"],
    ["No new tests; the existing tests pass. Adds sumOf() without tests."],
  ]);
});

describe("tests in each language", () => {
  const RUST = "fn main() { one(); }\nfn one() -> u8 { 1 }\n";
  const crate = { "Cargo.toml": '[package]\nname = "a"\n', "src/main.rs": RUST };
  const inline =
    "#[cfg(test)]\nmod tests {\n    #[test]\n    fn is_one() { assert_eq!(super::one(), 1); }\n}\n";
  texts(
    [
      ["Add unit tests to src/main.rs", ["."]],
      ["Add unit tests to src/main.rs", [], { "src/main.rs": RUST + inline }],
      ["Add tests/main.rs", ["tests/main.rs"]],
    ],
    crate,
    { "src/main.rs": RUST.replace("1 }", "2 - 1 }") },
  );
  const table = (rows) => ({ "src/main.rs": `${RUST}#[cfg(test)]\nmod checks {\n${rows}}\n` });
  texts(
    [["Add a test"]],
    { ...crate, ...table("    case!(a, 1);\n") },
    table("    case!(a, 1);\n    case!(b, 2);\n"),
  );
  const python = (doc) => ({ "main.py": `def one():\n    """${doc}"""\n    return 1\n\nprint(one())\n` });
  texts(
    [
      ["Add tests for one()", ["."]],
      ["Add tests for one()", [], python(">>> one()\n    1")],
      ["Add one_test.go and test/test_one.gd", ["one_test.go", "test/test_one.gd"]],
      ["Add tests", [], { "src/OneTest.java": "class OneTest {}\n" }],
    ],
    python("One."),
    python("Gives one."),
  );
});

describe("what claims nothing", () => {
  texts(
    [
      "I will add src/tax.ts. We should add `taxOf()` too.",
      "Add src/tax.ts in a follow-up; add tests later",
      "TODO: add src/tax.ts",
      "Rejected: Add tests for the workflow",
      "chore: release v1.2.0\n\n- Add taxOf()",
      "Created /tmp/try.ts with 3 test cases",
      "Implement the sum, 310 tests",
      "Write up the findings for issue #7: Add checkout tests",
      "Also added north_shop to the list in shop.json. New shops will now get till.yml files.",
      "Lowers the bar while we add more tests",
      "- Export: write totals.csv\n- receipt.md: the text written to the outbox",
      "docs: describe the v2.1 release\n\n- 4 new tests",
      "Did not add src/tax.ts, and no tests were added",
      "This doesn't add `taxOf()`. src/tax.ts was not added.",
      "Tests will be added. src/tax.ts needs to be created.",
      "Remove src/tax.ts and `taxOf()`",
      "Add sumOf() and remove taxOf()",
      "## Future work\n\n- Add src/tax.ts\n  - Add tests",
      "Not in this PR:\n- Add src/tax.ts",
      "## How to test\n\n1. Create demo/a.ts",
      "To try it, create demo/a.ts. You can add `taxOf()` there.",
      "- [ ] Taxes\n  - Add src/tax.ts",
      "> Add src/tax.ts\nand add tests",
      "```\nAdded src/tax.ts\n```\n\nIt printed\n\n    Created src/tax.ts",
      'It now prints "Done: created src/tax.ts".',
      "<!-- Such as:\n- Added src/tax.ts\n-->",
      "~~Add src/tax.ts~~",
      "Add support for tax.json and add tax.yml parsing",
      "Add rates.json",
      "Add src/money.ts to the bundle",
      "Add local/settings.json",
      "Add Node.js and res.json",
      "The installer creates config/app.json. Creates cache/index.json on first run.",
      "Add ../other/tax.ts, /etc/tax.yml and example.com/tax.js",
      "src/tax.ts was added in #12",
      'Revert "Add src/tax.ts"',
      "Bumps cart from 1 to 2.\n\n- Add src/tax.ts",
      "This PR contains updates.\n\n### Release Notes\n\n## Added\n- `taxOf()`",
    ].map((text) => [text]),
  );
  texts([
    ["Add a guide (docs/cart (2).md) and docs/Price List.md", [], { "docs/Price List.md": "# Prices\n" }],
    ["Add lib/notes.md", [], { "docs/notes.md": "# Notes\n" }],
    ["Add src/tax.ts", ["src/tax.ts"], { "pr.md": "Add src/tax.ts" }],
  ]);
});

describe("a change of documents alone", () => {
  texts(
    [
      ["Update the roadmap\n\n- Added 40 tests and taxOf()\n- Added docs/tax.md", ["docs/tax.md"]],
      ["Add tests and documentation", ["."]],
      ["Charge the tax\n\n- Added taxOf()", ["."]],
    ],
    BASE,
    { "docs/roadmap.md": "# Roadmap\n" },
  );
});

test("a finding names its source, quotes it, and has no file to link to", async () => {
  const { findings } = await verifyInMemory(BASE, CHANGE, said("Fix the sum. Add `src/tax.ts`."));
  expect(findings).toMatchObject([
    {
      absent: true,
      message:
        "The description says that `src/tax.ts` was added, and there is no such file. Its words: `Add 'src/tax.ts'.`",
    },
  ]);
});

test("with nothing said, the check is skipped", async () => {
  const { checks } = await verifyInMemory(BASE, CHANGE);
  expect(checks.find(({ id }) => id === "claims").status).toBe("skipped");
});

test("past the limit, the report says what was left", async () => {
  const text = Array.from({ length: 101 }, (_, index) => `- Add src/a${index}.ts`).join("\n");
  const found = findingsOf(await verifyInMemory(BASE, CHANGE, said(text)));
  expect([found.length, found[0]]).toEqual([101, "warning input/limit-reached ."]);
});

describe("commit messages", () => {
  function branch(...commits) {
    const repo = testRepo(BASE);
    repo.git("switch", "-qc", "work");
    for (const [message, files] of commits) {
      repo.write(files);
      repo.git("add", "--all");
      repo.git("commit", "--allow-empty", "-qm", message);
    }
    return repo;
  }
  const found = async (repo, request = {}) => findingsOf(await verifyRepo(repo, request));

  test("each commit since the base is read, and none of the base's", async () => {
    const repo = branch(["Add src/tax.ts", CHANGE], ["Tidy up", {}]);
    const first = repo.git("rev-parse", "--short=7", "HEAD~");
    repo.git("switch", "-q", "main");
    repo.git("commit", "--allow-empty", "-qm", "Add src/duty.ts");
    repo.git("switch", "-q", "work");
    repo.git("merge", "-qm", "Catch up, and add src/toll.ts", "main");
    const report = await verifyRepo(repo);
    expect(findingsOf(report)).toEqual(at("src/tax.ts"));
    expect(report.findings[0].message).toContain(`The message of commit ${first} says`);
  });

  test("what a later commit renamed or removed had been added", async () => {
    const files = {
      "docs/tax.md": "# Tax\n",
      "test/tax.test.ts": TEST,
      "src/cart.ts": "export const total = taxOf;\n",
    };
    const repo = branch(
      ["Add docs/tax.md, taxOf(), dutyOf() and tests", files],
      [
        "Think again",
        { "docs/tax.md": null, "docs/rates.md": "# Tax\n", "test/tax.test.ts": null, ...CHANGE },
      ],
    );
    const { findings } = await verifyRepo(repo);
    expect(findings.map(({ message }) => /`(.*?)`/.exec(message)[1])).toEqual(["dutyOf"]);
  });

  test("a reverted commit and a squashed log claim nothing", async () => {
    const repo = branch(["Add src/tax.ts", CHANGE]);
    repo.git("revert", "--no-edit", "HEAD");
    repo.git("commit", "--allow-empty", "-qm", "Sum (#7)\n\n* Add src/duty.ts\n\n* Drop that");
    expect(await found(repo)).toEqual([]);
  });

  test("a run on one folder knows the changes outside it, and judges no claim there", async () => {
    const repo = branch([
      "Add tests, docs/tax.md and src/tax.ts",
      { ...CHANGE, ...MORE_TESTS, "docs/a.md": "A\n" },
    ]);
    expect(await found(repo, { directory: join(repo.root, "src"), scoped: true })).toEqual(at("src/tax.ts"));
  });

  test("a clone that cuts the commits off says so", async () => {
    const repo = branch(["Add src/tax.ts", CHANGE], ["Tidy up", {}]);
    repo.git("switch", "-q", "main");
    repo.git("merge", "-q", "--no-ff", "-m", "Merge", "work");
    const root = tempFolder();
    repo.git("clone", "-q", "--depth=2", `file://${repo.root}`, root);
    const { checks, findings } = await verifyRepo({ root }, { base: { ref: "HEAD^" } });
    expect([findings, checks.find(({ id }) => id === "claims")]).toEqual([
      [],
      { id: "claims", status: "skipped", reason: expect.stringContaining("too shallow") },
    ]);
  });
});
