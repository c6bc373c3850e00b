import { UserError } from "../errors.ts";
import { memoize } from "../memo.ts";
import { type BlobReader, blobReader } from "../repo/blobs.ts";
import { type Change, changesBetween, emptyObject, workingChanges } from "../repo/changes.ts";
import { commitTree } from "../repo/commit-tree.ts";
import { folderTree } from "../repo/folder-tree.ts";
import type { Git } from "../repo/git.ts";
import { locate } from "../repo/locate.ts";
import { isInside } from "../repo/paths.ts";
import { defaultBranch, findCommit, requireCommit, requireMergeBase } from "../repo/refs.ts";
import type { Tree } from "../repo/tree.ts";
import { workingTree } from "../repo/working-tree.ts";
import type { System } from "../system/system.ts";
import type { Request } from "./request.ts";

export interface Snapshot {
  tree: Tree;
  /** Absent before the first commit, and outside a repository. */
  commit?: string;
  /** Paths that differ from the commit. */
  uncommitted(): Promise<readonly string[]>;
}

/** What a run judges. */
export interface Subject {
  root: string;
  /** The part of the repository that is judged; "" for all of it. */
  folder: string;
  git?: Git;
  head: Snapshot;
  /** The merge base, and what changed since. */
  base?: Snapshot & { changes: Change[] };
  /** Where config and scripts come from: the tip of the base, so that an old branch gets no old rules. */
  trusted: Tree;
  close(): void;
}

const NOTHING = async () => [];

export async function openSubject(request: Request, system: System): Promise<Subject> {
  const { directory, repository } = await locate(request.directory, system);
  if (!repository) return plainFolder(directory, request);

  const { git } = repository;
  const folder = request.scoped ? repository.folder : "";
  const blobs = blobReader(git);
  const headCommit =
    request.head === undefined
      ? await findCommit(git, "HEAD")
      : await requireCommit(git, request.head, "head");
  const [{ changesSince, ...head }, resolved] = await Promise.all([
    request.head === undefined || !headCommit
      ? openWorkingTree(git, blobs, headCommit)
      : openCommit(git, blobs, headCommit),
    request.base === "none" ? undefined : resolveBase(git, request.base, headCommit),
  ]);
  const subject = { root: git.root, folder, git, head, trusted: head.tree, close: blobs.close };
  if (!resolved) return subject;

  const { tip, commit } = resolved;
  const start = commit ?? (await emptyObject(git, "tree"));
  const [tree, changes] = await Promise.all([commitTree(git, blobs, start), changesSince(start)]);
  const inScope = ({ path, previousPath = path }: Change) =>
    isInside(path, folder) || isInside(previousPath, folder);
  const base = { tree, commit, uncommitted: NOTHING, changes: changes.filter(inScope) };
  if (tip === undefined) return { ...subject, base };
  return { ...subject, base, trusted: tip === commit ? tree : await commitTree(git, blobs, tip) };
}

function plainFolder(directory: string, { base, head }: Request): Subject {
  if (base !== "none" || head !== undefined) {
    throw new UserError(
      `${directory} is not in a git repository, so there is no change to check.`,
      "Run this in a repository (`git init` makes one), or use `sluice audit` with no --base, which needs none.",
    );
  }
  const tree = folderTree(directory);
  return {
    root: directory,
    folder: "",
    head: { tree, uncommitted: NOTHING },
    trusted: tree,
    close: () => undefined,
  };
}

async function openCommit(git: Git, blobs: BlobReader, commit: string) {
  const changesSince = (base: string) => changesBetween(git, base, commit);
  return { tree: await commitTree(git, blobs, commit), commit, uncommitted: NOTHING, changesSince };
}

async function openWorkingTree(git: Git, blobs: BlobReader, commit: string | undefined) {
  const { tree, untracked } = await workingTree(git, blobs);
  const changesSince = memoize((base: string) => workingChanges(git, base, untracked));
  const uncommitted = async () =>
    commit ? (await changesSince(commit)).map(({ path }) => path) : tree.paths;
  return { tree, commit, uncommitted, changesSince };
}

async function resolveBase(
  git: Git,
  base: { ref: string } | "default-branch",
  head: string | undefined,
): Promise<{ tip?: string; commit?: string }> {
  if (base === "default-branch" && head === undefined) return {};
  const name = base === "default-branch" ? await defaultBranch(git) : base.ref;
  const tip = await requireCommit(git, name, "base");
  return { tip, commit: head === undefined ? tip : await requireMergeBase(git, tip, head, name) };
}
