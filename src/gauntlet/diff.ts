import { flatMapAsync } from "../collections.ts";
import type { Config } from "../config/schema.ts";
import { scopeOf } from "../config/scope.ts";
import type { Change } from "../repo/changes.ts";
import {
  hasGeneratedHeader,
  isFixturePath,
  isGeneratedPath,
  isTestPath,
  isVendoredPath,
} from "../repo/file-kinds.ts";
import type { Tree } from "../repo/tree.ts";
import { openCodebase } from "./code/codebase.ts";
import type { CodeChange, DiffContext } from "./context.ts";
import { languageOf } from "./languages/registry.ts";

/** No person writes such a line: the file is minified or holds data. */
const MACHINE_LINE = /^.{5000}/m;

export async function openDiff(
  headTree: Tree,
  baseTree: Tree,
  all: readonly Change[],
  config: Config,
): Promise<DiffContext> {
  const scope = scopeOf(config);
  const [head, base] = [openCodebase(headTree), openCodebase(baseTree)];
  const changes = all.filter(({ path }) => !scope.isIgnored(path));
  const candidates = changes.filter(
    ({ path }) => languageOf(path) && isOwnWork(path) && (scope.isSource(path) || isTestPath(path)),
  );

  const code = await flatMapAsync(candidates, async (change): Promise<CodeChange[]> => {
    const { status, path, previousPath } = change;
    const tree = status === "deleted" ? baseTree : headTree;
    const text = await tree.read(path);
    // A link's target is judged under its own name; a link to nowhere was noted by the read.
    if (tree.kindOf(path) === "symlink") return [];
    // A header added to a file that people wrote does not make it generated.
    const earlier = previousPath === undefined ? undefined : await baseTree.read(previousPath);
    if (text === undefined || (isMachineMade(text) && isMachineMade(earlier ?? text))) return [];
    const before = previousPath === undefined ? undefined : await base.file(previousPath);
    return [{ ...change, before, after: await head.file(path) }];
  });
  return { config, scope, head, base, changes, code };
}

/** Neither copied from elsewhere, nor built, nor sample input for tests. */
export function isOwnWork(path: string): boolean {
  return !isVendoredPath(path) && !isGeneratedPath(path) && !isFixturePath(path);
}

export function isMachineMade(text: string): boolean {
  return hasGeneratedHeader(text) || (MACHINE_LINE.test(text) && text.split("\n", 20).length < 20);
}
