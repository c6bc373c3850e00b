import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readFrontMatter } from "../../src/text/front-matter.ts";
import { sluice } from "../audit/support.ts";
import { atTerminal } from "../support/terminal.ts";
import { tempFolder, testRepo } from "../support/test-repo.ts";

const DESCRIPTION = "Reviews a diff: bugs #1 first. Use when a change is ready | done. Not for writing code.";
const described = ["--description", DESCRIPTION];

function project(files = {}) {
  const repo = testRepo({ "README.md": "# App\n", ".github/sluice.yml": "", ...files });
  return {
    ...repo,
    make: (...args) => sluice(repo.root, "new", ...args),
    read: (path) => readFileSync(join(repo.root, path), "utf8"),
    changed: () =>
      repo
        .git("status", "--porcelain", "-uall")
        .split("\n")
        .filter(Boolean)
        .map((line) => line.replace(/^\s*\S+ /, "")),
    check: async () => JSON.parse((await sluice(repo.root, "check", "--format", "json")).stdout),
  };
}

/** What is said of the new files, and not of the repository's layout. */
const faultsOf = ({ findings }) =>
  findings.filter(({ rule }) => !rule.startsWith("structure/")).map(({ rule, path }) => `${path} ${rule}`);

describe("what is written passes Sluice's own checks", () => {
  test.each([
    ["skill", [], [".claude/skills/my-name/SKILL.md"], { skills: 1 }],
    ["skill", ["--runtime", "codex"], [".agents/skills/my-name/SKILL.md"], { skills: 1 }],
    ["skill", ["--runtime", "opencode"], [".opencode/skills/my-name/SKILL.md"], { skills: 1 }],
    ["agent", [], [".claude/agents/my-name.md", "AGENTS.md"], { agents: 1 }],
    ["agent", ["--runtime", "codex"], [".codex/agents/my-name.toml", "AGENTS.md"], { agents: 1 }],
    ["agent", ["--runtime", "opencode"], [".opencode/agents/my-name.md", "AGENTS.md"], { agents: 1 }],
    ["command", [], [".claude/commands/my-name.md"], { commands: 1 }],
    ["command", ["--runtime", "opencode"], [".opencode/commands/my-name.md"], { commands: 1 }],
    [
      "plugin",
      [],
      ["plugins/my-name/.claude-plugin/plugin.json", "plugins/my-name/skills/my-name/SKILL.md"],
      { plugins: 1, skills: 1 },
    ],
    ["topology", [], ["topologies/my-name.at"], {}],
  ])("%s %j", async (kind, options, paths, inventory) => {
    const repo = project();
    expect(await repo.make(kind, "my-name", ...options, ...described)).toMatchObject({
      exitCode: 0,
      stderr: "",
    });
    expect(repo.changed()).toEqual(paths);
    const report = await repo.check();
    expect(faultsOf(report)).toEqual([]);
    expect(report).toMatchObject({ verdict: "pass", inventory });
  });

  test.each(["a,b", "gather, draft,edit", "a,b,c,d,e,f,g,h,i,j,k,l", "output,references,meta,config,all"])(
    "a pipeline of %s has every point",
    async (stages) => {
      const repo = project();
      expect((await repo.make("pipeline", "news", "--stages", stages)).exitCode).toBe(0);
      const report = await repo.check();
      expect(faultsOf(report)).toEqual([]);
      expect(report.pipelines).toMatchObject([
        { root: "pipelines/news", score: 18, grade: "A", stages: { length: stages.split(",").length } },
      ]);
    },
  );
});

test.each([
  ["research", "docs/research", ["Summary", "Findings", "Sources", "Risks"]],
  ["design", "docs/designs", ["Approach", "Alternatives"]],
  ["spec", "docs/specs", ["Acceptance criteria", "Artifacts"]],
  ["plan", "docs/plans", ["Goal", "Steps", "Verification", "Risks"]],
  ["tasks", "docs/tasks", ["Tasks", "Done when"]],
])("a new %s says what is missing, and a description is not enough to count", async (kind, folder, parts) => {
  const repo = project();
  const { stdout } = await repo.make(kind, "csv", ...described);
  expect(repo.read(`${folder}/csv.md`)).toContain(DESCRIPTION);
  expect(stdout.match(/(?<=`)[\w ]+(?=` section)/g)).toEqual(parts);
  const isPhaseDocument = kind !== "plan" && kind !== "tasks";
  expect(faultsOf(await repo.check())).toEqual(
    isPhaseDocument ? parts.map(() => `${folder}/csv.md document/incomplete`) : [],
  );
});

