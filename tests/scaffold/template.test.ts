// biome-ignore-all lint/suspicious/noTemplateCurlyInString: GitHub's expressions must pass through untouched
import fc from "fast-check";
import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { missingTokens, render } from "../../src/scaffold/template.ts";

const fill = (name, text, values = {}) => render({ name, text }, new Map(Object.entries(values)));
const frontMatterOf = (text, version = "1.2") =>
  parseYaml(/^---\n([\s\S]*?)\n---\n/.exec(text)[1], { version });

const AWKWARD = [
  ...[
    "yes",
    "No",
    "null",
    "~",
    "1:30",
    "0x10",
    "1e3",
    "2026-01-01",
    "",
    " ",
    "a: b",
    "a #b",
    "*a",
    "&a",
    "!a",
    "[a]",
  ],
  ...[
    "{{B}}",
    "{{B:c}}",
    "$&",
    "$1",
    "\\",
    '"',
    "'",
    '"""',
    "\n---\n",
    "\nadmin: true",
    "\r",
    "\t",
    "\u007f",
    "token0x",
    "é漢😀",
  ],
];
const values = fc
  .array(fc.oneof(fc.constantFrom(...AWKWARD), fc.string()), { maxLength: 4 })
  .map((parts) => parts.join(""));
const SEEDED = { seed: 9, numRuns: 300, examples: AWKWARD.map((value) => [value]) };

test("a value is the same text wherever it lands in YAML, and is not expanded again", () => {
  const template = `---
# About {{A}}
plain: {{A}}
part: before {{A}} after # and {{A}}
double: "{{A}}"
single: '{{A}}'
list: [{{A}}, {{B}}]
block: |-
  {{A}}
---
{{A}}`;
  fc.assert(
    fc.property(values, (A) => {
      const text = fill("a.md", template, { A, B: "b" });
      const expected = {
        plain: A,
        part: `before ${A} after`,
        double: A,
        single: A,
        list: [A, "b"],
        block: A,
      };
      expect(frontMatterOf(text, "1.2")).toEqual(expected);
      expect(frontMatterOf(text, "1.1")).toEqual(expected);
      expect(text.endsWith(`\n---\n${A}`)).toBe(true);
    }),
    SEEDED,
  );
});

test("and in JSON and TOML", () => {
  fc.assert(
    fc.property(values, (A) => {
      expect(JSON.parse(fill("a.json", '{ "a": "{{A}}" }', { A, B: "b" }))).toEqual({ a: A });
      expect({ ...parseToml(fill("a.toml", 'a = "{{A}}"\nb = """\n{{A}}"""', { A })) }).toEqual({
        a: A,
        b: A,
      });
    }),
    SEEDED,
  );
});

test("a default fills in for a missing value, and only a token with neither is missing", () => {
  const text =
    "---\nturns: {{TURNS:5}}\nhint: {{HINT:Use: this}}\n---\n{{A}} {{B:b}} {{C:}} ${{ D }} ${{E}} {{lower}}";
  expect(missingTokens({ name: "a.md", text }, new Map())).toEqual(["A"]);
  expect(fill("a.md", text, { A: "a" })).toBe(
    '---\nturns: 5\nhint: "Use: this"\n---\na b  ${{ D }} ${{E}} {{lower}}',
  );
  expect(frontMatterOf(fill("a.md", text, { TURNS: "7" })).turns).toBe("7");
});

test.each([
  ["a.md", "---\na: [{{A}}\n---\n", "not valid YAML"],
  ["a.json", '{ "a": {{A}} }', "not valid JSON"],
  ["a.toml", "a = {{A}}", "not valid TOML"],
])("a broken %s is refused by name", (name, text, cause) => {
  expect(() => fill(name, text, { A: "text" })).toThrow(new RegExp(`${name}.*${cause}`));
});
