import type { BlobReader } from "./blobs.ts";
import { kindOfMode } from "./commit-tree.ts";
import { kindOnDisk, loadFromDisk } from "./disk.ts";
import { type Git, records } from "./git.ts";
import { grepFiles } from "./grep.ts";
import { createTree, type EntryKind, type Tree } from "./tree.ts";

export interface WorkingTree {
  tree: Tree;
  untracked: string[];
}

/** Tracked files as they are on disk, and untracked ones that are not ignored. */
export async function workingTree(git: Git, blobs: BlobReader): Promise<WorkingTree> {
  const [index, altered, others] = await Promise.all([
    git.run(["ls-files", "-z", "--stage", "-t"]),
    git.run(["ls-files", "-z", "--modified"]),
    git.run(["ls-files", "-z", "--others", "--exclude-standard"]),
  ]);
  const entries = new Map<string, EntryKind>();
  /** Files that a sparse checkout leaves off the disk. */
  const sparse = new Map<string, string>();
  for (const record of records(index)) {
    const tab = record.indexOf("\t");
    const [tag, mode = "", id = ""] = record.slice(0, tab).split(" ");
    const path = record.slice(tab + 1);
    entries.set(path, kindOfMode(mode));
    if (tag === "S" && !kindOnDisk(git.root, path)) sparse.set(path, id);
  }
  for (const path of [...records(altered), ...records(others)]) {
    const kind = entries.get(path) === "submodule" ? "submodule" : kindOnDisk(git.root, path);
    if (kind) entries.set(path, kind);
    else entries.delete(path);
  }

  const untracked = records(others).filter((path) => entries.has(path));
  const tree = createTree({
    entries,
    async load(path) {
      const id = sparse.get(path);
      return id ? blobs.read(id) : loadFromDisk(git.root, path);
    },
    async search(needles) {
      // `--untracked` skips tracked files that an ignore rule matches, so the index is searched apart.
      const places = [
        [],
        ...(untracked.length > 0 ? [["--untracked"]] : []),
        ...(sparse.size > 0 ? [["--cached"]] : []),
      ];
      return (await Promise.all(places.map((place) => grepFiles(git, needles, place)))).flat();
    },
  });
  return { tree, untracked };
}
