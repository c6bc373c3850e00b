import { unique } from "../../collections.ts";
import { isListed, teamsOf } from "../../phases/conditions/approvers.ts";
import { summarizeDiff } from "../../phases/diff-summary.ts";
import type { Facts, Obstacle, PhaseEvent } from "../../phases/facts.ts";
import { missedHeads, peopleInvolved, unseenEvents } from "../../phases/unseen-events.ts";
import { readDiff, readHeadDiff, type SizedFileDiff } from "../content/diff.ts";
import { readDocuments } from "../content/documents.ts";
import { isRepair, type Policy } from "../content/policy.ts";
import type { Context, Hint, Pull, Sign } from "../context.ts";
import { StaleRead, tolerate } from "../failures.ts";
import { isGranted, missingPermissions } from "../permissions.ts";
import { readEvidence } from "./evidence.ts";
import { signOfLag } from "./lag.ts";
import { authorMadeEveryPush, readPeople, unreadableTeams } from "./people.ts";
import type { PullRecord } from "./record.ts";
import { baseChangedAt, type Entry, eventsOf } from "./timeline.ts";

export interface ReadOptions {
  hints: readonly Hint[];
  /** A retry is available, so an answer that seems to lag throws a `StaleRead` instead of being used. */
  patient: boolean;
  isRetry?: boolean;
  signs?: readonly Sign[];
}

interface PullSources extends Pick<PullRecord, "previous"> {
  pull: Pull;
  policy: Policy;
  timeline: readonly Entry[];
}

const TOO_MANY_FILES: Obstacle = {
  kind: "size",
  problem: "GitHub lists only part of this pull request's files (3,000 at most), so it cannot be judged.",
  fix: "Split it into smaller pull requests.",
};

export async function readFacts(
  context: Context,
  { pull, policy, timeline, previous }: PullSources,
  { hints, patient }: ReadOptions,
): Promise<Facts> {
  const { repo } = context;
  const { config, baseTip } = policy;
  const head = pull.head.sha;
  const ledger = typeof previous === "object" ? previous : undefined;
  const events = eventsOf(context, pull, timeline, hints, ledger?.head);
  const lag = patient && signOfLag(head, timeline, events, previous);
  if (lag) throw new StaleRead(lag);

  const canRead = isGranted(context, "contents");
  const listed = canRead ? await readHeadDiff(repo, baseTip, pull) : [];
  const files = listed ?? [];
  const teams = teamsOf(config);
  const teamObstacles = await unreadableTeams(context, teams);
  const contentOf = async (changed: readonly SizedFileDiff[]) => ({
    diff: summarizeDiff(changed, config),
    documents: await readDocuments(repo, changed, config),
  });
  const earlier = new Map<string, Pick<Facts, "diff" | "documents">>();
  for (const sha of canRead ? commitsNamedBy(unseenEvents(events, ledger)) : []) {
    const diff = sha !== head && (await readDiff(repo, baseTip, sha).catch(tolerate(404, 422)));
    if (diff) earlier.set(sha, await contentOf(diff));
  }

  return {
    now: context.now().toISOString(),
    author: pull.user.login,
    draft: pull.draft ?? false,
    head,
    baseRef: pull.base.ref,
    ...(await contentOf(files)),
    earlier,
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
  const approved = events.flatMap((event) => ("commit" in event && event.commit) || []);
  return unique([...approved, ...missedHeads(events).map(([head]) => head)]);
}
