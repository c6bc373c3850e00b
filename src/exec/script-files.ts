import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { flatMapAsync } from "../collections.ts";
import { isReallyInside, loadFromDisk } from "../repo/disk.ts";
import { childOf, isInside, relativeTo } from "../repo/paths.ts";
import type { Tree } from "../repo/tree.ts";
import { withScratchFolder } from "../system/scratch-folder.ts";
import { decodeText } from "../text/decode.ts";
import type { Workspace } from "./workspace.ts";

/** The scripts' folder as the base has it: each file's content, by its path within the folder. */
export type ScriptFiles = ReadonlyMap<string, Buffer>;

export async function readScriptFiles(trusted: Tree, folder: string): Promise<ScriptFiles> {
  const paths = trusted.paths.filter((path) => isInside(path, folder));
  const files = await flatMapAsync(paths, async (path) => {
    const bytes = await trusted.readBytes(path);
    // A shell cannot run a script saved with CRLF or a byte-order mark, so text is normalised.
    return bytes ? [[relativeTo(folder, path), Buffer.from(decodeText(bytes) ?? bytes)] as const] : [];
  });
  return new Map(files);
}

/**
 * Calls `use` with a folder on disk that holds the files: their own, if it is unchanged, or else a copy.
 * A file that the head adds changes it too, since a script may load all that lies beside it.
 * The copy is its sibling, because scripts find the repository's root from their own place.
 */
export async function withScriptFolder<Result>(
  { root, head, trusted }: Workspace,
  folder: string,
  files: ScriptFiles,
  use: (location: string) => Promise<Result>,
): Promise<Result> {
  const isOnDisk = ([name, content]: [string, Buffer]) => {
    const onDisk = loadFromDisk(root, childOf(folder, name));
    return !("problem" in onDisk) && content.equals(onDisk);
  };
  const isAdded = (path: string) => isInside(path, folder) && !trusted.has(path);
  if ([...files].every(isOnDisk) && !head.tree.paths.some(isAdded)) return use(join(root, folder));

  const parent = dirname(join(root, folder));
  return withScratchFolder(
    async (copy) => {
      for (const [name, content] of [...files, [".gitignore", "*\n"] as const]) {
        mkdirSync(dirname(join(copy, name)), { recursive: true });
        writeFileSync(join(copy, name), content, { mode: 0o755 });
      }
      return await use(copy);
    },
    existsSync(parent) && isReallyInside(root, parent) ? parent : undefined,
  );
}
