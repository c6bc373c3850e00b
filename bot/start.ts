import { createHmac } from "node:crypto";
import { pino } from "pino";
import type { Logger } from "probot";
import { createBudget } from "./budget.ts";
import { createClients } from "./clients.ts";
import { jobsFor } from "./events.ts";
import type { Job } from "./jobs.ts";
import { createMetrics } from "./metrics.ts";
import { type Credentials, createProbot, routeOf } from "./probot.ts";
import { type Backend, createMemoryBackend } from "./queue.ts";
import { listen } from "./server.ts";
import { createSweeper } from "./sweeper.ts";
import { runJob, type Worker } from "./worker.ts";

export interface BotOptions extends Credentials {
  /** The first signs. With none, a key is derived from the webhook secret. */
  ledgerKeys?: readonly string[];
  port?: number;
  host?: string;
  logLevel?: string;
  redisUrl?: string;
  leaseMs?: number;
  /** Keeps writes a second apart and all requests under the limit for a minute, as GitHub asks. */
  spaceWrites?: boolean;
  sweepIntervalMs?: number;
  recheckDelayMs?: number | null;
  retryDelayMs?: number;
}

export interface Bot {
  url: string;
  /** Queues a look at every open pull request. */
  sweep(): Promise<void>;
  idle(): Promise<void>;
  /** Takes no more webhooks, and finishes the work that only this process could finish. */
  stop(): Promise<void>;
}

/** Starts the bot, and a first sweep for whatever was missed while it was down. */
export async function startBot(options: BotOptions): Promise<Bot> {
  const { sweepIntervalMs = 15 * 60_000, recheckDelayMs = 10_000, retryDelayMs = 2000 } = options;
  const log = pino({ level: options.logLevel ?? "info" }, process.stderr);
  const probot = await createProbot(options, log);
  const backend = await openBackend(
    options,
    log,
    (job) => runJob(worker, job),
    () => void sweeper.sweep(),
  );
  const { queue, timers } = backend;
  const metrics = createMetrics(queue.size);
  const budget = createBudget(timers, options.spaceWrites ?? true);
  const rules = { ...routeOf(options), budget, metrics, rereadDelayMs: retryDelayMs / 10 };
  const clients = await createClients(probot, rules, ledgerKeysOf(options), log);
  const worker: Worker = { clients, queue, budget, metrics, log, recheckDelayMs, retryDelayMs };
  const sweeper = createSweeper(worker, timers, sweepIntervalMs);

  const server = await listen(
    {
      verify: (body, signature) => probot.webhooks.verify(body, signature),
      jobsFor: (webhook) => jobsFor(webhook, clients.login()),
      isReady: async () => backend.isUp() && (await clients.app().then(Boolean, () => false)),
      queue,
      metrics,
      log,
    },
    options,
  ).catch(async (error) => {
    await queue.close();
    throw error;
  });
  backend.start();
  sweeper.start();

  return {
    url: server.url,
    sweep: sweeper.sweep,
    idle: () => sweeper.listed().then(queue.idle),
    async stop() {
      sweeper.stop();
      await server.close();
      await queue.close();
    },
  };
}

async function openBackend(
  { redisUrl: url, appId, leaseMs }: BotOptions,
  log: Logger,
  run: (job: Job) => Promise<void>,
  onReturn: () => void,
): Promise<Backend> {
  if (!url) return createMemoryBackend(run);
  const { createRedisBackend } = await import("./redis/backend.ts");
  return createRedisBackend({ url, appId, leaseMs, log, onReturn }, run);
}

function ledgerKeysOf({ ledgerKeys = [], webhookSecret }: BotOptions): [string, ...string[]] {
  const [signing = createHmac("sha256", webhookSecret).update("sluice ledger").digest("hex"), ...older] =
    ledgerKeys;
  return [signing, ...older];
}
