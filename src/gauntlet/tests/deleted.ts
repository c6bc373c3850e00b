import { filesAt } from "../../analysis/codebase.ts";
import { tokensOf } from "../../analysis/derived/tokens.ts";
import { graphOf } from "../../analysis/graph/references.ts";
import { usesOutsideTests } from "../../analysis/source-file.ts";
import { filterAsync, flatMapAsync, groupBy, someAsync } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Rule } from "../../rules/rule.ts";
import { excerpt, listOf } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";
import { stemOf } from "./contents.ts";
import { filesWithTests, type PlacedTest, testPairs } from "./pairs.ts";

export const deleted: Rule<DiffContext> = {
  id: "tests/deleted",
  needsBase: true,
  severity: "warning",
  dimension: "quality",
  reason: "Deleting a failing test hides the fault as well as skipping it does.",
  details:
    "Raised, once for each file, for tests that are gone, commented out or renamed out of the runner's sight while the code that they used stays. A test that moved, was renamed, never ran, or went with its code is left alone.",
  async check(diff) {
    const { gone, limit } = testPairs(diff);
    const unparsed = new Set(
      diff.present.filter(({ after }) => after.all("unparsed").length > 0).map(({ path }) => path),
    );
    const ran = gone.filter(({ test, place }) => !test.skip?.always && !unparsed.has(place));
    const orphaned = await filterAsync(
      [...ran, ...(await undeclaredTests(diff))],
      async (test) => !(await wentWithItsCode(diff, test)),
    );
    const findings = [...groupBy(orphaned, ({ place }) => place)].map(([path, tests]) => ({
      path,
      message: `${tests.length === 1 ? "The test" : "The tests"} ${listOf(tests.map(({ test }) => `\`${excerpt(test.title)}\``))} ${tests.length === 1 ? "is" : "are"} gone, and the code under test is still there.`,
      fix: "Restore it under a name that the runner finds, and make it pass. If something else covers that behaviour now, say so in a comment `sluice-ignore tests/deleted: REASON`.",
    }));
    return { examined: filesWithTests(diff), findings, limits: limit && [limit], skipped: languageGap(diff) };
  },
};

/** Tests whose file stays, while the declaration that compiled it goes. */
function undeclaredTests({ code, head, base }: DiffContext): Promise<PlacedTest[]> {
  return flatMapAsync(code, async ({ before }) => {
    if (!before || !base.projectOf(before.path).declaresTests) return [];
    const declarations = before.imports().filter(({ holdsTests }) => holdsTests);
    const paths = await flatMapAsync(declarations, (via) => base.resolve(before, via));
    const stranded = await filterAsync(
      paths,
      async (path) =>
        head.tree.has(path) && !(await someAsync(graphOf(head).referencesTo(path), async () => true)),
    );
    return (await filesAt(base, stranded)).flatMap((file) =>
      file.tests().map((test) => ({ test, file, place: file.path })),
    );
  });
}

/** The names that the product had in its changed files, and has no more. */
const removedNames = memoizeWeakly(({ code }: DiffContext) => {
  const product = code.filter(({ path }) => !isTestPath(path));
  const definedOn = (which: "before" | "after") =>
    new Set(
      product
        .flatMap(({ [which]: file }) => file?.definitions() ?? [])
        .filter(({ inTest }) => !inTest)
        .map(({ name }) => name),
    );
  const kept = definedOn("after");
  const used = new Set(
    product.flatMap(({ after }) =>
      after ? [...after.uses().keys()].filter((name) => usesOutsideTests(after, name)) : [],
    ),
  );
  return new Set([...definedOn("before")].filter((name) => !kept.has(name) && !used.has(name)));
});

const removedFiles = memoizeWeakly(({ changes }: DiffContext) => {
  const paths = changes
    .filter(({ status, path }) => status === "deleted" && !isTestPath(path))
    .map(({ path }) => path);
  return { paths: new Set(paths), stems: new Set(paths.map(stemOf)), folders: new Set(paths.map(folderOf)) };
});

async function wentWithItsCode(diff: DiffContext, { test, file }: PlacedTest): Promise<boolean> {
  const { head, base } = diff;
  if (tokensOf(test.body).some(({ text }) => removedNames(diff).has(text))) return true;
  if (head.tree.has(file.path)) return false;
  const { paths, stems, folders } = removedFiles(diff);
  const folder = folderOf(file.path);
  if (stems.has(stemOf(file.path)) || (folders.has(folder) && !head.tree.hasFolder(folder))) return true;
  return (await flatMapAsync(file.imports(), (via) => base.resolve(file, via))).some((path) =>
    paths.has(path),
  );
}
