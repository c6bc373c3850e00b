// Whether a change leaves alone all that a test can be testing. In doubt, it does not.
import type { Test } from "../../analysis/derived/model.ts";
import { textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import type { CodeChange } from "../../analysis/diff.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { flatMapAsync } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isTestFile, isTestPath, isTestSupport } from "../../repo/file-kinds.ts";
import { folderOf, nameOf } from "../../repo/paths.ts";
import type { DiffContext } from "../context.ts";
import { READS_FILE, RUNS, SCANS } from "./outside.ts";
import { trailOf, wordsOf } from "./trail.ts";

const GOLDEN =
  /\.(snap|golden|ambr|snapshot|expected|want)$|(^|\/)(_*snapshots_*|goldens?|expected)\/|(^|\/)(tests?|test[-_]?data|_*fixtures_*)\/(.*[/._-])?(golden|expected|want|approved)([._-][^/]*)?$/;
const PROSE =
  /^([^/]+|(docs?|\.github|\.changeset)\/.*)\.(md|mdx|rst)$|(^|\/)(readme|changelog|licen[cs]e)(\.(md|rst|txt))?$/i;
/** Past this many files, a test may reach anything. */
const MAX_REACHED = 300;

export const isGolden = (path: string) => GOLDEN.test(path);

function productText(file: SourceFile | undefined): string {
  return file ? textOf(tokensOf(file.root).filter(({ start }) => !file.isTestCode(start))) : "";
}

/** What the change touches, other than comments, prose, golden files and the tests themselves. */
const touchedBy = memoizeWeakly(({ changes, code }: DiffContext) => {
  const sources = new Set(code.map(({ path }) => path));
  const others = changes.filter(({ path }) => !sources.has(path) && !isGolden(path));
  const matters = ({ path, previousPath, before, after }: CodeChange) =>
    !isGolden(path) &&
    !(isTestFile(path) && (after ?? before)?.tests().length) &&
    (path !== previousPath || productText(before) !== productText(after));
  const hasData = others.some(({ path }) => !PROSE.test(path) || isTestPath(path));
  return {
    hasData,
    prose: others.map(({ path }) => nameOf(path)),
    code: new Set(hasData ? [] : code.filter(matters).map(({ path }) => path)),
  };
});

export function touchesOnlyTests(diff: DiffContext): boolean {
  return !touchedBy(diff).hasData && touchedBy(diff).code.size === 0;
}

export async function testsTheSame(
  diff: DiffContext,
  file: SourceFile,
  tests: readonly Test[],
): Promise<boolean> {
  const { hasData, prose, code } = touchedBy(diff);
  if (hasData || prose.some((name) => file.text.includes(name))) return false;
  const trails = tests.map((test) => trailOf(file, test));
  const words = trails.flatMap(wordsOf);
  const reads = words.some((word) => READS_FILE.test(word) || SCANS.test(word));
  if (reads && prose.length > 0 && !/golden|expected/.test(file.text)) return false;
  if (code.size === 0) return true;
  // A runner loads set-up files with no import.
  if ([...code].some(isTestSupport) || words.some((word) => RUNS.test(word))) return false;
  const { head } = diff;
  const isAmbient = file.dialect.testing.surroundings.seesMore || head.projectOf(file.path).unitOf;
  const imported = async (specifier: string | undefined) =>
    flatMapAsync(
      file.imports().filter((via) => via.specifier === specifier),
      (via) => head.resolve(file, via),
    );
  for (const { origin, specifier, fact } of trails.flatMap(({ uses }) => uses)) {
    if (
      origin !== "foreign" ||
      (isAmbient && specifier === undefined) ||
      file.dialect.testing.surroundings.seesMore
    )
      continue;
    if ((await imported(specifier ?? `class:${fact.text}`)).length === 0) return false;
  }
  return !(await mayReach(diff)(file));
}

/** Whether a file's imports, and theirs, may lead to changed code. */
const mayReach = memoizeWeakly((diff: DiffContext) =>
  memoizeWeakly(async (start: SourceFile) => {
    const { head } = diff;
    const { code } = touchedBy(diff);
    const reached = new Set([start.path]);
    for (const path of reached) {
      if (code.has(path) || reached.size > MAX_REACHED) return true;
      const file = await head.file(path);
      if (!file) continue;
      const isOpen =
        file.dialect.testing.surroundings.seesMore?.(file) ||
        file.imports().some(({ kind }) => kind === "computed");
      if (isOpen || (path !== start.path && /subprocess|child_process|os\/exec/.test(file.text))) return true;
      const unit = head.projectOf(path).unitOf?.(path);
      // A file that left the unit is in it no more.
      if (unit && [...code].some((changed) => folderOf(changed) === folderOf(path))) return true;
      for (const next of [
        ...(unit ?? []),
        ...(await flatMapAsync(file.imports(), (via) => head.resolve(file, via))),
      ])
        reached.add(next);
    }
    return false;
  }),
);
