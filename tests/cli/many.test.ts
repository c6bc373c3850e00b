import { execFile } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { runProgram } from "../../src/cli/program.ts";
import { nodeSystem } from "../../src/system/node-system.ts";
import { CLI, sluice, sluiceJson } from "../support/cli.ts";
import { startGitHub } from "../support/github/index.ts";
import { addRepository } from "../support/github/routes/organisation.ts";
import { tempFolder } from "../support/test-repo.ts";

const BROKEN = { ".claude/agents/editor.md": "---\nname: editor\n---\nEdit.\n" };
const PLAIN = { "README.md": "# App\n" };
const MAPPED = {
  "AGENTS.md": "This project sells tea to shops.\n\n| Task | Go to |\n|-|-|\n| Code | `src/` |\n",
  "src/a.ts": "",
};
const MISCONFIGURED = { ".github/sluice.yml": "nonsense: 1" };
const standing = ({ repositories }) =>
  repositories.map(({ rank, name, report }) => [rank, name, report.verdict]);

describe("several folders", () => {
  const folders = () =>
    tempFolder(
      Object.fromEntries(
        Object.entries({ a: BROKEN, b: PLAIN, c: MAPPED, d: PLAIN, e: MISCONFIGURED }).flatMap(
          ([folder, files]) => Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]),
        ),
      ),
    );

  test("are ranked, each as if audited alone, and those that fail stop no other", () => {
    const root = folders();
    const { status, report } = sluiceJson(root, ["audit", "gone", "e", "d", "a/", "b", "c", "./c"]);
    expect([status, report.verdict]).toEqual([2, "error"]);
    expect(standing(report)).toEqual([
      [1, "c", "pass"],
      [2, "a", "fail"],
      [3, "b", "pass"],
      [3, "d", "pass"],
      [undefined, "e", "error"],
      [undefined, "gone", "error"],
    ]);
    expect(report.repositories[1].report).toEqual(sluiceJson(root, ["audit", "a"]).report);
  });

  test.each([
    [["a", "c"], 1, /^ +2 {2}a +\d+ +\d+\/\d+ F +1 +1 {2}failed +\+[\d.]+ agent\/missing-field$/m],
    [["a", "b", "--fail-on", "never", "--format", "markdown"], 0, /^\| 2 \| `b` \|/m],
    [["b", "c", "--format", "html"], 0, /2 repositories: 2 passed/],
    [["b", "e"], 2, /^e: The config is not valid.*nonsense/m],
  ])("%j exits with %i", (args, code, shown) => {
    const { status, stdout } = sluice(folders(), ["audit", ...args]);
    expect(status).toBe(code);
    expect(stdout).toMatch(shown);
  });

  test.each([
    [["--history", "h"], /--history is for one repository/],
    [["--format", "sarif"], /--format sarif is for one repository/],
    [["--config", "gone.yml"], /gone.yml cannot be read/],
  ])("%j is refused before any audit", (args, said) => {
    expect(sluice(folders(), ["audit", "a", "b", ...args])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(said),
    });
  });

  test("a terminal is shown the progress, which is then cleared", async () => {
    const shown = [];
    await runProgram(["audit", "a", "b"], {
      system: nodeSystem({ ...process.env, TERM: "xterm" }),
      cwd: folders(),
      stdout: { write: () => undefined },
      stderr: { isTTY: true, write: (text) => shown.push(text.replace("\r\u001b[K", "")) },
      setExitCode: () => undefined,
    });
    expect([shown[0], ...shown.slice(-2)]).toEqual([
      "0 of 2 done; auditing a…",
      expect.stringMatching(/^1 of 2 done/),
      "",
    ]);
  });
});

