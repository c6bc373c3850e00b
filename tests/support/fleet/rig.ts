import { setTimeout as sleep } from "node:timers/promises";
import { postWebhook } from "../github/webhooks.ts";
import { startRedis } from "../redis.ts";
import { startFleet } from "./index.ts";
import { createRandom } from "./random.ts";
import { BRISK, startReplica } from "./replica.ts";

/**
 * Runs a drill on a fleet and its bots, and clears them away. `redis` holds redis-server's flags, if there is to be
 * one. As on GitHub, a webhook is sent once, and is lost if nobody takes it.
 */
export async function withRig({ seed = 1, redis: flags, replicas = 1, bot = {}, ...options }, drill) {
  const fleet = await startFleet(options);
  const redis = flags && (await startRedis(flags));
  const random = createRandom(seed);
  const inFlight = new Set();
  const rig = {
    fleet,
    redis,
    random,
    bots: [],
    lost: 0,
    startBot: () => startReplica(fleet, { ...BRISK, redisUrl: redis?.url, ...bot }),
    /** The delays after which a webhook is sent: none drops it, and two double it. */
    delaysOf: () => [0],
    flush() {
      for (const webhook of fleet.takeWebhooks()) {
        for (const delay of rig.delaysOf()) {
          const delivery = deliver(webhook, delay).finally(() => inFlight.delete(delivery));
          inFlight.add(delivery);
        }
      }
    },
    /** Resolves when every webhook, echoes too, is delivered and the bots have nothing left to do. */
    async rest() {
      do {
        rig.flush();
        await Promise.all(inFlight);
        for (const replica of rig.bots) await replica.ask("idle");
        rig.flush();
      } while (inFlight.size > 0);
    },
    async sweep() {
      await rig.bots[0].ask("sweep");
      await rig.rest();
    },
  };
  async function deliver(webhook, delay) {
    if (delay > 0) await sleep(delay);
    const isTaken = await postWebhook(random.pick(rig.bots).webhookUrl, webhook)
      .then(async (response) => (await response.text()) && response.ok)
      .catch(() => false);
    if (!isTaken) rig.lost++;
  }

  let echoes;
  try {
    for (let i = 0; i < replicas; i++) rig.bots.push(await rig.startBot());
    await rig.rest();
    echoes = setInterval(rig.flush, 20);
    return await drill(rig);
  } finally {
    clearInterval(echoes);
    await Promise.all(rig.bots.map((replica) => replica.kill()));
    await redis?.stop();
    fleet.stop();
  }
}

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
