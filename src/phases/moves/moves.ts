// The only ways in which a ledger's phase changes.
import { listOf } from "../../text/words.ts";
import { blockerOf, changeRequestStep, type Step } from "../conditions/conditions.ts";
import { approvedBy } from "../conditions/gates.ts";
import { frozenAt, frozenEmpty, hasSource, isLockBroken } from "../conditions/lock.ts";
import { LIMITS } from "../ledger.ts";
import {
  FIRST_PHASE,
  isBefore,
  isDocumentPhase,
  isGate,
  locksSource,
  type Phase,
  phaseAfter,
  type Track,
} from "../model.ts";
import { type Cause, log, type Pass } from "../pass.ts";

function enter(pass: Pass, to: Phase, cause: Cause): void {
  const { ledger } = pass;
  log(pass, ledger.phase, to, cause);
  Object.assign(ledger, { phase: to, held: undefined, asked: undefined, notices: [] });
  ledger.leftOut = ledger.leftOut.filter((phase) => isBefore(phase, to));
  ledger.returns = ledger.returns.filter(({ phase }) => isBefore(to, phase));
}

export function startTrack(pass: Pass, track: Track, cause: Cause): void {
  Object.assign(pass.ledger, { track, frozen: frozenEmpty(), leftOut: [], returns: [] });
  pass.ledger.waivers = pass.ledger.waivers.filter(({ subject }) => subject !== "lock");
  enter(pass, FIRST_PHASE[track], cause);
}

/** A pull request with no source may pass a phase to which it adds nothing. */
export function hasNothingFor(pass: Pass, phase: Phase): boolean {
  if (hasSource(pass) || !isBefore(phase, "verify")) return false;
  return !isDocumentPhase(phase) || !pass.facts.diff.documents[phase].adds;
}

/** Moves forward one phase at a time, and gives the condition that stopped it short of the target. */
export function walk(pass: Pass, target: Phase, cause: Cause, { early = false } = {}): Step | undefined {
  const { ledger } = pass;
  while (isBefore(ledger.phase, target)) {
    const from = ledger.phase;
    const leftOut = early && hasNothingFor(pass, from);
    const blocker = leftOut ? changeRequestStep(pass) : blockerOf(pass);
    if (blocker) return blocker;
    if (leftOut) ledger.leftOut.push(from);
    if (!locksSource(ledger.track, from)) ledger.frozen = frozenAt(pass.facts.diff);
    const leaving = leftOut
      ? { ...cause, why: `left out ${from}: there is no source change` }
      : approvalOf(pass, from);
    enter(pass, phaseAfter(from), leaving ?? cause);
  }
  return undefined;
}

function approvalOf(pass: Pass, phase: Phase): Cause | undefined {
  const approvers = isGate(phase) ? approvedBy(pass, phase) : [];
  return approvers.length > 0 ? { by: approvers.at(-1), why: `approved by ${listOf(approvers)}` } : undefined;
}

export function sendBack(pass: Pass, to: Phase, cause: Cause): void {
  const { ledger, facts } = pass;
  // Going back from a code phase keeps the source written so far. Freezing on any other send-back would hide a broken lock.
  if (!isDocumentPhase(ledger.phase) && isDocumentPhase(to)) ledger.frozen = frozenAt(facts.diff);
  enter(pass, to, cause);
}

/** A send-back that the pull request undoes by itself once the cause is gone. */
export function sendBackForNow(pass: Pass, to: Phase, cause: Cause): void {
  const { ledger, facts } = pass;
  const point = {
    phase: ledger.phase === "done" ? "verify" : ledger.phase,
    source: isLockBroken(pass) ? ledger.frozen.source : facts.diff.source,
    early: ledger.leftOut.length > 0,
  } as const;
  const others = ledger.returns.filter(
    ({ phase, source }) => phase !== point.phase || source !== point.source,
  );
  ledger.returns = [...others, point].slice(-LIMITS.returns);
  sendBack(pass, to, cause);
}

/** Goes back to a phase that was left out, as if the pull request had never passed it. */
export function takeUp(pass: Pass, phase: Phase, cause: Cause): void {
  Object.assign(pass.ledger, { frozen: frozenEmpty(), returns: [] });
  enter(pass, phase, cause);
}