test("a document follows the config's folder and sections, from any folder", async () => {
  const repo = project({
    ".github/sluice.yml": "documents: { design: { folder: ./rfcs/, sections: [Motivation] } }",
    "src/a.ts": "",
  });
  const { stdout } = await sluice(join(repo.root, "src"), "new", "design", "csv");
  expect(stdout).toContain("`Motivation` section is not filled in");
  expect(repo.changed()).toEqual(["rfcs/csv.md"]);
});

describe("an agent's row", () => {
  const add = async (files, path) => {
    const repo = project(files);
    await repo.make("agent", "reviewer", "--description", "Reviews | merges @docs/a.md");
    return { repo, text: repo.read(path) };
  };

  test("goes into the table that the config names, by its columns, with its line ends", async () => {
    const table =
      "# Team\r\n\r\n| Agent | Model | Use when | File |\r\n|---|---|---|---|\r\n| old | x | y | z |\r\n";
    const { repo, text } = await add(
      { ".github/sluice.yml": "audit: { routing: docs/team.md }", "docs/team.md": `${table}\r\nEnd.\r\n` },
      "docs/team.md",
    );
    expect(text).toBe(
      `${table}| \`reviewer\` |  | Reviews \\| merges \\@docs/a.md | \`../.claude/agents/reviewer.md\` |\r\n\r\nEnd.\r\n`,
    );
    expect(faultsOf(await repo.check())).toEqual([]);
  });

  test("gets a table of its own in a map whose tables are about other things, once", async () => {
    const map = "# App\n\n| Task | Go to |\n|---|---|\n| Read | `README.md` |";
    const { repo, text } = await add({ "AGENTS.md": map, "CLAUDE.md": "@AGENTS.md\n" }, "AGENTS.md");
    expect(text.startsWith(`${map}\n\n## Agents\n`)).toBe(true);
    await repo.make("agent", "reviewer", "--force", ...described);
    expect(repo.read("AGENTS.md")).toBe(text);
    expect(faultsOf(await repo.check())).toEqual([]);
  });
});

describe("a project's own template", () => {
  const TEMPLATE = {
    ".workflow/templates/skill.md":
      "\uFEFF---\r\nname: {{NAME}}\r\ndescription: {{DESCRIPTION}}\r\n---\r\n{{OWNER}}, {{TEAM:core}}\r\n",
  };

  test("wins, and its values stay text", async () => {
    const repo = project(TEMPLATE);
    const { stderr } = await repo.make(
      "skill",
      "null",
      ...described,
      "--set",
      "OWNER=a={{TEAM}}",
      "--set",
      "SPARE=1",
    );
    const { data, body } = readFrontMatter(repo.read(".claude/skills/null/SKILL.md"));
    expect([data, body.trim()]).toEqual([{ name: "null", description: DESCRIPTION }, "a={{TEAM}}, core"]);
    expect(stderr).toBe("sluice: warning: the template has no {{SPARE}}, so that value is not used.\n");
  });

  test("is asked for on a terminal", async () => {
    const repo = project(TEMPLATE);
    const dialogue = [
      ["What kind", "skill"],
      ["Its name", "lint"],
      ["What does it do", DESCRIPTION],
      ["OWNER:", "ana"],
    ];
    expect((await atTerminal(repo.root, ["new"], dialogue)).status).toBe(0);
    expect(repo.read(".claude/skills/lint/SKILL.md")).toContain("ana, core");
  });
});

