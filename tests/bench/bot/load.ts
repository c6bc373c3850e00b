// A burst of webhooks, while the bot works on them and its own writes echo back.
import { setTimeout as sleep } from "node:timers/promises";
import { sum } from "../../../src/collections.ts";
import { takeStep, turnsOf } from "../../support/fleet/index.ts";
import { startChild } from "../../support/fleet/replica.ts";
import { percentile, withRig } from "../../support/fleet/rig.ts";
import { CHATTER } from "../../support/fleet/stories.ts";
import { WEBHOOK_SECRET } from "../../support/github/webhooks.ts";

const WEBHOOKS_PER_PULL = 10;
/** Things happen this long before their webhooks are due, so that the sender never runs dry. */
const LEAD_SECONDS = 1;
const REAL_WAITS = { recheckDelayMs: undefined, retryDelayMs: undefined, leaseMs: undefined };

const cpuOf = ({ userCPUTime, systemCPUTime }) => Math.round((userCPUTime + systemCPUTime) / 1e5) / 10;

export function loadDrill({ perSecond, paced = false, ...options }) {
  return withRig({ ...options, bot: { ...REAL_WAITS, spaceWrites: paced, ...options.bot } }, async (rig) => {
    const { fleet, random, bots } = rig;
    for (const { steps } of fleet.lives)
      while (steps.length < WEBHOOKS_PER_PULL) steps.splice(1 + random.below(steps.length), 0, CHATTER);
    const turns = [...turnsOf(fleet.lives, random)];
    const total = turns.length;
    const sender = startChild(new URL("sender.js", import.meta.url));
    const sent = sender.ask({ url: bots[0].webhookUrl, secret: WEBHOOK_SECRET, total, perSecond });

    const start = performance.now();
    const elapsed = () => (performance.now() - start) / 1000;
    for (let taken = 0; taken < total; await sleep(50)) {
      const due = turns.slice(taken, Math.ceil((elapsed() + LEAD_SECONDS) * perSecond));
      taken += due.length;
      sender.tell(
        due.map((life) => {
          takeStep(life);
          return life.world.outbox.pop();
        }),
      );
    }
    const { answers, seconds } = await sent.finally(sender.kill);
    const inBurst = await bots[0].ask("usage");
    await rig.rest();
    const usage = await bots[0].ask("usage");

    const times = answers.map(({ ms }) => ms);
    const accepted = answers.filter(({ status }) => status === 202).length;
    return {
      webhooks: total,
      meanKilobytes: Math.round(sum(answers.map(({ bytes }) => bytes)) / total / 1024),
      accepted,
      acceptedPerSecond: Math.round(accepted / seconds),
      medianMs: Math.round(percentile(times, 0.5)),
      p99Ms: Math.round(percentile(times, 0.99)),
      maxMs: Math.round(percentile(times, 1)),
      peakMegabytes: Math.round(usage.maxRSS / 1024),
      cpuSecondsInBurst: cpuOf(inBurst),
      cpuSeconds: cpuOf(usage),
      secondsToRest: Math.round(elapsed()),
      requests: fleet.requests().length,
      problems: fleet.problems(),
    };
  });
}
