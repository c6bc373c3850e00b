import { execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { parse } from "yaml";
import { issueToken } from "./auth.ts";
import { pullShape, repositoryShape } from "./shapes.ts";
import { ACTIONS_APP, REPOSITORY } from "./world.ts";

const run = promisify(execFile);
const inProject = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

/** A workflow's `GITHUB_TOKEN`. On a pull request from a fork it can only read. */
export function workflowToken(world, { readOnly = false }) {
  const permissions = { contents: "read", metadata: "read", pull_requests: readOnly ? "read" : "write" };
  return issueToken(world, { login: ACTIONS_APP.login, app: ACTIONS_APP, permissions });
}

/** What a runner hands a step after actions/checkout: a depth-1 checkout of the merge commit, and its environment. */
export async function prepareJob(world, pull, { inputs = {}, checkout = "merge" }) {
  const temp = mkdtempSync(join(world.folder, "job-"));
  const workspace = join(temp, "workspace");
  const merge = world.store.merge(world.tip(pull.base), pull.head);
  world.store.setRef(`refs/pull/${pull.number}/merge`, merge);
  mkdirSync(workspace);
  for (const args of [
    ["init", "--quiet"],
    ["remote", "add", "origin", `${world.url}/${REPOSITORY}`],
    ["fetch", "--quiet", "--no-tags", "--depth=1", "origin", `refs/pull/${pull.number}/${checkout}`],
    ["checkout", "--quiet", "--detach", "FETCH_HEAD"],
  ]) {
    await run("git", args, { cwd: workspace });
  }

  const file = (name, content = "") => {
    writeFileSync(join(temp, name), content);
    return join(temp, name);
  };
  const event = {
    number: pull.number,
    pull_request: { ...pullShape(world, pull), title: pull.title, body: pull.body },
    repository: repositoryShape(world),
  };
  const token = workflowToken(world, { readOnly: pull.headRepository !== REPOSITORY });
  const given = Object.entries({ ...defaultInputs(), "github-token": token, ...inputs });
  const env = {
    ...process.env,
    ...Object.fromEntries(given.map(([name, value]) => [`INPUT_${name.toUpperCase()}`, String(value)])),
    CI: "true",
    GITHUB_ACTIONS: "true",
    GITHUB_WORKSPACE: workspace,
    GITHUB_EVENT_NAME: "pull_request",
    GITHUB_EVENT_PATH: file("event.json", JSON.stringify({ action: "synchronize", ...event })),
    GITHUB_SHA: merge,
    GITHUB_REF: `refs/pull/${pull.number}/merge`,
    GITHUB_BASE_REF: pull.base,
    GITHUB_HEAD_REF: pull.branch,
    GITHUB_REPOSITORY: REPOSITORY,
    GITHUB_API_URL: world.url,
    GITHUB_SERVER_URL: world.url,
    GITHUB_OUTPUT: file("output"),
    GITHUB_STEP_SUMMARY: file("summary"),
    RUNNER_TEMP: temp,
  };
  return { workspace, env };
}

function defaultInputs() {
  const { inputs } = parse(readFileSync(inProject("action.yml"), "utf8"));
  return Object.fromEntries(Object.entries(inputs).map(([name, input]) => [name, input.default ?? ""]));
}

/** Runs the bundled Action in a prepared job. */
export async function runAction({ workspace, env }) {
  const result = await run(process.execPath, [inProject("dist/action.js")], { cwd: workspace, env }).catch(
    (failure) => failure,
  );
  const written = readFileSync(env.GITHUB_OUTPUT, "utf8").matchAll(/^([\w-]+)<<(.+)\n([\s\S]*?)\n\2$/gm);
  const outputs = Object.fromEntries([...written].map(([, name, , value]) => [name, value]));
  const reportFile = outputs["report-file"];
  return {
    exitCode: result.code ?? 0,
    log: result.stdout + result.stderr,
    outputs,
    summary: readFileSync(env.GITHUB_STEP_SUMMARY, "utf8"),
    reportText: reportFile && existsSync(reportFile) ? readFileSync(reportFile, "utf8") : undefined,
  };
}
