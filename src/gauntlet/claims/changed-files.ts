// The changed files as evidence: their names, their text, and whether they touch a test.
import { coverOf } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { collect, groupBy, unique } from "../../collections.ts";
import { languageOf } from "../../languages/registry.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isLockFile, isTestPath } from "../../repo/file-kinds.ts";
import { nameOf } from "../../repo/paths.ts";
import type { DiffContext } from "../context.ts";
import { hasComments } from "../stub/comments.ts";
import { isUntouched, testPairs } from "../tests/pairs.ts";

export const PROSE = /\.(mdx?|markdown|rst|txt)$/i;
const TEST_NAME =
  /(?<![a-z])(test|specs?\b|e2e|smoke|bench|scenario|playground)|[a-z](Test|Spec)|\.(bats|feature|snap)$/;
/** Tests that a parser does not see: in a documentation comment, a macro, or a program that checks itself. */
const INLINE_TEST = />>>|```|\bassert|\b(fn|def|func|function|mod) \w*[Tt]est|[Tt]est\w*[!\]]/;
/** The same in a script, a workflow or a language that is not read. */
const FOREIGN_TEST = /(?<![a-z])(test|assert|expect)|Test|Assert/;

export function looksLikeTest(path: string): boolean {
  return PROSE.test(path) ? /(^|\/)tests?\//.test(path) : isTestPath(path) || TEST_NAME.test(path);
}

const byName = memoizeWeakly(({ head, base }: DiffContext) =>
  groupBy(unique([...head.tree.paths, ...base.changed]), (path) => nameOf(path).toLowerCase()),
);

/** The files of either side whose path ends as given. */
export function filesCalled(diff: DiffContext, name: string): string[] {
  const ending = `/${name.toLowerCase()}`;
  return (byName(diff).get(nameOf(ending)) ?? []).filter((path) => `/${path.toLowerCase()}`.endsWith(ending));
}

/** Both sides of every changed file. Undefined if code or a submodule among them cannot be read. */
export const changedTexts = memoizeWeakly(async ({ head, base, account }: DiffContext) => {
  const said = new Set(account.statements.map(({ text }) => text));
  const changes = account.changes.filter(({ path }) => !isLockFile(path));
  const files = await collect(changes, async ({ path, previousPath }) => {
    const [after, before = ""] = await Promise.all([
      head.tree.peek(path),
      previousPath && base.tree.peek(previousPath),
    ]);
    const mayHoldCode = head.tree.has(path) && (hasComments(path) || head.tree.kindOf(path) === "submodule");
    // A description that is kept in the work tree is no evidence for itself.
    if (after && said.has(after)) return [];
    return { path, after: after ?? "", before, isHidden: mayHoldCode && after === undefined };
  });
  return files.some(({ isHidden }) => isHidden) ? undefined : files;
});

/** A macro may declare a test, or a table hold its cases. */
function editsTestCode({ after, changedLines }: DiffContext["present"][number]): boolean {
  const parts = after.dialect.testCode?.(after) ?? [];
  if (parts.length === 0) return false;
  const isInTests = coverOf(
    parts.map(({ start, end }) => ({ start: after.lineAt(start), end: after.lineAt(end) + 1 })),
  );
  return changedLines().some(({ endLine }) => isInTests(endLine));
}

export const touchesTests = memoizeWeakly(async (diff: DiffContext): Promise<boolean> => {
  if (diff.account.changes.some(({ status, path }) => status !== "deleted" && looksLikeTest(path)))
    return true;
  if (!testPairs(diff).present.every(isUntouched)) return true;
  if (diff.present.some(editsTestCode)) return true;
  const files = await changedTexts(diff);
  return (
    files?.some(({ path, after, before }) => {
      if (PROSE.test(path) || /\.(json|toml)$/.test(path)) return false;
      const old = new Set(before.split("\n"));
      const sign = languageOf(path) ? INLINE_TEST : FOREIGN_TEST;
      return after.split("\n").some((line) => !old.has(line) && sign.test(line));
    }) ?? true
  );
});

/** The changed files whose tests are all as they were, and which gained no call or value that could be a case. */
export const withSameTests = memoizeWeakly((diff: DiffContext): Set<string> => {
  const tests = groupBy(testPairs(diff).present, ({ place }) => place);
  const size = (file: SourceFile) => file.all("call", "macro", "string", "literal", "record").length;
  const same = diff.present.filter(
    ({ path, before, after }) => before && tests.get(path)?.every(isUntouched) && size(after) <= size(before),
  );
  return new Set(same.map(({ path }) => path));
});
