import { surplus } from "../collections.ts";
import type { Change } from "../repo/changes.ts";
import { folderOf, nameOf } from "../repo/paths.ts";
import type { RawFinding } from "./rule.ts";

/** Maps a head path, of a file or of a folder that moved whole, to its path in the base. */
export function basePaths(changes: readonly Change[], baseHasFolder: (path: string) => boolean) {
  const moves = new Map<string, string>();
  for (const { status, path, previousPath = path } of changes) {
    if (status !== "renamed") continue;
    moves.set(path, previousPath);
    let [to, from] = [path, previousPath];
    while (nameOf(to) === nameOf(from) && folderOf(to) !== "" && !baseHasFolder(folderOf(to))) {
      [to, from] = [folderOf(to), folderOf(from)];
      moves.set(to, from);
    }
  }
  return (path: string) => moves.get(path) ?? path;
}

/** Marks each head finding that the base had too. Two alike in the head and one in the base leave one new. */
export function markExisting(
  head: readonly RawFinding[],
  base: readonly RawFinding[],
  basePathOf: (path: string) => string,
): RawFinding[] {
  const keyed = (finding: RawFinding, path: string) => ({
    finding,
    // A finding that was in doubt and no longer is has become worse.
    key: JSON.stringify([
      path,
      finding.identity ?? finding.message.replaceAll(finding.path, ""),
      !finding.doubtful,
    ]),
  });
  const before = base.flatMap((finding) => [keyed(finding, finding.path)]);
  const after = head.map((finding) => keyed(finding, basePathOf(finding.path)));
  const fresh = new Set(surplus(after, before, ({ key }) => key).map(({ finding }) => finding));
  return head.map((finding) => (fresh.has(finding) ? finding : { ...finding, existing: true }));
}
