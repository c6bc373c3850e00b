import fc from "fast-check";
import { expect, test } from "vitest";
import { searcherOf } from "../../src/analysis/search.ts";
import { toArray } from "../../src/collections.ts";
import { needleFinder } from "../../src/text/needles.ts";
import { memoryTree } from "../support/memory-tree.ts";

const all = () => true;

/** A tree that records its searches and the files that are looked into after them. */
function watched(files) {
  const [tree, searches, read] = [memoryTree(files), [], []];
  const search = (needles) => searches.push(needles) && tree.search(needles);
  const peek = (path) => read.push(path) && tree.peek(path);
  return { holdersOf: searcherOf({ ...tree, search, peek }, all, all), searches, read };
}

test("many strings are found as each would be alone", () => {
  const text = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom(..."abé💶"), minLength, maxLength, size: "max" });
  const property = fc.property(
    fc.uniqueArray(text(1, 5), { minLength: 70, maxLength: 90 }),
    text(0, 60),
    (needles, haystack) => {
      expect([...needleFinder(needles)(haystack)].sort()).toEqual(
        needles.filter((needle) => haystack.includes(needle)).sort(),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test("questions asked together share one search, and tests come last", async () => {
  const { holdersOf, searches } = watched({ "a.test.ts": "tax", "b.ts": "tax rate", "c.ts": "rate" });
  const answers = await Promise.all(
    ["tax", "rate", "tax", "levy"].map((needle) => toArray(holdersOf(needle))),
  );
  expect(answers).toEqual([["b.ts", "a.test.ts"], ["b.ts", "c.ts"], ["b.ts", "a.test.ts"], []]);
  expect(searches).toEqual([["tax", "rate", "levy"]]);
});

test("a rare string is found without reading the holders of a common one", async () => {
  const files = Object.fromEntries(Array.from({ length: 900 }, (_, index) => [`m${index}.ts`, "length"]));
  const { holdersOf, read } = watched({ ...files, "z.ts": "levy" });
  const [common, rare] = [holdersOf("length"), holdersOf("levy")];
  expect(await toArray(rare)).toEqual(["z.ts"]);
  expect(read.length).toBeLessThan(50);
  expect(await toArray(common)).toHaveLength(900);
});
