// The queue for any number of replicas. BullMQ hands out turns, one at a time for each lane, and a turn runs one
// job. So work is serial for a key, and an installation has few turns in the line however many jobs it has.
import { setTimeout as sleep } from "node:timers/promises";
import { Queue as BullQueue, Worker } from "bullmq";
import type { Logger } from "probot";
import { messageOf } from "../../src/errors.ts";
import type { Job } from "../jobs.ts";
import { type Backend, JOBS_PER_PROCESS, type Queue } from "../queue.ts";
import { connectRedis } from "./connection.ts";
import { createLanes } from "./lanes.ts";
import { createRedisTimers } from "./timers.ts";

export interface RedisSettings {
  url: string;
  appId: number;
  /** How long a dead replica keeps its turns. */
  leaseMs?: number;
  log: Logger;
  /** Redis is back, and may have lost jobs or refused webhooks. */
  onReturn(): void;
}

type Task = { lane: string } | { later: Job };

const NAME = "turns";
/** A task fails only when Redis does. */
const TASK_OPTIONS = { attempts: 100, backoff: 1000, removeOnComplete: true, removeOnFail: true };

export async function createRedisBackend(
  { url, appId, leaseMs = 15_000, log, onReturn }: RedisSettings,
  run: (job: Job) => Promise<void>,
): Promise<Backend> {
  const prefix = `sluice:v1:${appId}`;
  const redis = await connectRedis(url);
  // BullMQ's worker needs commands that wait for Redis, where a webhook needs an answer.
  const patient = await connectRedis(url, {
    enableOfflineQueue: true,
    maxRetriesPerRequest: null,
    commandTimeout: undefined,
  });
  const lanes = createLanes(redis, prefix);
  const tasks = new BullQueue<Task>(NAME, { connection: redis, prefix, defaultJobOptions: TASK_OPTIONS });
  // Without `keepLastIfActive`, a call that comes during the lane's turn would be dropped.
  const call = (lane: string) =>
    tasks.add("turn", { lane }, { deduplication: { id: lane, keepLastIfActive: true } });

  async function add(job: Job, delay?: number): Promise<void> {
    if (delay === undefined) await call(await lanes.put(job));
    else await tasks.add("later", { later: job }, { delay: Math.ceil(delay) });
  }

  const worker = new Worker<Task>(
    NAME,
    async ({ data }) => {
      if ("later" in data) await add(data.later);
      else if (await lanes.advance(data.lane, run)) await call(data.lane);
    },
    {
      connection: patient,
      prefix,
      autorun: false,
      concurrency: JOBS_PER_PROCESS,
      lockDuration: leaseMs,
      stalledInterval: Math.ceil(leaseMs / 3),
      maxStalledCount: TASK_OPTIONS.attempts,
      runRetryDelay: 1000,
    },
  );

  const isUp = () => redis.status === "ready";
  // An outage is logged once, and not for each attempt to reconnect.
  const onError = (error: unknown) => isUp() && log.warn(`The queue reports: ${messageOf(error)}`);
  const onLoss = () => log.error("Lost Redis. Webhooks are refused until it is back.");
  tasks.on("error", onError);
  worker.on("error", onError);
  redis.once("reconnecting", onLoss).on("ready", () => {
    log.info("Redis is back.");
    redis.once("reconnecting", onLoss);
    onReturn();
  });
  await tasks.waitUntilReady();

  const queue: Queue = {
    add,
    size: lanes.size,
    async idle() {
      while (await tasks.getJobCountByTypes("active", "waiting", "delayed")) await sleep(20);
    },
    async close() {
      // A clean close waits for Redis, which may go away at any moment.
      const lost = new Promise((resolve) => redis.once("reconnecting", resolve));
      await Promise.race([worker.close(!isUp()), lost]);
      await Promise.race([tasks.close(), lost]);
      for (const client of [redis, patient]) client.disconnect();
    },
  };
  return {
    queue,
    timers: createRedisTimers(redis, prefix),
    isUp,
    start: () => void worker.run().catch(onError),
  };
}
