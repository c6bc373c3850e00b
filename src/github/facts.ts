import { isListed, teamsOf } from "../phases/approvers.ts";
import { type Change, summarizeChange } from "../phases/change.ts";
import type { Facts, Obstacle, PhaseEvent } from "../phases/facts.ts";
import { peopleInvolved, unseenEvents } from "../phases/history.ts";
import type { Ledger } from "../phases/ledger.ts";
import { StaleRead, tolerate } from "./api.ts";
import type { Context, Hint, Pull } from "./context.ts";
import { readDiff, readHeadDiff } from "./diff.ts";
import { readDocuments } from "./documents.ts";
import { readEvidence } from "./evidence.ts";
import { authorMadeEveryPush, readPeople, unreadableTeams } from "./people.ts";
import { isGranted, missingPermissions } from "./permissions.ts";
import { isRepair, type Policy } from "./policy.ts";
import { baseChangedAt, commitsOf, type Entry, eventsOf } from "./timeline.ts";

export interface Look {
  hints: readonly Hint[];
  /** Another try will follow, so what looks like a lagging answer need not be believed. */
  patient: boolean;
}

const TOO_MANY_FILES: Obstacle = {
  kind: "size",
  problem: "GitHub lists only part of this pull request's files (3,000 at most), so it cannot be judged.",
  fix: "Split it into smaller pull requests.",
};

export async function readFacts(
  context: Context,
  {
    pull,
    policy,
    timeline,
    ledger,
  }: { pull: Pull; policy: Policy; timeline: readonly Entry[]; ledger: Ledger | undefined },
  { hints, patient }: Look,
): Promise<Facts> {
  const { repo } = context;
  const { config, baseTip } = policy;
  const head = pull.head.sha;
  const events = eventsOf(context, pull, timeline, hints);
  const approvedCommits = commitsNamedBy(unseenEvents(events, ledger)).filter((sha) => sha !== head);
  const commits = commitsOf(timeline);
  if (patient && approvedCommits.some((sha) => commits.lastIndexOf(sha) > commits.lastIndexOf(head))) {
    throw new StaleRead("an approval names a commit that is newer than the head");
  }

  const canRead = isGranted(context, "contents");
  const listed = canRead ? await readHeadDiff(repo, baseTip, pull) : [];
  const files = listed ?? [];
  const teams = teamsOf(config);
  const teamObstacles = await unreadableTeams(context, teams);
  const earlierChanges = new Map<string, Change>();
  for (const sha of canRead ? approvedCommits : []) {
    const diff = await readDiff(repo, baseTip, sha).catch(tolerate(404, 422));
    if (diff) earlierChanges.set(sha, summarizeChange(diff, config));
  }

  return {
    now: context.now().toISOString(),
    author: pull.user.login,
    draft: pull.draft ?? false,
    head,
    baseRef: pull.base.ref,
    change: summarizeChange(files, config),
    earlierChanges,
    documents: await readDocuments(repo, files, config),
    authorMadeEveryPush:
      isListed(pull.user.login, config.tracks.patch.authors) &&
      (await authorMadeEveryPush(context, pull, patient)),
    events,
    people: await readPeople(context, peopleInvolved(events, ledger), teamObstacles.length > 0 ? [] : teams),
    evidence: isGranted(context, "actions")
      ? await readEvidence(repo, pull, config.workflow, baseChangedAt(timeline))
      : { reason: "The app may not read workflow runs.", running: false },
    obstacles: [
      ...missingPermissions(context),
      ...policy.obstacles,
      ...teamObstacles,
      ...(listed ? [] : [TOO_MANY_FILES]),
    ],
    isRepair: await isRepair(context, policy, files),
  };
}

function commitsNamedBy(events: readonly PhaseEvent[]): string[] {
  return [...new Set(events.flatMap((event) => ("commit" in event && event.commit) || []))];
}
