import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { extractFacts } from "../../src/analysis/facts/extract.ts";
import { DEFAULT_CONFIG } from "../../src/config/defaults.ts";
import { openDiffContext } from "../../src/gauntlet/gauntlet.ts";
import { DIFF_RULES } from "../../src/gauntlet/rules.ts";
import { changedSpecs } from "../../src/gauntlet/spec/ladder.ts";
import { runRules } from "../../src/rules/run-rules.ts";
import { findingsOf, lines, verifyChange } from "../support/gauntlet.ts";
import { memoryTree } from "../support/memory-tree.ts";

/** For each language: an entry that uses a module, which holds a stub on its third line. */
const SAMPLES = {
  TypeScript: {
    "src/index.ts": lines('import { taxé } from "./tax";', "taxé(1);"),
    "src/tax.ts": lines(
      "// Café",
      "",
      "export function taxé(net) {",
      '  throw new Error("Not implemented");',
      "}",
    ),
  },
  Python: {
    "__main__.py": lines("from tax import taxé", "taxé(1)"),
    "tax.py": lines("# Café", "", "def taxé(net):", "    raise NotImplementedError"),
  },
  Go: {
    "main.go": lines("package main", "func main() { taxé(1) }"),
    "tax.go": lines("package main", "// Café", "func taxé(net int) int {", '\tpanic("TODO")', "}"),
  },
  Rust: {
    "src/main.rs": lines("mod tax;", "fn main() { tax::taxé(1); }"),
    "src/tax.rs": lines("// Café", "", "pub fn taxé(net: u8) -> u8 {", "    unimplemented!()", "}"),
  },
  GDScript: {
    "tool.gd": lines("extends SceneTree", "func _init():", '\tpreload("res://tax.gd").new().tax(1)'),
    "tax.gd": lines("extends Node", "# Café", "func tax(net):", '\tpush_error("Not implemented")'),
  },
};

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const SAVED_AS = {
  "UTF-8 with a mark and CRLF": (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`,
  "UTF-16LE": utf16,
  "UTF-16BE": (text) => utf16(text).swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  "trailing spaces and no last line end": (text) => text.replaceAll("\n", "  \n").trimEnd(),
};

describe.each(Object.entries(SAMPLES))("%s", (_, files) => {
  test.each(Object.entries(SAVED_AS))("saved as %s", async (_, save) => {
    const saved = Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(text)]));
    expect(findingsOf(await verifyChange({ LICENSE: "" }, saved))).toEqual([
      `error stub/not-implemented ${Object.keys(files)[1]}:3`,
    ]);
  });
});

const SEEDS = Object.assign({}, ...Object.values(SAMPLES), {
  "a.test.ts":
    'describe.each([1])("a", () => { it.skipIf(a)("b", () => { try { expect(a).not.toBe(1); } catch {} }); });',
  "test_a.py": lines(
    "@pytest.mark.skipif(a, reason='b')",
    "def test_a(db):",
    "    with raises(E): assert not a in b  # noqa",
  ),
  "a_test.go":
    'package a\nfunc TestA(t *testing.T) { t.Run("b", func(t *testing.T) { if a != 1 { t.Fatal(a) } }) }',
  "tests/a.rs":
    '#![allow(dead_code)]\n#[test]\n#[should_panic(expected = "a")]\nfn a() { assert_eq!(a(), 1); }',
  "test_a.gd": lines("extends GutTest", "func test_a():", "\tassert_eq(a(), 1)"),
  "a.vue": '<script setup lang="ts">import a from "./src/tax";</script><!-- TODO -->',
  Makefile: lines("test: lint", '\t-cd a && npx vitest run -t "a b" || true'),
  "package.json":
    '{ "exports": { "./*": "./dist/*.js" }, "workspaces": ["a/*"], "scripts": { "test": "jest a" } }',
  "tsconfig.json": '{ "extends": "./tsconfig.json", "compilerOptions": { "paths": { "@/*": ["src/*"] } } }',
  "pyproject.toml": lines(
    "[project]",
    'name = "a"',
    "[project.scripts]",
    'a = "tax:main"',
    "[tool.coverage.report]",
    "fail_under = 90",
  ),
  ".github/workflows/a.yml": lines(
    "on: push",
    "jobs:",
    "  a:",
    "    steps:",
    "      - { run: npm test, if: a }",
  ),
  "docs/specs/a.md": lines(
    "---",
    "artifacts: [{ path: a, exports: b }]",
    "---",
    "## Acceptance criteria",
    "- AC1: a",
    "",
    "| a |",
    "|-|",
    "| b |",
  ),
});

/** Cuts a piece out of a text, and puts a piece of itself, or a character that parsers care about, in its place. */
const damaged = (text) =>
  fc
    .tuple(
      fc.nat(text.length),
      fc.nat(12),
      fc.nat(text.length),
      fc.constantFrom(undefined, ..."\"'`([{}])\\*#\n\t:,"),
    )
    .map(
      ([at, length, from, mark]) =>
        text.slice(0, at) + (mark ?? text.slice(from, from + 20)) + text.slice(at + length),
    );

test("no damage to a file breaks a rule", async () => {
  const tree = fc.record(
    Object.fromEntries(Object.entries(SEEDS).map(([path, text]) => [path, damaged(text)])),
  );
  const changes = Object.keys(SEEDS).map((path) => ({ status: "modified", path, previousPath: path }));
  const property = fc.asyncProperty(tree, tree, async (after, before) => {
    const diff = await openDiffContext(
      memoryTree(after),
      { tree: memoryTree(before), changes },
      DEFAULT_CONFIG,
      extractFacts,
    );
    const runs = await runRules(DIFF_RULES, diff, DEFAULT_CONFIG);
    expect(await changedSpecs(diff)).toHaveLength(1);
    expect(runs.flatMap(({ checks = [] }) => checks.filter(({ status }) => status === "error"))).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 200, endOnFailure: true });
});
