import type { BlobReader } from "./blobs.ts";
import { type Git, records } from "./git.ts";
import { grepFiles, withExtensions } from "./grep.ts";
import type { RawEntry } from "./raw-diff.ts";
import type { EntryKind, TreeSource } from "./tree.ts";

/** A tree that git knows. */
export interface GitSource extends Required<Omit<TreeSource, "unsearched">> {
  /** Undefined for a file that differs from what git has stored. */
  blobOf(path: string): string | undefined;
}

const KINDS: Record<string, EntryKind> = {
  "100755": "executable",
  "120000": "symlink",
  "160000": "submodule",
};

export function kindOfMode(mode: string): EntryKind {
  return KINDS[mode] ?? "file";
}

export async function commitSource(git: Git, blobs: BlobReader, commit: string): Promise<GitSource> {
  const entries = new Map<string, EntryKind>();
  const ids = new Map<string, string>();
  for (const record of records(await git.run(["ls-tree", "-r", "-z", "--full-tree", commit]))) {
    const tab = record.indexOf("\t");
    const path = record.slice(tab + 1);
    entries.set(path, kindOfMode(record.slice(0, 6)));
    ids.set(path, record.slice(record.lastIndexOf(" ", tab) + 1, tab));
  }
  return {
    entries,
    blobOf: (path) => ids.get(path),
    load: (path) => blobs.read(ids.get(path) ?? ""),
    search: async (needles, extensions) =>
      (await grepFiles(git, needles, [commit], withExtensions(extensions))).map((name) =>
        name.slice(commit.length + 1),
      ),
  };
}

/** A tree as it was before a diff. Undoing the diff spares listing, and searching, a second tree. */
export function sourceBefore(later: GitSource, diff: readonly RawEntry[], blobs: BlobReader): TreeSource {
  const entries = new Map(later.entries);
  const earlierBlobs = new Map<string, string>();
  for (const { letter, path } of diff) if (letter === "A" || letter === "R") entries.delete(path);
  for (const { letter, path, previousPath = path, previousMode, previousBlob } of diff) {
    if (letter === "A") continue;
    entries.set(previousPath, kindOfMode(previousMode));
    earlierBlobs.set(previousPath, previousBlob);
  }
  return {
    entries,
    load(path) {
      const id = earlierBlobs.get(path) ?? later.blobOf(path);
      return id === undefined ? later.load(path) : blobs.read(id);
    },
    search: async (needles, extensions) =>
      (await later.search(needles, extensions)).filter((path) => !earlierBlobs.has(path)),
    unsearched: [...earlierBlobs.keys()],
  };
}
