import { lines } from "./gauntlet.ts";

// One small project for each test runner. A parcel costs 5; the change makes one of 20 kilos or more cost 9.
// `product(...)` and `tests(...)` write its files, and a test is a title with expressions such as "postage(1) == 5".

const guardsOf = (guards, format) => guards.map(([limit, price]) => format(limit, price));

const javascript = (command, head, assertion, more = {}) => ({
  command,
  source: "src/postage.js",
  test: "src/postage.test.js",
  files: { "package.json": JSON.stringify({ main: "src/postage.js", ...more }) },
  product: (...guards) =>
    lines(
      "function postage(kilos) {",
      ...guardsOf(guards, (limit, price) => `  if (kilos >= ${limit}) return ${price};`),
      "  return 5;",
      "}",
      "module.exports = { postage };",
    ),
  tests: (table) =>
    lines(
      head,
      ...Object.entries(table).map(
        ([title, checks]) =>
          `test("${title}", () => { ${checks.map((check) => assertion(check)).join("; ")}; });`,
      ),
    ),
});
const REQUIRE = 'const { postage } = require("./postage.js");';
const expecting = (check) => `expect(${check}).toBe(true)`;

const python = (command, frame) => ({
  command,
  source: "shop/postage.py",
  test: "tests/test_postage.py",
  files: {
    "shop/__init__.py": "",
    "tests/__init__.py": "",
    ".gitignore": "__pycache__\n.pytest_cache\n",
    Makefile: "test:\n\tPYTHONPATH=. pytest -x -q\n",
  },
  product: (...guards) =>
    lines(
      "def postage(kilos):",
      ...guardsOf(guards, (limit, price) => `    if kilos >= ${limit}: return ${price}`),
      "    return 5",
    ),
  tests: (table) => lines("from shop.postage import postage", ...frame(Object.entries(table))),
});

export const POSTAGE = {
  node: javascript(
    "npm test",
    `const test = require("node:test"), assert = require("node:assert"); ${REQUIRE}`,
    (check) => `assert.ok(${check})`,
    { scripts: { test: "node --test --test-reporter dot src/*.test.js" } },
  ),
  vitest: javascript(
    "vitest run --globals --no-cache src",
    'import { postage } from "./postage.js";',
    expecting,
  ),
  jest: javascript("jest --coverage=false .test.js", REQUIRE, expecting),
  pytest: python("make test", (tests) =>
    tests.map(([title, checks]) => `def test_${title}(): assert ${checks.join(" and ")}`),
  ),
  python3: python("python3 -m unittest", (tests) => [
    "import unittest; from unittest import TestCase",
    "class Postage(TestCase):",
    ...tests.map(
      ([title, checks]) => `    def test_${title}(self): self.assertTrue(${checks.join(" and ")})`,
    ),
  ]),
  go: {
    command: "go test $(go list ./...)",
    source: "mail/postage.go",
    test: "mail/postage_test.go",
    files: { "go.mod": "module example.test/shop\n\ngo 1.19\n" },
    product: (...guards) =>
      lines(
        "package mail; func postage(kilos int) int {",
        ...guardsOf(guards, (limit, price) => `\tif kilos >= ${limit} { return ${price} }`),
        "\treturn 5",
        "}",
      ),
    tests: (table) =>
      lines(
        'package mail; import "testing"',
        ...Object.entries(table).map(
          ([title, checks]) =>
            `func Test_${title}(t *testing.T) { if !(${checks.join(" && ")}) { t.Fail() } }`,
        ),
      ),
  },
  cargo: {
    command: "cargo test -q --offline --lib",
    source: "src/lib.rs",
    test: "src/lib.rs",
    files: {
      "Cargo.toml": lines("[package]", 'name = "shop"', 'version = "0.1.0"', 'edition = "2021"'),
      ".gitignore": "target\nCargo.lock\n",
    },
    product: (...guards) =>
      lines(
        "pub fn postage(kilos: u32) -> u32 {",
        ...guardsOf(guards, (limit, price) => `    if kilos >= ${limit} { return ${price}; }`),
        "    5",
        "}",
      ),
    tests: (table) =>
      lines(
        "#[cfg(test)] mod tests { use super::*;",
        ...Object.entries(table).map(
          ([title, checks]) => `#[test] fn ${title}() { assert!(${checks.join(" && ")}); }`,
        ),
        "}",
      ),
  },
};

/** The product with these guards, and these tests. */
export function postageFiles({ source, test, product, tests }, guards, table) {
  return source === test
    ? { [source]: product(...guards) + tests(table) }
    : { [source]: product(...guards), [test]: tests(table) };
}
