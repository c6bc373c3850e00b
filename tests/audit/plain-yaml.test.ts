import fc from "fast-check";
import { expect, test } from "vitest";
import { entriesOf } from "../../src/audit/agents/front-matter/entries.ts";
import { isPlainlyBroken, isPlainlyInvalid, olderParse } from "../../src/audit/agents/front-matter/parse.ts";
import { readPlainYaml } from "../../src/audit/agents/front-matter/plain-yaml.ts";
import { parseYaml } from "../../src/text/yaml.ts";

test("the usual forms are read", () => {
  const text =
    "name: sow\nversion: 1.0.2\nn: 1.50\n\non: true\nabout: >-\n  Two\n  lines.\ntools: [Read, 'a b']\nmeta:\n  tags:\n  - \"x: y\"\n  note: |\n    a\n\n     b";
  expect(readPlainYaml(text.split("\n"))).toEqual({
    name: "sow",
    version: "1.0.2",
    n: 1.5,
    on: true,
    about: "Two lines.",
    tools: ["Read", "a b"],
    meta: { tags: ["x: y"], note: "a\n\n b\n" },
  });
});

test("so are lists of maps, and comments after a value", () => {
  const text =
    "on:\n  push:\njobs:\n  test:\n    steps:\n      - uses: ./setup # v4\n        with:\n          node: [20.x] # oldest\n      - run: $RUN '#1'";
  const steps = [{ uses: "./setup", with: { node: ["20.x"] } }, { run: "$RUN '#1'" }];
  expect(readPlainYaml(text.split("\n"))).toEqual({ on: { push: null }, jobs: { test: { steps } } });
});

const words = [
  "a",
  "b c",
  "é",
  "×",
  "中",
  "1",
  "0",
  "1.5",
  "1.2.3",
  "2026-01-02",
  "1e3",
  ".a/",
  "/",
  ".5",
  "true",
  "True",
  "null",
  "no",
  "'x'",
  '"y"',
  '"y\\"\\n\\\\"',
  "{}",
  "{{A_B}}",
  "{{TRUE}}",
  "{{A}} b",
  "a:b",
  "./a",
  "~/a",
  "~",
  "20.x",
  "$a",
  "(a)",
  "^1",
];
const marks = [..." :#,[]{}'\"\\-|>*&!?%@`.\t\u00a0\u0085", ": ", " #", ", "];
const pieces = fc.oneof({ weight: 5, arbitrary: fc.constantFrom(...words) }, fc.constantFrom(...marks));
const scalar = fc.array(pieces, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(""));
const line = fc.oneof(
  fc
    .tuple(
      fc.constantFrom(
        "  ",
        "  ",
        "   ",
        "  - ",
        "- ",
        "  k: ",
        "    j: ",
        " ",
        "  - k: ",
        "- k l: ",
        "  - a[",
      ),
      scalar,
    )
    .map((parts) => parts.join("")),
  fc.constantFrom(
    "",
    "  ",
    "  k:",
    "  k: |",
    '  "*": a',
    '  "k":',
    "  [",
    "    a,",
    "  ]",
    "  [a, b]",
    "# note",
    "  # note",
    "  - a",
    "  - k: a",
    "  - k:",
    "  - k: |",
    "      a",
    "    - a",
    "    j: a",
  ),
);
const entry = fc.oneof(
  scalar.map((text) => ` ${text}`),
  fc.tuple(scalar, scalar).map(([key, value]) => `\n  - ${key}: ${value}`),
  fc.array(scalar, { maxLength: 3 }).map((items) => ` [${items.join(", ")}]`),
  fc
    .tuple(fc.constantFrom("", "", " |", " |-", " >", " >-", " a"), fc.array(line, { maxLength: 4 }))
    .map(([head, lines]) => [head, ...lines].join("\n")),
);

test("whatever it reads, the YAML library reads alike", () => {
  let read = 0;
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(..."pqrstu", "null"), entry), { minLength: 1, maxLength: 2 }),
      (entries) => {
        const text = entries.map((parts) => parts.join(":")).join("\n");
        const value = readPlainYaml(text.split("\n"));
        if (value === undefined) return;
        read++;
        expect(value).toEqual(parseYaml(text).value);
      },
    ),
    { seed: 5, numRuns: 10_000 },
  );
  expect(read).toBeGreaterThan(1000);
});

test("what is plainly broken, neither library reads", () => {
  const samples = fc.sample(entry, { seed: 6, numRuns: 20_000 });
  const broken = samples.flatMap((text) => entriesOf(`k:${text}`.split("\n"), 1)).filter(isPlainlyBroken);
  for (const { lines } of broken) {
    expect(parseYaml(lines.join("\n")), lines.join("\n")).toHaveProperty("problem");
    expect(olderParse(lines), lines.join("\n")).toBeUndefined();
  }
  expect(broken.filter(({ lines }) => lines.length > 1).length).toBeGreaterThan(100);
});

test("entries that are plainly invalid together, neither library reads", () => {
  const document = fc.array(fc.tuple(fc.constantFrom(..."pqr", "p'"), entry), { minLength: 2, maxLength: 3 });
  const invalid = fc
    .sample(document, { seed: 7, numRuns: 10_000 })
    .map((entries) => entries.flatMap((parts) => parts.join(":").split("\n")))
    .filter((lines) => isPlainlyInvalid(entriesOf(lines, 1)));
  for (const lines of invalid) {
    expect(parseYaml(lines.join("\n")), lines.join("\n")).toHaveProperty("problem");
    expect(olderParse(lines), lines.join("\n")).toBeUndefined();
  }
  const byRepeats = invalid.filter((lines) => !entriesOf(lines, 1).some(isPlainlyBroken));
  expect(byRepeats.length).toBeGreaterThan(100);
  expect(invalid.length - byRepeats.length).toBeGreaterThan(30);
});
