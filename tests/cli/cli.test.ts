import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { sluice, sluiceJson } from "../support/cli.ts";
import { tempFolder, testRepo } from "../support/test-repo.ts";

function repoWithOrphan(base = {}) {
  const repo = testRepo({ "src/index.ts": "run();\n", ...base });
  repo.git("switch", "-qc", "work");
  repo.commit({ "src/tax.ts": "export const rate = 5;\n" });
  return repo;
}

describe("check, verify and audit", () => {
  test("check compares with the default branch, from any folder, and says what to do", () => {
    const { status, stdout, stderr } = sluice(join(repoWithOrphan().root, "src"), ["check"]);
    expect([status, stderr]).toEqual([1, ""]);
    expect(stdout).toMatch(
      /error src\/tax\.ts wire\/orphan-file\n {2}Nothing imports this file\.\n {2}Fix: Import it/,
    );
    expect(stdout).toContain("Sluice failed: 1 error");
    expect(stdout).not.toContain("\u001b");
  });

  test("--description is read in any encoding, and a file that is none is refused", () => {
    const { root } = repoWithOrphan();
    const folder = tempFolder({
      "pr.md": Buffer.from("\ufeff## Added\r\n- src/tax.ts\r\n- src/duty.ts\r\n", "utf16le"),
      "pr.png": Buffer.alloc(64),
      "huge.md": "x".repeat(3 * 2 ** 20),
    });
    const { report } = sluiceJson(root, ["check", "--description", join(folder, "pr.md")]);
    expect(report.findings.filter(({ rule }) => rule.startsWith("claims/")).map(({ path }) => path)).toEqual([
      "src/duty.ts",
    ]);
    const refusals = ["none.md", ".", "pr.png", "huge.md"].map((name) => {
      const { status, stderr } = sluice(root, ["verify", "--description", join(folder, name)]);
      return `${status} ${/cannot be read: (.*?)\. \w/.exec(stderr)?.[1]}`;
    });
    expect(refusals).toEqual([
      "2 it does not exist",
      "2 it is a folder",
      "2 it is binary, not text",
      "2 it is over the limit of 2 MB",
    ]);
  });

  test("each command runs its own part", () => {
    const { root } = repoWithOrphan();
    const parts = ["check", "verify", "audit"].map((command) => {
      const { report } = sluiceJson(root, [command]);
      return [report.checks.some(({ id }) => id === "wire"), report.structure !== undefined];
    });
    expect(parts).toEqual([
      [true, true],
      [true, false],
      [false, true],
    ]);
  });

  test.each([
    ["error", "error", 1],
    ["error", "never", 0],
    ["warning", "error", 0],
    ["warning", "warning", 1],
    ["notice", "warning", 0],
  ])("a new %s under --fail-on %s exits %i, and the verdict is its own", (severity, level, exitCode) => {
    const { root } = repoWithOrphan({ ".github/sluice.yml": `rules: { wire/*: ${severity} }` });
    const { status, report } = sluiceJson(root, ["verify", "--fail-on", level]);
    expect([status, report.verdict]).toEqual([exitCode, severity === "error" ? "fail" : "pass"]);
  });

  test("--output takes the report, and --config replaces the base's config", () => {
    const { root } = repoWithOrphan();
    const config = join(tempFolder({ "lax.yml": "entry: [src/*.ts]" }), "lax.yml");
    const { status, stdout } = sluice(root, [
      "verify",
      "--config",
      config,
      "--format",
      "markdown",
      "--output",
      "out/report.md",
    ]);
    expect([status, stdout]).toEqual([0, ""]);
    expect(readFileSync(join(root, "out/report.md"), "utf8")).toMatch(/^## ✅ Sluice passed/);
  });

  test("--head runs nothing", () => {
    const { root } = repoWithOrphan({ ".github/sluice.yml": "commands: { test: exit 1 }" });
    const statusOf = (...args) =>
      sluiceJson(root, ["verify", ...args]).report.checks.find(({ id }) => id === "command").status;
    expect([statusOf(), statusOf("--head", "HEAD"), statusOf("--no-exec")]).toEqual([
      "failed",
      "skipped",
      "skipped",
    ]);
  });

  test("audit needs no repository", () => {
    const { status, report } = sluiceJson(
      tempFolder({ "AGENTS.md": "# Shop\n\nA small shop that sells tea online.\n" }),
      ["audit"],
    );
    expect([status, report.structure.criteria[0].status, report.base]).toEqual([0, "pass", undefined]);
  });

  test("the same input gives the same report", () => {
    const { root } = repoWithOrphan();
    expect(sluice(root, ["check", "--format", "json"]).stdout).toBe(
      sluice(root, ["check", "--format", "json"]).stdout,
    );
  });
});

describe("bad input", () => {
  function expectRefusal({ status, stdout, stderr }, message) {
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  }

  test("no repository", () =>
    expectRefusal(sluice(tempFolder(), ["check"]), /^sluice: .* is not in a git repository.*git init/));

  test.each([
    [["check", "--base", "mian"], /The base `mian` is not a branch.*git fetch/],
    [["check", "--base", "maim"], /Did you mean `--base main`/],
    [["check", "--base=--output=x"], /is not a branch/],
    [["check", "--head", "nowhere"], /The head `nowhere`/],
    [["check", "nowhere"], /cannot be opened: it does not exist\. Check the path/],
    [["check", "src/index.ts"], /is a file, not a folder/],
    [["check", "--config", "none.yml"], /cannot be read: it does not exist/],
    [["check", "--format", "pdf"], /Allowed choices are text, json, markdown/],
    [["check", "--output", "src"], /cannot be written.*--output/],
    [["chek"], /Did you mean check\?/],
    [["explain", "wire/orfan-file"], /Did you mean `wire\/orphan-file`/],
    [["explain", "orphan-file"], /Did you mean `wire\/orphan-file`/],
    [["explain", "min-score"], /no rule `min-score`\. `sluice explain` lists/],
    [["serve"], /WEBHOOK_SECRET|APP_ID/],
  ])("%j", (args, message) => expectRefusal(sluice(repoWithOrphan().root, args), message));

  test("an invalid config", () => {
    const { root } = repoWithOrphan({ ".github/sluice.yml": "gauntlet:\n  timeuot: 1m\n" });
    expectRefusal(
      sluice(root, ["check"]),
      /\.github\/sluice\.yml:2: Unknown key `gauntlet\.timeuot`\. Did you mean `timeout`\?/,
    );
  });

  test("a shallow clone that lacks the merge base", () => {
    const origin = repoWithOrphan();
    const clone = tempFolder();
    origin.git("clone", "-q", "--depth=1", "--no-single-branch", `file://${origin.root}`, clone);
    expectRefusal(sluice(clone, ["check", "--base", "origin/main"]), /git fetch --unshallow/);
  });

  test("no git", () =>
    expectRefusal(sluice(tempFolder(), ["check"], { env: { PATH: "" } }), /git was not found/));
});

test("audit says that --prove does nothing, and keeps its result", () => {
  const folder = tempFolder({ "README.md": "# A\n" });
  const [plain, { status, stdout, stderr }] = [
    sluice(folder, ["audit"]),
    sluice(folder, ["audit", "--prove"]),
  ];
  expect([status, stdout]).toEqual([plain.status, plain.stdout]);
  expect(stderr).toContain("--prove does nothing");
});

test("explain describes a rule and lists a family", () => {
  const cwd = tempFolder();
  expect(sluice(cwd, ["explain", "wire/test-only"]).stdout).toMatch(
    /^wire\/test-only \(error;[\s\S]*sluice-ignore wire\/test-only:/,
  );
  expect(sluice(cwd, ["explain", "stub"]).stdout.match(/^\S+/gm)).toEqual([
    "stub/not-implemented",
    "stub/pretend",
    "stub/sample-data",
    "stub/special-case",
    "stub/detects-test",
    "stub/elided",
    "stub/todo",
  ]);
});

test("help names the commands, the options and the exit codes", () => {
  const cwd = tempFolder();
  expect(sluice(cwd, ["--help"])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/check[\s\S]*serve[\s\S]*Exit codes/),
  });
  expect(sluice(cwd, ["verify", "--help"]).stdout).toMatch(/--base[\s\S]*--no-exec[\s\S]*Examples/);
});
