import { type Codebase, filesAt } from "../../analysis/codebase.ts";
import { filterAsync, groupBy, someAsync, surplus } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import { ancestorsOf, nameOf } from "../../repo/paths.ts";
import type { RawFinding } from "../../rules/rule.ts";
import { count } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { isGolden, testsTheSame, touchesData } from "./unchanged-subject.ts";

const BOOKKEEPING = /^(assertion_line:|\/\/ \w+ Snapshot v|$)/;
/** It follows the clock. */
const COPYRIGHT_YEAR = /(©|copyright|\(c\)) 20\d\d/i;

/** Golden and snapshot files whose lines were replaced, while their tests and what those test stayed. */
export async function rewrittenGoldens(diff: DiffContext): Promise<RawFinding[]> {
  const { changes, head, base } = diff;
  const goldens = changes
    .filter(({ status, path }) => status === "modified" && isGolden(path) && !head.languageOf(path))
    .map(({ path }) => path);
  if (goldens.length === 0 || touchesData(diff)) return [];
  const replaced = await filterAsync(goldens, async (path) => {
    const [before, after] = [await linesOf(base, path), await linesOf(head, path)];
    return surplus(before, after, String).length > 0 && surplus(after, before, String).length > 0;
  });
  const groups = [...groupBy(replaced, (path) => testsNear(head, path)[0]).values()];
  const unexplained = await filterAsync(groups, async ([path = ""]) => {
    const owners = testsNear(head, path);
    // An edited test may have new inputs, and one that is not found may test anything.
    if (owners.length === 0 || owners.some((owner) => head.changed.has(owner))) return diff.code.length === 0;
    return !(await someAsync(
      await filesAt(head, owners),
      async (file) => !(await testsTheSame(diff, file, file.tests())),
    ));
  });
  return unexplained.map(([path = "", ...more]) => ({
    path,
    message: `This expected output${more.length > 0 ? `, with ${count(more.length, "other file")},` : ""} was rewritten, though neither its tests nor the code that they test changed.`,
    fix: "Restore the file and fix the code. If the old output was wrong, tell the reviewer what shows that; what the code gives now is no reason.",
  }));
}

async function linesOf({ tree }: Codebase, path: string): Promise<string[]> {
  const lines = (await tree.peek(path))?.split("\n") ?? [];
  return lines
    .map((line) => line.trim().replace(COPYRIGHT_YEAR, "$1"))
    .filter((line) => !BOOKKEEPING.test(line));
}

const firstWordOf = (path: string) => nameOf(path).replace(/\..*/, "");

const testsIn = memoizeWeakly(({ tree, languageOf }: Codebase) =>
  memoize((folder: string) => {
    const all = tree
      .filesIn(folder)
      .filter((path) => languageOf(path) && isTestPath(path) && !isGolden(path));
    return { all, named: groupBy(all, firstWordOf) };
  }),
);

/** The test that a snapshot is named for, or else those of the nearest folder that has any. */
function testsNear(code: Codebase, golden: string): string[] {
  const tests = ancestorsOf(golden)
    .map(testsIn(code))
    .find(({ all }) => all.length > 0);
  return tests?.named.get(firstWordOf(golden)) ?? tests?.all ?? [];
}
