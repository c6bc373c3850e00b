import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse as parseToml } from "smol-toml";
import { expect, test } from "vitest";
import { readFrontMatter } from "../../../src/text/front-matter.ts";
import { tempFolder, testRepo } from "../../support/test-repo.ts";
import { agent, places, sluice } from "../support.ts";
import { adding, changing, TEAM } from "./fixture.ts";

const SOWER = ".claude/agents/sower.md";
const scaffold = ({ root }, target = "claude-code", ...flags) =>
  sluice(root, "topology", "scaffold", "team.at", "--target", target, ...flags);
const read = ({ root }, path) => readFileSync(join(root, path), "utf8");

async function faults({ root }) {
  const { findings } = JSON.parse((await sluice(root, "audit", "--format", "json")).stdout);
  return findings.filter(({ rule, severity }) => severity !== "notice" && !rule.startsWith("structure/"));
}

async function scaffolded(text = TEAM, target = "claude-code") {
  const repo = testRepo({ "team.at": text });
  expect(await scaffold(repo, target)).toMatchObject({ exitCode: 0, stderr: "" });
  return repo;
}

test("graph draws the flow, with gates on their edges and text kept as text", async () => {
  const text = adding("gates { gate end { after: sower before: judge } gate lint { after: sower } }")
    .replace("!= sparse", '!= "<b>\\"|%%"')
    .replace("  flow {", "  flow {\n sower -x[Frost]-> nobody");
  const { stdout, exitCode } = await sluice(
    tempFolder(),
    "topology",
    "graph",
    join(tempFolder({ "a.at": text }), "a.at"),
  );
  expect(exitCode).toBe(0);
  expect(stdout).toBe(`flowchart TD
  sower["sower"]
  nobody["nobody (not declared)"]
  start(["start"])
  node__3{"end"}
  judge["judge"]
  finish(["finish"])
  lint{"lint"}
  sower -.->|"on Frost"| nobody
  start --> sower
  sower --> node__3
  node__3 --> judge
  judge -->|"judge.verdict == sparse, max 2"| sower
  judge -->|"judge.verdict != #60;b#62;#34;#124;#37;#37;"| finish
  sower -.-|"check"| lint
`);
});

test.each([
  [{}, "team.at cannot be opened: it does not exist"],
  [{ "team.at": "AT_INIT\n" }, "holds no `topology"],
  [{ "team.at": changing("start ->", "start") }, "team.at:21: This is not an edge"],
  [{ "team.at": changing(", max 2", "") }, "team.at:22: The loop through"],
  [{ "team.at": "library a { }" }, "not a whole team"],
  [{ "team.at": TEAM.replaceAll("sower", "Sower_1") }, "not kebab-case"],
  [{ "team.at": changing("topology garden", 'topology "../../x"') }, "not kebab-case"],
  [{ "team.at": TEAM, [SOWER]: "Mine." }, "Add --force"],
  [{ "team.at": TEAM, ".claude/agents/old/AGENT.md": agent("sower") }, "is taken by"],
  [{ "team.at": TEAM, ".claude": { symlink: ".." } }, "outside the working tree"],
])("scaffold refuses case %#, and writes nothing", async (files, words) => {
  const repo = testRepo(files);
  expect(await scaffold(repo)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(words) });
  expect(repo.git("status", "--porcelain")).toBe("");
});

test("--dry-run writes nothing, and a second run changes nothing", async () => {
  const repo = testRepo({ "team.at": TEAM });
  expect((await scaffold(repo, "codex", "--dry-run")).stdout).toContain(
    "Would create .codex/agents/sower.toml",
  );
  expect(repo.git("status", "--porcelain")).toBe("");
  await scaffold(repo, "codex");
  expect((await scaffold(repo, "codex")).stdout).not.toMatch(/Created|Updated/);
});

test("the files of all three targets pass the audit side by side", async () => {
  const repo = await scaffolded();
  for (const target of ["codex", "opencode"]) await scaffold(repo, target);
  expect(await faults(repo)).toEqual([]);
  expect(parseToml(read(repo, ".codex/agents/judge.toml"))).toMatchObject({
    name: "judge",
    sandbox_mode: "read-only",
  });
  expect(parseToml(read(repo, ".codex/agents/sower.toml"))).not.toHaveProperty("sandbox_mode");
  const { permission } = readFrontMatter(read(repo, ".opencode/agents/sower.md")).data;
  expect(permission).toMatchObject({ bash: { "*": "deny", "git *": "allow" }, webfetch: "deny" });
  expect(permission).not.toHaveProperty("edit");
});

