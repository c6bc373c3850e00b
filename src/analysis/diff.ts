import { flatMapAsync } from "../collections.ts";
import { once } from "../memo.ts";
import type { Change } from "../repo/changes.ts";
import { isMachineMade, isOwnWork, isTestPath } from "../repo/file-kinds.ts";
import type { Tree } from "../repo/tree.ts";
import { differingLines, type LineRange } from "../text/line-diff.ts";
import { type Codebase, openCodebase, type Reading } from "./codebase.ts";
import type { SourceFile } from "./source-file.ts";

/** A changed, hand-written source file in a supported language. */
export interface CodeChange extends Change {
  before?: SourceFile;
  after?: SourceFile;
  /** The lines of `after` that `before` lacks, and those beside a place where lines were removed. */
  changedLines(): LineRange[];
}

/** Two trees of code, and what differs between them. */
export interface Diff {
  head: Codebase;
  base: Codebase;
  /** Every changed path that the config does not ignore. */
  changes: readonly Change[];
  code: readonly CodeChange[];
  /** The head's side of each change to code that has one. */
  present: readonly (CodeChange & { after: SourceFile })[];
  /** Where a file of the head lay in the base. Undefined for one that the change adds. */
  basePathOf(path: string): string | undefined;
}

export async function openDiff(
  headTree: Tree,
  baseTree: Tree,
  all: readonly Change[],
  reading: Reading,
): Promise<Diff> {
  const { scope } = reading;
  const head = openCodebase(headTree, all.map(({ path }) => path).filter(headTree.has), reading);
  const base = openCodebase(
    baseTree,
    all.flatMap(({ previousPath }) => previousPath ?? []),
    reading,
  );
  const changes = all.filter(({ path }) => !scope.isIgnored(path));
  const isChecked = (path: string) =>
    head.languageOf(path) && isOwnWork(path) && (scope.isSource(path) || isTestPath(path));
  // A file renamed to something that is not checked, such as `a.test.ts.bak`, is gone as code.
  const candidates = changes.flatMap((change): Change[] => {
    const { path, previousPath } = change;
    if (isChecked(path)) return [change];
    return previousPath && isChecked(previousPath) && !head.languageOf(path)
      ? [{ status: "deleted", path: previousPath, previousPath }]
      : [];
  });
  const code = await flatMapAsync(candidates, (change) => bothSides(change, head, base));
  const basePaths = new Map(changes.map(({ path, previousPath }) => [path, previousPath]));
  return {
    head,
    base,
    changes,
    code,
    present: code.flatMap(({ after, ...change }) => (after ? [{ ...change, after }] : [])),
    basePathOf: (path) => (basePaths.has(path) ? basePaths.get(path) : path),
  };
}

async function bothSides(change: Change, head: Codebase, base: Codebase): Promise<CodeChange[]> {
  const { status, path, previousPath } = change;
  const { tree } = status === "deleted" ? base : head;
  const [text, earlier] = await Promise.all([tree.read(path), previousPath && base.tree.read(previousPath)]);
  // A link's target is checked under its own name; a link to nowhere was noted by the read.
  if (tree.kindOf(path) === "symlink" || text === undefined) return [];
  // A header added to a file that people wrote does not make it generated.
  if (isMachineMade(text) && isMachineMade(earlier ?? text)) return [];
  const [before, after] = await Promise.all([
    previousPath === undefined ? undefined : base.file(previousPath),
    // A deleted file's path still leads somewhere when a link takes its folder's place.
    status === "deleted" ? undefined : head.file(path),
  ]);
  const changedLines = once(() => (after ? differingLines(after.text, before?.text ?? "", true) : []));
  return [{ ...change, before, after, changedLines }];
}
