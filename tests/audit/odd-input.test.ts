import fc from "fast-check";
import { expect, test } from "vitest";
import { audit, verdictsOf } from "./support.ts";

const KEYS = [
  "name",
  "hooks",
  "Stop",
  "type",
  "command",
  "args",
  "mcpServers",
  "url",
  "plugins",
  "source",
  "agents",
  "input_schema",
  "properties",
  "required",
  "rootWorkflow",
  "schema",
  "steps",
  "id",
  "stepDependencies",
  "tools",
  "skills",
  "description",
  "toString",
];
const JSON_FILES = [
  ".mcp.json",
  ".claude/settings.json",
  ".claude-plugin/plugin.json",
  ".claude-plugin/marketplace.json",
  "hooks/hooks.json",
  "tools.json",
  ".agents/iteration/test-cases.json",
];
const MARKDOWN_FILES = [".claude/agents/a.md", ".opencode/agent/a.md", "skills/a/SKILL.md", "commands/a.md"];

const { value: shapes } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(null, 1, true, "", "./", "../..", "a/b.sh", "object", "command"),
    fc.array(tie("value"), { maxLength: 2 }),
    fc.dictionary(fc.constantFrom(...KEYS), tie("value"), { minKeys: 1, maxKeys: 6 }),
  ),
}));

test("no shape of JSON or front matter breaks a rule, and each finding names a file and a fix", async () => {
  await fc.assert(
    fc.asyncProperty(shapes, async (value) => {
      const text = JSON.stringify(value);
      const files = Object.fromEntries([
        ...JSON_FILES.map((path) => [path, text]),
        ...MARKDOWN_FILES.map((path) => [path, `---\n${text}\n---\n`]),
      ]);
      const { findings, tree } = await audit(files);
      const isPlaced = ({ path }) => path === "." || tree.has(path) || tree.hasFolder(path);
      expect(
        findings.filter((finding) => !isPlaced(finding) || !finding.fix || finding.message.includes("\n")),
      ).toEqual([]);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test("deep nesting and endless paths give findings, not a crash", async () => {
  const schema = `${'{"type":"object","properties":{"a":'.repeat(9000)}{}${"}}".repeat(9000)}`;
  const hook = { type: "command", command: "a/".repeat(20_000) };
  const verdicts = await verdictsOf({
    "tools.json": `[{"name":"a","description":"Waters one plant well.","input_schema":${schema}}]`,
    ".claude/agents/a.md": `---\nname: ${"[".repeat(50_000)}\n---\n`,
    ".claude/settings.json": JSON.stringify({ hooks: { Stop: [{ hooks: [hook] }] } }),
  });
  expect(verdicts).toEqual([
    "error tool/invalid-schema",
    "notice tool/undescribed-parameter",
    "warning frontmatter/unreadable",
  ]);
});
