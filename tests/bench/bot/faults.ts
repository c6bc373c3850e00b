// Pull requests live their lives while the bot is killed, or while GitHub misbehaves.
import { setTimeout as sleep } from "node:timers/promises";
import { takeStep, turnsOf } from "../../support/fleet/index.ts";
import { problemsOf } from "../../support/fleet/judge.ts";
import { createRandom } from "../../support/fleet/random.ts";
import { withRig } from "../../support/fleet/rig.ts";

async function live({ fleet, flush }, { seed, stepMs }) {
  for (const life of turnsOf(fleet.lives, createRandom(`steps ${seed}`))) {
    takeStep(life);
    flush();
    await sleep(stepMs);
  }
}

/** Lets the bot do what it can by itself, ends the trouble, and allows one sweep. */
async function ending(rig, calm = () => {}) {
  await rig.rest();
  const { lives, problems } = rig.fleet;
  const leftToSweep = lives.filter((life) => problemsOf(life).length > 0).length;
  calm();
  await rig.sweep();
  return { pulls: lives.length, leftToSweep, problems: problems() };
}

export function crashDrill({ gapMs, ...options }) {
  return withRig(options, async (rig) => {
    const { bots, redis } = rig;
    const random = createRandom(`kills ${options.seed}`);
    const counts = { kills: 0, redisKills: 0 };
    let isOver = false;
    const living = live(rig, options).then(() => {
      isOver = true;
    });
    // Every kind of blow falls at least once, however slow the machine.
    for (let blow = 0; !isOver || blow < 3; blow++) {
      await sleep(random.below(2 * gapMs));
      if (redis && blow % 3 === 1) {
        await redis.kill();
        await sleep(random.below(gapMs));
        await redis.start();
        counts.redisKills++;
      } else {
        const victim = random.below(bots.length);
        await bots[victim].kill();
        bots[victim] = await rig.startBot();
        counts.kills++;
      }
    }
    await living;
    for (const { url } of bots) while (!(await fetch(`${url}/readyz`)).ok) await sleep(50);
    return { ...counts, lostWebhooks: rig.lost, ...(await ending(rig)) };
  });
}

const secondsFromNow = (seconds) => String(Math.ceil(Date.now() / 1000) + seconds);
const FAILURES = [
  () => ({ status: 500 }),
  () => ({ status: 502, afterEffect: true }),
  () => ({ hang: true }),
  () => ({
    status: 429,
    message: "You have exceeded a secondary rate limit",
    headers: { "retry-after": "1" },
  }),
  () => ({ status: 403, headers: { "x-ratelimit-remaining": "0", "x-ratelimit-reset": secondsFromNow(1) } }),
];
/** A request that was on its way when the refusal came is no disobedience. */
const CROSSING_MS = 300;

/** Keeps the pauses that a site asks for, each with the number of requests that broke it. */
function watchPauses(site, pauses) {
  const own = [];
  site.onReply = ({ line, fault }) => {
    if (line.startsWith("GET /app")) return;
    const now = Date.now();
    const broken = own.find(({ from, until }) => from < now && now < until);
    if (broken) broken.requests++;
    const { "retry-after": seconds, "x-ratelimit-reset": reset } = fault?.headers ?? {};
    if (!seconds && !reset) return;
    own.push({ from: now + CROSSING_MS, until: seconds ? now + seconds * 1000 : reset * 1000, requests: 0 });
    pauses.push(own.at(-1));
  };
}

export function weatherDrill(options) {
  return withRig({ ...options, bot: { requestTimeoutMs: 2000 } }, async (rig) => {
    const { fleet, random } = rig;
    const counts = { requests: 0, failed: 0, stale: 0 };
    const pauses = [];
    let isCalm = false;
    for (const site of fleet.sites) {
      watchPauses(site, pauses);
      site.traffic.replies = new Map();
      site.traffic.weather = (line) => {
        if (isCalm) return undefined;
        counts.requests++;
        if (random.chance(0.1)) return ++counts.failed && random.pick(FAILURES)();
        return line.startsWith("GET") && random.chance(0.05) ? ++counts.stale && { stale: true } : undefined;
      };
    }
    // A tenth are dropped and a tenth doubled, and the delays shuffle them all.
    rig.delaysOf = () => Array.from({ length: [0, 2][random.below(10)] ?? 1 }, () => random.below(1500));
    await live(rig, options);
    const end = await ending(rig, () => {
      isCalm = true;
    });
    const early = pauses.map(({ requests }) => requests);
    return { ...counts, pauses: pauses.length, mostRequestsInAPause: Math.max(...early), ...end };
  });
}