describe("an organisation", () => {
  async function organisation(repositories) {
    const github = await startGitHub();
    onTestFinished(github.stop);
    for (const [name, options] of Object.entries(repositories)) addRepository(github.world, name, options);
    const temp = tempFolder();
    let child;
    // The stand-in lives in this process, so the CLI must not block it.
    const audit = (name, token = undefined) =>
      new Promise((resolve) => {
        const env = { ...process.env, SLUICE_GITHUB_API_URL: github.url, GITHUB_TOKEN: token, TMPDIR: temp };
        child = execFile(
          process.execPath,
          [CLI, "audit", "--org", name, "--format", "json"],
          { env, cwd: temp },
          (error, stdout, stderr) =>
            resolve({ status: error?.code ?? 0, stdout, stderr, ranking: stdout && JSON.parse(stdout) }),
        );
      });
    return { github, audit, temp, child: () => child };
  }

  test("is listed page by page, cloned and ranked; nothing of it is run or left behind", async () => {
    const archived = Array.from({ length: 120 }, (_, index) => [
      `acme/old-${index}`,
      { archived: true, unreachable: true },
    ]);
    const ran = join(tempFolder(), "ran");
    const { github, audit, temp } = await organisation({
      "acme/lost": { unreachable: true },
      ...Object.fromEntries(archived),
      "acme/agents": { files: { ...BROKEN, ".github/sluice.yml": `commands: { test: touch ${ran} }` } },
      "acme/secret": { files: MAPPED, private: true },
      "acme/local": { unreachable: true, clone_url: `file://${tempFolder()}` },
      "acme/blank": {},
      "acme/copy": { files: PLAIN, fork: true },
    });
    const token = github.userToken("dev");
    const { status, ranking, stdout, stderr } = await audit("acme", token);

    expect([status, stderr]).toEqual([2, "sluice: 2 of 4 audits could not run. The report says why.\n"]);
    expect(standing(ranking)).toEqual([
      [1, "acme/secret", "pass"],
      [2, "acme/agents", "fail"],
      [undefined, "acme/local", "error"],
      [undefined, "acme/lost", "error"],
    ]);
    expect(ranking.repositories[2].report.reasons[0]).toMatch(
      /cannot be cloned: transport 'file' not allowed/,
    );
    expect([ranking.skipped.length, ...ranking.skipped.slice(0, 2)]).toEqual([
      122,
      { name: "acme/blank", reason: "empty" },
      { name: "acme/copy", reason: "forked" },
    ]);
    expect([readdirSync(temp), existsSync(ran), stdout.includes(token)]).toEqual([[], false, false]);
  });

  test.each(["acme", "dev"])("with no token, the public repositories of %s are audited", async (owner) => {
    const { audit } = await organisation({
      [`${owner}/open`]: { files: PLAIN },
      [`${owner}/secret`]: { files: PLAIN, private: true },
    });
    const { status, ranking } = await audit(owner);
    expect([status, standing(ranking)]).toEqual([0, [[1, `${owner}/open`, "pass"]]]);
  });

  test("an interrupt starts no further clone, and leaves none behind", async () => {
    const { github, audit, temp, child } = await organisation({});
    let clones = 0;
    const server = createServer((_request, response) => {
      if (++clones === 1) child().kill("SIGINT");
      response.writeHead(404).end();
    }).listen(0, "127.0.0.1");
    onTestFinished(() => void server.close());
    await once(server, "listening");
    const clone_url = `http://127.0.0.1:${server.address().port}/a.git`;
    for (let index = 0; index < 20; index++)
      addRepository(github.world, `acme/r${index}`, { unreachable: true, clone_url });

    expect(await audit("acme")).toMatchObject({ status: 130, stdout: "", stderr: "" });
    expect([readdirSync(temp), clones < 20]).toEqual([[], true]);
  });

  const spent = {
    "x-ratelimit-remaining": "0",
    "x-ratelimit-reset": String(Math.floor(Date.now() / 1000) + 3600),
  };

  test.each([
    ["an unknown name", "nobody", {}, /no organisation or user has it/],
    ["an address for a name", "acme/app", {}, /Give only the organisation's name/],
    ["a bad token", "acme", { token: "wrong" }, /Bad credentials.*Set GITHUB_TOKEN/],
    ["no repository", "acme", {}, /has no repository to audit/],
    [
      "a spent rate limit",
      "acme",
      { fault: { match: /orgs/, status: 403, headers: spent } },
      /Try again in \d+ min, or set GITHUB_TOKEN/,
    ],
  ])("%s gets one message", async (_title, name, { token, fault }, said) => {
    const { github, audit } = await organisation({});
    if (fault) github.disturb(fault);
    expect(await audit(name, token)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(said),
    });
  });
});
