// npm run bench:bot -- [NAME...] [--seed N]
import "../../support/isolate.ts";
import { availableParallelism, cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { costDrill } from "./cost.ts";
import { fairnessDrill } from "./fairness.ts";
import { crashDrill, weatherDrill } from "./faults.ts";
import { loadDrill } from "./load.ts";

const LOAD = { sizes: Array(20).fill(50), perSecond: 550 };
const FAULTS = { sizes: Array(5).fill(24), stepMs: 60 };
const FAIRNESS = { others: 4, probes: 10, noisyPulls: 200, perSecond: 50 };
const REPLICAS = { redis: [], replicas: 2 };

const endsRight = ({ problems }) => problems.length === 0;
const bearsLoad = (result) =>
  endsRight(result) &&
  result.accepted === result.webhooks &&
  result.acceptedPerSecond >= 500 &&
  result.p99Ms <= 100 &&
  result.peakMegabytes < 300;
const isCheap = ({ perDeed, idleSweep, idleComment, problems }) =>
  endsRight({ problems }) &&
  perDeed.reads <= 8 &&
  idleSweep.reads + idleSweep.writes + idleComment.writes === 0;
const obeys = (result) => endsRight(result) && result.mostRequestsInAPause === 0;
const isFair = ({ usual, flooding, limited }) =>
  ["medianMs", "p95Ms"].every((key) => Math.max(flooding[key], limited[key]) <= 2 * usual[key]);

const BENCHMARKS = {
  load: [loadDrill, LOAD, bearsLoad],
  "load-redis": [loadDrill, { ...LOAD, redis: [] }, bearsLoad],
  "load-paced": [loadDrill, { ...LOAD, paced: true }, bearsLoad],
  cost: [costDrill, {}, isCheap],
  crash: [crashDrill, { ...FAULTS, gapMs: 1500 }, endsRight],
  "crash-redis": [crashDrill, { ...FAULTS, ...REPLICAS, gapMs: 1500 }, endsRight],
  "crash-redis-aof": [
    crashDrill,
    { ...FAULTS, ...REPLICAS, redis: ["--appendonly", "yes"], gapMs: 1500 },
    endsRight,
  ],
  weather: [weatherDrill, FAULTS, obeys],
  "weather-redis": [weatherDrill, { ...FAULTS, ...REPLICAS }, obeys],
  fairness: [fairnessDrill, FAIRNESS, isFair],
  "fairness-redis": [fairnessDrill, { ...FAIRNESS, ...REPLICAS }, isFair],
};
const MAX_MINUTES = 20;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: "string", default: "1" } },
});
const names = positionals.length > 0 ? positionals : Object.keys(BENCHMARKS);
if (!names.every((name) => Object.hasOwn(BENCHMARKS, name))) {
  console.error(`Name any of: ${Object.keys(BENCHMARKS).join(", ")}.`);
  process.exit(2);
}

console.log(
  `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}, seed ${values.seed}`,
);
for (const name of names) {
  const [drill, options, isMet] = BENCHMARKS[name];
  const load = loadavg()[0].toFixed(1);
  const limit = setTimeout(() => {
    throw new Error(`${name} did not end within ${MAX_MINUTES} minutes`);
  }, MAX_MINUTES * 60_000);
  const result = await drill({ ...options, seed: values.seed });
  clearTimeout(limit);
  console.log(
    `${name}: ${isMet(result) ? "met" : "NOT MET"} (load average ${load} before)`,
    JSON.stringify(result),
  );
  if (!isMet(result)) process.exitCode = 1;
}
