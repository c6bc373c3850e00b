import { createHmac } from "node:crypto";
import type { AddressInfo } from "node:net";
import { pino } from "pino";
import { Probot } from "probot";
import { messageOf } from "../src/errors.ts";
import { readInstallations } from "../src/github/listings.ts";
import { createClients } from "./clients.ts";
import { jobsFor } from "./events.ts";
import { octokitClass } from "./octokit.ts";
import { createMemoryQueue, type Queue } from "./queue.ts";
import { listen } from "./server.ts";
import { runJob } from "./worker.ts";

export interface BotOptions {
  appId: number;
  privateKey: string;
  webhookSecret: string;
  /** The first signs. With none, a key is derived from the webhook secret. */
  ledgerKeys?: readonly string[];
  apiUrl?: string;
  port?: number;
  host?: string;
  logLevel?: string;
  /** Keeps writes a second apart, as GitHub asks. */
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
  /** Takes no more webhooks, and finishes the work that they queued. */
  stop(): Promise<void>;
}

/** Starts the bot, and a first sweep for whatever was missed while it was down. */
export async function startBot(options: BotOptions): Promise<Bot> {
  const {
    port = 0,
    host = "127.0.0.1",
    sweepIntervalMs = 15 * 60_000,
    recheckDelayMs = 10_000,
    retryDelayMs = 2000,
  } = options;
  const log = pino({ level: options.logLevel ?? "info" }, process.stderr);
  const probot = await new Probot({
    appId: options.appId,
    privateKey: options.privateKey,
    secret: options.webhookSecret,
    baseUrl: options.apiUrl,
    log,
    Octokit: octokitClass(options.spaceWrites ?? true),
  }).ready();

  const clients = await createClients(probot, ledgerKeysOf(options), log);
  const pauses = new Map<number, number>();
  const queue: Queue = createMemoryQueue((job) =>
    runJob({ clients, queue, log, recheckDelayMs, retryDelayMs, pauses }, job),
  );
  probot.onAny(async (webhook) => {
    for (const job of jobsFor(webhook, clients.login())) await queue.add(job);
  });

  let stopping = false;
  const isReady = async () => !stopping && (await clients.app().then(Boolean, () => false));
  const server = await listen({ webhooks: probot.webhooks, isReady, log }, port, host);

  async function queueSweep(): Promise<void> {
    try {
      await clients.app();
      for (const installation of await readInstallations(clients.appApi)) {
        await queue.add({ kind: "installation", installation, background: true });
      }
    } catch (error) {
      log.warn(
        `Cannot list the app's installations: ${messageOf(error)}. Check APP_ID, the private key and the API's URL.`,
      );
    }
  }
  let sweeping = queueSweep();
  const sweep = () => {
    sweeping = queueSweep();
    return sweeping;
  };
  const timer = setInterval(sweep, sweepIntervalMs);

  return {
    url: `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    sweep,
    idle: () => sweeping.then(queue.idle),
    async stop() {
      stopping = true;
      clearInterval(timer);
      await new Promise((resolve) => server.close(resolve));
      await queue.close();
    },
  };
}

function ledgerKeysOf({ ledgerKeys = [], webhookSecret }: BotOptions): [string, ...string[]] {
  const [signing = createHmac("sha256", webhookSecret).update("sluice ledger").digest("hex"), ...older] =
    ledgerKeys;
  return [signing, ...older];
}
