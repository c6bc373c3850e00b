import { copierOf } from "../../../analysis/frameworks.ts";
import { memoize, memoizeWeakly } from "../../../memo.ts";
import { folderOf } from "../../../repo/paths.ts";
import type { DiffContext } from "../../context.ts";
import { handOffIn } from "./hand-off.ts";
import { looksOf } from "./looks.ts";
import { namerOf } from "./naming.ts";
import { isMostlyImported, unimportedPeers } from "./peers.ts";

/** What suggests that something loads a file, although nothing that is known here does. */
export async function signOfLoader(diff: DiffContext, path: string): Promise<string | undefined> {
  const { head } = diff;
  const file = await head.file(path);
  const project = head.projectOf(path);
  const own = await project.doubtAbout(path);
  if (own || !file) return own;
  const isNew = diff.basePathOf(path) === undefined;
  const copier = isNew && copierOf(await project.frameworksOf(path), path);
  if (copier) return `${copier.name} copies such files in, ahead of their use`;
  const isApart = memoize(async (folder: string) => !(await isMostlyImported(diff, folder, path)));
  const liesApart = () => isApart(folderOf(path));
  const signs = await Promise.all([
    unimportedPeers(diff, file),
    // A compiler takes only what is declared to it, whatever the file holds.
    ...(project.isWiredByUse ? [] : [handOffIn(head, file, liesApart), looksOf(head, file, liesApart)]),
    namerOf(head, file, isApart),
  ]);
  return signs.find(Boolean);
}

const STARTER_FILES = 20;

/** A starter comes with samples and placeholders, and with no older code to show what its framework loads. */
export const startsTheProject = memoizeWeakly(
  ({ base, changes, wholeTree }: DiffContext) =>
    !wholeTree && changes.length >= STARTER_FILES && !base.tree.paths.some((path) => base.languageOf(path)),
);
