// What a pull request's life costs in quota. The bot comes to rest after each webhook, so nothing is collapsed.
import { sum } from "../../../src/collections.ts";
import { takeStep } from "../../support/fleet/index.ts";
import { withRig } from "../../support/fleet/rig.ts";
import { CHATTER, STORIES, startsRun } from "../../support/fleet/stories.ts";
import { costOf } from "../../support/scenario/observe.ts";

export function costDrill(options) {
  return withRig({ ...options, sizes: [STORIES.length], bot: { recheckDelayMs: 0 } }, async (rig) => {
    const { lives, sites, problems } = rig.fleet;
    const [{ traffic, github }] = sites;
    const priced = async (work) => {
      const before = traffic.requests.length;
      await work();
      await rig.rest();
      const requests = traffic.requests.slice(before);
      return { ...costOf(requests), requests: requests.length };
    };

    const stories = {};
    for (const life of lives) {
      // A workflow's start and end are two webhooks, and count as one deed.
      const deeds = life.steps.filter((step) => !startsRun(step)).length;
      const cost = await priced(async () => {
        while (life.steps.length > 0) {
          takeStep(life);
          await rig.rest();
        }
      });
      stories[life.story.name] = { deeds, ...cost };
    }
    const total = (key) => sum(Object.values(stories).map((story) => story[key]));
    const perDeed = (key) => Number((total(key) / total("deeds")).toFixed(1));
    return {
      stories,
      perDeed: { reads: perDeed("reads"), writes: perDeed("writes"), requests: perDeed("requests") },
      firstSweep: await priced(rig.sweep),
      idleSweep: await priced(rig.sweep),
      idleComment: await priced(() => CHATTER(github, lives[0])),
      sweepWithNewToken: await priced(() => {
        // GitHub's ETags hold only for the token that they were given to.
        traffic.etagSalt = "another token";
        return rig.sweep();
      }),
      problems: problems(),
    };
  });
}
