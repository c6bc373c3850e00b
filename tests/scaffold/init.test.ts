import { existsSync, lstatSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { HOOK_LINE } from "../../src/scaffold/init/git-hook.ts";
import { decodeText } from "../../src/text/decode.ts";
import { sluice } from "../audit/support.ts";
import { sluice as bundled, PROJECT as SLUICE } from "../support/cli.ts";
import { startGitHub } from "../support/github/index.ts";
import { runAction } from "../support/github/runner.ts";
import { PROJECT } from "../support/scenario/samples.ts";
import { atTerminal } from "../support/terminal.ts";
import { tempFolder, testRepo } from "../support/test-repo.ts";
import { PATH } from "../support/tools.ts";
import { errorsOf, github } from "../support/workflow-parser.ts";

const ACTION = ["--action", "acme/sluice@v1"];
const WORKFLOW = ".github/workflows/sluice.yml";
const AUDIT = ".github/workflows/sluice-audit.yml";
const SETTINGS = ".claude/settings.json";

function project(files = {}) {
  const repo = testRepo({ ...PROJECT, ...files });
  const read = (path) => readFileSync(join(repo.root, path), "utf8");
  const changed = () => repo.git("ls-files", "--modified", "--others").split("\n").filter(Boolean).sort();
  return {
    ...repo,
    read,
    changed,
    init: (...args) => sluice(repo.root, "init", "--yes", ...args),
    written: () => Object.fromEntries(changed().map((path) => [path, read(path)])),
  };
}

test("writes the set-up, and a second run changes nothing, with or without the flags", async () => {
  const repo = project();
  expect((await repo.init(...ACTION, "--hooks", "--dry-run")).stdout).toContain(
    "Would create .git/hooks/pre-commit",
  );
  expect([repo.changed(), existsSync(join(repo.root, ".git/hooks/pre-commit"))]).toEqual([[], false]);

  expect(await repo.init(...ACTION, "--hooks", "--bot")).toMatchObject({ exitCode: 0, stderr: "" });
  expect(repo.changed()).toEqual([
    SETTINGS,
    ".github/sluice.yml",
    AUDIT,
    WORKFLOW,
    "AGENTS.md",
    "CLAUDE.md",
    ...["designs", "research", "specs"].map((folder) => `docs/${folder}/.gitkeep`),
  ]);
  const state = () => [repo.written(), repo.read(".git/hooks/pre-commit")];
  const before = state();
  for (const flags of [[...ACTION, "--hooks", "--bot"], [], ["--bot", "--hooks", "--force"]]) {
    expect((await repo.init(...flags)).stdout).toContain("nothing was changed");
    expect(state()).toEqual(before);
  }
});

test("without the bot, whose approvers would judge it, a change cannot acknowledge its own findings", async () => {
  const settings = [];
  for (const flags of [[], ["--bot"]]) {
    const repo = project();
    await repo.init(...ACTION, ...flags);
    settings.push(parse(repo.read(".github/sluice.yml")).gauntlet);
  }
  expect(settings).toEqual([{ prove: true, acknowledgements: "base-only" }, { prove: true }]);
});

test.each([
  [[], { contents: "read", "pull-requests": "write" }],
  [["--bot"], { contents: "read" }],
])(
  "with %j the workflows are valid, and the pull request that adds them is green",
  async (flags, permissions) => {
    const repo = project();
    await repo.init(...ACTION, "--hooks", ...flags);
    const inputs = Object.keys(parse(readFileSync(join(SLUICE, "action.yml"), "utf8")).inputs);
    const [pulls, audit] = [WORKFLOW, AUDIT].map((path) => {
      expect(errorsOf(github.parseWorkflow, repo.read(path))).toEqual([]);
      const { permissions, jobs } = parse(repo.read(path));
      const { with: given = {} } = Object.values(jobs)[0].steps.find(({ uses }) => uses === ACTION[1]);
      expect(inputs).toEqual(expect.arrayContaining(Object.keys(given)));
      return { permissions, given };
    });
    expect(pulls.permissions).toEqual(permissions);
    expect(audit).toMatchObject({
      permissions: { contents: "read", issues: "write" },
      given: { mode: "audit", issue: true },
    });

    const hub = await startGitHub({ base: PROJECT });
    onTestFinished(hub.stop);
    const job = await hub.prepareJob(hub.open({ files: repo.written() }), { inputs: pulls.given });
    const { exitCode, reportText } = await runAction(job);
    const { verdict, findings } = JSON.parse(reportText);
    expect([
      exitCode,
      verdict,
      findings.filter(({ state, severity }) => state === "new" && severity !== "notice"),
    ]).toEqual([0, "pass", []]);
  },
);

test("the scheduled workflow is the one that Sluice runs on itself", async () => {
  const repo = project();
  await repo.init(...ACTION);
  const own = readFileSync(join(SLUICE, AUDIT), "utf8").replace("uses: ./", `uses: ${ACTION[1]}`);
  expect(parse(repo.read(AUDIT))).toEqual(parse(own));
});

test("keeps the user's config and workflow, follows them, and overwrites only when forced", async () => {
  const mine = {
    ".github/sluice.yaml": "documents: { design: { folder: rfcs } }\n",
    [WORKFLOW]: "name: Mine\n",
    "rfcs/1.md": "",
  };
  const repo = project(mine);
  expect((await repo.init(...ACTION)).stdout).toContain(`Your ${WORKFLOW} does not use acme/sluice@v1`);
  expect(repo.changed()).toEqual([AUDIT, "AGENTS.md", "docs/research/.gitkeep", "docs/specs/.gitkeep"]);
  expect(repo.read("AGENTS.md")).toContain("`rfcs/`");
  await repo.init("--force");
  expect(repo.changed()).toEqual(expect.arrayContaining([".github/sluice.yaml", WORKFLOW]));
  expect(repo.changed()).not.toContain(".github/sluice.yml");
});

test("with no --action it says that the workflows cannot run, and a later --action fills the gap", async () => {
  const repo = project();
  expect((await repo.init()).stdout).toContain("1. Say where you keep your copy of Sluice");
  repo.write({ [WORKFLOW]: `# Mine\n${repo.read(WORKFLOW)}` });
  expect((await repo.init(...ACTION)).stdout).not.toContain("Say where");
  expect(repo.read(WORKFLOW)).toMatch(/^# Mine\n[\s\S]*uses: acme\/sluice@v1\n/);
  expect(repo.read(AUDIT)).toContain("uses: acme/sluice@v1\n");
});

describe("after the README's workflow was pasted", () => {
  const pasted = (action) => ({
    [WORKFLOW]: `on: pull_request\njobs:\n  check:\n    steps:\n      - uses: ${action}\n`,
  });

  test("the weekly audit uses the same copy of Sluice, or is said to lack one", async () => {
    const [named, renamed] = [project(pasted("acme/sluice@v1")), project(pasted("acme/gate@v1"))];
    expect((await named.init()).stdout).not.toContain("Say where");
    expect(named.read(AUDIT)).toContain("uses: acme/sluice@v1\n");
    expect((await renamed.init()).stdout).toContain("Say where");
  });

  test("it says that the new test command needs an install step", async () => {
    const tested = { "package.json": '{ "scripts": { "test": "vitest run" } }', "package-lock.json": "{}" };
    const repo = project({ ...tested, ...pasted("acme/sluice@v1") });
    expect((await repo.init()).stdout).toContain("does not install the project, which `npm test` needs");
    repo.write({ [WORKFLOW]: null });
    expect((await repo.init(...ACTION)).stdout).not.toContain("does not install");
  });
});

test("on a terminal it asks", async () => {
  const repo = project();
  const dialogue = [
    ["runs the tests", "make check: #all"],
    ["OWNER/REPO@REF", "acme/sluice@v2"],
    ["bot", "y"],
    ["hooks", ""],
  ];
  expect((await atTerminal(repo.root, ["init"], dialogue)).status).toBe(0);
  expect(parse(repo.read(".github/sluice.yml")).commands.test).toBe("make check: #all");
  expect(repo.read(WORKFLOW)).toMatch(/acme\/sluice@v2[\s\S]*fail-on: never/);
  expect(repo.changed()).not.toContain(SETTINGS);
});

describe("the map", () => {
  test("keeps its text, encoding and line ends, and an old section is replaced in place", async () => {
    const text = "\uFEFF# Café\r\n\r\n<!-- sluice:start -->\r\nOld\r\n<!-- sluice:end -->\r\n\r\nMine";
    const repo = project({ "CLAUDE.md": Buffer.from(text, "utf16le") });
    await repo.init();
    const bytes = readFileSync(join(repo.root, "CLAUDE.md"));
    expect(bytes.toString("utf16le")).toMatch(
      /^\uFEFF# Café\r\n\r\n<!-- sluice:start(.*\r\n)+<!-- sluice:end -->\r\n\r\nMine$/,
    );
    expect(decodeText(bytes)).toMatch(/^(?![\s\S]*Old)[\s\S]*sluice phase begin/);
  });

  test.each([
    ["a link", { "CLAUDE.md": { symlink: "AGENTS.md" } }, ["AGENTS.md"]],
    ["an import", { "CLAUDE.md": "# A\n\nB\nC\n@./AGENTS.md\n" }, ["AGENTS.md"]],
    ["a pointer", { "CLAUDE.md": "Read AGENTS.md.\n" }, ["AGENTS.md"]],
    ["a map of its own", { "CLAUDE.md": "# For Claude\n" }, ["AGENTS.md", "CLAUDE.md"]],
    [
      "ignored by git",
      { "CLAUDE.md": "# Private\n", ".gitignore": "CLAUDE.md\n" },
      ["AGENTS.md", "CLAUDE.md"],
    ],
  ])("where CLAUDE.md is %s, each agent reads the section once", async (_name, files, expected) => {
    const repo = project({ "AGENTS.md": "# App\n", ...files });
    await repo.init("--hooks");
    const holds = (path) =>
      lstatSync(join(repo.root, path)).isFile() && /^# [\s\S]*sluice:start/.test(repo.read(path));
    expect(["AGENTS.md", "CLAUDE.md"].filter(holds)).toEqual(expected);
  });
});

describe("--hooks", () => {
  test("merges into the settings, and leaves the rest as it was written", async () => {
    const own = { matcher: "Bash", hooks: [{ type: "command", command: "true" }] };
    const start = '{\r\n\t"permissions": {"allow":   ["Read"]},\r\n';
    const repo = project({
      [SETTINGS]: `${start}\t"hooks": {\r\n\t\t"PreToolUse": [${JSON.stringify(own)}]\r\n\t}\r\n}\r\n`,
    });
    await repo.init("--hooks");
    await repo.init("--hooks");
    const text = repo.read(SETTINGS);
    expect([text.startsWith(start), /[^\r]\n/.test(text)]).toEqual([true, false]);
    expect(JSON.parse(text).hooks.PreToolUse).toEqual([
      own,
      {
        matcher: "Edit|Write|MultiEdit|NotebookEdit",
        hooks: [{ type: "command", command: "sluice hook claude" }],
      },
    ]);
  });

  test.each([
    ["another tool's", "tidy", 1],
    ["Sluice's, from a clone", 'node "$TOOLS/dist/cli.js"', 0],
  ])("a `hook` command that is there may be %s", async (_name, program, added) => {
    const own = { hooks: [{ type: "command", command: `${program} hook claude` }] };
    const repo = project({ [SETTINGS]: JSON.stringify({ hooks: { PreToolUse: [own] } }) });
    repo.write({ ".git/hooks/pre-commit": { executable: `#!/bin/sh\n${program} hook git\n` } });
    await repo.init("--hooks");
    const calls = (path) => repo.read(path).split("sluice hook").length - 1;
    expect([calls(SETTINGS), calls(".git/hooks/pre-commit")]).toEqual([added, added]);
  });

  test.each([
    ["installed", PATH],
    ["installed only in CI", "/usr/bin:/bin"],
  ])("the settings pass a project's Biome, %s", async (_name, path) => {
    const repo = project({ "biome.json": "{}\n" });
    bundled(repo.root, ["init", "--yes", "--hooks"], { env: { PATH: path } });
    const { checks } = JSON.parse(
      bundled(repo.root, ["verify", "--format", "json"], { env: { PATH } }).stdout,
    );
    expect(checks).toContainEqual(expect.objectContaining({ id: "lint/biome", status: "passed" }));
  });

  test.each([
    ["a script", undefined, ".git/hooks/pre-commit", "#!/usr/bin/env bash\n"],
    ["a tracked folder", ".githooks", ".githooks/pre-commit", "#!/bin/sh\n"],
    ["Husky", ".husky/_", ".husky/pre-commit", ""],
  ])("goes first in an existing git hook: %s", async (_name, hooksPath, path, shebang) => {
    const repo = project();
    repo.write({ [path]: { executable: `${shebang}exec lint\n` } });
    if (hooksPath) repo.git("config", "core.hooksPath", hooksPath);
    await repo.init("--hooks");
    await repo.init("--hooks");
    expect(repo.read(path)).toBe(`${shebang}${HOOK_LINE}\nexec lint\n`);
  });

  test("follows a git hook that is a link to a tracked script", async () => {
    const repo = project({ "scripts/pre-commit": { executable: "#!/bin/sh\n" } });
    repo.write({ ".git/hooks/pre-commit": { symlink: "../../scripts/pre-commit" } });
    expect((await repo.init("--hooks")).stdout).toContain("Updated scripts/pre-commit");
    expect(repo.read(".git/hooks/pre-commit")).toBe(`#!/bin/sh\n${HOOK_LINE}\n`);
  });

  test("leaves a git hook that it cannot join or may not reach, and says what to add", async () => {
    const outside = tempFolder();
    for (const [content, hooksPath, cause] of [
      [{ executable: "#!/usr/bin/env python3\n" }, ".git/hooks", "no shell script"],
      ["#!/bin/sh\n", ".git/hooks", "switched off"],
      ["#!/bin/sh\n", outside, "outside this repository"],
    ]) {
      const repo = project();
      repo.write({ ".git/hooks/pre-commit": content });
      repo.git("config", "core.hooksPath", hooksPath);
      const { stdout } = await repo.init("--hooks");
      expect(stdout).toContain(cause);
      expect(stdout).toContain(HOOK_LINE);
      expect([repo.read(".git/hooks/pre-commit"), readdirSync(outside)]).toEqual([
        content.executable ?? content,
        [],
      ]);
    }
  });
});

test.each([
  [["--action", "acme/sluice"], {}, "not OWNER/REPO@REF"],
  [["--action", "a/b@c\n  run: x"], {}, "not OWNER/REPO@REF"],
  [[], { ".github/sluice.yml": "sorce: []" }, "Unknown key"],
  [[], { "AGENTS.md": "<!-- sluice:start -->\nMine\n" }, "AGENTS.md:1: Sluice's section has lost"],
  [[], { ".github": { symlink: ".." } }, "leads outside"],
  [["--hooks"], { [SETTINGS]: '{\n"a": 1,\n}' }, `${SETTINGS}:2: The hook cannot be added`],
  [["--hooks"], { [SETTINGS]: '{ "hooks": [] }' }, "`hooks` is not an object"],
])("%j exits 2 and writes nothing (case %#)", async (args, files, cause) => {
  const repo = project(files);
  expect(await repo.init(...args)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(cause) });
  expect([repo.changed(), existsSync(join(repo.root, ".git/hooks/pre-commit"))]).toEqual([[], false]);
});
