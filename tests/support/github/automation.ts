// Workflow runs, their artifacts, and clicks on a check run.
import { zipSync } from "fflate";
import { requireRole } from "./conversation.ts";
import { checkRunShape, workflowRunShape } from "./shapes.ts";
import { emit } from "./webhooks.ts";
import { APP, WORKFLOW_PATH } from "./world.ts";

/** With `rerun`, a new attempt of that run; the earlier attempts' artifacts stay listed. */
export function startRun(world, pull, { path = WORKFLOW_PATH, event = "pull_request", rerun = undefined }) {
  const startedAt = world.tick();
  const { head, branch, headRepository } = pull;
  const run = rerun ?? {
    id: world.nextId(),
    path,
    event,
    head,
    branch,
    headRepository,
    createdAt: startedAt,
  };
  Object.assign(run, { startedAt, attempt: (run.attempt ?? 0) + 1, conclusion: undefined });
  if (!rerun) world.runs.unshift(run);
  emit(world, "workflow_run", pull.author, {
    action: "in_progress",
    workflow_run: workflowRunShape(world, run),
  });
  return run;
}

/** Uploads `report` (an object or its text), or a ready-made `zip`, as the artifact `sluice-report`. */
export function finishRun(world, run, { report = undefined, zip = undefined, conclusion = "success" }) {
  const text = typeof report === "string" ? report : JSON.stringify(report);
  const bytes = zip ?? (text && zipSync({ "sluice-report.json": Buffer.from(text) }));
  if (bytes) {
    const artifact = { id: world.nextId(), name: "sluice-report", expired: false, created_at: world.tick() };
    world.artifacts.push({ ...artifact, run: run.id, bytes });
  }
  run.conclusion = conclusion;
  emit(world, "workflow_run", "dev", { action: "completed", workflow_run: workflowRunShape(world, run) });
}

/** The app's newest run on a commit: the one that branch protection reads. */
export function checkOf(world, sha) {
  return world.checkRuns.findLast((run) => run.head_sha === sha && run.app.id === APP.id);
}

/** Clicks the button with this label, or Re-run. */
export function click(world, pull, { by, button }) {
  requireRole(world, by, "write", "use a check's buttons");
  const run = checkOf(world, pull.head);
  const action = run?.status === "completed" && run.actions?.find(({ label }) => label === button);
  if (!run || (!action && button !== "Re-run")) throw new Error(`The check shows no button "${button}"`);
  const payload = action
    ? { action: "requested_action", requested_action: { identifier: action.identifier } }
    : { action: "rerequested" };
  emit(world, "check_run", by, { ...payload, check_run: checkRunShape(world, run) });
}
