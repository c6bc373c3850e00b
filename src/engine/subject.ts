import { UserError } from "../errors.ts";
import { type BlobReader, blobReader } from "../repo/blobs.ts";
import { type Change, changeOf, diffCommits, diffWorkingTree, emptyObject } from "../repo/changes.ts";
import { type CommitLog, openCommitLog } from "../repo/commit-log.ts";
import { type CommitRange, readCommitRange } from "../repo/commit-range.ts";
import { folderTree } from "../repo/folder-tree.ts";
import type { Git } from "../repo/git.ts";
import { commitSource, sourceBefore } from "../repo/git-source.ts";
import { locate } from "../repo/locate.ts";
import { isInside } from "../repo/paths.ts";
import { defaultBranch, defaultBranchTip, mergeBase, refuseUnrelated, requireCommit } from "../repo/refs.ts";
import { createTree, type Tree } from "../repo/tree.ts";
import { workingTree } from "../repo/working-tree.ts";
import type { System } from "../system/system.ts";
import type { Request } from "./request.ts";

export interface Snapshot {
  tree: Tree;
  /** Absent before the first commit, and outside a repository. */
  commit?: string;
  /** Absent with no commit, and in a shallow clone, where every file seems as old as the oldest commit fetched. */
  commitLog?: CommitLog;
}

/** What a run judges. */
export interface Subject {
  root: string;
  /** The part of the repository that is judged; "" for all of it. */
  folder: string;
  git?: Git;
  head: Snapshot;
  /** The merge base, and what changed since. */
  base?: Snapshot & {
    changes: Change[];
    /** With those outside `folder`. */
    allChanges: Change[];
    /** Absent in an audit, and before the first commit. `cut` if a shallow clone lacks some of the commits. */
    range?: CommitRange | "cut";
  };
  /** Where config and scripts come from: the tip of the base, so that a stale branch is held to the current rules. */
  trusted: Tree;
  close(): void;
}

/** `meanwhile` runs while git lists the files. */
export async function openSubject(
  request: Request,
  system: System,
  meanwhile?: () => Promise<unknown>,
): Promise<Subject> {
  const { directory, repository } = await locate(request.directory, system);
  if (!repository) return plainFolder(directory, request);

  const { git, isShallow } = repository;
  const folder = request.scoped ? repository.folder : "";
  const commitLogAt = (commit: string | undefined, uncommitted: readonly string[] = []) =>
    commit && !isShallow ? openCommitLog(git, { commit, folder, uncommitted }) : undefined;
  const blobs = blobReader(git);
  const headCommit =
    request.head === undefined ? repository.commit : await requireCommit(git, request.head, "head");
  const [source, resolved] = await Promise.all([
    request.head === undefined || !headCommit ? workingTree(git, blobs) : openCommit(git, blobs, headCommit),
    request.base === "none" ? undefined : resolveBase(git, request.base, headCommit),
    meanwhile?.(),
  ]);
  const head = {
    tree: createTree(source),
    commit: headCommit,
    commitLog: commitLogAt(headCommit, source.uncommitted),
  };
  const subject = { root: git.root, folder, git, head, trusted: head.tree, close: blobs.close };
  if (!resolved) return subject;

  const { tip, commit } = resolved;
  const start = commit ?? (await emptyObject(git, "tree"));
  const [diff, movedOn, range] = await Promise.all([
    headCommit && source.uncommitted.length === 0
      ? diffCommits(git, start, headCommit)
      : diffWorkingTree(git, start, source.untracked),
    tip === undefined || tip === commit ? undefined : commitSource(git, blobs, tip),
    tip && headCommit && request.mode !== "audit"
      ? readCommitRange(git, {
          base: commit === headCommit ? commit : tip,
          head: headCommit,
          isShallow,
        }).then((read) => read ?? ("cut" as const))
      : undefined,
  ]);
  const tree = createTree(sourceBefore(source, diff, blobs));
  const inScope = ({ path, previousPath = path }: Change) =>
    isInside(path, folder) || isInside(previousPath, folder);
  const allChanges = diff.map(changeOf);
  const base = {
    tree,
    commit,
    commitLog: commitLogAt(commit),
    changes: allChanges.filter(inScope),
    allChanges,
    range,
  };
  if (tip === undefined) return { ...subject, base };
  return { ...subject, base, trusted: movedOn ? createTree(movedOn) : tree };
}

function plainFolder(directory: string, { base, head }: Request): Subject {
  if (base !== "none" || head !== undefined) {
    throw new UserError(
      `${directory} is not in a git repository, so there is no change to check.`,
      "Run this in a repository (`git init` makes one), or use `sluice audit` with no --base, which needs none.",
    );
  }
  const tree = folderTree(directory);
  return { root: directory, folder: "", head: { tree }, trusted: tree, close: () => undefined };
}

async function openCommit(git: Git, blobs: BlobReader, commit: string) {
  return { ...(await commitSource(git, blobs, commit)), uncommitted: [], untracked: [] };
}

async function resolveBase(
  git: Git,
  base: { ref: string } | "default-branch",
  head: string | undefined,
): Promise<{ tip?: string; commit?: string }> {
  if (base === "default-branch") {
    if (head === undefined) return {};
    const tip = await defaultBranchTip(git);
    const commit = head === tip ? tip : await mergeBase(git, tip, head);
    return { tip, commit: commit ?? (await refuseUnrelated(git, await defaultBranch(git))) };
  }
  const [tip, commit] = await Promise.all([
    requireCommit(git, base.ref, "base"),
    head && mergeBase(git, base.ref, head),
  ]);
  return { tip, commit: head === undefined ? tip : (commit ?? (await refuseUnrelated(git, base.ref))) };
}
