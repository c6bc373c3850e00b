import { expect, test } from "vitest";
import { createCache } from "../../src/github/cache.ts";

test("the cache drops what was used longest ago, and never holds one huge value", () => {
  const cache = createCache(100);
  const kept = () => [..."abcdef"].filter((key) => cache.get(key));
  for (const key of "abcd") cache.set(key, "x".repeat(20));
  cache.get("a");
  cache.set("e", "x".repeat(20));
  cache.set("f", "x".repeat(90));
  expect(kept()).toEqual(["a", "c", "d", "e"]);
});
