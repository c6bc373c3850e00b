// Most code is used by the change itself or from the folders around it. Looking there first spares a search of the whole repository.
import { collect } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { isMachineMade, isOwnWork, isTestPath } from "../../repo/file-kinds.ts";
import { ancestorsOf } from "../../repo/paths.ts";
import type { Codebase } from "../codebase.ts";

/** A folder with more files than this is left to the search. */
const MAX_FOLDER_SIZE = 100;

const sourcesOf = memoizeWeakly(({ tree, changed, languageOf }: Codebase) =>
  memoize(async (folder: string) => {
    const paths = tree.filesIn(folder).length > MAX_FOLDER_SIZE ? [] : tree.filesIn(folder);
    const wanted = paths.filter(
      (path) => languageOf(path) && isOwnWork(path) && !isTestPath(path) && !changed.has(path),
    );
    const files = await collect(wanted, async (path) => ({ path, text: (await tree.peek(path)) ?? "" }));
    // The smallest is the quickest to parse.
    return files.sort((a, b) => a.text.length - b.text.length);
  }),
);

/** The untouched source files in the folders around a path that hold one of the strings. */
export async function* nearbyHolders(
  code: Codebase,
  path: string,
  needles: readonly string[],
): AsyncIterable<string> {
  for (const folder of ancestorsOf(path)) {
    for (const { path: other, text } of await sourcesOf(code)(folder)) {
      if (other !== path && needles.some((needle) => text.includes(needle))) yield other;
    }
  }
}

/** The changed files that hold code, with those that only embed some. */
export const changedSourcesOf = memoizeWeakly(({ changed, tree, file, languageIn }: Codebase) =>
  collect(
    [...changed].filter((path) => languageIn(path) && isOwnWork(path)),
    async (path) => (isMachineMade((await tree.peek(path)) ?? "") ? undefined : file(path)),
  ),
);
