import { unique } from "../../collections.ts";
import { isTestFile } from "../../repo/file-kinds.ts";
import { isEditedAround, isUntouched, testPairs } from "../tests/pairs.ts";
import { reportBroken } from "./broken.ts";
import type { Lab } from "./lab.ts";
import type { Stopped } from "./not-run.ts";
import { fromBase, partOf, sidesOf } from "./sides.ts";

/** Runs the tests that the change altered as the base had them, on the new product. */
export async function proveBrokeTest(lab: Lab, stopped: Stopped): Promise<void> {
  const { diff, suite, all } = lab;
  const { product, unread, tests } = sidesOf(diff);
  const { present, gone } = testPairs(diff);
  const altered = [
    ...gone,
    ...present.flatMap((pair) => (pair.earlier && !isUntouched(pair) ? pair.earlier : [])),
  ];
  const edited = tests.flatMap(({ path, previousPath }) => {
    const { before, after } = diff.code.find((change) => change.path === path) ?? {};
    const isAltered =
      !before || !after || isEditedAround(after, before) || altered.some(({ file }) => file === before);
    return previousPath !== undefined && isAltered ? previousPath : [];
  });
  const paths = unique([...edited, ...stopped.tests.map(({ place }) => diff.basePathOf(place) ?? place)]);
  if (paths.length === 0 || product.length + unread.length === 0 || !lab.isWanted("broke-test")) return;

  // Any test may read a helper or a fixture.
  const calls = all.trial.calls && (stopped.base?.clean.calls ?? all.trial.calls);
  const trial = {
    calls,
    only: paths.every((path) => isTestFile(path) && partOf(path) === "tests") ? paths : undefined,
  };
  const edits = await fromBase(diff, "tests", "set-up");
  const first = await suite.run(all, "the base's tests on the new product", { ...trial, edits });
  if (!first.failure) return;
  const everything = await fromBase(diff, "product", "tests", "set-up", "dependencies");
  const base =
    stopped.base?.clean ?? (await suite.run(all, "those tests on the base", { ...trial, edits: everything }));
  const second = await suite.run(all, "the base's tests on the new product, once more", { ...trial, edits });
  suite.compare(first, second);
  if (second.failure) reportBroken(lab, { base, runs: [first, second], paths, altered, stopped });
}
