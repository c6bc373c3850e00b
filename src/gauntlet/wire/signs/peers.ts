import type { Codebase } from "../../../analysis/codebase.ts";
import { filesAt } from "../../../analysis/codebase.ts";
import { annotationsOf, lastName, unwrap } from "../../../analysis/facts/expressions.ts";
import { graphOf } from "../../../analysis/graph/references.ts";
import { standingOf } from "../../../analysis/graph/standing.ts";
import type { SourceFile } from "../../../analysis/source-file.ts";
import { filterAsync, groupBy, someAsync } from "../../../collections.ts";
import { memoize, memoizeWeakly } from "../../../memo.ts";
import { isTestSupport } from "../../../repo/file-kinds.ts";
import { extensionOf, folderOf, nameOf } from "../../../repo/paths.ts";
import type { DiffContext } from "../../context.ts";

/** So many unimported files in one place show a loader, whatever they hold. */
const ENOUGH_PEERS = 3;
const PEERS_SAMPLED = 8;

const siblingKey = (path: string) => `${folderOf(path)}\0${extensionOf(path)}`;
const cousinKey = (path: string) => `${folderOf(folderOf(path))}\0${nameOf(path)}`;
/** `a.job.ts` and `b.job.ts`, in sister folders. */
const suffixKey = (path: string) =>
  `${folderOf(folderOf(path))}\0${/[._-]\w+\.\w+$/.exec(nameOf(path))?.[0] ?? path}`;

/** With no base, every file is as old as the others. */
const olderFilesOf = memoizeWeakly(({ head, base }: DiffContext) => {
  const code = base.tree.paths.length > 0 ? base : head;
  const older = head.tree.paths.filter((path) => head.languageOf(path) && code.tree.has(path));
  return {
    code,
    byFolder: groupBy(older, folderOf),
    groupings: [siblingKey, cousinKey, suffixKey].map((keyOf) => ({ keyOf, groups: groupBy(older, keyOf) })),
  };
});

const isWiredIn = memoizeWeakly((code: Codebase) =>
  memoize(
    async (path: string) =>
      (await standingOf(code, path)) === "entry" ||
      someAsync(graphOf(code).referencesTo(path), async ({ from }) => !isTestSupport(from)),
  ),
);

async function peersOf(code: Codebase, group: readonly string[] = [], path: string): Promise<string[]> {
  const others = group.slice(0, PEERS_SAMPLED * 3).filter((other) => other !== path);
  return (await filterAsync(others, async (peer) => (await standingOf(code, peer)) !== "test")).slice(
    0,
    PEERS_SAMPLED,
  );
}

/** Whether most of the older files of a file's language in a folder are imported, which speaks against a loader there. */
export async function isMostlyImported(diff: DiffContext, folder: string, path: string): Promise<boolean> {
  const { code, byFolder } = olderFilesOf(diff);
  const kin = byFolder
    .get(folder)
    ?.slice(0, PEERS_SAMPLED * 6)
    .filter((peer) => code.languageOf(peer) === code.languageOf(path));
  const peers = await peersOf(code, kin, path);
  const imported = await filterAsync(peers, (peer) =>
    someAsync(graphOf(code).referencesTo(peer), async ({ from, via }) => via && !isTestSupport(from)),
  );
  return imported.length * 2 > peers.length;
}

/** Older files beside it, or named like it in sister folders, that nothing imports either. */
export async function unimportedPeers(diff: DiffContext, file: SourceFile): Promise<string | undefined> {
  const { code, groupings } = olderFilesOf(diff);
  for (const { keyOf, groups } of groupings) {
    const peers = await peersOf(code, groups.get(keyOf(file.path)), file.path);
    const alike = (await filesAt(code, peers))
      .filter((peer) => hasShapeOf(file, peer, peers.length))
      .map(({ path }) => path);
    for (const kin of [peers.length >= ENOUGH_PEERS ? peers : [], alike]) {
      if (kin.length > 0 && !(await someAsync(kin, isWiredIn(code))))
        return `nothing imports \`${kin[0]}\` or its kin either, so a framework may load them`;
    }
  }
  return undefined;
}

/** What a loader could ask of each file: the names that it exports, its base classes and annotations, and what it calls as it loads. */
const marksOf = memoizeWeakly((file: SourceFile) => {
  const tops = file.root.children.flatMap((statement) =>
    statement.kind === "export" ? statement.children : statement,
  );
  const called = tops
    .flatMap((fact) => [unwrap(fact), ...(fact.is("variable", "assign") ? [] : annotationsOf(fact))])
    .filter((fact) => fact?.is("call", "new") || fact?.parent?.kind === "annotation");
  const defined = file.dialect.exportedAs
    ? file.exports()
    : file
        .definitions()
        .filter(({ kind }) => kind !== "method")
        .map(({ name }) => name);
  return new Set([
    ...defined,
    ...file.definitions().flatMap(({ parents }) => parents),
    ...called.map((fact) => `${lastName(fact)}()`),
  ]);
});

/** Most modules have a default export, so that alone counts only where a folder holds nothing else. */
function hasShapeOf(file: SourceFile, peer: SourceFile, peers: number): boolean {
  const shared = [...marksOf(file)].filter((mark) => marksOf(peer).has(mark));
  return (
    shared.some((mark) => mark !== "default") ||
    (shared.length > 0 && peers <= 2 && !/x$/.test(file.path) && !file.isHost)
  );
}
