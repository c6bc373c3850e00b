import { describe, expect, test } from "vitest";
import { agent, findingsOf, json, places, skill, verdictsOf } from "./support.ts";

/** Each case is the one finding expected, or null for none, and the files. */
function expectVerdicts(cases, options = {}) {
  test.each(cases)("%s, case %#", async (verdict, files) => {
    expect(await verdictsOf(files, options)).toEqual(verdict ? [verdict] : []);
  });
}

describe("templates", () => {
  const TEXT =
    "<!-- PLANT: its common name -->\n# Care sheet\n\n## Watering\n\n{{PLANT}} needs {{WATER:a little}}.\n\n## Light\n";
  const template = (text = TEXT, others = {}) => ({
    ".claude/templates/care-sheet.md": text,
    ".claude/commands/care.md": "Fill in care-sheet.md.",
    ...others,
  });
  expectVerdicts([
    [null, template()],
    [null, template(`${TEXT}{{#if A}}x{{else}}y{{/if}} \${{ github.sha }}`)],
    [null, { "CLAUDE.md": "Text.", "app/templates/mail.md": "Hello {{ user }}" }],
    [null, template(TEXT, { "notes/tokens.md": "We write {{PLANT}} for the plant." })],
    ["warning template/token-form", template(`${TEXT}{{plantName}}`)],
    ["notice template/undocumented-token", template(`${TEXT}In {{SEASON}}.`)],
    ["notice template/no-consumer", template(TEXT, { ".claude/commands/care.md": null })],
    ["notice template/not-in-catalogue", template(TEXT, { ".claude/docs/template-catalog.md": "None yet." })],
    ["warning template/absolute-path", template(`${TEXT}See /Users/ana/plants.`)],
    ["warning template/oversized", template(TEXT.padEnd(50 * 1024 + 1, "x"))],
    [
      "warning template/leftover-token",
      template(TEXT, { "sheets/pear.md": TEXT.replace("{{WATER:a little}}", "rain") }),
    ],
  ]);
});

describe("tool definitions", () => {
  const schema = {
    type: "object",
    properties: { plant: { type: "string", description: "Its name." } },
    required: ["plant"],
  };
  const tool = { name: "water", description: "Waters one plant for a minute.", input_schema: schema };
  const tools = (...changes) => ({
    "api.json": json({ tools: changes.map((change) => ({ ...tool, ...change })) }),
  });
  const openAi = (parameters) => ({
    "api.json": json([{ type: "function", function: { ...tool, input_schema: undefined, parameters } }]),
  });
  expectVerdicts([
    [null, tools({}, { name: "prune", description: "Cuts back one tree in winter." })],
    [null, tools({ input_schema: { $schema: "https://json-schema.org/draft/2020-12/schema", ...schema } })],
    [null, openAi(schema)],
    [null, { "tools.json": json([{ name: "hammer", parameters: ["weight"] }]) }],
    ["error tool/invalid-schema", tools({ input_schema: { type: "array" } })],
    ["error tool/invalid-schema", tools({ input_schema: { ...schema, required: "plant" } })],
    [
      "error tool/invalid-schema",
      openAi({ ...schema, properties: { plant: { type: "str", description: "Its name." } } }),
    ],
    ["warning tool/invalid-schema", tools({ input_schema: { ...schema, required: ["tree"] } })],
    ["warning tool/unreadable", { "api.json": `// Ours\n${tools({})["api.json"]}` }],
    ["warning tool/vague-description", tools({ description: "Does water" })],
    [
      "notice tool/undescribed-parameter",
      tools({ input_schema: { ...schema, properties: { plant: { type: "string" } } } }),
    ],
    ["warning tool/indistinct", tools({}, { name: "sprinkle" })],
  ]);
});

