// What each `sluice phase` command does to the task.
import { UserError } from "../errors.ts";
import { hasFailed } from "../phases/conditions/evidence.ts";
import type { Ledger } from "../phases/ledger.ts";
import { FIRST_PHASE, isBefore, type Phase, phaseAfter, type Track } from "../phases/model.ts";
import type { Report } from "../report/model.ts";
import { whatToApprove } from "./advice.ts";
import { type Branch, basesFor } from "./branch.ts";
import {
  decideLocally,
  entriesSince,
  type Input,
  type LocalDecision,
  startLedger,
} from "./decide-locally.ts";
import { RECORD_VERSION } from "./guard.ts";
import { readIfSound, readRecord, saveRecord, type TaskRecord } from "./record.ts";
import { assignTask, requireTask, withLedger } from "./task.ts";
import { readWorkState, type WorkState } from "./work-state.ts";

export interface Session {
  branch: Branch;
  /** Nothing is saved, run or asked. */
  dryRun: boolean;
  runGauntlet(work: WorkState): Promise<Report>;
  confirm(question: string): Promise<boolean>;
}

export interface Result {
  task: string;
  decision: LocalDecision;
  /** What this command added to the log. */
  entries: Ledger["log"];
  /** Why the command did not do what it was asked to. */
  refusal?: string;
}

/** Opens the task for one command. Each decision is saved at once, so that an interrupt loses nothing. */
async function openTask({ branch, dryRun }: Session, first: TaskRecord = requireLocalTask(branch)) {
  let record = first;
  let seen = await readWorkState(branch, record.bases);
  const decide = (input?: Input, ledger = record.ledger) => {
    const decision = decideLocally(branch, seen, ledger, input);
    // Once it is merged the change is empty, which is no reason to start again.
    if (ledger.phase === "done" && seen.files.length === 0 && !input?.command) {
      return { ...decision, ledger, phase: ledger.phase, steps: [] };
    }
    record = withLedger(record, decision.ledger, seen);
    if (!dryRun) saveRecord(branch.file, record);
    return decision;
  };
  return {
    ledger: first.ledger,
    decide,
    /** The gauntlet and a person both take time, in which the files and the ledger may change. */
    async refresh() {
      seen = await readWorkState(branch, record.bases);
      record = requireLocalTask(branch);
    },
    result: (decision: LocalDecision, refusal?: string): Result => ({
      task: record.task,
      decision,
      entries: entriesSince(first.ledger, decision.ledger),
      refusal,
    }),
  };
}

type Task = Awaited<ReturnType<typeof openTask>>;

function requireLocalTask(branch: Branch): TaskRecord {
  const record = requireTask(branch);
  if (record.pull === undefined) return record;
  throw new UserError(
    `This branch follows pull request #${record.pull}, so its phase moves there.`,
    "Add --pr to act on the pull request, or stop following it with `sluice phase end`.",
  );
}

export async function begin(
  { branch, dryRun }: Session,
  task: string,
  options: { track: Track; base?: string; force?: boolean },
): Promise<Result> {
  const earlier = options.force ? readIfSound(branch.file) : readRecord(branch.file);
  const isUnderWay = earlier !== undefined && earlier.ledger.phase !== "done";
  if (isUnderWay && !options.force) {
    throw new UserError(
      `The task \`${earlier.task}\` is under way on this branch, in the ${earlier.ledger.phase} phase.`,
      "Go on with `sluice phase status`, use another branch, or add --force to replace it.",
    );
  }
  // A task that replaces another takes over its work; one that follows another starts after it.
  const inherited = earlier && (isUnderWay ? earlier.bases : [branch.commit]);
  const bases = (options.base === undefined && inherited) || (await basesFor(branch, options.base));
  const seen = await readWorkState(branch, bases);
  const decision = decideLocally(branch, seen, startLedger(branch, seen, task, options.track));
  const record = withLedger({ version: RECORD_VERSION, task, bases }, decision.ledger, seen);
  if (!dryRun) await assignTask(branch, record);
  return { task, decision, entries: decision.ledger.log };
}

