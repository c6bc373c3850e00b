// A proof mixes the two sides of a change: one side's product with the other's tests.
import { textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import type { CodeChange } from "../../analysis/diff.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import type { Edits } from "../../exec/prove/edits.ts";
import { LANGUAGES } from "../../languages/registry.ts";
import { memoizeWeakly } from "../../memo.ts";
import type { Change } from "../../repo/changes.ts";
import { isLockFile, isStandalone, isTestPath } from "../../repo/file-kinds.ts";
import { isInside } from "../../repo/paths.ts";
import type { DiffContext } from "../context.ts";
import { unsupportedFiles } from "../coverage.ts";

/** `set-up` says which tests run. `dependencies` are installed for the head, so they stay with it unless all goes back. */
export type Part = "product" | "tests" | "set-up" | "dependencies";

const TASK_FILE = /(^|\/)((GNU)?[mM]akefile|[jJ]ustfile|Taskfile\.ya?ml|(run[-_]?)?tests?\.sh)$/;
const DEPENDENCIES = /(^|\/)(Cargo\.toml|go\.mod)$/;

export function partOf(path: string): Part {
  if (TASK_FILE.test(path) || LANGUAGES.some(({ runner }) => runner?.setUpFiles.test(path))) return "set-up";
  if (isTestPath(path)) return "tests";
  return isLockFile(path) || DEPENDENCIES.test(path) ? "dependencies" : "product";
}

/** The edits that give these parts back as the base had them. */
export async function fromBase(diff: DiffContext, ...parts: Part[]): Promise<Edits> {
  const edits = new Map<string, string | Uint8Array | undefined>();
  const isTaken = (path: string) => parts.includes(partOf(path));
  for (const { path, previousPath } of diff.account.changes) {
    if (isTaken(path) && !edits.has(path)) edits.set(path, undefined);
    if (
      previousPath === undefined ||
      !isTaken(previousPath) ||
      diff.base.tree.kindOf(previousPath) === "symlink"
    )
      continue;
    edits.set(previousPath, await diff.base.tree.readBytes(previousPath));
  }
  for (const { before, after } of diff.code) {
    if (
      !before ||
      !after ||
      partOf(after.path) !== "product" ||
      inlineTests(before).length + inlineTests(after).length === 0
    )
      continue;
    const [product, tests] = [
      parts.includes("product") ? before : after,
      parts.includes("tests") ? before : after,
    ];
    if (product !== tests) edits.set(product.path, withTestsOf(product, tests));
  }
  return edits;
}

/** The top-level items that only tests compile, each with its annotations. */
function inlineTests(file: SourceFile) {
  return file.root.children
    .filter(({ start }) => file.isTestCode(start))
    .map(({ start, end, children }) => ({ start: Math.min(start, children[0]?.start ?? start), end }));
}

function withTestsOf(product: SourceFile, tests: SourceFile): string {
  const bare = inlineTests(product).reduceRight(
    (text, { start, end }) => text.slice(0, start) + text.slice(end),
    product.text,
  );
  return [bare, ...inlineTests(tests).map(({ start, end }) => tests.text.slice(start, end))].join("\n");
}

const codeOf = (file: SourceFile | undefined, ofTests: boolean) =>
  file && textOf(tokensOf(file.root).filter(({ start }) => file.isTestCode(start) === ofTests));

/** Beyond layout and comments. Indentation can be behaviour, so how the statements nest counts too. */
export function changesCode({ before, after }: CodeChange): boolean {
  const shapeOf = (file?: SourceFile) =>
    file
      ?.all("block")
      .map((block) => !file.isTestCode(block.start) && block.children.length)
      .filter(Boolean)
      .join();
  return codeOf(before, false) !== codeOf(after, false) || shapeOf(before) !== shapeOf(after);
}

export interface Sides {
  /** The changed code that the tests are there to test. */
  product: CodeChange[];
  /** The same in languages that Sluice does not read. */
  unread: string[];
  /** The changes to files that are, or hold, tests and their data. */
  tests: Change[];
}

export const sidesOf = memoizeWeakly((diff: DiffContext): Sides => {
  const isProduct = (path: string) =>
    partOf(path) === "product" && !isStandalone(path) && !/\.(config|d)\.\w+$/.test(path);
  const inline = diff.code.filter(
    ({ path, before, after }) =>
      partOf(path) === "product" && (codeOf(before, true) || "") !== (codeOf(after, true) || ""),
  );
  const apart = diff.account.changes.filter(
    ({ path, previousPath = path }) =>
      [path, previousPath].some(isTestPath) && isInside(path, diff.account.folder),
  );
  return {
    product: diff.code.filter(({ path }) => isProduct(path)),
    unread: unsupportedFiles(diff).filter(isProduct),
    tests: [...apart, ...inline],
  };
});
