import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { Octokit } from "@octokit/core";
import { expect, onTestFinished, test } from "vitest";
import { replyProblem, requestProblem } from "../support/github/api-description.ts";
import { startGitHub } from "../support/github/index.ts";
import { tempFolder } from "../support/test-repo.ts";

const COMMENTS = "/repos/acme/app/issues/1/comments";

async function setUp(files = { "a.ts": "export {};\n" }) {
  const github = await startGitHub({ base: { "old.ts": "export const old = 1;\n", "gone.ts": "1\n" } });
  onTestFinished(github.stop);
  const pull = github.open({ files });
  const client = (auth) => new Octokit({ baseUrl: github.url, auth, log: { ...console, error() {} } });
  return { github, pull, client, octokit: client(github.workflowToken()) };
}

test("comments come 30 to a page", async () => {
  const { github, pull, octokit } = await setUp();
  for (let i = 0; i < 31; i++) github.comment(pull, { by: "dev", body: `comment ${i}` });
  const first = await octokit.request(`GET ${COMMENTS}`);
  const second = await octokit.request(`GET ${COMMENTS}`, { page: 2 });
  expect([first.data.length, second.data.length]).toEqual([30, 1]);
  expect(first.headers.link).toContain('rel="next"');
});

test("a fork's token reads but cannot write", async () => {
  const { github, client } = await setUp();
  const octokit = client(github.workflowToken({ readOnly: true }));
  expect((await octokit.request(`GET ${COMMENTS}`)).status).toBe(200);
  await expect(octokit.request(`POST ${COMMENTS}`, { body: "hi" })).rejects.toMatchObject({ status: 403 });
});

test("only a person's token has a user", async () => {
  const { github, client, octokit } = await setUp();
  await expect(octokit.request("GET /user")).rejects.toMatchObject({ status: 403 });
  expect((await client(github.userToken("dev")).request("GET /user")).data.login).toBe("dev");
});

test("a comment is limited by bytes", async () => {
  const { octokit } = await setUp();
  const body = "é".repeat(40_000);
  await expect(octokit.request(`POST ${COMMENTS}`, { body })).rejects.toMatchObject({ status: 422 });
});

test("the file list comes from real commits", async () => {
  const { octokit } = await setUp({
    "old.ts": null,
    "gone.ts": null,
    "new name.ts": "export const old = 1;\n",
    "logo.png": Buffer.from([0, 1, 2]),
  });
  const { data } = await octokit.request("GET /repos/acme/app/pulls/1/files");
  expect(data.map((file) => [file.filename, file.status, file.previous_filename, file.patch])).toEqual([
    ["gone.ts", "removed", undefined, "@@ -1 +0,0 @@\n-1"],
    ["logo.png", "added", undefined, undefined],
    ["new name.ts", "renamed", "old.ts", undefined],
  ]);
});

test("git fetches a pull request over HTTP", async () => {
  const { github, pull } = await setUp();
  const git = (...args) => promisify(execFile)("git", args, { cwd });
  const cwd = tempFolder();
  await git("init", "--quiet");
  await git("fetch", "--depth=1", `${github.url}/acme/app`, "refs/pull/1/head");
  expect((await git("rev-parse", "FETCH_HEAD")).stdout.trim()).toBe(pull.head);
});

test("GitHub's description refuses invented routes, fields and parameters", () => {
  const route = "POST /repos/{owner}/{repo}/check-runs";
  const button = { label: "x".repeat(21), description: "d", identifier: "i" };
  expect(() => requestProblem("GET /nowhere", {}, {})).toThrow("no route");
  expect(requestProblem(route, {}, { name: "a", head_sha: "b" })).toBeUndefined();
  expect(requestProblem(route, {}, { name: "a" })).toContain("head_sha");
  expect(requestProblem(route, {}, { name: "a", head_sha: "b", actions: [button] })).toContain("20");
  expect(requestProblem("GET /app", { colour: "red" }, {})).toContain("colour");
  expect(replyProblem(route, 201, { id: 1, verdict: "good" })).toContain("verdict");
});
