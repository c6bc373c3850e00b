import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { saveFiles } from "../../action/deliver/publish.ts";
import { readBlock } from "../../src/history/block.ts";
import { reportOf } from "../report/samples.ts";
import { PROJECT } from "../support/cli.ts";
import { issueToken } from "../support/github/auth.ts";
import { startGitHub } from "../support/github/index.ts";
import { issuesOf, openIssue } from "../support/github/routes/issues.ts";
import { runAction } from "../support/github/runner.ts";
import { ACTIONS_APP, APP } from "../support/github/world.ts";
import { validRun } from "../support/sarif.ts";
import { tempFolder } from "../support/test-repo.ts";

const WORKFLOW = parse(readFileSync(join(PROJECT, ".github/workflows/sluice-audit.yml"), "utf8"));
const MARKER = "<!-- sluice-audit . -->";
const AGENT = ".claude/agents/editor.md";
const BROKEN = { [AGENT]: "---\nname: editor\n---\nEdit.\n" };
const MENDED = {
  [AGENT]: "---\nname: editor\ndescription: Edits a draft. Use after drafting.\n---\nEdit.\n",
};

/** Each run has the shipped workflow's inputs and permissions, on a commit that adds `files`. */
async function repository(base = BROKEN) {
  const github = await startGitHub({ base });
  onTestFinished(github.stop);
  const { world } = github;
  const tokenOf = (identity, permissions = WORKFLOW.permissions) =>
    issueToken(world, { ...identity, permissions });
  const workflow = { login: ACTIONS_APP.login, app: ACTIONS_APP };
  async function run({ files = {}, inputs = {}, event = "schedule", payload = {}, env = {} } = {}) {
    const given = {
      ...WORKFLOW.jobs.audit.steps[1].with,
      "html-file": "",
      "github-token": tokenOf(workflow),
      ...inputs,
    };
    const pull = github.open({ files });
    const job = await github.prepareJob(pull, { checkout: "head", inputs: given });
    Object.assign(job.env, {
      GITHUB_EVENT_NAME: event,
      GITHUB_RUN_ID: "55",
      GITHUB_REF_NAME: pull.branch,
      ...env,
    });
    writeFileSync(job.env.GITHUB_EVENT_PATH, JSON.stringify(payload));
    const read = (path) => readFileSync(join(job.workspace, path), "utf8");
    return { ...(await runAction(job)), read };
  }
  return { github, world, run, tokenOf, workflow, issues: issuesOf(world) };
}

const runsIn = ({ body }) => readBlock(body).entries.length;

test("with audit.gauntlet, merged fake work opens the issue and mending it closes the issue", async () => {
  const { run, issues } = await repository({
    ".github/sluice.yml": "audit:\n  gauntlet: true\n",
    "package.json": '{ "private": true, "main": "index.js" }',
    "index.js": "start();\n",
    "refund.js": "export const refund = (sum) => -sum;\n",
  });
  await run();
  expect([issues[0].state, issues[0].body]).toEqual(["open", expect.stringContaining("`wire/orphan-file`")]);
  await run({ files: { "index.js": 'import { refund } from "./refund.js";\nstart(refund);\n' } });
  expect(issues[0].state).toBe("closed");
  expect(issues[0].body).toContain("**Fixed**\n\n- error `wire/orphan-file` in `refund.js`");
});

test("one issue opens, closes when all is mended, and reopens on a regression", async () => {
  const { run, issues } = await repository();
  const first = await run();
  expect([first.exitCode, first.outputs.verdict]).toEqual([0, "fail"]);
  const [issue] = issues;
  expect(issue).toMatchObject({ title: "Sluice audit", state: "open", by: ACTIONS_APP.login });
  expect(issue.body).toMatch(
    /Fixes that raise the score most[\s\S]*\*\*\+[\d.]+\*\* \| `agent\/missing-field`/,
  );
  expect(issue.body).toContain("/acme/app/actions/runs/55)");

  await run({ files: MENDED, event: "workflow_dispatch" });
  expect(issue).toMatchObject({ state: "closed", state_reason: "completed" });
  expect(issue.body).toContain(`**Fixed**\n\n- error \`agent/missing-field\` in \`${AGENT}\``);

  const third = await run();
  expect([issues.length, issue.state, issue.comments]).toEqual([1, "open", []]);
  expect(issue.body).toContain("**New**\n\n- **error** `agent/missing-field`");
  expect(issue.body).toContain("`agent/missing-field`: came back once; raised in 2 of the last 3 runs");
  const scores = JSON.parse(third.reportText).trend.runs.map(({ score }) => score);
  expect(scores).toEqual([Number(first.outputs.score), expect.any(Number), Number(third.outputs.score)]);
  for (const text of [issue.body, third.summary]) expect(text).toContain(`line [${scores.join(", ")}]`);
});

