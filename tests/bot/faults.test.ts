// The quick forms of `npm run bench:bot`.
import { expect, test } from "vitest";
import { costDrill } from "../bench/bot/cost.ts";
import { fairnessDrill } from "../bench/bot/fairness.ts";
import { crashDrill, weatherDrill } from "../bench/bot/faults.ts";
import { loadDrill } from "../bench/bot/load.ts";
import { takeStep } from "../support/fleet/index.ts";
import { withRig } from "../support/fleet/rig.ts";
import { lacks } from "../support/tools.ts";

const SMALL = { sizes: [6, 6], seed: 7, stepMs: 50, latencyMs: 10 };
const SLOW = { timeout: 300_000 };

for (const [mode, setUp] of [
  ["one process", {}],
  ["two replicas", { redis: [], replicas: 2 }],
]) {
  const drill = test.skipIf(setUp.redis && lacks("redis-server"));

  drill(`${mode}: every pull request ends right after kill -9`, SLOW, async () => {
    const result = await crashDrill({ ...SMALL, ...setUp, gapMs: 500 });
    expect(result.problems).toEqual([]);
    expect(result.kills).toBeGreaterThan(1);
    expect(result.redisKills > 0).toBe(Boolean(setUp.redis));
  });

  drill(
    `${mode}: every pull request ends right through failures, stale reads and lost webhooks`,
    SLOW,
    async () => {
      const result = await weatherDrill({ ...SMALL, ...setUp, sizes: [3, 3, 3, 6] });
      expect(result.problems).toEqual([]);
      expect(Math.min(result.failed, result.stale, result.pauses)).toBeGreaterThan(0);
      // On a slow machine, each of the installation's other three passes may have had a request under way.
      expect(result.mostRequestsInAPause).toBeLessThanOrEqual(3);
    },
  );

  drill(`${mode}: others are served past a flood, and a rate limit silences only its own`, SLOW, async () => {
    const result = await fairnessDrill({
      ...setUp,
      others: 1,
      probes: 1,
      noisyPulls: 100,
      perSecond: 20,
      latencyMs: 100,
    });
    expect(result.backlog).toBeGreaterThan(20);
    expect(result.refused).toBeGreaterThan(0);
    expect(result.refused).toBeLessThanOrEqual(8);
  });
}

test("a burst is accepted whole, and every pull request ends right", SLOW, async () => {
  const result = await loadDrill({ ...SMALL, perSecond: 200, bot: { recheckDelayMs: 0 } });
  expect(result).toMatchObject({ webhooks: 120, accepted: 120, problems: [] });
});

test("a deed costs at most 8 reads, and an idle sweep nothing", SLOW, async () => {
  const result = await costDrill({ latencyMs: 0 });
  expect(result).toMatchObject({
    problems: [],
    idleSweep: { reads: 0, writes: 0 },
    idleComment: { writes: 0 },
  });
  expect(result.perDeed.reads).toBeLessThanOrEqual(8);
});

test("the judge of these drills can fail", () =>
  withRig({ sizes: [1], latencyMs: 0 }, async ({ fleet, rest }) => {
    const [life] = fleet.lives;
    while (life.steps.length > 0) takeStep(life);
    life.earned = undefined;
    await rest();
    life.github.comment(life.pull, { by: "sluice[bot]", body: "Again" });
    expect(fleet.problems().map((problem) => problem.split(": ")[1])).toEqual([
      "a green check that was not earned",
      "2 comments",
    ]);
  }));
