import type { Codebase } from "../../analysis/codebase.ts";
import { graphOf } from "../../analysis/graph/references.ts";
import { standingOf } from "../../analysis/graph/standing.ts";
import { filterAsync, groupBy, someAsync } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { isTestSupport } from "../../repo/file-kinds.ts";
import { extensionOf, folderOf, nameOf } from "../../repo/paths.ts";
import type { DiffContext } from "../context.ts";

/** So many unimported files of a kind show a loader that no table here describes. */
const MIN_PEERS = 3;
const PEERS_SAMPLED = 8;

const siblingKey = (path: string) => `${folderOf(path)}\0${extensionOf(path)}`;
const cousinKey = (path: string) => `${folderOf(folderOf(path))}\0${nameOf(path)}`;

const olderFilesOf = memoizeWeakly(({ head, base }: DiffContext) => {
  const older = head.tree.paths.filter((path) => head.languageIn(path) && base.tree.has(path));
  return [siblingKey, cousinKey].map((keyOf) => ({ keyOf, groups: groupBy(older, keyOf) }));
});

/** Older files of the same folder, or of the same name in sister folders, that nothing imports either. */
export async function unknownLoader(diff: DiffContext, path: string): Promise<string | undefined> {
  const { base } = diff;
  for (const { keyOf, groups } of olderFilesOf(diff)) {
    const group = (groups.get(keyOf(path)) ?? [])
      .slice(0, PEERS_SAMPLED * 3)
      .filter((other) => other !== path);
    const peers = (await filterAsync(group, async (peer) => (await standingOf(base, peer)) !== "test")).slice(
      0,
      PEERS_SAMPLED,
    );
    if (peers.length >= MIN_PEERS && !(await someAsync(peers, isWiredIn(base))))
      return `nothing imports \`${peers[0]}\` or its kin either, so a framework may load them`;
  }
  return undefined;
}

const isWiredIn = memoizeWeakly((code: Codebase) =>
  memoize(
    async (path: string) =>
      (await standingOf(code, path)) === "entry" ||
      someAsync(graphOf(code).referencesTo(path), async ({ from }) => !isTestSupport(from)),
  ),
);
