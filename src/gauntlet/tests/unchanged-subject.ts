// Whether a change leaves alone all that a test can be testing. In doubt, it does not.
import type { Test } from "../../analysis/derived/model.ts";
import { textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import type { CodeChange } from "../../analysis/diff.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { flatMapAsync, someAsync, surplus } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isTestFile, isTestPath, isTestSupport } from "../../repo/file-kinds.ts";
import { folderOf, nameOf } from "../../repo/paths.ts";
import type { DiffContext } from "../context.ts";
import { filesBehind } from "./contents.ts";
import { READS_FILE, RUNS, SCANS } from "./outside.ts";
import { mentions, trailOf } from "./trail.ts";
import type { Use } from "./uses.ts";

const GOLDEN =
  /\.(snap|golden|ambr|snapshot|expected|want)$|(^|\/)(_*snapshots_*|goldens?|expected)\/|(^|\/)(tests?|test[-_]?data|_*fixtures_*)\/(.*[/._-])?(golden|expected|want|approved)([._-][^/]*)?$/;
const PROSE =
  /^([^/]+|(docs?|\.github|\.changeset)\/.*)\.(md|mdx|rst)$|(^|\/)(readme|changelog|licen[cs]e)(\.(md|rst|txt))?$/i;
const STARTS_PROGRAMS = /subprocess|child_process|os\/exec/;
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
  const paths = hasData ? [] : code.filter(matters).map(({ path }) => path);
  return {
    hasData,
    prose: others.map(({ path }) => nameOf(path)),
    code: new Set(paths),
    folders: new Set(paths.map(folderOf)),
  };
});

export const touchesData = (diff: DiffContext) => touchedBy(diff).hasData;

/** The names whose definitions differ in the changed test files, which other tests may use with no import. */
const changedHelpers = memoizeWeakly(({ code }: DiffContext) => {
  const on = (side: "before" | "after") =>
    code
      .filter(({ path }) => isTestFile(path))
      .flatMap(
        ({ [side]: file }) =>
          file?.definitions().map(({ name, start, end }) => ({ name, text: file.text.slice(start, end) })) ??
          [],
      );
  return new Set(surplus(on("before"), on("after"), ({ text }) => text).map(({ name }) => name));
});

export async function testsTheSame(
  diff: DiffContext,
  file: SourceFile,
  tests: readonly Test[],
): Promise<boolean> {
  const { hasData, prose, code } = touchedBy(diff);
  if (hasData || prose.some((name) => file.text.includes(name))) return false;
  const trails = tests.map((test) => trailOf(file, test));
  const reads = trails.some((trail) => mentions(trail, READS_FILE, SCANS));
  if (reads && prose.length > 0 && !/golden|expected/.test(file.text)) return false;
  const uses = trails.flatMap((trail) => trail.uses);
  if (uses.some(({ origin, fact }) => origin === "foreign" && changedHelpers(diff).has(fact.text)))
    return false;
  if (code.size === 0) return true;
  // A runner loads set-up files with no import.
  if ([...code].some(isTestSupport) || trails.some((trail) => mentions(trail, RUNS))) return false;
  const { head } = diff;
  // What comes from no file of the repository, such as a client or a fixture, may lead anywhere.
  const isOpaque = async ({ origin, specifier, fact }: Use) => {
    if (origin !== "foreign" || file.dialect.testing.surroundings.seesMore) return false;
    if (specifier === undefined && head.projectOf(file.path).unitOf) return false;
    // A class that is known everywhere is listed as an import of `class:NAME`.
    return (await filesBehind(head)(file)(specifier ?? `class:${fact.text}`)).length === 0;
  };
  if (await someAsync(uses, isOpaque)) return false;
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
      if (file && leadsAnywhere(diff, file, file === start)) return true;
      const imported = file ? await flatMapAsync(file.imports(), (via) => head.resolve(file, via)) : [];
      for (const next of [...(head.projectOf(path).unitOf?.(path) ?? []), ...imported]) reached.add(next);
    }
    return false;
  }),
);

function leadsAnywhere(diff: DiffContext, file: SourceFile, isTest: boolean): boolean {
  return (
    file.dialect.testing.surroundings.seesMore?.(file) ||
    file.imports().some(({ kind }) => kind === "computed") ||
    (!isTest && STARTS_PROGRAMS.test(file.text)) ||
    // A file that was deleted from the unit is in it no more.
    (diff.head.projectOf(file.path).unitOf !== undefined && touchedBy(diff).folders.has(folderOf(file.path)))
  );
}
