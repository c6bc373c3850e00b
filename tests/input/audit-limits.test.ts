import { expect, test } from "vitest";
import { parseLegacyConfig } from "../../src/config/legacy.ts";
import { judge } from "../../src/engine/judge.ts";
import { nodeSystem } from "../../src/system/node-system.ts";
import { changing } from "../audit/topology/fixture.ts";
import { memorySubject } from "../support/memory-tree.ts";

const range = (count) => Array.from({ length: count }, (_, index) => index);
const nested = (depth, key, inner) => `${`{"${key}":`.repeat(depth)}${inner}${"}".repeat(depth)}`;
const SECRET = `"https://user:${"q7Zp4Lx9".repeat(30)}@db.example.net/"`;
const TOOL = '{"name":"a b","description":"","input_schema":{"type":"object"}}';
const glean = (depth) =>
  `{"rootWorkflow":{"schema":{"steps":[{"id":"a","x":${nested(depth, "a", '"[[gone]]"')}}]}}}`;
const STAGES = { "01_a/CONTEXT.md": "## Outputs\n- `output/a.md`" };

async function findingsIn(files, folder = "") {
  const { base: _base, ...subject } = memorySubject({}, files);
  return (await judge({ ...subject, folder }, { mode: "audit" }, nodeSystem(process.env))).findings;
}
const limitsIn = async (...args) =>
  (await findingsIn(...args))
    .filter(({ rule }) => rule === "input/limit-reached")
    .map(({ path, message }) => [path, message]);

test.each([
  [".mcp.json", nested(120, "mcpServers", SECRET), /100 levels/],
  ["tools.json", nested(120, "tools", TOOL), /100 levels/],
  ["agent.json", glean(120), /100 levels/],
  [
    "02_b/CONTEXT.md",
    range(201)
      .map((n) => `## Part ${n}\n`)
      .join(""),
    /past the first 200/,
    STAGES,
  ],
  [
    "02_b/CONTEXT.md",
    `## Inputs\n- ${"word ".repeat(250)}`,
    /1000 characters of the entry at line 2/,
    STAGES,
  ],
  [".agents/iteration/test-cases.json", JSON.stringify(range(130).map(() => ({}))), /^30 more/],
  [
    "team.at",
    changing(
      "good | sparse",
      `${range(1000)
        .map((n) => `v${n}`)
        .join(" | ")} | sparse`,
    ),
    /over 1000 values/,
  ],
])("%s past limit %# says what went unchecked", async (path, text, message, others) => {
  expect(await limitsIn({ ...others, [path]: text })).toEqual([[path, expect.stringMatching(message)]]);
});

test("a limit in an audited folder goes by its path from the root", async () => {
  expect(await limitsIn({ "app/.mcp.json": nested(120, "a", "1") }, "app")).toEqual([
    ["app/.mcp.json", expect.any(String)],
  ]);
});

test.each([
  [
    ".mcp.json",
    (depth) => `{"mcpServers":{"a":{"command":"a","env":${nested(depth, "a", SECRET)}}}}`,
    "mcp/literal-secret",
  ],
  ["tools.json", (depth) => nested(depth, "tools", TOOL), "tool/"],
  ["agent.json", glean, "glean/"],
])("%s is judged alike at any depth under the limit", async (path, textAt, family) => {
  const messagesAt = async (depth) =>
    (await findingsIn({ [path]: textAt(depth) }))
      .filter(({ rule }) => rule.startsWith(family))
      .map(({ message }) => message);
  expect(await messagesAt(1)).not.toEqual([]);
  expect(await messagesAt(80)).toEqual(await messagesAt(1));
});

test("an agent's text is found in the last of many skills that share its lines", async () => {
  const line = (word) => `${`${word} `.repeat(25)}\n`;
  const file = (name, body) => `---\nname: ${name}\ndescription: Use when asked to ${name}.\n---\n${body}`;
  const skills = range(50).map((n) => [
    `.claude/skills/s${n}/SKILL.md`,
    file(`s${n}`, line(n % 2 ? "sow" : "dig")),
  ]);
  const findings = await findingsIn({
    ...Object.fromEntries(skills),
    ".claude/skills/z/SKILL.md": file("z", line("sow") + line("dig")),
    ".claude/agents/a.md": file("a", line("sow") + line("dig")),
  });
  expect(findings.filter(({ rule }) => rule === "agent/repeats-skill").map(({ message }) => message)).toEqual(
    ["The agent repeats 50 words of the skill `z`."],
  );
});

test("the last of an old config's listed problems counts the others", () => {
  const { skipped } = parseLegacyConfig(`SOURCE_DIRS=(${"$a ".repeat(25)})`);
  expect([skipped.length, skipped.at(-1).message]).toEqual([20, expect.stringMatching(/5 more parts/)]);
});
