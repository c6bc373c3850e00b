import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { doctor } from "../../bot/doctor/index.ts";
import { examineWorkflow } from "../../bot/doctor/workflow.ts";
import { CLI } from "../support/cli.ts";
import { startGitHub } from "../support/github/index.ts";
import { APP, appKeys, MANIFEST, WORKFLOW_PATH } from "../support/github/world.ts";
import { freePort } from "../support/redis.ts";
import { tempFolder } from "../support/test-repo.ts";

const CONFIG = ".github/sluice.yml";
const [WORKFLOW] = /# \.github\/workflows\/sluice\.yml[^`]*/.exec(readFileSync("docs/bot.md", "utf8"));
const BOUND = { context: "Sluice", app: APP.id };

async function setUp({ files = {}, world = {}, env = {}, ...options } = {}) {
  const base = { [CONFIG]: "approvers: { teams: [acme/leads] }", [WORKFLOW_PATH]: WORKFLOW, ...files };
  const github = await startGitHub({ base, teams: { "acme/leads": [] }, ...options });
  onTestFinished(github.stop);
  Object.assign(github.world, { required: { ruleset: [BOUND], protection: [] } }, world);
  const settings = {
    APP_ID: String(APP.id),
    PRIVATE_KEY: appKeys().privateKey,
    WEBHOOK_SECRET: "hunter2",
    SLUICE_LEDGER_KEYS: "hunter2".repeat(3),
    SLUICE_GITHUB_API_URL: github.url,
  };
  return { github, env: { ...settings, ...env } };
}

const problemsIn = (text) =>
  [...text.matchAll(/^ {2}(failed|warning) +(.*)\n +Fix: (.*)/gm)].map((match) => match.slice(1).join(" "));
const requiring = (ruleset, protection = []) => ({ world: { required: { ruleset, protection } } });
const hook = (changes) => ({
  world: { hook: { url: "https://a.test/api/github/webhooks", secret: "*", ...changes } },
});

test("the documented set-up passes, from the bundle and a file as Windows saves it, and nothing is written", async () => {
  const { github, env } = await setUp({ env: { PRIVATE_KEY: "", PRIVATE_KEY_PATH: "app.pem" } });
  const text = Object.entries(env).map(([name, value]) => `${name}=${value}\r\n`);
  const cwd = tempFolder({
    ".env": Buffer.from(`\uFEFF${text.join("")}`, "utf16le"),
    "app.pem": appKeys().privateKey,
  });
  const run = (...args) =>
    promisify(execFile)(process.execPath, [CLI, "doctor", "--env", ".env", ...args], {
      cwd,
      env: { ...process.env, SLUICE_GITHUB_API_URL: github.url },
    }).catch((failure) => failure);

  const { code, stdout } = await run();
  expect([...stdout.matchAll(/^ {2}ok +([^:]+)/gm)].map(([, subject]) => subject).join(", ")).toBe(
    "webhook secret, ledger keys, key, permissions, events, webhook, installation, config, teams, workflow, required check",
  );
  expect([code, stdout.includes("hunter2"), stdout.split("\n").at(-2)]).toEqual([
    undefined,
    false,
    "0 problems, 0 warnings.",
  ]);
  expect(github.requests.filter(({ method, path }) => method !== "GET" && !path.endsWith("tokens"))).toEqual(
    [],
  );
  expect(await run("acme/other")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("not installed there"),
  });
  expect(await run("acme/app", "--branch", "gone")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("no branch gone"),
  });
  expect(await run("acme")).toMatchObject({ code: 2, stderr: expect.stringContaining("OWNER/NAME") });
});

test.for([
  [{ env: { APP_ID: "1" } }, /^failed key: .*Check APP_ID/],
  [{ env: { WEBHOOK_SECRET: "" } }, /^failed webhook secret/],
  [{ env: { SLUICE_LEDGER_KEYS: "" } }, /^warning ledger keys: .*openssl/],
  [
    { events: MANIFEST.default_events.filter((name) => name !== "workflow_run") },
    /^failed events: .*workflow_run/,
  ],
  [{ permissions: { checks: "read" } }, /^failed permissions: .*Checks: write/, /^failed installation/],
  [
    { permissions: { contents: "none" }, world: { appPermissions: MANIFEST.default_permissions } },
    /^failed installation: .*Contents: read.*accept/,
  ],
  [{ permissions: { contents: "write" } }, /^warning permissions: .*may push/],
  [{ permissions: { members: "none" } }, /^warning permissions: .*Members/, /^failed teams: .*acme\/leads/],
  [{ world: { hook: undefined } }, /^failed webhook: .*no webhook/],
  [hook({ secret: undefined }), /^failed webhook: .*no secret/],
  [hook({ url: "https://a.test/" }), /^warning webhook: .*path/],
  [{ files: { [CONFIG]: null } }, /^failed config: main has none/],
  [{ files: { [CONFIG]: "\naprovers: {}" } }, /^failed config: .*sluice.yml:2.*approvers/],
  [{ files: { [WORKFLOW_PATH]: null } }, /^failed workflow: .*does not exist/],
  [requiring([]), /^failed required check: .*not required.*with sluice as its source/],
  [requiring([{ context: "Sluice" }]), /^failed required check: .*any source/],
  [requiring([], [{ context: "Sluice", app: -1 }]), /^failed required check: .*any source/],
  [requiring([{ context: "Sluice", app: 15368 }]), /^failed required check: .*another app/],
  [requiring([{ context: "Tests" }], [BOUND])],
  [{ files: { [CONFIG]: null }, ownerFiles: { [CONFIG]: "" } }],
])("%j", async ([options, ...expected]) => {
  const { text, isHealthy } = await doctor((await setUp(options)).env, { repositories: [] });
  expect(problemsIn(text)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  expect(isHealthy).toBe(!expected.some(({ source }) => source.startsWith("^failed")));
});

test("an absent Redis is a problem, and an absent GitHub is no diagnosis", async () => {
  const closed = `127.0.0.1:${await freePort()}`;
  const { env } = await setUp({ env: { REDIS_URL: `redis://${closed}` } });
  const request = { repositories: [] };
  expect(problemsIn((await doctor(env, request)).text)).toEqual([expect.stringMatching(/^failed Redis: /)]);
  await expect(doctor({ ...env, SLUICE_GITHUB_API_URL: `http://${closed}` }, request)).rejects.toThrow(
    "Check the network",
  );
});

test.for([
  [WORKFLOW.replace(/on:\n.*\n.*\n/, "on: [pull_request]\n"), "warning", "`edited`"],
  [WORKFLOW.replace("synchronize, ", ""), "failed", "`synchronize`"],
  [WORKFLOW.replace("pull_request:", "pull_request_target:"), "failed", "not run on `pull_request`"],
  [WORKFLOW.replace("    types:", "    paths: [src/**]\n    types:"), "failed", "path filter"],
  [WORKFLOW.replace("name: sluice-report", "name: report"), "failed", "uploads no report"],
  [WORKFLOW.replace("always() && ", "").replace("never", "error"), "failed", "would not be uploaded"],
  [WORKFLOW.replace(/jobs:[\s\S]*/, "jobs: { a: { uses: ./b.yml } }"), "warning", "another workflow"],
  ["on: [", "failed", "w.yml:1"],
  ["", "failed", "not a workflow"],
])("workflow %#", ([text, status, words]) => {
  expect(examineWorkflow("w.yml", text)).toMatchObject([{ status, text: expect.stringContaining(words) }]);
});
