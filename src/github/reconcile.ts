import { messageOf } from "../errors.ts";
import type { Decision } from "../phases/decide.ts";
import { phaseAfter } from "../phases/model.ts";
import { renderStatus, titleOf } from "../phases/render.ts";
import { sealLedger } from "../phases/seal.ts";
import { markdownText, truncateBytes } from "../report/escape.ts";
import { COMMENT_LIMIT_BYTES } from "../report/markdown/report.ts";
import { assess } from "./assess.ts";
import { type Context, type Pull, readPull } from "./context.ts";
import type { ReadOptions } from "./facts/facts.ts";
import { StaleRead, tolerate } from "./failures.ts";
import { isGranted } from "./permissions.ts";
import {
  type Check,
  claimOf,
  externalIdOf,
  isRunOf,
  pullsNamedBy,
  readCheckRuns,
  writeCheck,
} from "./results/check-runs.ts";
import { writeLabels } from "./results/labels.ts";
import { REPORT_MARKER, reportsIn, writeReport } from "./results/report-comment.ts";
import { readSiblings, withSiblings } from "./results/siblings.ts";
import { isUpToDate } from "./up-to-date.ts";

/** What else a pass may have put out of date. */
export interface Affected {
  pulls: number[];
  mergeQueue: boolean;
  /** The check is right, but this error kept the comment or the labels from being written. */
  unfinished?: unknown;
  /** The pass may have read an older state than its webhooks announced. */
  mayTrail?: boolean;
}

/** Reads the facts of a pull request, decides, and writes only what differs. */
export async function reconcile(context: Context, number: number, options: ReadOptions): Promise<Affected> {
  const pull = await readPull(context, number);
  if (pull.state !== "open") {
    const siblings = await readSiblings(context, pull, await readCheckRuns(context, pull.head.sha));
    return { pulls: siblings.map((sibling) => sibling.number), mergeQueue: false };
  }
  const assessment = await assess(context, pull, options);
  if (!assessment) return { pulls: [], mergeQueue: false };
  const { config, facts, timeline, record, decision: own } = assessment;
  const siblings = await readSiblings(context, pull, record.runs);
  const decision = withSiblings(own, siblings);

  const sealed = sealLedger(decision.ledger, record.seal);
  const hidden = `\n\n${REPORT_MARKER}\n${sealed}`;
  const blobUrl = `${pull.base.repo.html_url}/blob/${facts.head}`;
  const status = renderStatus(decision, facts, config, {
    maxBytes: COMMENT_LIMIT_BYTES - hidden.length,
    blobUrl,
  });
  const ownRun = record.runs.find(isRunOf(number));

  // This comes before the ledger is written: afterwards no pass would ask again, and asking twice does no harm.
  if (isGranted(context, "pull_requests")) await requestReview(context, pull, decision.ask);
  // The check comes before the comment: it is what blocks the merge, and its copy of the ledger is the one nobody can edit.
  if (isGranted(context, "checks")) {
    const check: Check = {
      externalId: externalIdOf(number, own.outcome),
      outcome: decision.outcome,
      title: titleOf(decision),
      summary: status,
      text: sealed,
      detailsUrl: pull.html_url,
      advanceTo: own.steps[0]?.kind === "request" ? phaseAfter(own.phase) : undefined,
    };
    await writeCheck(context, facts.head, check, ownRun, record.runs[0]);
  }
  let unfinished: unknown;
  if (isGranted(context, "pull_requests")) {
    try {
      const reports = reportsIn(context, timeline);
      // A report that was just posted may not be listed yet, and posting again would double it.
      if (options.patient && record.previous && reports.length === 0)
        throw new StaleRead("the report is not in sight");
      await writeReport(context, number, reports, status + hidden);
      await writeLabels(context, pull, timeline, decision.labels);
    } catch (error) {
      unfinished = error;
    }
  }

  const mayTrail = !isUpToDate(context, pull, assessment, options.signs ?? []);
  const before = claimOf(ownRun?.external_id ?? null)?.own;
  // A failed pass may have written the check without queueing the siblings, so a retry always queues them.
  const isNews = (before !== own.outcome || options.isRetry) && isGranted(context, "checks");
  if (!isNews) return { pulls: [], mergeQueue: false, unfinished, mayTrail };
  const leftBehind = pullsNamedBy(record.earlierRuns).filter((other) => other !== number);
  return {
    pulls: [...siblings.map((sibling) => sibling.number), ...leftBehind],
    mergeQueue: before === "success" || own.outcome === "success",
    unfinished,
    mayTrail,
  };
}

async function requestReview(
  { repo, owner, warn }: Context,
  { number }: Pull,
  ask: Decision["ask"],
): Promise<void> {
  const reviewers = (ask?.users ?? []).filter((login) => !login.endsWith("[bot]")).slice(0, 10);
  const team_reviewers = (ask?.teams ?? []).flatMap((team) =>
    team.startsWith(`${owner.toLowerCase()}/`) ? team.split("/").slice(1) : [],
  );
  if (reviewers.length + team_reviewers.length === 0) return;
  try {
    await repo.send("POST", "/pulls/{number}/requested_reviewers", { number, reviewers, team_reviewers });
  } catch (error) {
    tolerate(403, 404, 422)(error);
    warn(`GitHub refused to request a review on pull request ${number}: ${messageOf(error)}`);
  }
}

/** When passes keep failing, a green check may no longer be true, so it is taken back until one succeeds. */
export async function withdrawCheck(context: Context, number: number, error: unknown): Promise<void> {
  const pull = await readPull(context, number);
  const runs = await readCheckRuns(context, pull.head.sha);
  const own = runs.find(isRunOf(number));
  if (pull.state !== "open" || runs[0]?.conclusion !== "success") return;
  const check: Check = {
    externalId: externalIdOf(number, "action_required"),
    outcome: "action_required",
    title: "Sluice could not look at this pull request",
    summary: `The last error was: ${markdownText(truncateBytes(messageOf(error), 300))}\n\nSluice tries again by itself. To try now, comment \`/sluice recheck\`.`,
    text: own?.output.text ?? undefined,
    detailsUrl: pull.html_url,
  };
  await writeCheck(context, pull.head.sha, check, own, runs[0]);
}
