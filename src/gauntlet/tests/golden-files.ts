import { filesAt } from "../../analysis/codebase.ts";
import { collect, groupBy, someAsync, surplus } from "../../collections.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import { ancestorsOf, nameOf } from "../../repo/paths.ts";
import type { RawFinding } from "../../rules/rule.ts";
import { count } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { isGolden, testsTheSame, touchesOnlyTests } from "./unchanged-subject.ts";

/** Golden and snapshot files whose lines were replaced, while their tests and what those test stayed. */
export async function rewrittenGoldens(diff: DiffContext): Promise<RawFinding[]> {
  const { changes, head, base } = diff;
  const goldens = changes.filter(
    ({ status, path }) => status === "modified" && isGolden(path) && !head.languageOf(path),
  );
  const rewritten = await collect(goldens, async ({ path }) => {
    const [before = [], after = []] = await Promise.all(
      [base, head].map(async ({ tree }) =>
        (await tree.peek(path))
          ?.split("\n")
          .map((line) => line.trim())
          .filter((line) => !/^(assertion_line:|\/\/ \w+ Snapshot v|$)/.test(line)),
      ),
    );
    const isReplaced = surplus(before, after, String).length > 0 && surplus(after, before, String).length > 0;
    return isReplaced ? path : undefined;
  });
  const groups = [...groupBy(rewritten, (path) => testsNear(diff, path).join("\0")).values()];
  return collect(groups, async ([path = "", ...more]): Promise<RawFinding | undefined> => {
    const owners = testsNear(diff, path);
    // An edited test may have new inputs, and one that is not found may test anything.
    const isEdited =
      owners.length > 0 ? owners.some((owner) => head.changed.has(owner)) : diff.code.length > 0;
    if (isEdited) return undefined;
    const mayDiffer = async () =>
      owners.length === 0 ||
      someAsync(await filesAt(head, owners), async (file) => !(await testsTheSame(diff, file, file.tests())));
    if (
      !(touchesOnlyTests(diff) && changes.every(({ path }) => isGolden(path) || isTestPath(path))) &&
      (await mayDiffer())
    )
      return undefined;
    return {
      path,
      message: `This expected output${more.length > 0 ? `, with ${count(more.length, "other file")},` : ""} was rewritten, though neither its tests nor the code that they test changed.`,
      fix: "Restore the file and fix the code. If the old output was wrong, say in the pull request how you know; what the code gives now is no reason.",
    };
  });
}

/** The test that a snapshot is named for, or else those of the nearest folder that has any. */
function testsNear({ head }: DiffContext, golden: string): string[] {
  const tests =
    ancestorsOf(golden)
      .map((folder) =>
        head.tree
          .filesIn(folder)
          .filter((path) => isTestPath(path) && head.languageOf(path) && !isGolden(path)),
      )
      .find((paths) => paths.length > 0) ?? [];
  const stemOf = (path: string) => nameOf(path).replace(/\..*/, "");
  const named = tests.filter((path) => stemOf(path) === stemOf(golden));
  return named.length > 0 ? named : tests;
}
