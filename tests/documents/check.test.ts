import { expect, test } from "vitest";
import { DEFAULT_CONFIG } from "../../src/config/defaults.ts";
import { configSchema } from "../../src/config/schema.ts";
import { checkDocument } from "../../src/documents/check.ts";
import { DESIGN, RESEARCH, SPEC } from "../support/scenario/samples.ts";

const problems = (phase, text, config = DEFAULT_CONFIG) =>
  checkDocument(phase, text, config).map(({ kind, subject }) => `${kind} ${subject}`);
const withSources = (sources) =>
  `## Summary\nShort.\n## Findings\nSome.\n## Risks\nNone.\n## Sources\n${sources}\n`;

test.for([
  ["research", "the sample", RESEARCH],
  ["design", "the sample", DESIGN],
  ["spec", "the sample", SPEC],
  [
    "research",
    "other words for the headings",
    "# T\n## 1. TL;DR\nA.\n## 📌 KEY RESULTS\nB.\n## Références:\n1. a\n2. b\n3. c\n## Open questions\nC.",
  ],
  [
    "research",
    "labels for headings",
    "**Summary:** A.\n\n**Findings:** B.\n\n**Sources:**\n- a\n- b\n- c\n\nRisks: few.",
  ],
  [
    "research",
    "sources in a table",
    withSources("| Name | Why |\n|---|---|\n| a | x |\n| b | y |\n| c | z |"),
  ],
  [
    "research",
    "sources linked in a sentence",
    withSources("See [a](a.md), https://example.test/b and <https://example.test/c>."),
  ],
  [
    "research",
    "sources deep in the front matter",
    `---\nsources:\n${"  - { a: { b: { c: { d: RFC 4180 } } } }\n".repeat(3)}---\n${withSources("")}`,
  ],
  ["research", "sources one to a line", withSources("RFC 4180\nRFC 7111\nThe inbox")],
  ["research", "sources as numbered notes", withSources("- [1] RFC 4180\n- [2] RFC 7111\n- [3] The inbox")],
  ["research", "sources in another script", withSources("- [1] Иванов\n- [2] 山田\n- [3] Σοφία")],
  [
    "spec",
    "a criterion in another script",
    "---\nartifacts: [a.ts]\n---\n## Criteria\n### AC1: Экспорт работает",
  ],
  ["research", "sources under subheadings", withSources("### Primary\n- a\n- b\n### Other\n- c")],
  [
    "research",
    "tokens in code",
    `${RESEARCH}\nUse \`{{NAME}}\` or \${{ github.sha }}.\n\n\`\`\`\n{{BODY}}\n\`\`\`\n`,
  ],
  ["research", "a to-do beside real text", `${RESEARCH}- TODO: measure it\n`],
  [
    "design",
    "a decision record",
    "# ADR 4\n## Decision\nUse a queue.\n## Options considered\n| Option | Why not |\n|---|---|\n| Cron | Slow |",
  ],
  ["design", "another script", "## Approach\n使用队列。\n## Alternatives\n定时任务太慢所以不采用。"],
  ["spec", "an artifacts section", "# S\n## Acceptance\n- [ ] It exports.\n## Deliverables\n- `src/a.ts`"],
  [
    "spec",
    "criteria as headings",
    "---\nartifacts: [{ path: a.ts }]\n---\n## Acceptance criteria\n### AC1: Commas are quoted\n",
  ],
])("%s: %s passes", ([phase, , text]) => {
  expect(problems(phase, text)).toEqual([]);
});

test.for([
  ["research", "nothing", " \n", ["unwritten content"]],
  [
    "research",
    "a template",
    "# T\n## Summary\n<!-- What? -->\n## Findings\n- TBD\n## Sources\n- [ ] ...\n## Risks\n[List the risks]",
    ["unwritten content"],
  ],
  ["research", "a token with accents", RESEARCH.replace("by hand", "{{RÉSUMÉ}}"), ["unwritten {{RÉSUMÉ}}"]],
  ["research", "a token", RESEARCH.replace("by hand", "{{HOW}}"), ["unwritten {{HOW}}"]],
  ["spec", "a token in the front matter", SPEC.replace("src/csv.ts", '"{{PATH}}"'), ["unwritten {{PATH}}"]],
  [
    "spec",
    "a bare token in the front matter",
    SPEC.replace("artifacts:", "title: {{TITLE}}\nartifacts:"),
    ["unwritten {{TITLE}}"],
  ],
  ["research", "two sources", withSources("We read:\n\n- a\n- b"), ["incomplete Sources"]],
  ["research", "one source three times", withSources("- a\n- a\n- A"), ["incomplete Sources"]],
  ["research", "placeholders for sources", withSources("- a\n- TODO\n- <link>"), ["incomplete Sources"]],
  [
    "research",
    "a title for its sections",
    "# Summary of findings and risks\n## Sources\n- a\n- b\n- c",
    ["incomplete Summary", "incomplete Findings", "incomplete Risks"],
  ],
  ["research", "a heading in code", RESEARCH.replace("## Risks", "```\n## Risks\n```"), ["incomplete Risks"]],
  [
    "design",
    "alternatives with no reasons",
    "## Approach\nA queue.\n## Alternatives\n- Cron\n- Polling",
    ["incomplete Alternatives"],
  ],
  [
    "design",
    "only rejected approaches",
    "## Alternative approaches\n- Cron: too slow",
    ["incomplete Approach"],
  ],
  [
    "spec",
    "an empty criterion",
    `${SPEC.replace(/A cell.*/, "TBD")}\n## Notes\nSome.`,
    ["incomplete Acceptance criteria"],
  ],
  ["spec", "no artifacts", SPEC.replace("  - src/csv.ts\n", ""), ["incomplete Artifacts"]],
  [
    "spec",
    "broken front matter",
    SPEC.replace("  - src", "  - [src"),
    ["incomplete front matter", "incomplete Artifacts"],
  ],
  ["research", "too much", RESEARCH + "Words. ".repeat(2000), ["too-long length"]],
])("%s: %s is reported", ([phase, , text, expected]) => {
  expect(problems(phase, text)).toEqual(expected);
});

test("a project's sections replace the built-in needs", () => {
  const config = configSchema.parse({ documents: { research: { sections: ["Résumé", "Prior art"] } } });
  expect(problems("research", "## 1. RESUME\nA.\n## Prior art\nB.", config)).toEqual([]);
  expect(problems("research", RESEARCH, config)).toEqual(["incomplete Résumé", "incomplete Prior art"]);
});

test("a problem names its line", () => {
  expect(checkDocument("spec", `${SPEC}\nFirst\nthen {{WHAT}}\n`, DEFAULT_CONFIG)).toMatchObject([
    { line: 12 },
  ]);
  expect(checkDocument("design", "Intro\nand {{WHAT}}\n", DEFAULT_CONFIG)).toMatchObject([{ line: 2 }]);
});
