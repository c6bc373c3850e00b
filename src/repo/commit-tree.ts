import type { BlobReader } from "./blobs.ts";
import { type Git, records } from "./git.ts";
import { grepFiles } from "./grep.ts";
import { createTree, type EntryKind, type Tree } from "./tree.ts";

const KINDS: Record<string, EntryKind> = {
  "100755": "executable",
  "120000": "symlink",
  "160000": "submodule",
};

export function kindOfMode(mode: string): EntryKind {
  return KINDS[mode] ?? "file";
}

export async function commitTree(git: Git, blobs: BlobReader, commit: string): Promise<Tree> {
  const entries = new Map<string, EntryKind>();
  const ids = new Map<string, string>();
  for (const record of records(await git.run(["ls-tree", "-r", "-z", "--full-tree", commit]))) {
    const tab = record.indexOf("\t");
    const path = record.slice(tab + 1);
    entries.set(path, kindOfMode(record.slice(0, 6)));
    ids.set(path, record.slice(record.lastIndexOf(" ", tab) + 1, tab));
  }
  return createTree({
    entries,
    load: (path) => blobs.read(ids.get(path) ?? ""),
    search: async (needles) =>
      (await grepFiles(git, needles, [commit, "--"])).map((name) => name.slice(commit.length + 1)),
  });
}
