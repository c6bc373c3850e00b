import { UserError } from "../src/errors.ts";
import { tokenEnvironment } from "../src/repo/clone.ts";
import { complaintOf, type Git } from "../src/repo/git.ts";
import { findCommit, isShallow } from "../src/repo/refs.ts";
import type { Event, PullRequestEvent } from "./event.ts";

const DEEPER = [["--depth=50"], ["--depth=500"], ["--unshallow"]];
const DEEPER_FOR_MESSAGES = ["--deepen=50", "--deepen=500"];
const FULL_HISTORY = "Add `fetch-depth: 0` under `with:` in the actions/checkout step.";

export interface Checkout {
  git: Git;
  serverUrl?: string;
  token?: string;
}

/** The commit to compare the checkout with, fetched if need be. Undefined if the event has none. */
export async function prepareBase(checkout: Checkout, event: Event): Promise<string | undefined> {
  const head = await findCommit(checkout.git, "HEAD");
  if (!head)
    throw new UserError("The checkout has no commit.", "Add an actions/checkout step before this one.");
  if (event.kind === "whole-tree") return undefined;
  if (event.kind === "pull-request") return pullRequestBase(checkout, head, event);
  if (event.kind === "new-branch") return fetchBranch(checkout, head, event.defaultBranch);
  try {
    return await fetchRelated(checkout, head, event.base, event.base);
  } catch (error) {
    // After a forced push, the earlier commit may be gone.
    if (event.fallbackBranch) return fetchBranch(checkout, head, event.fallbackBranch);
    if (event.name !== "push") throw error;
    throw new UserError(
      `The commit before this push, ${event.base.slice(0, 12)}, cannot be fetched or shares no history with it.`,
      `After a forced push there is nothing to compare with, and the next push is checked as usual. Otherwise: ${FULL_HISTORY}`,
    );
  }
}

/** Deepens the checkout until it has every commit since the base, for their messages. If it cannot, the report says so. */
export async function fetchCommits(checkout: Checkout, base: string): Promise<void> {
  const { git } = checkout;
  if (!(await isShallow(git))) return;
  for (const step of DEEPER_FOR_MESSAGES) {
    // Where a shallow clone ends, a commit seems to have no parent.
    if (!(await git.ask(["rev-list", "--max-parents=0", `${base}..HEAD`, "--"]))) return;
    const tips = (await git.ask(["rev-parse", base, "HEAD"]))?.split("\n") ?? [];
    if (await fetch(checkout, [step, "origin", ...tips])) return;
  }
}

async function pullRequestBase(checkout: Checkout, head: string, pull: PullRequestEvent): Promise<string> {
  if (head === pull.head) return fetchBranch(checkout, head, pull.baseRef, pull.baseSha);

  // A shallow clone hides a commit's parents from every command, but the object still names them.
  const [header = ""] = (await checkout.git.run(["cat-file", "commit", head])).toString().split("\n\n");
  const [first, second] = [...header.matchAll(/^parent (\w+)$/gm)].map((match) => match[1]);
  if (first && second === pull.head) return fetchRelated(checkout, head, first, head);
  throw new UserError(
    `The checkout, ${head.slice(0, 12)}, is neither the pull request's head, ${pull.head.slice(0, 12)}, nor its merge commit.`,
    "Remove `ref:` from the actions/checkout step and run on `pull_request`. If the branch has moved on, the newer run counts.",
  );
}

async function fetchBranch(
  checkout: Checkout,
  head: string,
  branch: string,
  knownTip?: string,
): Promise<string> {
  const tracking = `refs/remotes/origin/${branch}`;
  const isAtHand =
    knownTip &&
    !(await findCommit(checkout.git, tracking)) &&
    (await areRelated(checkout.git, knownTip, head));
  return isAtHand ? knownTip : fetchRelated(checkout, head, tracking, `+refs/heads/${branch}:${tracking}`);
}

/** Fetches more and more history until `base` and `head` have a merge base. */
async function fetchRelated(
  checkout: Checkout,
  head: string,
  base: string,
  refspec: string,
): Promise<string> {
  const { git } = checkout;
  let complaint = "they share no history";
  for (const depth of DEEPER) {
    if (await areRelated(git, base, head)) return base;
    // A depth would make a complete clone shallow.
    const failure = await fetch(checkout, [
      ...((await isShallow(git)) ? depth : []),
      "origin",
      ...new Set([refspec, head]),
    ]);
    complaint = failure ?? complaint;
    if (failure) break;
  }
  if (await areRelated(git, base, head)) return base;
  throw new UserError(
    `The checkout lacks the history to compare with ${base}, and it cannot be fetched: ${complaint}.`,
    FULL_HISTORY,
  );
}

async function areRelated(git: Git, base: string, head: string): Promise<boolean> {
  return (await git.ask(["merge-base", base, head])) !== undefined;
}

/** Gives git's complaint, if any. */
async function fetch({ git, serverUrl, token }: Checkout, args: string[]): Promise<string | undefined> {
  const command = ["fetch", "--quiet", "--no-tags", "--no-recurse-submodules", ...args];
  let result = await git.attempt(command);
  // With `persist-credentials: false` git has no token.
  if (result.exitCode !== 0 && token && serverUrl)
    result = await git.attempt(command, { env: tokenEnvironment(serverUrl, token) });
  return result.exitCode === 0 ? undefined : complaintOf(result);
}
