import { isAbsolute } from "node:path";
import { groupBy } from "../../collections.ts";
import type { TestResult } from "../../languages/language.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { nameOf, withoutExtension } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import { pathWithin } from "../../repo/within.ts";

const byStem = memoizeWeakly(({ paths }: Tree) => groupBy(paths, (path) => withoutExtension(nameOf(path))));

/** The file that a tool means by a whole path, by its end, or by a longer one, such as Go's import path. */
export function fileMeant(given: string, root: string, trees: readonly Tree[]): string | undefined {
  const path =
    (isAbsolute(given) && pathWithin(root, given)) || given.replaceAll("\\", "/").replace(/^\.\//, "");
  if (trees.some((tree) => tree.has(path) || tree.hasFolder(path)) || path === "") return path;
  const namesakes = trees.flatMap((tree) => byStem(tree).get(withoutExtension(nameOf(path))) ?? []);
  const [longest] = namesakes
    .filter((other) => path.endsWith(`/${other}`))
    .sort((a, b) => b.length - a.length);
  const endings = [`/${path}`, `/${path}.`];
  const fitting = new Set(
    namesakes.filter((other) =>
      endings.some(
        (ending) => `/${other}`.endsWith(ending) || `/${withoutExtension(other)}.`.endsWith(ending),
      ),
    ),
  );
  return longest ?? (fitting.size === 1 ? [...fitting][0] : undefined);
}

/** Results with paths from the repository's root. One that fits no file, such as a built test's, has none. */
export function placed(results: readonly TestResult[], root: string, trees: readonly Tree[]): TestResult[] {
  const pathOf = memoize((given: string) => fileMeant(given, root, trees));
  return results.map((result) => ({
    ...result,
    path: result.path === undefined ? undefined : pathOf(result.path),
  }));
}