test("a list of denied tools is kept, and what a runtime lacks is said", async () => {
  const repo = testRepo({ "team.at": changing("tools: [Read]", 'disallowed-tools: [Write, Bash("rm *")]') });
  await scaffold(repo);
  expect(readFrontMatter(read(repo, ".claude/agents/judge.md")).data.disallowedTools).toEqual([
    "Write",
    "Bash(rm *)",
  ]);
  expect((await scaffold(repo, "opencode")).stdout).toContain("`judge`: `haiku` is no model of this runtime");
  expect(readFrontMatter(read(repo, ".opencode/agents/judge.md")).data.permission).toEqual({
    edit: "deny",
    bash: { "rm *": "deny" },
    skill: { "*": "deny" },
  });
});

test("a description and a prompt stay text in YAML and TOML", async () => {
  const [description, prompt] = ['no: "x" #1 \\d {{A}} é', '"""\\n\tsandbox_mode = "x"'];
  const text = changing("Sows a row", description.replaceAll('"', '\\"')).replace("Sow thinly.", prompt);
  const repo = await scaffolded(text);
  await scaffold(repo, "codex");
  expect(readFrontMatter(read(repo, SOWER)).data.description).toBe(description);
  expect(parseToml(read(repo, ".codex/agents/sower.toml"))).toEqual({
    name: "sower",
    description,
    developer_instructions: expect.stringContaining(prompt),
  });
});

test("files in format 1 are still written, and read as current", async () => {
  const repo = await scaffolded();
  const paths = [SOWER, ".claude/agents/judge.md", ".claude/skills/garden/SKILL.md"];
  await expect(paths.map((path) => read(repo, path)).join("\n")).toMatchFileSnapshot("scaffolded-v1.txt");
  repo.write({ [SOWER]: read(repo, SOWER).replace('name: "sower"', "name: sower").replaceAll("\n", "\r\n") });
  expect(await faults(repo)).toEqual([]);
});

test.each(["claude-code", "codex", "opencode"])(
  "a changed topology drifts from %s's files until they are written again",
  async (target) => {
    const repo = await scaffolded(TEAM, target);
    repo.write({ "team.at": changing("Sow thinly", "Sow thickly") });
    expect(await faults(repo)).toMatchObject([
      {
        rule: "topology/drift",
        severity: "warning",
        path: expect.stringContaining("agents/sower."),
        message: expect.stringContaining("has changed"),
      },
    ]);
    expect((await scaffold(repo, target)).stdout).toMatch(/Updated .*sower/);
    expect(await faults(repo)).toEqual([]);
  },
);

test("an edited file drifts, and is overwritten only by force", async () => {
  const repo = await scaffolded();
  const edited = `${read(repo, SOWER)}Water too.\n`;
  repo.write({ [SOWER]: edited });
  expect(await faults(repo)).toMatchObject([{ path: SOWER, message: expect.stringContaining("was edited") }]);
  expect((await scaffold(repo)).exitCode).toBe(2);
  expect(read(repo, SOWER)).toBe(edited);
  await scaffold(repo, "claude-code", "--force");
  expect(await faults(repo)).toEqual([]);
});

test.each([
  [{ [SOWER]: null }, ["team.at:2"]],
  [{ [SOWER]: agent("sower") }, [SOWER]],
  [
    { "team.at": TEAM.replaceAll("sower", "planter") },
    [SOWER, ".claude/skills/garden/SKILL.md", "team.at:2"],
  ],
  [{ "team.at": null }, [".claude/agents/judge.md", SOWER, ".claude/skills/garden/SKILL.md"]],
])("drift, case %#", async (change, expected) => {
  const repo = await scaffolded();
  repo.write(change);
  expect(places(await faults(repo))).toEqual(expected.map((place) => `topology/drift ${place}`));
});

test("another topology's file of the same name is not replaced", async () => {
  const repo = await scaffolded();
  repo.write({ "other.at": changing("topology garden", "topology field") });
  const { stderr } = await sluice(repo.root, "topology", "scaffold", "other.at", "--target", "claude-code");
  expect(stderr).toContain("already exist");
});
