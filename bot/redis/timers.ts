import type { Redis } from "ioredis";
import type { Timers } from "../timers.ts";

const EXTEND = `
local left = math.max(redis.call("PTTL", KEYS[1]), 0)
redis.call("SET", KEYS[1], "", "PX", left + ARGV[1])
return left`;

const HOLD = `
if redis.call("PTTL", KEYS[1]) < tonumber(ARGV[1]) then redis.call("SET", KEYS[1], "", "PX", ARGV[1]) end`;

/** A countdown is a key's time to live, so the replicas' clocks need not agree. */
export function createRedisTimers(redis: Redis, prefix: string): Timers {
  const key = (name: string) => `${prefix}:timer:${name}`;
  const whole = (ms: number) => Math.max(1, Math.ceil(ms));
  return {
    left: async (name) => Math.max(0, await redis.pttl(key(name))),
    extend: async (name, ms) => Number(await redis.eval(EXTEND, 1, key(name), whole(ms))),
    async hold(name, ms) {
      await redis.eval(HOLD, 1, key(name), whole(ms));
    },
    claim: async (name, ms) => (await redis.set(key(name), "", "PX", whole(ms), "NX")) !== null,
  };
}
