import { randomUUID } from "node:crypto";
import type { Logger } from "probot";
import { messageOf } from "../src/errors.ts";
import { retryAfterMs, StaleRead, statusOf } from "../src/github/failures.ts";
import { readOpenPulls, readPullsAt, readRepositories } from "../src/github/listings.ts";
import { reconcileMergeQueue } from "../src/github/merge-queue.ts";
import { reconcile, withdrawCheck } from "../src/github/reconcile.ts";
import type { Budget } from "./budget.ts";
import type { Clients } from "./clients.ts";
import { type Job, keyOf } from "./jobs.ts";
import type { Metrics } from "./metrics.ts";
import type { Queue } from "./queue.ts";

export interface Worker {
  clients: Clients;
  queue: Pick<Queue, "add">;
  budget: Budget;
  metrics: Metrics;
  log: Logger;
  /** The wait before a webhook's job is repeated, in case the API lagged. Null for no repeat. */
  recheckDelayMs: number | null;
  /** The wait after a first failure. It doubles with each further one. */
  retryDelayMs: number;
}

interface Performed {
  next: Job[];
  /** What went wrong after the check was written. */
  unfinished?: unknown;
  mayTrail?: boolean;
}

type Result = "done" | "postponed" | "retried" | "abandoned";

const MAX_FAILURES = 6;
const MAX_DOUBTS = 3;
const isPatient = ({ doubts = 0 }: Job) => doubts < MAX_DOUBTS;

/** Does one job, and queues what follows from it. It throws only if the queue does. */
export async function runJob(worker: Worker, job: Job): Promise<void> {
  worker.metrics.jobs.inc({ kind: job.kind, result: await attempt(worker, job) });
}

async function attempt(worker: Worker, job: Job): Promise<Result> {
  const { queue, budget, recheckDelayMs } = worker;
  const wait = await budget.wait(job);
  if (wait > 0) return queue.add(job, wait).then(() => "postponed");
  let performed: Performed;
  try {
    performed = await perform(worker, job);
  } catch (error) {
    const result = await retry(worker, job, error);
    if (result !== "postponed") await withdraw(worker, job, error);
    return result;
  }
  const { background, sweep, heardAt } = job;
  for (const next of performed.next) await queue.add({ background, sweep, heardAt, ...next });
  if (performed.unfinished) return retry(worker, job, performed.unfinished);

  if (heardAt && job.kind === "pull") worker.metrics.reaction.observe((Date.now() - heardAt) / 1000);
  const needsRecheck = job.fresh || job.failures || (job.signs?.length && performed.mayTrail);
  if (needsRecheck && recheckDelayMs !== null)
    await queue.add(
      { ...job, fresh: false, signs: [], heardAt: undefined, failures: 0, doubts: 0 },
      recheckDelayMs,
    );
  worker.log.debug({ job: keyOf(job) }, "Done");
  return "done";
}

async function perform({ clients }: Worker, job: Job): Promise<Performed> {
  const { installation } = job;
  if (job.kind === "installation") {
    clients.doubtGrant(installation);
    const repositories = await readRepositories((await clients.installation(job)).api);
    const sweep = randomUUID();
    return { next: repositories.map((names) => ({ kind: "repository", installation, sweep, ...names })) };
  }
  const context = { ...(await clients.contextOf(job)), sweep: job.sweep };
  const repository = { installation, owner: job.owner, repo: job.repo };
  const pulls = (numbers: number[]) =>
    numbers.map((number): Job => ({ kind: "pull", ...repository, number, hints: [] }));
  const mergeQueue: Job = { kind: "merge-queue", ...repository };
  switch (job.kind) {
    case "repository":
      return { next: [...pulls(await readOpenPulls(context)), mergeQueue] };
    case "commit": {
      const next = pulls(await readPullsAt(context, job.sha)).map((pull) => ({ ...pull, signs: job.signs }));
      return { next, mayTrail: next.length === 0 };
    }
    case "merge-queue":
      await reconcileMergeQueue(context);
      return { next: [] };
    case "pull": {
      const options = {
        hints: job.hints,
        signs: job.signs,
        patient: isPatient(job),
        isRetry: Boolean(job.failures),
      };
      const affected = await reconcile(context, job.number, options);
      const next = [...pulls(affected.pulls), ...(affected.mergeQueue ? [mergeQueue] : [])];
      return { next, unfinished: affected.unfinished, mayTrail: affected.mayTrail };
    }
  }
}

/** A retry is a whole new pass, which sees whether a write that seemed to fail took effect. */
async function retry({ queue, log, retryDelayMs }: Worker, job: Job, error: unknown): Promise<Result> {
  const { failures = 0, doubts = 0 } = job;
  const pause = retryAfterMs(error);
  // An error from Octokit holds its request, so only the message and status are logged.
  const details = { job: keyOf(job), installation: job.installation, status: statusOf(error) };
  if (pause !== undefined) {
    log.warn(details, `A rate limit pauses this work for ${Math.ceil(pause / 1000)} s`);
    return queue.add(job, pause).then(() => "postponed");
  }
  if (error instanceof StaleRead && isPatient(job)) {
    log.info(details, `Will read again: ${messageOf(error)}`);
    await queue.add({ ...job, doubts: doubts + 1 }, retryDelayMs * 2 ** doubts);
  } else if (failures + 1 < MAX_FAILURES) {
    log.warn(details, `Will try again: ${messageOf(error)}`);
    // After any other kind of error, the next pass may again retry answers that seem to lag.
    const next = { ...job, failures: failures + 1, doubts: error instanceof StaleRead ? doubts : 0 };
    await queue.add(next, retryDelayMs * 2 ** failures);
  } else {
    log.error(details, `Giving up until the next event or sweep: ${messageOf(error)}`);
    return "abandoned";
  }
  return "retried";
}

/** A single failure is usually transient. After a second, a green check may be out of date, so it is withdrawn. */
async function withdraw({ clients, log }: Worker, job: Job, error: unknown): Promise<void> {
  if (job.kind !== "pull" || !(job.failures || job.doubts)) return;
  try {
    await withdrawCheck(await clients.contextOf(job), job.number, error);
  } catch (second) {
    log.warn({ job: keyOf(job) }, `Could not withdraw the check: ${messageOf(second)}`);
  }
}