test.each([
  ["85 where none is set", "", "closed"],
  ["`min-score`", "min-score: 100", "open"],
  ["`audit.min-grade`", "audit: { min-grade: A }", "open"],
])("with no error, the state follows %s", async (_title, config, state) => {
  const { run, issues } = await repository({ ...MENDED, ".github/sluice.yml": config });
  await run();
  expect(issues.map((issue) => [issue.state, runsIn(issue)])).toEqual([[state, 1]]);
});

test("the issue is found on a later page, and copies of its marker by others are left alone", async () => {
  const { world, run, issues } = await repository();
  const copy = { title: "Sluice audit", body: `${MARKER}\nmine` };
  const others = [{ by: "dev" }, { by: "other[bot]" }, { by: ACTIONS_APP.login, isPull: true }].map((who) =>
    openIssue(world, { ...copy, ...who }),
  );
  for (let index = 0; index < 210; index++)
    openIssue(world, { by: ACTIONS_APP.login, body: `Nightly failed: ${MARKER}` });
  await run();
  await run();
  expect([issues.length, runsIn(issues.at(-1)), others.map(({ body }) => body)]).toEqual([
    214,
    2,
    Array(3).fill(copy.body),
  ]);
});

test.each([
  ["a person's", { login: "dev" }],
  ["an app's", { login: APP.login, app: { id: APP.id } }],
])("%s token finds its own issue again", async (_title, identity) => {
  const { run, issues, tokenOf } = await repository();
  const inputs = { "github-token": tokenOf(identity) };
  await run({ inputs });
  await run({ inputs });
  expect(issues.map((issue) => [issue.by, runsIn(issue)])).toEqual([[identity.login, 2]]);
});

test("where GraphQL refuses to say who it is, the token is taken for the workflow's", async () => {
  const { github, run, issues } = await repository();
  await run();
  github.disturb({ match: /graphql/, status: 403 });
  await run();
  expect(issues.map(runsIn)).toEqual([2]);
});

test("an issue that was renamed, with a note above its marker, keeps its history", async () => {
  const { run, issues } = await repository();
  await run();
  Object.assign(issues[0], { title: "Weekly health", body: `Read this first.\r\n${issues[0].body}` });
  await run();
  expect(issues.map((issue) => [issue.title, runsIn(issue)])).toEqual([["Weekly health", 2]]);
});

test("a re-run is recorded only while its commit is the branch's last", async () => {
  const { run, issues } = await repository();
  await run({ env: { GITHUB_RUN_ATTEMPT: "2" } });
  const { log } = await run({ files: MENDED, env: { GITHUB_RUN_ATTEMPT: "2", GITHUB_REF_NAME: "main" } });
  expect(issues.map((issue) => [issue.state, runsIn(issue)])).toEqual([["open", 1]]);
  expect(log).toContain("the branch has moved on");
});

test("each audited folder has its own issue", async () => {
  const { run, issues } = await repository({ ...BROKEN, "web/README.md": "# Web\n" });
  for (const folder of ["web", ".", "./web/"]) await run({ inputs: { "working-directory": folder } });
  expect(issues.map((issue) => [issue.title, runsIn(issue)])).toEqual([
    ["Sluice audit of web", 2],
    ["Sluice audit", 1],
  ]);
});

