// The moves that need no request.
import { blockerOf, lastingBlocker, type Step } from "../conditions/conditions.ts";
import { hasFailed } from "../conditions/evidence.ts";
import { approvalsNeeded, contentAt } from "../conditions/gates.ts";
import { describeBreach, hasSource, isLockBroken } from "../conditions/lock.ts";
import { naturalTrack } from "../conditions/tracks.ts";
import { isBefore, isGate, type Phase, phaseAfter, phasesOf } from "../model.ts";
import type { Pass } from "../pass.ts";
import { hasNothingFor, sendBack, sendBackForNow, startTrack, takeUp, walk } from "./moves.ts";

/** Goes back to the first phase whose conditions no longer hold, then forward through every open gate. */
export function makeAutomaticMoves(pass: Pass): void {
  outgrowPatch(pass);
  fallBack(pass);
  let before: Phase;
  do {
    before = pass.ledger.phase;
    passGate(pass);
    resume(pass);
  } while (pass.ledger.phase !== before);
}

function outgrowPatch(pass: Pass): void {
  if (pass.ledger.track !== "patch" || pass.ledger.trackChosenBy) return;
  const { track, why } = naturalTrack(pass);
  if (track !== "patch") startTrack(pass, track, { why: `now on the ${track} track: ${why}` });
}

function fallBack(pass: Pass): void {
  const { ledger } = pass;
  const due = ledger.leftOut.find((phase) => !hasNothingFor(pass, phase));
  if (due)
    takeUp(pass, due, {
      why: `${hasSource(pass) ? "source" : "a document"} arrived, so ${due} applies after all`,
    });

  if (isBefore("wire", ledger.phase) && isLockBroken(pass)) {
    sendBackForNow(pass, "wire", { why: `locked source changed: ${describeBreach(pass)}` });
  }
  for (const phase of phasesOf(ledger.track)) {
    if (!isBefore(phase, ledger.phase) || phase === "verify" || ledger.leftOut.includes(phase)) continue;
    const blocker = lastingBlocker(pass, phase);
    if (blocker) sendBackForNow(pass, phase, { why: lapseOf(pass, phase, blocker) });
  }
  if (ledger.track !== "patch" && !isBefore(ledger.phase, "verify") && hasFailed(ledger)) {
    sendBackForNow(pass, "wire", { why: "the automated checks failed" });
  }
  const blocker = ledger.phase === "done" && (blockerOf(pass) ?? lastingBlocker(pass, "verify"));
  if (blocker) sendBack(pass, "verify", { why: lapseOf(pass, "verify", blocker) });
}

function lapseOf({ ledger, facts }: Pass, phase: Phase, { kind, matter }: Step): string {
  const isOutdated = ledger.approvals.some(
    ({ gate, content }) => gate === phase && content !== contentAt(gate, facts.diff),
  );
  return kind === "approval" && isOutdated ? `what was approved has changed, so ${matter} again` : matter;
}

function passGate(pass: Pass): void {
  const { phase, held } = pass.ledger;
  if (!isGate(phase) || (held && approvalsNeeded(pass, phase) === 0)) return;
  walk(pass, phaseAfter(phase), {
    why: phase === "verify" ? "the automated checks passed" : `the ${phase} document passes`,
  });
}

function resume(pass: Pass): void {
  for (const { phase, source, early } of pass.ledger.returns) {
    if (source !== pass.facts.diff.source) continue;
    const target = phase === "verify" && hasFailed(pass.ledger) ? "wire" : phase;
    walk(pass, target, { why: "returning: the cause of the send-back is gone" }, { early });
  }
}
