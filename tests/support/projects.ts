import { lines } from "./gauntlet.ts";

// The same small project for each test runner. `double` is checked by its test; `triple` is called and never checked.

const JAVASCRIPT = lines("const double = (n) => n * 2;", "function triple(n) {", "  return n * 3;", "}");
const commonJs = (head, check) => ({
  source: "src/math.js",
  test: "src/math.test.js",
  base: { "package.json": "{}", "src/index.js": "" },
  change: {
    "src/index.js": 'module.exports = require("./math");\n',
    "src/math.js": `${JAVASCRIPT}module.exports = { double, triple };\n`,
    "src/math.test.js": lines(
      head,
      'const { double, triple } = require("./math");',
      `test("AC1 doubles", () => { triple(1); ${check}; });`,
    ),
  },
  unrelated: { "src/other.test.js": lines(head, 'test("other", () => { throw new Error("fails"); });') },
  uncheckedLine: 2,
});

export const PROJECTS = {
  vitest: {
    program: "vitest",
    command: "vitest run --globals --no-cache",
    source: "src/math.ts",
    test: "src/math.test.ts",
    base: {
      "package.json": '{"type":"module"}',
      "vitest.config.js": "export default { test: { globals: true } };",
      "src/index.ts": "",
    },
    change: {
      "src/index.ts": 'export * from "./math";\n',
      "src/math.ts": JAVASCRIPT.replace(/^(const|function)/gm, "export $1").replaceAll(
        "(n)",
        "(n: number): number",
      ),
      "src/math.test.ts": lines(
        'import { double, triple } from "./math";',
        'test("AC1 doubles", () => { triple(1); expect(double(2)).toBe(4); });',
      ),
    },
    unrelated: { "src/other.test.ts": 'test("other", () => { throw new Error("fails"); });' },
    uncheckedLine: 2,
  },
  jest: { program: "jest", command: "jest", ...commonJs("", "expect(double(2)).toBe(4)") },
  "node's runner": {
    program: "node",
    command: "node --test",
    ...commonJs(
      'const test = require("node:test"), assert = require("node:assert");',
      "assert.equal(double(2), 4)",
    ),
  },
  pytest: {
    program: "pytest",
    command: "PYTHONDONTWRITEBYTECODE=1 pytest -q -p no:cacheprovider",
    source: "shop/math.py",
    test: "tests/test_math.py",
    base: { "shop/__init__.py": "", "conftest.py": "", "main.py": "" },
    change: {
      "main.py": lines("from shop.math import double, triple", "print(double(triple(1)))"),
      "shop/math.py": lines(
        "def double(n): return n * 2",
        "def triple(n):",
        '    """Three times."""',
        "    return n * 3",
      ),
      "tests/test_math.py": lines(
        "from shop.math import double, triple",
        "def test_ac1_doubles():",
        "    triple(1)",
        "    assert double(2) == 4",
      ),
    },
    unrelated: { "tests/test_other.py": lines("def test_other():", "    assert False") },
    uncheckedLine: 2,
  },
  "go test": {
    program: "go",
    command: "go test ./...",
    source: "math.go",
    test: "math_test.go",
    base: { "go.mod": "module example.test/shop\n\ngo 1.19\n", "doc.go": "package shop\n" },
    change: {
      "math.go": lines(
        "package shop",
        "",
        'import "strconv"',
        "",
        "func Double(n int) int { return n * 2 }",
        "",
        "func Triple(n int) (string, error) { return strconv.Itoa(n * 3), nil }",
      ),
      "math_test.go": lines(
        "package shop",
        "",
        'import "testing"',
        "",
        "func TestAC1Doubles(t *testing.T) {",
        "\tTriple(1)",
        "\tif Double(2) != 4 {",
        "\t\tt.Fail()",
        "\t}",
        "}",
      ),
    },
    unrelated: {
      "other_test.go": lines("package shop", 'import "testing"', "func TestOther(t *testing.T) { t.Fail() }"),
    },
    uncheckedLine: 7,
  },
  "cargo test": {
    program: "cargo",
    command: "cargo test --offline --lib",
    source: "src/math.rs",
    test: "src/math.rs",
    base: {
      "Cargo.toml": lines("[package]", 'name = "shop"', 'version = "0.1.0"', 'edition = "2021"'),
      ".gitignore": "target\nCargo.lock\n",
      "src/lib.rs": "mod other;\n",
      "src/other.rs": "",
    },
    change: {
      "src/lib.rs": "mod other;\npub mod math;\n",
      "src/math.rs": lines(
        "pub fn double(n: u8) -> u8 { n * 2 }",
        "pub fn triple(n: u8) -> Result<u8, String> { Ok(n * 3) }",
        "#[cfg(test)] mod tests { #[test] fn ac1_doubles() { super::triple(1).unwrap(); assert_eq!(super::double(2), 4); } }",
      ),
    },
    unrelated: { "src/other.rs": '#[test] fn other() { panic!("fails") }' },
    uncheckedLine: 2,
  },
};

export const configWith = (command, more = "") => ({
  ".github/sluice.yml": `commands: { test: ${JSON.stringify(command)} }\nrules: { lint/*: off }\n${more}`,
});
