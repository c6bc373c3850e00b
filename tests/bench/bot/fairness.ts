// How long other installations wait for their check while one floods the bot or is rate-limited.
import { setTimeout as sleep } from "node:timers/promises";
import { takeStep } from "../../support/fleet/index.ts";
import { percentile, withRig } from "../../support/fleet/rig.ts";
import { CHATTER, STORIES } from "../../support/fleet/stories.ts";

const CONDITIONS = ["usual", "flooding", "limited"];
const AN_HOUR = { status: 429, headers: { "retry-after": "3600" } };

/** From the opening of each of a site's next pull requests to its check. */
async function probe(rig, site, amount) {
  const delays = [];
  for (const life of site.lives.filter(({ pull }) => !pull).slice(0, amount)) {
    const checked = new Promise((resolve) => {
      site.onReply = ({ line }) => /^POST .*\/check-runs$/.test(line) && resolve();
    });
    const start = performance.now();
    takeStep(life);
    rig.flush();
    await checked;
    delays.push(performance.now() - start);
  }
  return delays;
}

export function fairnessDrill({ others, probes, noisyPulls, perSecond, ...options }) {
  const sizes = [noisyPulls, ...Array(others).fill(1 + probes * CONDITIONS.length)];
  return withRig({ ...options, sizes, stories: STORIES.slice(0, 1) }, async (rig) => {
    const [noisy, ...quiet] = rig.fleet.sites;
    const measure = async (amount) =>
      (await Promise.all(quiet.map((site) => probe(rig, site, amount)))).flat();
    await measure(1);
    await rig.rest();
    const delays = { usual: await measure(probes) };

    for (const life of noisy.lives) takeStep(life);
    let [isFlooding, flooded] = [true, 0];
    const flood = (async () => {
      for (const start = performance.now(); isFlooding; await sleep(10)) {
        for (; flooded < ((performance.now() - start) * perSecond) / 1000; flooded++) {
          const life = rig.random.pick(noisy.lives);
          CHATTER(life.github, life);
        }
      }
    })();
    delays.flooding = await measure(probes);
    const backlog = Number(
      /^sluice_queue_jobs (\d+)/m.exec(await (await fetch(`${rig.bots[0].url}/metrics`)).text())[1],
    );
    let refused = 0;
    noisy.traffic.weather = (line) => (line.includes("/repos/") ? ++refused && AN_HOUR : undefined);
    delays.limited = await measure(probes);
    isFlooding = false;
    await flood;

    const figures = CONDITIONS.map((name) => [
      name,
      {
        medianMs: Math.round(percentile(delays[name], 0.5)),
        p95Ms: Math.round(percentile(delays[name], 0.95)),
      },
    ]);
    return { ...Object.fromEntries(figures), probes: delays.usual.length, flooded, backlog, refused };
  });
}
