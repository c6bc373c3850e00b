import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Insertion } from "../../languages/language.ts";
import { isReallyInside } from "../../repo/disk.ts";

/** What files hold for one run. Undefined takes a file away. */
export type Edits = ReadonlyMap<string, string | Uint8Array | undefined>;

/** Edits the scratch copy while `use` runs. A link may lead to the user's own files, so nothing is written through one. */
export async function withEdits<Result>(
  copy: string,
  edits: Edits,
  use: () => Promise<Result>,
): Promise<Result> {
  const undo: (() => void)[] = [];
  try {
    for (const [path, content] of edits) {
      const file = join(copy, path);
      let folder = dirname(file);
      while (!existsSync(folder)) folder = dirname(folder);
      if (!isReallyInside(copy, folder) || !lstatSync(folder).isDirectory()) continue;
      const stats = lstatSync(file, { throwIfNoEntry: false });
      if (stats && !stats.isFile()) continue;
      const original = stats && readFileSync(file);
      undo.push(() => put(file, original, stats?.mode));
      put(file, content, stats?.mode);
    }
    return await use();
  } finally {
    for (const step of undo.reverse()) step();
  }
}

function put(file: string, content: string | Uint8Array | undefined, mode: number | undefined): void {
  rmSync(file, { force: true });
  if (content === undefined) return;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content, { mode });
}

export function inserted(text: string, insertions: readonly Insertion[]): string {
  const sorted = insertions.toSorted((a, b) => a.at - b.at);
  const parts = sorted.map(
    ({ at, text: addition }, index) => text.slice(sorted[index - 1]?.at, at) + addition,
  );
  return parts.join("") + text.slice(sorted.at(-1)?.at);
}
