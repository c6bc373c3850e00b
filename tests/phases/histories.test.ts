import { expect, test } from "vitest";
import { checkHistories } from "./histories/histories.ts";

test("1,000 random histories keep every promise", () => {
  const counts = checkHistories({ runs: 1000, seed: 20 });

  // The promises are about green checks, so the histories must reach many on every track.
  for (const track of ["patch", "build", "refactor", "evolve"]) {
    expect(counts[`${track} success`]).toBeGreaterThan(50);
    expect(counts[`${track} failure`]).toBeGreaterThan(50);
  }
});
