import fc from "fast-check";
import { expect, test } from "vitest";
import { cyclesIn, reachOver } from "../../../src/audit/topology/links.ts";
import { firstOf, membersOf } from "../../../src/audit/topology/syntax/items.ts";
import { parseTopology } from "../../../src/audit/topology/syntax/parse.ts";
import { findingsOf, places } from "../support.ts";
import { adding, changing, TEAM } from "./fixture.ts";

const itemOf = (text) => parseTopology(text, "a.at").items[0];
const edgesOf = (lines) =>
  itemOf(`flow {\n${lines}\n}`).edges.map(({ from, to, failure, when, attributes }) =>
    [from, to, failure, when && Object.values(when).join(" "), ...attributes]
      .filter((part) => part !== undefined)
      .join("|"),
  );

test.each([
  ["a->b-c->d [max 2] # why", ["a|b-c", "b-c|d|max,2"]],
  ["[a, b] -> c", ["a|c", "b|c"]],
  ["a -> [b, c] -> d", ["a|b", "a|c", "b|d", "c|d"]],
  ["a -> [racer,\n c] [race]", ["a|racer|race,", "a|c|race,"]],
  ["a -x-> b\na-x[Timeout]->c", ["a|b|", "a|c|Timeout"]],
  ['a -> b [when a.say == "x, #y]", tolerance: 33%]', ["a|b|a say == x, #y]|tolerance,33%"]],
  ["a -> b [when a.n>=2] [max 3]", ["a|b|a n >= 2|max,3"]],
])("the edges of %j", (lines, edges) => {
  expect(edgesOf(lines)).toEqual(edges);
});

test("fields end at a line, a brace or the next key, and keep their text", () => {
  const { labels, items } = itemOf(
    'level 2 "the label" { model: a/b-2.5 rate?: 100/min, url: http://x/#y # note\n say: "a: {b} # c" tools: [\n A, # one\n Bash("x, y")\n] agent: z }',
  );
  expect(labels).toEqual(["2", "the label"]);
  expect(items.map(({ key, line }) => `${key}:${line}`)).toEqual([
    "model:1",
    "rate:1",
    "url:1",
    "say:2",
    "tools:2",
    "agent:5",
  ]);
  expect(items.slice(0, 4).map(({ value }) => value)).toEqual([
    "a/b-2.5",
    "100/min",
    "http://x/#y",
    '"a: {b} # c"',
  ]);
  expect(membersOf(items[4])).toEqual(["A", 'Bash("x, y")']);
});

test("a prompt counts braces only, and loses its common indent", () => {
  const agent = itemOf("agent a {\n prompt {\n\n   It's \"open # {x}\n     - deeper\n\n }\n}");
  expect(firstOf(agent, "prompt").value).toBe("It's \"open # {x}\n  - deeper");
});

test.each([
  [changing("{any}", "{any"), 10, "prompt"],
  [changing('{any} "row.', "any} row."), 10, "prompt"],
  [changing("dead }\n  }", "dead }"), 14, "no closing"],
  [`${TEAM}}`, 26, "closes no block"],
  [changing('"Sows a row"', '"Sows a row'), 7, "string"],
  [changing('"seeds.md"]', '"seeds.md"'), 17, "`]` is missing"],
  [changing("start ->", "start =>"), 21, "not an edge"],
  [changing("max 2", "max many"), 22, "`max`"],
  [changing("max 2", "limit 2"), 22, "none of"],
  [changing("!= sparse", "is good"), 23, "condition"],
  [changing("model: haiku", "model haiku"), 15, "neither"],
  [changing("topology garden", "Topology garden"), 2, "one `topology`"],
  [TEAM + TEAM, 27, "one `topology`"],
  [adding("a { ".repeat(100_000)), 25, "50 deep"],
  [adding("a: 1\n".repeat(30_000)), expect.any(Number), "20000 fields"],
  [adding(`outputs { a: ${"b | ".repeat(30_000)}c }`), 25, "20000 fields"],
  [adding(`flow { [${"a,".repeat(3000)}a] -> [${"b,".repeat(3000)}b] }`), 25, "5000 edges"],
])("syntax fault %# is the file's only finding", async (text, line, words) => {
  expect(await findingsOf({ "a.at": text })).toMatchObject([
    { rule: "topology/syntax", line, message: expect.stringContaining(words) },
  ]);
});

const LOOPING = changing(", max 2", "").replaceAll("sower", "sémeur");

test.each([
  ["a mark and CRLF", `\uFEFF${LOOPING.replaceAll("\n", "\r\n").trimEnd()}`],
  ["UTF-16", Buffer.from(`\uFEFF${LOOPING}`, "utf16le")],
  ["Windows-1252", Buffer.from(LOOPING, "latin1")],
  ["no-break spaces and tabs", LOOPING.replaceAll("  ", "\t").replaceAll(": ", ":\u00a0")],
  ["accents composed in two ways", LOOPING.replace("sémeur", "sémeur".normalize("NFD"))],
])("%s reads as the clean file does", async (_, content) => {
  expect(places(await findingsOf({ "a.at": content }))).toEqual(["topology/unbounded-loop a.at:22"]);
});

const PIECES = [
  ...'{}[]()":,#|\\?\n ',
  "->",
  "-x[",
  "-x->",
  "prompt",
  "flow",
  "import",
  "use a",
  "max",
  "when",
  "é",
  "\u2028",
];

test("a mangled topology never breaks a rule, and its findings lie within it", async () => {
  const edit = fc.tuple(
    fc.nat(TEAM.length),
    fc.nat(12),
    fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 4 }), async (edits) => {
      const text = edits.reduce(
        (all, [at, cut, added]) => all.slice(0, at) + added.join("") + all.slice(at + cut),
        TEAM,
      );
      for (const { line } of await findingsOf({ "a.at": text })) {
        expect(line).toBeGreaterThan(0);
        expect(line).toBeLessThanOrEqual(text.split("\n").length);
      }
    }),
    { seed: 9, numRuns: 200 },
  );
});

test("any run of tokens is read or refused", () => {
  const token = fc.oneof(fc.constantFrom(...PIECES), fc.string({ unit: "binary", maxLength: 3 }));
  fc.assert(
    fc.property(
      fc.constantFrom("", "flow {", "a { b: "),
      fc.array(token, { maxLength: 40 }),
      (start, tokens) => {
        const parsed = parseTopology(start + tokens.join(""), "a.at");
        expect(Object.keys(parsed).join()).toMatch(/^(items|problem,line)$/);
      },
    ),
    { seed: 9, numRuns: 5000 },
  );
});

test("a link is on a cycle exactly if its end leads back to its start", () => {
  const name = fc.constantFrom(..."abcdef");
  fc.assert(
    fc.property(fc.array(fc.record({ from: name, to: name }), { maxLength: 12 }), (links) => {
      const reach = reachOver(links);
      const cycles = cyclesIn(links);
      expect(new Set(cycles.flat())).toEqual(new Set(links.filter(({ from, to }) => reach(to).has(from))));
      const leaders = cycles.map(([{ from }]) => from);
      for (const a of leaders) expect(leaders.filter((b) => reach(a).has(b) && reach(b).has(a))).toEqual([a]);
    }),
    { seed: 9, numRuns: 500 },
  );
});
