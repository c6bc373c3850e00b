import { createHash } from "node:crypto";

/** Seeded draws. The seed fixes the plan and the order of the draws, but not how the processes interleave. */
export function createRandom(seed) {
  let draws = 0;
  const next = () => createHash("md5").update(`${seed} ${draws++}`).digest().readUInt32BE() / 2 ** 32;
  const below = (limit) => Math.floor(next() * limit);
  return { below, chance: (share) => next() < share, pick: (items) => items[below(items.length)] };
}
