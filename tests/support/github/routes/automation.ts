import { found, HttpError } from "../errors.ts";
import { checkRunShape, workflowRunShape } from "../shapes.ts";
import { emit } from "../webhooks.ts";

const REPO = "/repos/{owner}/{repo}";
const MAX_OUTPUT_BYTES = 65_535;

function applyCheck(world, caller, run, body, action) {
  // The description counts characters, but GitHub counts bytes.
  const texts = [body.output?.summary ?? "", body.output?.text ?? ""];
  if (texts.some((text) => Buffer.byteLength(text) > MAX_OUTPUT_BYTES))
    throw new HttpError(422, "Output is too long");
  if (body.status === "completed" && !body.conclusion) throw new HttpError(422, "A conclusion is required");
  // GitHub accepts a request to reopen a completed run, and leaves the run completed.
  const status = body.conclusion || run.conclusion ? "completed" : (body.status ?? run.status);
  Object.assign(run, body, { status });
  const shape = checkRunShape(world, run);
  if (action || body.conclusion)
    emit(world, "check_run", caller.login, { action: action ?? "completed", check_run: shape });
  return shape;
}

export const automationRoutes = [
  [
    `POST ${REPO}/check-runs`,
    "checks:write",
    ({ world, caller, body, reply }) => {
      if (!world.store.has(body.head_sha)) throw new HttpError(422, "No commit found for SHA");
      const run = { id: world.nextId(), app: caller.app, status: "queued" };
      const shape = applyCheck(world, caller, run, body, "created");
      world.checkRuns.push(run);
      reply.status = 201;
      return shape;
    },
  ],
  [
    `PATCH ${REPO}/check-runs/{check_run_id}`,
    "checks:write",
    ({ world, caller, params, body }) => {
      const run = found(world.checkRuns.find(({ id }) => id === Number(params.check_run_id)));
      if (run.app !== caller.app)
        throw new HttpError(403, "Only the app that made a check run can update it");
      return applyCheck(world, caller, run, body, undefined);
    },
  ],
  [
    `GET ${REPO}/commits/{ref}/check-runs`,
    "checks:read",
    ({ world, params, query, page }) => {
      const all = world.checkRuns
        .filter((run) => run.head_sha === params.ref && run.name === (query.check_name ?? run.name))
        .filter((run) => run.app.id === Number(query.app_id ?? run.app.id))
        .reverse();
      const isLatest = (run) => run === all.find(({ name, app }) => name === run.name && app === run.app);
      const runs = query.filter === "all" ? all : all.filter(isLatest);
      return { total_count: runs.length, check_runs: page(runs).map((run) => checkRunShape(world, run)) };
    },
  ],
  [
    `GET ${REPO}/actions/workflows/{workflow_id}/runs`,
    "actions:read",
    ({ world, params, query, page }) => {
      const path = `.github/workflows/${params.workflow_id}`;
      const all = world.runs.filter((run) => run.path === path);
      found(all.length > 0 || world.workflows.includes(path));
      const runs = all.filter(
        ({ head, event }) => head === (query.head_sha ?? head) && event === (query.event ?? event),
      );
      return {
        total_count: runs.length,
        workflow_runs: page(runs).map((run) => workflowRunShape(world, run)),
      };
    },
  ],
  [
    `GET ${REPO}/actions/runs/{run_id}/artifacts`,
    "actions:read",
    ({ world, params, query, page }) => {
      const artifacts = world.artifacts
        .filter(({ run, name }) => run === Number(params.run_id) && name === (query.name ?? name))
        .map(({ run: _, bytes, ...artifact }) => ({ ...artifact, size_in_bytes: bytes.length }));
      return { total_count: artifacts.length, artifacts: page(artifacts) };
    },
  ],
  [
    `GET ${REPO}/actions/artifacts/{artifact_id}/{archive_format}`,
    "actions:read",
    ({ world, params, reply }) => {
      const artifact = found(world.artifacts.find(({ id }) => id === Number(params.artifact_id)));
      if (artifact.expired) throw new HttpError(410, "Artifact has expired");
      Object.assign(reply, { status: 302, headers: { location: `${world.url}/storage/${artifact.id}` } });
    },
  ],
];
