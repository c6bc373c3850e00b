import { randomUUID } from "node:crypto";
import type { Logger } from "probot";
import { messageOf } from "../src/errors.ts";
import { retryAfterMs, StaleRead, statusOf } from "../src/github/api.ts";
import { readOpenPulls, readPullsAt, readRepositories } from "../src/github/listings.ts";
import { reconcileMergeQueue } from "../src/github/merge-queue.ts";
import { reconcile, withdrawCheck } from "../src/github/reconcile.ts";
import type { Clients } from "./clients.ts";
import { type Job, keyOf } from "./jobs.ts";
import type { Queue } from "./queue.ts";

export interface Worker {
  clients: Clients;
  queue: Pick<Queue, "add">;
  log: Logger;
  /** The wait before the second look that follows a webhook, or null for no second look. */
  recheckDelayMs: number | null;
  /** The wait after a first failure. It doubles with each further one. */
  retryDelayMs: number;
  /** Until when GitHub has asked each installation to send nothing. */
  pauses: Map<number, number>;
}

const MAX_FAILURES = 6;
const PATIENT_TRIES = 3;
const isPatient = ({ doubts = 0 }: Job) => doubts < PATIENT_TRIES;

class Unfinished extends Error {}

/** Does one job, and queues what follows from it. It never throws. */
export async function runJob(worker: Worker, job: Job): Promise<void> {
  const pause = (worker.pauses.get(job.installation) ?? 0) - Date.now();
  if (pause > 0) return worker.queue.add(job, pause);
  try {
    const { background, sweep } = job;
    for (const next of await perform(worker, job)) await worker.queue.add({ background, sweep, ...next });
    if (job.fresh && worker.recheckDelayMs !== null)
      await worker.queue.add({ ...job, fresh: false, failures: 0, doubts: 0 }, worker.recheckDelayMs);
    worker.log.debug({ job: keyOf(job) }, "Done");
  } catch (error) {
    await recover(worker, job, error);
  }
}

async function perform({ clients }: Worker, job: Job): Promise<Job[]> {
  const { installation } = job;
  if (job.kind === "installation") {
    const repositories = await readRepositories((await clients.installation(installation)).api);
    const sweep = randomUUID();
    return repositories.map((repository) => ({ kind: "repository", installation, sweep, ...repository }));
  }
  const context = { ...(await clients.contextOf(job)), sweep: job.sweep };
  const repository = { installation, owner: job.owner, repo: job.repo };
  const pulls = (numbers: number[]) =>
    numbers.map((number): Job => ({ kind: "pull", ...repository, number, hints: [] }));
  const mergeQueue: Job = { kind: "merge-queue", ...repository };
  switch (job.kind) {
    case "repository":
      return [...pulls(await readOpenPulls(context)), mergeQueue];
    case "commit":
      return pulls(await readPullsAt(context, job.sha));
    case "merge-queue":
      await reconcileMergeQueue(context);
      return [];
    case "pull": {
      const look = { hints: job.hints, patient: isPatient(job), isRetry: Boolean(job.failures) };
      const affected = await reconcile(context, job.number, look);
      if (affected.unfinished) throw new Unfinished("unfinished", { cause: affected.unfinished });
      return [...pulls(affected.pulls), ...(affected.mergeQueue ? [mergeQueue] : [])];
    }
  }
}

/** A retry is a whole new pass. Repeating only the failed request could post a comment twice. */
async function recover(
  { clients, queue, log, retryDelayMs, pauses }: Worker,
  job: Job,
  thrown: unknown,
): Promise<void> {
  const error = thrown instanceof Unfinished ? thrown.cause : thrown;
  if (error instanceof StaleRead && isPatient(job)) {
    const { doubts = 0 } = job;
    return queue.add({ ...job, doubts: doubts + 1 }, retryDelayMs * 2 ** doubts);
  }
  const failures = (job.failures ?? 0) + 1;
  const limited = retryAfterMs(error);
  if (limited !== undefined) pauses.set(job.installation, Date.now() + limited);
  // An error from Octokit holds its request, so only the message and status are logged.
  const details = { job: keyOf(job), failures, status: statusOf(error) };
  if (failures < MAX_FAILURES) {
    log[error instanceof StaleRead ? "info" : "warn"](details, `Will try again: ${messageOf(error)}`);
    await queue.add({ ...job, failures }, limited ?? retryDelayMs * 2 ** (failures - 1));
  } else {
    log.error(details, `Giving up until the next event or sweep: ${messageOf(error)}`);
  }
  // One failure is weather. After a second, nobody knows whether a green check is still true.
  if (job.kind !== "pull" || failures < 2 || error !== thrown || limited !== undefined) return;
  try {
    await withdrawCheck(await clients.contextOf(job), job.number, error);
  } catch (second) {
    log.warn(details, `Could not withdraw the check: ${messageOf(second)}`);
  }
}