test.each([
  [["skill", "My_Skill", ...described], {}, "`my-skill`"],
  [["spec", "../../x"], {}, "not kebab-case"],
  [["spec", "a".repeat(65)], {}, "over 64"],
  [["spec"], {}, "name is missing"],
  [["poem", "x"], {}, "Allowed choices"],
  [["skill", "x"], {}, 'Add --description "TEXT"'],
  [["spec", "x"], { ".workflow/templates/spec.md": "{{A}} {{B}}" }, "--set A=VALUE --set B=VALUE"],
  [["spec", "x"], { ".workflow/templates/spec.md": "\n" }, "spec.md is empty"],
  [["spec", "x", "--set", "owner"], {}, "not KEY=VALUE"],
  [["spec", "x", "--stages", "a,b"], {}, "--stages is for a pipeline"],
  [["command", "x", "--runtime", "codex", ...described], {}, "Codex loads no commands"],
  [["pipeline", "x"], {}, "Add --stages"],
  [["pipeline", "x", "--stages", "a"], {}, "from 2 to 99"],
  [["pipeline", "x", "--stages", "a,a"], {}, "taken twice"],
  [["pipeline", "x", "--stages", "a,B"], {}, "stage name `B`"],
  [["spec", "x"], { "docs/specs/x.md": "Mine" }, "taken by docs/specs/x.md"],
  [["pipeline", "x", "--stages", "a,b"], { "pipelines/x/01_old/CONTEXT.md": "Mine" }, "taken by pipelines/x"],
  [
    ["agent", "x", "--force", ...described],
    { ".claude/agents/y.md": "---\nname: x\ndescription: y\n---\n" },
    "the agent .claude/agents/y.md",
  ],
  [["skill", "x", ...described], { ".claude/commands/x.md": "Do it." }, "the command .claude/commands/x.md"],
  [
    ["agent", "x", ...described],
    { ".workflow/templates/agent.md": "---\nname: {{NAME}}\n---\nYou are.\n" },
    "agent/missing-field",
  ],
  [["spec", "x"], { ".github/sluice.yml": "sorce: []" }, "Unknown key `sorce`"],
])("%j exits 2 and writes nothing (case %#)", async (args, files, cause) => {
  const repo = project(files);
  expect(await repo.make(...args)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(cause) });
  expect(repo.changed()).toEqual([]);
});

test("--dry-run writes nothing, --force overwrites, and an ignored file is pointed out", async () => {
  const repo = project({ "docs/specs/x.md": "Mine", ".gitignore": ".claude\n" });
  expect((await repo.make("spec", "x", "--force", "--dry-run")).stdout).toBe(
    "Would overwrite docs/specs/x.md\n",
  );
  expect(repo.changed()).toEqual([]);
  await repo.make("spec", "x", "--force");
  expect(repo.read("docs/specs/x.md")).toContain("Acceptance criteria");
  expect((await repo.make("command", "x", ...described)).stderr).toContain(
    "git ignores .claude/commands/x.md",
  );
  expect((await repo.make("command", "x", ...described)).stderr).toContain("is taken");
});

test("neither a template nor a file is reached through a link out of the repository", async () => {
  const outside = tempFolder({ "spec.md": "Secret" });
  for (const link of ["docs", ".workflow/templates"]) {
    const repo = project({ [link]: { symlink: outside } });
    expect(await repo.make("spec", "x")).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("leads outside"),
    });
    expect(repo.changed()).toEqual([]);
  }
});

test("a new pipeline can be run, and a new topology drawn and scaffolded", async () => {
  const repo = project();
  const run = async (...args) => {
    const result = await sluice(repo.root, ...args);
    expect(result, result.stdout).toMatchObject({ exitCode: 0, stderr: "" });
    return result.stdout;
  };
  await run("new", "pipeline", "news", "--stages", "gather,draft");
  await run("stage", "run", "1");
  repo.write({ "pipelines/news/01_gather/output/01-result.md": "Notes.\n" });
  await run("stage", "review", "1");
  expect(await run("stage", "run", "2")).toContain("01-result.md");

  await run("new", "topology", "team", "--description", 'Says "hi" }\n# and \\');
  expect(await run("topology", "graph", "topologies/team.at")).toContain("reviewer");
  await run("topology", "scaffold", "topologies/team.at", "--target", "claude-code");
  const { findings, inventory } = await repo.check();
  expect([
    faultsOf({ findings: findings.filter(({ severity }) => severity !== "notice") }),
    inventory.agents,
  ]).toEqual([[], 2]);
});
