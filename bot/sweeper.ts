import { messageOf } from "../src/errors.ts";
import { readInstallations } from "../src/github/listings.ts";
import type { Timers } from "./timers.ts";
import type { Worker } from "./worker.ts";

export interface Sweeper {
  /** Sweeps now, and then at each interval. */
  start(): void;
  sweep(): Promise<void>;
  /** Resolves when the latest sweep has queued its installations, or failed to. */
  listed(): Promise<void>;
  stop(): void;
}

/** Queues a look at every installation, to repair what lost webhooks, crashes and outages left. */
export function createSweeper(
  { clients, queue, metrics, log, retryDelayMs }: Worker,
  timers: Timers,
  intervalMs: number,
): Sweeper {
  let latest = Promise.resolve();
  let ticks: NodeJS.Timeout | undefined;
  let retry: NodeJS.Timeout | undefined;

  async function list(failures: number): Promise<void> {
    try {
      await clients.app();
      for (const installation of await readInstallations(clients.appApi))
        await queue.add({ kind: "installation", installation, background: true });
      metrics.sweeps.inc({ result: "queued" });
    } catch (error) {
      metrics.sweeps.inc({ result: "failed" });
      log.warn(`Cannot start a sweep: ${messageOf(error)}. \`sluice doctor\` checks the set-up.`);
      // A bot that starts during an outage must not leave what it missed for a whole interval.
      const delay = Math.max(retryDelayMs, 100) * 2 ** failures;
      clearTimeout(retry);
      if (ticks && delay < intervalMs) retry = setTimeout(sweep, delay, failures + 1);
    }
  }

  function sweep(failures = 0): Promise<void> {
    latest = list(failures);
    return latest;
  }

  async function tick(): Promise<void> {
    // The replica whose tick comes first sweeps for all. With Redis down, its return starts a sweep.
    if (await timers.claim("sweep", intervalMs * 0.9).catch(() => false)) await sweep();
  }

  return {
    start() {
      ticks = setInterval(tick, intervalMs);
      void sweep();
    },
    sweep: () => sweep(),
    listed: () => latest,
    stop() {
      clearInterval(ticks);
      clearTimeout(retry);
      ticks = undefined;
    },
  };
}
