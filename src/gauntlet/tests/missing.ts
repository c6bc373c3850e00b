import type { Dialect } from "../../analysis/dialect.ts";
import { filterAsync } from "../../collections.ts";
import { languageOf } from "../../languages/registry.ts";
import { memoize } from "../../memo.ts";
import { isOwnWork, isStandalone, isTestPath, isTestSupport } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import { listOf } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";
import { isUntouched, testPairs } from "./pairs.ts";

export const missing: Rule<DiffContext> = {
  id: "tests/missing",
  needsBase: true,
  severity: "warning",
  dimension: "quality",
  reason: "In a project that has tests, new code with none is easy to get wrong unseen.",
  details:
    "Raised once, when a change adds source files that define functions and touches no test, and the base has tests in that language.",
  async check(diff) {
    const added = diff.present.filter(
      ({ status, path, after }) =>
        status === "added" &&
        !isTestSupport(path) &&
        !isStandalone(path) &&
        !/\.(config|stories|d)\.\w+$/.test(path) &&
        after.routines().length > 0,
    );
    const isTested = memoize((language: Dialect) => hasTests(diff, language));
    const untested =
      added.length > 0 && !touchesTests(diff)
        ? await filterAsync(added, ({ after }) => isTested(after.dialect))
        : [];
    const paths = untested.map(({ path }) => path);
    const findings = paths.slice(0, 1).map((path) => ({
      path,
      message: `This change adds ${listOf(paths.map((name) => `\`${name}\``))} and touches no test.`,
      fix: "Add a test that fails without the new code.",
    }));
    return { examined: added.map(({ path }) => path), findings, skipped: languageGap(diff) };
  },
};

function touchesTests(diff: DiffContext): boolean {
  if (diff.changes.some(({ status, path }) => status !== "deleted" && isTestPath(path))) return true;
  return !testPairs(diff).present.every(isUntouched);
}

async function hasTests({ base }: DiffContext, language: Dialect): Promise<boolean> {
  const inLanguage = (path: string) => languageOf(path) === language && isOwnWork(path);
  if (base.tree.paths.some((path) => isTestPath(path) && inLanguage(path))) return true;
  return (await base.tree.search(language.testing.inlineHints ?? [])).some(inLanguage);
}
