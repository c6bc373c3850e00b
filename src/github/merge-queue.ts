import { type Outcome, worstOf } from "../phases/conditions/standing.ts";
import { titleOf } from "../phases/render.ts";
import { markdownText } from "../report/escape.ts";
import type { Schemas } from "./api.ts";
import { assess } from "./assess.ts";
import { compare } from "./content/diff.ts";
import { type Context, readPull } from "./context.ts";
import { tolerate } from "./failures.ts";
import { pullsNamedBy, readCheckRuns, writeCheck } from "./results/check-runs.ts";

interface Group {
  sha: string;
  branch: string;
  /** The last pull request in the group. Those ahead of it in the queue are in it too. */
  number: number;
}

interface Entry {
  outcome: Outcome;
  state: string;
}

const EXTERNAL_ID = "merge-queue";
const QUEUE_REF = /^refs\/heads\/gh-readonly-queue\/(.+)\/pr-(\d+)-[\da-f]+$/;

/** Reports on each commit in the repository's merge queues. It passes only if every pull request in it is done. */
export async function reconcileMergeQueue(context: Context): Promise<void> {
  // A repository with no commits answers 409.
  const refs = await context.repo
    .get<Schemas["git-ref"][]>("/git/matching-refs/{ref}", { ref: "heads/gh-readonly-queue/" })
    .catch(tolerate(404, 409));
  const groups = (refs ?? []).flatMap(({ ref, object }): Group[] => {
    const [, branch, number] = QUEUE_REF.exec(ref) ?? [];
    return branch ? [{ sha: object.sha, branch, number: Number(number) }] : [];
  });
  const entries = new Map<Group, Entry | undefined>();
  for (const group of groups) entries.set(group, await readEntry(context, group));

  for (const group of groups) {
    if (!entries.get(group)) continue;
    const members: (Entry & Group)[] = [];
    for (const [other, entry] of entries) {
      if (entry && (await holds(context, group, other))) members.push({ ...other, ...entry });
    }
    const outcome = worstOf(members.map((member) => member.outcome));
    const title =
      outcome === "success"
        ? "Every pull request in this group is done"
        : "A pull request in this group is not done";
    const summary = members
      .map(({ number, state }) => `- Pull request ${number}: ${markdownText(state)}`)
      .join("\n");
    const runs = await readCheckRuns(context, group.sha);
    // Anyone can name a branch like the queue's and point it at a pull request's head, which must not turn green.
    if (outcome === "success" && pullsNamedBy(runs).length > 0) continue;
    const own = runs.find((run) => run.external_id === EXTERNAL_ID);
    await writeCheck(context, group.sha, { externalId: EXTERNAL_ID, outcome, title, summary }, own, runs[0]);
  }
}

/** Undefined where there is nothing to judge: the pull request has merged or does not exist, or no config applies. */
async function readEntry(context: Context, { number, branch }: Group): Promise<Entry | undefined> {
  const pull = await readPull(context, number).catch(tolerate(404));
  if (!pull || pull.merged) return undefined;
  const decision = (await assess(context, pull, { hints: [], patient: false }))?.decision;
  if (!decision) return undefined;
  if (pull.state !== "open" || pull.base.ref !== branch)
    return { outcome: "failure", state: "Closed, or moved to another base" };
  // Nobody watches a queue commit for things to do, so it fails instead of waiting for a person.
  return {
    outcome: decision.outcome === "action_required" ? "failure" : decision.outcome,
    state: titleOf(decision),
  };
}

async function holds({ repo }: Context, group: Group, other: Group): Promise<boolean> {
  if (group === other) return true;
  if (group.branch !== other.branch) return false;
  const isAncestor = async () =>
    (await compare(repo, other.sha, group.sha)).merge_base_commit.sha === other.sha;
  return repo.remember(`holds ${group.sha} ${other.sha}`, isAncestor);
}
