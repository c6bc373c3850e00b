// Keeps a branch's record in step with its pull request.
import type { Ledger } from "../phases/ledger.ts";
import type { Remote } from "../repo/remotes.ts";
import { type Branch, basesFor } from "./branch.ts";
import { RECORD_VERSION } from "./guard.ts";
import { readIfSound, type TaskRecord } from "./record.ts";
import { assignTask, withLedger } from "./task.ts";
import { readWorkState } from "./work-state.ts";

export interface FollowedPull {
  number: number;
  head: { sha: string; ref: string; owner: string | undefined };
  baseRef: string;
}

/** The names under which the branch may be on GitHub: its own, and that of the branch that it tracks. */
export async function namesOnGitHub({ git, name }: Branch): Promise<string[]> {
  const tracked = (await git.ask(["config", `branch.${name}.merge`]))?.replace(/^refs\/heads\//, "");
  return tracked && tracked !== name ? [name, tracked] : [name];
}

/** A reviewer who acts on someone else's pull request must not have their own branch locked by it. */
export async function isBranchOf(
  pull: FollowedPull,
  branch: Branch,
  remotes: readonly Remote[],
): Promise<boolean> {
  const record = readIfSound(branch.file);
  if (record?.pull === pull.number) return true;
  const isOurs = remotes.some(({ owner }) => owner.toLowerCase() === pull.head.owner?.toLowerCase());
  if (isOurs && branch.name === pull.head.ref) return true;
  if (branch.name === pull.baseRef) return false;
  if (isOurs && (await namesOnGitHub(branch)).includes(pull.head.ref) && pull.head.ref !== pull.baseRef)
    return true;
  return (
    !record && (await branch.git.ask(["merge-base", "--is-ancestor", pull.head.sha, "HEAD"])) !== undefined
  );
}

/** The bot's ledger replaces the branch's own, and so do its approvals. */
export async function follow(
  branch: Branch,
  pull: FollowedPull,
  task: string,
  ledger: Ledger,
): Promise<void> {
  const earlier = readIfSound(branch.file);
  const bases = await basesOf(branch, pull.baseRef, earlier);
  const record = { version: RECORD_VERSION, task, bases, pull: pull.number } as const;
  await assignTask(branch, withLedger(record, ledger, await readWorkState(branch, bases)));
}

async function basesOf(branch: Branch, baseRef: string, earlier: TaskRecord | undefined): Promise<string[]> {
  const refs = ["for-each-ref", "--format=%(refname)", `refs/remotes/*/${baseRef}`, `refs/heads/${baseRef}`];
  const found = ((await branch.git.ask(refs)) ?? "")
    .split("\n")
    .filter((ref) => ref && ref !== `refs/heads/${branch.name}`);
  return found.length > 0 ? found : (earlier?.bases ?? basesFor(branch, undefined));
}