test("a damaged history is replaced only once a comment has saved it", async () => {
  const { github, run, issues } = await repository();
  await run();
  const [issue] = issues;
  const damaged = issue.body.replace(MARKER, "").replace(/(lines=1\n)/, "$1oops");
  issue.body = damaged;

  github.disturb({ match: /POST .*comments/, status: 500 });
  expect([(await run()).exitCode, issue.body]).toEqual([1, damaged]);

  const { exitCode, log } = await run();
  expect([exitCode, issues.length, runsIn(issue)]).toEqual([0, 1, 1]);
  expect(log).toContain("::warning::The history was damaged");
  expect(issue.comments.map(({ body }) => body)).toEqual([
    expect.stringContaining(/oops.*/.exec(damaged)[0]),
  ]);
});

describe("no issue is written", () => {
  const elsewhere = {
    event: "workflow_dispatch",
    payload: { ref: "refs/heads/work", repository: { default_branch: "main" } },
  };

  test.each([
    ["on a push", { event: "push" }, 0, "only on schedule and workflow_dispatch"],
    [
      "in another mode",
      { inputs: { mode: "check" } },
      0,
      "::warning::The tracking issue was left as it is: it needs `mode: audit`",
    ],
    ["from another branch", elsewhere, 0, "it follows the default branch"],
    [
      "when the audit cannot run",
      { files: { ".github/sluice.yml": "nonsense: 1" } },
      1,
      "no score to record",
    ],
    ["with no token", { inputs: { "github-token": "" } }, 1, "`github-token` is empty"],
  ])("%s", async (_title, options, code, said) => {
    const { github, run } = await repository();
    const { exitCode, log } = await run(options);
    expect([exitCode, github.requests]).toEqual([code, []]);
    expect(log).toContain(said);
  });

  test("without the permission: the step fails, names it, and still reports", async () => {
    const { run, issues, tokenOf, workflow } = await repository();
    const { exitCode, log, summary } = await run({
      inputs: { "github-token": tokenOf(workflow, { issues: "read" }) },
    });
    expect([exitCode, issues]).toEqual([1, []]);
    expect(log).toMatch(/::error::The tracking issue could not be written.*`issues: write`/);
    expect(summary).toContain("agent/missing-field");
  });

  test.each([/GET .*issues/, /graphql/])("when %s fails, since there may be one already", async (match) => {
    const { github, run, issues } = await repository();
    github.disturb({ match, status: 502 });
    expect([(await run()).exitCode, issues]).toEqual([1, []]);
  });
});

describe("report files", () => {
  test("SARIF and the page are written under the workspace, with the trend and links", async () => {
    const { run } = await repository();
    const { read } = await run({ inputs: { "sarif-file": "out/a.sarif", "html-file": "out/a.html" } });
    expect(validRun(read("out/a.sarif")).results[0].ruleId).toBe("agent/missing-field");
    expect(read("out/a.html")).toMatch(
      /<title>acme\/app: Sluice failed[\s\S]*id="trend"[\s\S]*\/acme\/app\/blob\/\w{40}\/.claude/,
    );
  });

  test("a path that cannot be written fails the step, and names the input", async () => {
    const { run } = await repository();
    const { exitCode, log, outputs } = await run({ inputs: { "html-file": ".claude", issue: false } });
    expect([exitCode, outputs.verdict]).toEqual([1, "fail"]);
    expect(log).toMatch(/::error::.*it is a folder. Give `html-file` another path/);
  });

  test("a run that could not take place writes no SARIF, whose upload would close every alert", async () => {
    const { run } = await repository({ ".github/sluice.yml": "nonsense: 1" });
    const { read } = await run({ inputs: { "sarif-file": "a.sarif", "html-file": "a.html" } });
    expect(() => read("a.sarif")).toThrow(/ENOENT/);
    expect(read("a.html")).toContain("The config is not valid.");
  });

  test("a run in which one check broke writes no SARIF either", async () => {
    const workspace = tempFolder();
    const report = reportOf([], { verdict: "error", checks: [{ id: "lint/eslint", status: "error" }] });
    await saveFiles(
      report,
      [],
      { sarifFile: "a.sarif", htmlFile: "a.html" },
      { GITHUB_WORKSPACE: workspace },
    );
    expect(readdirSync(workspace)).toEqual(["a.html"]);
  });
});
