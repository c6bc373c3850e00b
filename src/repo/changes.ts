import { copyFileSync, existsSync, statSync, utimesSync } from "node:fs";
import { join, resolve } from "node:path";
import { withScratchFolder } from "../system/scratch-folder.ts";
import { type Git, records } from "./git.ts";

export interface Change {
  status: "added" | "modified" | "deleted" | "renamed";
  path: string;
  /** The file's path in the base. Only an added file has none. */
  previousPath?: string;
}

const DIFF = [
  "diff",
  "--name-status",
  "-z",
  "--find-renames",
  "-l5000",
  "--no-ext-diff",
  "--no-relative",
  "--ignore-submodules=dirty",
];

export async function changesBetween(git: Git, base: string, head: string): Promise<Change[]> {
  return parseChanges(await git.run([...DIFF, base, head, "--"]));
}

/** Uses a scratch index, so that untracked files count, also as renames, and the user's index is untouched. */
export async function workingChanges(
  git: Git,
  base: string,
  untracked: readonly string[],
): Promise<Change[]> {
  return withScratchFolder(async (scratch) => {
    const env = { GIT_INDEX_FILE: join(scratch, "index") };
    await copyIndex(git, env.GIT_INDEX_FILE);
    if (untracked.length > 0) {
      const empty = await emptyObject(git, "blob");
      const input = untracked.map((path) => `100644 ${empty}\t${path}\0`).join("");
      await git.run(["update-index", "--no-split-index", "-z", "--index-info"], { input, env });
    }
    return parseChanges(await git.run(["-c", "diff.autoRefreshIndex=true", ...DIFF, base, "--"], { env }));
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

function parseChanges(output: Buffer): Change[] {
  const fields = records(output).reverse();
  const next = () => fields.pop() ?? "";
  const changes: Change[] = [];
  while (fields.length > 0) {
    const [letter, path] = [next().charAt(0), next()];
    if (letter === "R") changes.push({ status: "renamed", path: next(), previousPath: path });
    else if (letter === "A") changes.push({ status: "added", path });
    else changes.push({ status: letter === "D" ? "deleted" : "modified", path, previousPath: path });
  }
  return changes;
}
