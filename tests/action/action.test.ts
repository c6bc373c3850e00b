import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { startGitHub } from "../support/github/index.ts";
import { runAction } from "../support/github/runner.ts";

const BASE = { "src/index.ts": "run();\n" };
const ORPHAN = { "src/tax.ts": "export const rate = 5;\n" };
const WIRING = { "src/index.ts": 'import "./tax";\n' };
const CONFIG = ".github/sluice.yml";

async function openPull({ base = {}, files = ORPHAN, fork = false } = {}) {
  const github = await startGitHub({ base: { ...BASE, ...base }, users: { dev: "write" } });
  onTestFinished(github.stop);
  const pull = github.open({ by: "dev", files, fork });
  async function run({ inputs = {}, checkout = "merge", prepare = () => undefined } = {}) {
    const job = await github.prepareJob(pull, { inputs, checkout });
    prepare(job);
    const result = await runAction(job);
    return { ...result, job, report: JSON.parse(result.reportText) };
  }
  return { github, pull, run, comments: () => github.commentsOf(pull) };
}

const asEvent = (name, payload) => (job) => {
  job.env.GITHUB_EVENT_NAME = name;
  if (payload) writeFileSync(job.env.GITHUB_EVENT_PATH, JSON.stringify(payload));
};
const errorsOf = ({ findings }) =>
  findings.filter(({ severity, state }) => severity === "error" && state === "new").map(({ path }) => path);