describe("Glean agents", () => {
  const step = (id, more = {}) => ({ id, type: "TOOL", ...more });
  const branch = (stepId) =>
    step("pick", { type: "BRANCH", branchConfig: { branches: [{ stepId }], default: { stepId: "find" } } });
  const glean = (steps, more = {}) => ({
    "agent.json": json({
      rootWorkflow: {
        schema: {
          steps,
          fields: [{ name: "Plant Name", type: { type: "TEXT" } }],
          trigger: { type: "INPUT_FORM" },
          ...more,
        },
      },
    }),
  });
  expectVerdicts([
    [
      null,
      glean([
        step("say", {
          stepDependencies: ["find"],
          instructionTemplate: "[[Plant Name]] [[find.title]] [[pick]]",
        }),
        branch("find"),
        step("find"),
      ]),
    ],
    [null, { "manifest.json": json({ rootWorkflow: "abc" }) }],
    ["error glean/invalid", { "agent.json": '{ "rootWorkflow": { ' }],
    ["error glean/duplicate-step", glean([step("find"), step("find")])],
    ["error glean/unknown-step", glean([step("say", { stepDependencies: ["find"] })])],
    ["error glean/unknown-step", glean([branch("gone"), step("find")])],
    [
      "error glean/cycle",
      glean([
        step("a", { stepDependencies: ["b"] }),
        step("b", { stepDependencies: ["a"] }),
        step("c", { stepDependencies: ["a"] }),
      ]),
    ],
    ["error glean/cycle", glean([step("a", { stepDependencies: ["a"] })])],
    [
      "warning glean/unknown-reference",
      glean([step("a", { toolConfig: [{ inputTemplate: [{ template: "[[b]]" }] }] }), step("b")]),
    ],
    ["warning glean/unknown-type", glean([step("a", { type: "MAGIC" })])],
    ["warning glean/unknown-type", glean([], { fields: [{ name: "a", type: { type: "COLOUR" } }] })],
    ["warning glean/unknown-type", glean([], { trigger: { type: "FULL_MOON" } })],
  ]);
});

describe("the entities preset", () => {
  expectVerdicts(
    [
      [
        null,
        {
          ".claude/skills/ski-sow/SKILL.md": skill("ski-sow"),
          ".claude/rules/rul-tone.md": "",
          ".agents/workflows/age-spe-pruner.md": "",
          ".claude/scripts/scp-lint.sh": "",
        },
      ],
      ["warning entity/missing-prefix", { ".claude/rules/tone.md": "" }],
      ["warning entity/wrong-folder", { ".claude/commands/age-sup-lead.md": "" }],
      ["warning entity/invalid-name", { ".claude/resources/res-Soil_Types.md": "" }],
      ["warning entity/invalid-name", { [`.claude/resources/res-${"a".repeat(61)}.md`]: "" }],
      [
        "warning entity/long-description",
        { ".agents/knowledge-base/kno-soil.md": `---\ndescription: ${"a".repeat(251)}\n---\n` },
      ],
    ],
    { config: { audit: { presets: ["entities"] } } },
  );
  test("is off unless asked for", async () => {
    expect(await verdictsOf({ ".claude/rules/tone.md": "" })).toEqual([]);
  });
});

describe("mirrors", () => {
  const rules = (root, names, text = "Be plain.") =>
    Object.fromEntries(names.map((name) => [`${root}/rules/${name}.md`, text]));
  const toml = (body) => `name = "a"\ndescription = "A"\ndeveloper_instructions = """\n${body}\n"""`;
  test.each([
    [
      {
        ...rules(".agents", ["a"], "---\nx: 1\n---\nSee .agents/b.\n"),
        ...rules(".claude", ["a"], "<!-- copy -->\r\nSee  .claude/b."),
      },
      [],
    ],
    [{ ...rules(".agents", ["a", "b", "c"]), ...rules(".claude", ["a", "x", "y"], "Other.") }, []],
    [{ ...rules(".agents", ["a"]), ...rules(".claude", ["a"], "Follow .agents/rules/a.md.") }, []],
    [{ ".claude/agents/a.md": agent("a", "", "Example."), ".codex/agents/a.toml": toml("Example.") }, []],
    [
      { ".claude/agents/a.md": agent("a", "", "Example."), ".codex/agents/a.toml": toml("Other.") },
      ["mirror/differs .codex/agents/a.toml"],
    ],
    [{ ...rules(".agents", ["a", "b"]), ...rules(".claude", ["a"]) }, ["mirror/missing .agents/rules/b.md"]],
  ])("case %#", async (files, expected) => {
    expect(places(await findingsOf(files))).toEqual(expected);
  });
});
