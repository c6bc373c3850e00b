import { Redis, type RedisOptions } from "ioredis";
import { codeOf, messageOf, UserError } from "../../src/errors.ts";

const OLDEST_VERSION = "6.2";

/** A client whose commands fail at once while Redis is down, unless `options` says otherwise. */
export async function connectRedis(url: string, options: RedisOptions = {}): Promise<Redis> {
  const redis = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    commandTimeout: 5000,
    retryStrategy: (times) => Math.min(times * 100, 1000),
    ...options,
  });
  let cause: unknown;
  redis.on("error", (error) => {
    cause = error;
  });
  let version: string;
  try {
    await redis.connect();
    version = /^redis_version:(.*)$/m.exec(await redis.info("server"))?.[1]?.trim() ?? OLDEST_VERSION;
  } catch (error) {
    redis.disconnect();
    // The URL may hold a password.
    throw new UserError(
      `Redis at ${new URL(url).host} cannot be used: ${codeOf(cause) ?? messageOf(cause ?? error)}.`,
      "Start it or correct REDIS_URL. With no REDIS_URL the bot runs as one process.",
    );
  }
  if (version.localeCompare(OLDEST_VERSION, "en", { numeric: true }) >= 0) return redis;
  redis.disconnect();
  throw new UserError(`Redis ${version} is too old.`, `Use ${OLDEST_VERSION} or later.`);
}