describe("on a pull request", () => {
  test("it fails from a shallow checkout, and reports in every place", async () => {
    const { github, pull, run, comments } = await openPull();
    const { exitCode, outputs, log, summary, report } = await run();

    expect(exitCode).toBe(1);
    expect(outputs).toMatchObject({ verdict: "fail", score: String(report.score.total), grade: "F" });
    expect(report).toMatchObject({
      head: pull.head,
      base: github.world.tip("main"),
      pullRequest: { number: pull.number, baseRef: "main" },
    });
    expect(log).toContain(
      "::error title=wire/orphan-file,file=src/tax.ts,line=1::Nothing imports this file.%0AFix: ",
    );
    expect(summary).toContain(`/acme/app/blob/${pull.head}/src/tax.ts)`);
    expect(comments().map(({ body }) => body.split("\n")[1])).toEqual(["## ❌ Sluice failed"]);
  });

  test("its one comment is found on a later page, and others' copies of the marker are left alone", async () => {
    const { github, pull, run, comments } = await openPull();
    const copy = "<!-- sluice-action check . -->\nmine";
    for (const body of [copy, ...Array(110).fill("chat")]) github.comment(pull, { by: "dev", body });
    github.comment(pull, { by: "other[bot]", body: copy });
    await run();
    github.push(pull, { files: WIRING });

    expect((await run()).exitCode).toBe(0);
    expect(
      comments()
        .filter(({ body }) => body !== "chat")
        .map(({ body }) => body.split("\n")[1]),
    ).toEqual(["mine", "mine", "## ✅ Sluice passed"]);
  });

  test("a late run on an older commit does not turn the comment green", async () => {
    const { github, pull, run, comments } = await openPull({ files: { "notes.md": "# Notes\n" } });
    const late = await github.prepareJob(pull, {});
    github.push(pull, { files: ORPHAN });
    await run();

    const { outputs, log } = await runAction(late);
    expect([outputs.verdict, log]).toEqual(["pass", expect.stringContaining("has a newer commit")]);
    expect(comments().map(({ body }) => body)).toEqual([
      expect.stringMatching(new RegExp(`Sluice failed.*For commit ${pull.head}`, "s")),
    ]);
  });

  test("lines are the head's where the base has moved them, and in SARIF the checkout's", async () => {
    const calls = (name, length) => Array.from({ length }, (_, index) => `${name}(${index});\n`).join("");
    const stub = (name) => `export function ${name}() {\n  throw new Error("Not implemented");\n}\n`;
    const [a, b, c, d] = [..."abcd"].map((name) => calls(name, 5));
    const { github, pull, run } = await openPull({
      base: { "src/index.ts": a + b + c + d + a },
      files: { "src/index.ts": a + stub("f") + b + c + d + stub("g") + a },
    });
    github.basePush({ files: { "src/index.ts": calls("added", 2) + a + b + d + a } });
    const { report, log, summary, job } = await run({ inputs: { mode: "verify", "sarif-file": "a.sarif" } });

    const { results } = JSON.parse(readFileSync(join(job.workspace, "a.sarif"), "utf8")).runs[0];
    expect(report.findings.map(({ line }) => line)).toEqual([6, 24]);
    expect(results.map(({ locations }) => locations[0].physicalLocation.region.startLine)).toEqual([8, 21]);
    expect(log).toContain("file=src/index.ts,line=24::");
    expect(summary).toContain(`/blob/${pull.head}/src/index.ts#L24)`);
  });

  test.each(["merge", "head"])(
    "a checkout of the %s judges only the pull request's own change",
    async (checkout) => {
      const { github, run } = await openPull();
      github.basePush({ files: { "src/other.ts": "export const a = 1;\n" } });
      const { report } = await run({
        checkout,
        prepare: ({ workspace }) => writeFileSync(join(workspace, "src/built.ts"), "run();"),
      });
      expect(errorsOf(report)).toEqual(["src/tax.ts"]);
    },
  );

  test.each(["merge", "head"])(
    "from a shallow checkout of the %s, it reads what each commit and the description claim",
    async (checkout) => {
      const github = await startGitHub({ base: BASE, users: { dev: "write" } });
      onTestFinished(github.stop);
      const body = "## Added\r\n- src/duty.ts <img src=x> @ana $(touch ran)\r\n- `src/toll.ts`: ##[error]x";
      const pull = github.open({
        files: { "a.md": "1\n" },
        message: "Add src/tax.ts and a.md",
        title: "Add tests",
        body,
      });
      for (const text of ["2\n", "3\n"]) github.push(pull, { files: { "a.md": text } });
      github.basePush({ files: { "b.md": "1\n" } });
      const job = await github.prepareJob(pull, {
        inputs: { mode: "verify", "sarif-file": "a.sarif" },
        checkout,
      });
      const { exitCode, reportText, log, summary } = await runAction(job);

      expect([exitCode, JSON.parse(reportText).findings.map(({ path }) => path)]).toEqual([
        0,
        [".", "src/tax.ts", "src/toll.ts"],
      ]);
      expect(log).toContain(
        "::warning title=claims/not-in-diff,file=src/tax.ts,line=1::The message of commit",
      );
      expect(log).not.toContain("##[");
      expect(summary).toContain("in `src/tax.ts`<br>");
      expect(readFileSync(join(job.workspace, "a.sarif"), "utf8")).toContain('"uri": "src/tax.ts"');
    },
  );

  test("the comment and the summary say on top what went unread", async () => {
    const { run, comments } = await openPull({ files: { "src/Tax.java": "class Tax {}\n" } });
    const { summary, outputs } = await run({ inputs: { mode: "verify" } });
    const heading = "## ✅ Sluice passed; 1 changed source file went unread";
    expect([outputs.verdict, summary.split("\n")[0], comments()[0].body.split("\n")[1]]).toEqual([
      "pass",
      heading,
      heading,
    ]);
  });

  test.each(["auto", "true"])("on a fork, comment: %s only warns", async (comment) => {
    const { run, comments } = await openPull({ files: { ...ORPHAN, ...WIRING }, fork: true });
    const { exitCode, log, summary } = await run({ inputs: { comment } });
    expect([exitCode, comments()]).toEqual([0, []]);
    expect(log).toMatch(/::warning::.*comment.*job summary/);
    expect(summary).toContain("Sluice passed");
  });

  test("beside the bot, it passes the step, keeps its verdict and calls no API", async () => {
    const { github, run } = await openPull();
    const { exitCode, outputs } = await run({ inputs: { "fail-on": "never", comment: false } });
    expect([exitCode, outputs.verdict]).toEqual([0, "fail"]);
    expect(JSON.stringify(github.requests)).not.toContain("/comments");
  });

  test("the config input is read from the base", async () => {
    const { run } = await openPull({
      base: { "ci/rules.yml": "rules: { wire/*: warning }" },
      files: { ...ORPHAN, "ci/rules.yml": "rules: { wire/*: off }" },
    });
    const { report } = await run({ inputs: { config: "ci/rules.yml", mode: "verify" } });
    expect(report.findings.map(({ severity, rule }) => `${severity} ${rule}`)).toEqual([
      "warning wire/orphan-file",
    ]);
  });

  test("the tests get no token or runner file, and their output commands nothing", async () => {
    const command =
      "env | grep -c -e ^INPUT_ -e ^GITHUB_OUTPUT; echo '::stop-commands::x'; echo 'a ##[error]b'; false";
    const { run } = await openPull({
      base: { [CONFIG]: `commands: { test: ${JSON.stringify(command)} }` },
      files: { a: "" },
    });
    const { report, log } = await run({ inputs: { mode: "verify" } });
    expect(report.findings[0].message.split("\n")[1]).toBe("0");
    expect(log).not.toMatch(/^\s*::stop-commands|##\[/m);
  });
});

describe("when it cannot run", () => {
  const git =
    (...args) =>
    ({ workspace }) =>
      execFileSync("git", args, { cwd: workspace });

  test.each([
    ["history cannot be fetched", { prepare: git("remote", "remove", "origin") }, /fetch-depth: 0/],
    [
      "the checkout is another commit",
      { prepare: git("commit", "-q", "--allow-empty", "-m", "x") },
      /neither the pull request's head/,
    ],
    ["an input is wrong", { inputs: { mode: "all" } }, /`mode` is `all`.*check, verify, audit/],
    ["there is no checkout", { inputs: { "working-directory": ".." } }, /Add an actions\/checkout step/],
  ])("%s", async (_title, options, advice) => {
    const { pull, run } = await openPull();
    const { exitCode, report, log, outputs } = await run({
      ...options,
      inputs: { "fail-on": "never", ...options.inputs },
    });
    expect([exitCode, outputs.verdict, report.head]).toEqual([1, "error", pull.head]);
    expect(log).toMatch(advice);
    expect(log).not.toMatch(/\n\s+at /);
  });

  test.each(["pull_request_target", "workflow_run"])("nothing runs under %s", async (name) => {
    const { run } = await openPull({ base: { [CONFIG]: "commands: { test: touch ran }" } });
    const { report, job } = await run({ prepare: asEvent(name) });
    expect([report.verdict, existsSync(join(job.workspace, "ran"))]).toEqual(["error", false]);
    expect(report.reasons[0]).toContain("Trigger this workflow on `pull_request`");
  });
});

describe("on other events", () => {
  const repository = { default_branch: "main" };

  test.each([
    ["push", (base) => ({ before: base, ref: "refs/heads/work", repository })],
    ["push", () => ({ before: "0".repeat(40), ref: "refs/heads/work", repository })],
    ["push", () => ({ before: "f".repeat(40), ref: "refs/heads/work", repository })],
    ["merge_group", (base, head) => ({ merge_group: { base_sha: base, head_sha: head } })],
  ])("%s (%#) finds its base", async (name, payloadOf) => {
    const { github, pull, run, comments } = await openPull();
    const base = github.world.tip("main");
    const { report } = await run({ checkout: "head", prepare: asEvent(name, payloadOf(base, pull.head)) });
    expect([report.base, errorsOf(report), report.pullRequest, comments()]).toEqual([
      base,
      ["src/tax.ts"],
      undefined,
      [],
    ]);
  });

  test("a forced push to the default branch is named as the cause", async () => {
    const { run } = await openPull();
    const prepare = asEvent("push", { before: "f".repeat(40), ref: "refs/heads/main", repository });
    const { exitCode, log } = await run({ checkout: "head", prepare });
    expect([exitCode, log]).toEqual([1, expect.stringContaining("After a forced push")]);
  });

  test.each(["schedule", "workflow_dispatch"])(
    "%s audits the tree, and claims no diff was checked",
    async (name) => {
      const { run } = await openPull();
      const { exitCode, report } = await run({ prepare: asEvent(name, { repository }) });
      expect([
        exitCode,
        report.structure.grade,
        report.checks.find(({ id }) => id === "wire").status,
      ]).toEqual([0, "F", "skipped"]);
    },
  );
});