export async function status(session: Session): Promise<Result> {
  const task = await openTask(session);
  return task.result(task.decide());
}

export async function advance(session: Session, to: Phase | undefined): Promise<Result> {
  const task = await openTask(session);
  const { ledger } = task;
  // The cause of a failure may lie outside the files, as a missing tool does, so asking again tries again.
  const isRetry = hasFailed(ledger);
  const current = task.decide({}, isRetry ? { ...ledger, verdict: undefined } : ledger);
  if (to && isBefore(to, ledger.phase) && isBefore(to, current.phase)) {
    return task.result(current, `The task is past ${to}. \`sluice phase fix\` sends it back.`);
  }
  // If a gate has just opened by itself, that counts as the advance, so the target is taken from the earlier phase.
  const from = isRetry || isBefore(current.phase, ledger.phase) ? current.phase : ledger.phase;
  const target = to ?? phaseAfter(from);
  let decision = isBefore(current.phase, target)
    ? task.decide({ command: { name: "advance", to: target } })
    : current;
  if (target === "done") decision = await withGauntlet(session, task, decision);
  if (!isBefore(decision.phase, target)) return task.result(decision);
  return task.result(decision, `Stopped short of ${target}: ${matterOf(decision, session)}.`);
}

export async function approve(session: Session): Promise<Result> {
  const task = await openTask(session);
  const shown = await withGauntlet(session, task, task.decide());
  if (shown.steps[0]?.kind !== "approval") {
    const isGateless = shown.steps[0] === undefined || ["request", "source"].includes(shown.steps[0].kind);
    const reason = isGateless ? `the ${shown.phase} phase waits for no approval` : matterOf(shown, session);
    return task.result(shown, `There is nothing to approve: ${reason}.`);
  }
  if (!session.dryRun) {
    if (!(await session.confirm(`Have you read ${whatToApprove(shown)}, and do you approve it?`))) {
      return task.result(shown, "Not approved.");
    }
    await task.refresh();
    if (task.decide().phase !== shown.phase) return task.result(task.decide(), CHANGED_MEANWHILE);
  }
  const decision = task.decide({ approved: shown.work });
  return task.result(decision, isBefore(shown.phase, decision.phase) ? undefined : CHANGED_MEANWHILE);
}

const CHANGED_MEANWHILE = "Not approved: something changed while you were being asked.";

export async function sendBack(session: Session, name: "fix" | "reset"): Promise<Result> {
  const task = await openTask(session);
  const current = task.decide();
  // An edit to locked source has already sent the task back, so `fix` must not go back a second time.
  if (name === "fix" && isBefore(current.phase, task.ledger.phase)) return task.result(current);
  const { track } = current.ledger;
  if (name === "fix" && (track === "patch" || current.phase === FIRST_PHASE[track])) {
    return task.result(current, `The ${track} track has no earlier phase.`);
  }
  return task.result(task.decide({ command: { name } }));
}

const needsGauntlet = ({ phase, steps }: LocalDecision) => phase === "verify" && steps[0]?.kind === "report";

async function withGauntlet(session: Session, task: Task, decision: LocalDecision): Promise<LocalDecision> {
  if (!needsGauntlet(decision) || session.dryRun) return decision;
  const report = await session.runGauntlet(decision.work);
  await task.refresh();
  return task.decide({ checked: { work: decision.work, report } });
}

function matterOf(decision: LocalDecision, { dryRun }: Session): string {
  if (needsGauntlet(decision))
    return dryRun ? "a dry run does not run the gauntlet" : "files changed while the gauntlet ran";
  const [step] = decision.steps;
  if (step?.kind === "failure") return "the gauntlet failed";
  return step?.kind === "request" ? "source changed while the gauntlet ran" : (step?.matter ?? "it is done");
}
