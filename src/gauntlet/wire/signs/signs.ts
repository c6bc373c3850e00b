import { once } from "../../../memo.ts";
import type { DiffContext } from "../../context.ts";
import { handOffIn } from "./hand-off.ts";
import { namerOf } from "./naming.ts";
import { liesAmongImported, unimportedPeers } from "./peers.ts";

/** What suggests that something loads a file, although nothing that is known here does. */
export async function signOfLoader(diff: DiffContext, path: string): Promise<string | undefined> {
  const { head } = diff;
  const file = await head.file(path);
  const project = head.projectOf(path);
  const own = await project.doubtAbout(path);
  // A compiler takes only what is declared to it.
  if (own || !file || project.isWiredByUse) return own ?? (file && unimportedPeers(diff, file));
  const isApart = once(async () => !(await liesAmongImported(diff, path)));
  const [peers, handOff, namer] = await Promise.all([
    unimportedPeers(diff, file),
    handOffIn(head, file, isApart),
    namerOf(head, path, isApart),
  ]);
  return peers ?? handOff ?? namer;
}
