import { copyFileSync, existsSync, statSync, utimesSync } from "node:fs";
import { join, resolve } from "node:path";
import { withScratchFolder } from "../system/scratch-folder.ts";
import { type Git, records } from "./git.ts";
import { addition, parseRawDiff, type RawEntry } from "./raw-diff.ts";
import { isGarbled } from "./spelling.ts";

export interface Change {
  status: "added" | "modified" | "deleted" | "renamed";
  path: string;
  /** The file's path in the base. Only an added file has none. */
  previousPath?: string;
}

const RENAME_LIMIT = 5000;
const DIFF = [
  "diff",
  "--raw",
  "--no-abbrev",
  "-z",
  "--find-renames",
  `-l${RENAME_LIMIT}`,
  "--no-ext-diff",
  "--no-relative",
  "--ignore-submodules=dirty",
];

export function changeOf({ letter, path, previousPath = path }: RawEntry): Change {
  if (letter === "A") return { status: "added", path };
  return { status: letter === "R" ? "renamed" : letter === "D" ? "deleted" : "modified", path, previousPath };
}

/** Whether git gave up comparing the added files with the deleted ones. */
export function mayHideRenames(changes: readonly Change[]): boolean {
  const amount = (wanted: Change["status"]) => changes.filter(({ status }) => status === wanted).length;
  return amount("added") * amount("deleted") > RENAME_LIMIT ** 2;
}

export async function diffCommits(git: Git, base: string, head: string): Promise<RawEntry[]> {
  return parseRawDiff(records(await git.run([...DIFF, base, head, "--"])));
}

/** Uses a scratch index, so that untracked files count, also as renames, and the user's index is untouched. */
export function diffWorkingTree(git: Git, base: string, untracked: readonly string[]): Promise<RawEntry[]> {
  return withScratchFolder(async (scratch) => {
    const env = { GIT_INDEX_FILE: join(scratch, "index") };
    const [empty] = await Promise.all([
      untracked.length > 0 && emptyObject(git, "blob"),
      copyIndex(git, env.GIT_INDEX_FILE),
    ]);
    if (empty) {
      const input = untracked.map((path) => `100644 ${empty}\t${path}\0`).join("");
      await git.run(["update-index", "--no-split-index", "-z", "--index-info"], { input, env });
    }
    const output = await git.run(["-c", "diff.autoRefreshIndex=true", ...DIFF, base, "--"], { env });
    const diff = parseRawDiff(records(output));
    // git finds no file under a garbled name, and would leave it out.
    const unseen = untracked.filter((path) => isGarbled(path) && !diff.some((entry) => entry.path === path));
    return [...diff, ...unseen.map(addition)];
  });
}

export async function copyIndex(git: Git, copy: string): Promise<void> {
  const index = resolve(git.root, (await git.ask(["rev-parse", "--git-path", "index"])) ?? "");
  if (!existsSync(index)) return;
  copyFileSync(index, copy);
  // git spots an edit made in the same instant as the index by the index's own time.
  const { atime, mtime } = statSync(index);
  utimesSync(copy, atime, new Date(mtime.getTime() - 1));
}

export async function emptyObject(git: Git, type: "blob" | "tree"): Promise<string> {
  return (await git.run(["hash-object", "-t", type, "--stdin"], { input: "" })).toString().trim();
}
