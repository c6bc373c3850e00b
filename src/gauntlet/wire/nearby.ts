import { collect } from "../../collections.ts";
import { memoize, memoizeWeakly, once } from "../../memo.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import { ancestorsOf } from "../../repo/paths.ts";
import type { Codebase } from "../code/codebase.ts";
import { isOwnWork } from "../diff.ts";
import { languageOf } from "../languages/registry.ts";

/** A folder with more files than this is left to a search. */
const MAX_FOLDER_SIZE = 100;

const sourcesOf = memoizeWeakly(({ tree, changed }: Codebase) => {
  const load = async (paths: readonly string[]) => {
    const wanted = paths.filter((path) => languageOf(path) && isOwnWork(path) && !isTestPath(path));
    const files = await collect(wanted, async (path) => ({ path, text: (await tree.peek(path)) ?? "" }));
    // The smallest is the quickest to parse.
    return files.sort((a, b) => a.text.length - b.text.length);
  };
  return {
    changed: once(() => load(changed)),
    inFolder: memoize((folder: string) =>
      load(tree.filesIn(folder).length > MAX_FOLDER_SIZE ? [] : tree.filesIn(folder)),
    ),
  };
});

/**
 * Source files that hold one of the strings, among the changed ones and those in the folders around a path.
 * Most files are used from there, and finding that out spares a search of the whole repository.
 */
export async function* nearbyHolders(
  code: Codebase,
  path: string,
  needles: readonly string[],
): AsyncIterable<string> {
  const sources = sourcesOf(code);
  const seen = new Set([path]);
  for (const load of [
    sources.changed,
    ...ancestorsOf(path).map((folder) => () => sources.inFolder(folder)),
  ]) {
    for (const { path: other, text } of await load()) {
      if (seen.has(other) || !needles.some((needle) => text.includes(needle))) continue;
      seen.add(other);
      yield other;
    }
  }
}
