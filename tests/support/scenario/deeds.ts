// What each kind of step does to the stand-in. A step with no `by` is the author's.
import { parseConfig } from "../../../src/config/parse.ts";
import { UserError } from "../../../src/errors.ts";
import { reviewsOf } from "../github/conversation.ts";
import { found, HttpError } from "../github/errors.ts";
import { runAction } from "../github/runner.ts";
import { emit } from "../github/webhooks.ts";
import { APP } from "../github/world.ts";

const ACTION_INPUTS = { mode: "check", "fail-on": "never", comment: "false" };

function commitOf(pull, name = "head") {
  if (name === null) return null;
  const sha = pull.heads.at(name === "previous" ? -2 : -1);
  if (!sha) throw new UserError("There is no previous commit.", "Add a push before this step.");
  return sha;
}

const fillIn = ({ pull, lines }, body) =>
  body
    .replace(/\{(head|previous)\}/g, (_, name) => commitOf(pull, name))
    .replace(/\{report:(\d+)\}/g, (_, step) => lines[step - 1]?.report ?? "");

function commentOf({ github, pull }, target) {
  const isWanted = ({ by }) => (target === "report" ? by === APP.login : by !== APP.login);
  return found(github.commentsOf(pull).findLast(isWanted));
}

/** A report that passes, unless `changes` has findings or says otherwise. */
export function madeUpReport(pull, changes = {}) {
  const defaults = {
    severity: "error",
    state: "new",
    path: "src/index.ts",
    message: "It is wrong.",
    fix: "Mend it.",
  };
  const findings = (changes.findings ?? []).map((finding) => ({ ...defaults, ...finding }));
  const fails = findings.some(({ severity, state }) => severity === "error" && state === "new");
  return {
    schemaVersion: 1,
    verdict: fails ? "fail" : "pass",
    mode: "check",
    head: pull.head,
    pullRequest: { number: pull.number, baseRef: pull.base },
    score: { total: fails ? 80 : 100, dimensions: {} },
    checks: [{ id: "wire", status: fails ? "failed" : "passed" }],
    ...changes,
    findings,
  };
}

async function workflow({ github, pull, scenario, say }, { report, rerun, unfinished, path }) {
  const job =
    report === undefined && !unfinished
      ? await github.prepareJob(pull, { inputs: ACTION_INPUTS })
      : undefined;
  const run = github.startRun(pull, {
    path: path ?? parseConfig(String(scenario.base?.[".github/sluice.yml"] ?? "")).config?.workflow,
    rerun: rerun ? found(github.world.runs.find(({ head }) => head === pull.head)) : undefined,
  });
  if (unfinished) return;
  if (!job)
    return github.finishRun(run, { report: report === null ? undefined : madeUpReport(pull, report) });
  const { exitCode, log, reportText } = await runAction(job);
  if (exitCode !== 0) say(`the Action exited with ${exitCode}:\n${log}`);
  github.finishRun(run, { report: reportText, conclusion: exitCode === 0 ? "success" : "failure" });
}

function dismiss({ github, pull }, { by, review }) {
  const target = reviewsOf(pull).findLast(
    (entry) => entry.by === review && !["commented", "dismissed"].includes(entry.state),
  );
  if (!target) throw new HttpError(422, `${review} has no review that can be dismissed`);
  github.dismiss(pull, { by, target });
}

function open({ github, pull }, { "same-head": sameHead, ...details }) {
  const opened = github.open({ ...details, head: sameHead ? pull.head : undefined });
  if (sameHead) opened.branch = pull.branch;
}

const changeState =
  (action) =>
  ({ github, pull }, { by }) =>
    github.changeState(pull, { by, action });

/** These need no pull request. */
export const STANDALONE_DEEDS = {
  open,
  "base-push": ({ github }, details) => github.basePush(details),
  grant({ github: { world } }, { by, permissions }) {
    Object.assign(world.permissions, permissions);
    emit(world, "installation", by, { action: "new_permissions_accepted" });
  },
  restart: ({ restart }) => restart(),
  sweep: ({ bot }) => bot.sweep(),
};

export const DEEDS = {
  ...STANDALONE_DEEDS,
  ...Object.fromEntries(
    ["push", "rebase", "retarget", "enqueue", "label", "unlabel", "click"].map((name) => [
      name,
      ({ github, pull }, details) => github[name](pull, details),
    ]),
  ),
  "force-push": ({ github, pull }, { by, commit }) =>
    github.forcePush(pull, { by, head: commitOf(pull, commit) }),
  close: changeState("closed"),
  reopen: changeState("reopened"),
  ready: changeState("ready_for_review"),
  comment(stage, { by, body, times }) {
    for (let i = 0; i < times; i++) stage.github.comment(stage.pull, { by, body: fillIn(stage, body) });
  },
  "edit-comment": (stage, { by, target, body }) =>
    stage.github.editComment(stage.pull, { by, target: commentOf(stage, target), body: fillIn(stage, body) }),
  "delete-comment": (stage, { by, target }) =>
    stage.github.deleteComment(stage.pull, { by, target: commentOf(stage, target) }),
  review: ({ github, pull }, { by, state, commit }) =>
    github.review(pull, { by, state, commit: commitOf(pull, commit) }),
  dismiss,
  workflow,
};
