// The jobs that wait in Redis. Each installation has a few lanes, and a job's key always maps to the same one.
import { createHash, randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import { type Job, keyOf, mergeJobs } from "../jobs.ts";
import { JOBS_PER_INSTALLATION } from "../queue.ts";

/** Added to a sweep's place in its lane, which is otherwise the time of arrival. */
const BEHIND_ALL_WEBHOOKS = 1e13;

const PUT = `
redis.call("RPUSH", KEYS[1], ARGV[3])
redis.call("ZADD", KEYS[2], "LT", ARGV[2], ARGV[1])
redis.call("SADD", KEYS[3], ARGV[1])`;

/** Removes only the entries that were read. Any that came meanwhile go to the back of the lane. */
const FINISH = `
for i = 3, #ARGV do redis.call("LREM", KEYS[1], 1, ARGV[i]) end
if redis.call("EXISTS", KEYS[1]) == 1 then
  redis.call("ZADD", KEYS[2], ARGV[2], ARGV[1])
else
  redis.call("ZREM", KEYS[2], ARGV[1])
  redis.call("SREM", KEYS[3], ARGV[1])
end
return redis.call("ZCARD", KEYS[2])`;

export interface Lanes {
  /** Stores a job, and gives its lane. */
  put(job: Job): Promise<string>;
  /** Runs the lane's first job, which stays stored until it has ended. Says whether more wait. */
  advance(lane: string, run: (job: Job) => Promise<void>): Promise<boolean>;
  size(): Promise<number>;
}

export function createLanes(redis: Redis, prefix: string): Lanes {
  const allKeys = `${prefix}:keys`;
  const laneKey = (lane: string) => `${prefix}:lane:${lane}`;
  const entriesKey = (lane: string, key: string) => `${prefix}:jobs:${lane}:${key}`;
  const script = (text: string, lane: string, key: string, place: number, entries: string[]) =>
    redis.eval(text, 3, entriesKey(lane, key), laneKey(lane), allKeys, key, place, ...entries);

  return {
    async put(job) {
      const key = keyOf(job);
      const slot = createHash("sha256").update(key).digest().readUInt32BE() % JOBS_PER_INSTALLATION;
      const lane = `${job.installation}-${slot}`;
      const place = Date.now() + (job.background ? BEHIND_ALL_WEBHOOKS : 0);
      await script(PUT, lane, key, place, [JSON.stringify({ id: randomUUID(), job })]);
      return lane;
    },
    async advance(lane, run) {
      const [key] = await redis.zrange(laneKey(lane), 0, "0");
      if (key === undefined) return false;
      const entries = await redis.lrange(entriesKey(lane, key), 0, -1);
      const jobs = entries.map((entry): Job => JSON.parse(entry).job);
      if (jobs.length > 0) await run(jobs.reduce(mergeJobs));
      return Number(await script(FINISH, lane, key, Date.now(), entries)) > 0;
    },
    size: () => redis.scard(allKeys),
  };
}
