import { flatMapAsync } from "../collections.ts";
import type { Change } from "../repo/changes.ts";
import { isLockFile, isOwnWork } from "../repo/file-kinds.ts";
import type { DiffContext } from "./context.ts";

export interface TextFile {
  path: string;
  text: string;
}

export interface TextChange extends Change {
  before?: TextFile;
  after?: TextFile;
}

/** Both sides of the changed files that a test picks, whatever their language. */
export function changedText(
  { changes, head, base }: DiffContext,
  isWanted: (path: string) => boolean,
): Promise<TextChange[]> {
  const wanted = changes.filter(
    ({ path, previousPath = path }) =>
      (isWanted(path) || isWanted(previousPath)) && isOwnWork(path) && !isLockFile(path),
  );
  return flatMapAsync(wanted, async (change) => {
    const read = async ({ tree }: typeof head, path: string | undefined) => {
      const isFile =
        path !== undefined && isWanted(path) && /^(file|executable)$/.test(tree.kindOf(path) ?? "");
      const text = isFile ? await tree.read(path) : undefined;
      return path === undefined || text === undefined ? undefined : { path, text };
    };
    return [
      { ...change, before: await read(base, change.previousPath), after: await read(head, change.path) },
    ];
  });
}

export function pathsOf(changes: readonly TextChange[]): string[] {
  return changes.flatMap(({ after }) => after?.path ?? []);
}
