// What people ask for. Each function gives the refusal, or nothing if the request was accepted.
import { truncateBytes } from "../../report/escape.ts";
import { describeApprovers, isAnyApprover, isApprover, mayRequest } from "../conditions/approvers.ts";
import { widenWaivers } from "../conditions/evidence.ts";
import { frozenAt } from "../conditions/lock.ts";
import { LIMITS } from "../ledger.ts";
import { FIRST_PHASE, isBefore, locksSource, PHASES, type Phase, phaseAfter, type Track } from "../model.ts";
import { note, type Pass, tell } from "../pass.ts";
import { sendBack, startTrack, walk } from "./moves.ts";

type Refusal = string | undefined;

const onlyApprovers = (pass: Pass, deed: string) =>
  `Only an approver can ${deed}. Ask ${describeApprovers(pass)}.`;

export function advance(pass: Pass, by: string, to: Phase | undefined, { early = false } = {}): Refusal {
  const from = pass.ledger.phase;
  const target = to ?? phaseAfter(from);
  if (!mayRequest(pass, by))
    return "Only the author and people with write access can move a pull request. Ask one of them.";
  if (isBefore(target, from))
    return `The pull request is past ${target}. An approver can send it back with \`/sluice fix\`.`;
  const blocker = walk(pass, target, { by, why: `asked to advance to ${target}` }, { early });
  if (!blocker) return undefined;
  const outcome = pass.ledger.phase === from ? "was refused" : `stopped at ${pass.ledger.phase}`;
  tell(
    pass,
    by,
    `The move to ${target} ${outcome}, because ${blocker.matter}. The next step is above.`,
    blocker.matter,
  );
  return undefined;
}

export function goBack(pass: Pass, by: string, to: Phase | undefined): Refusal {
  const { ledger } = pass;
  if (!isAnyApprover(pass, by)) return onlyApprovers(pass, "send a pull request back");
  const target = to ?? (isBefore("wire", ledger.phase) ? "wire" : PHASES[PHASES.indexOf(ledger.phase) - 1]);
  if (!target || isBefore(target, FIRST_PHASE[ledger.track])) {
    return `The ${ledger.track} track has no ${target ?? "earlier"} phase. Request changes in a review, or choose another track with \`/sluice track NAME\`.`;
  }
  ledger.approvals = ledger.approvals.filter(({ gate }) => isBefore(gate, target));
  sendBack(pass, target, { by, why: "sent back" });
  Object.assign(ledger, { held: true, returns: [], repair: undefined });
  return undefined;
}

export function reset(pass: Pass, by: string): Refusal {
  if (!isAnyApprover(pass, by)) return onlyApprovers(pass, "reset a pull request");
  Object.assign(pass.ledger, { approvals: [], waivers: [], repair: undefined });
  startTrack(pass, pass.ledger.track, { by, why: "reset: approvals and waivers dropped" });
  return undefined;
}

export function chooseTrack(pass: Pass, by: string, track: Track): Refusal {
  const { ledger } = pass;
  if (!isApprover(pass, by)) return onlyApprovers(pass, "choose the track");
  const cause = { by, why: `chose the ${track} track` };
  const first = FIRST_PHASE[track];
  ledger.trackChosenBy = by;
  // A shorter track that the pull request is already on asks nothing new, so it keeps its place.
  if (isBefore(first, FIRST_PHASE[ledger.track]) || isBefore(ledger.phase, first)) {
    startTrack(pass, track, cause);
  } else {
    Object.assign(ledger, { track, leftOut: ledger.leftOut.filter((phase) => !isBefore(phase, first)) });
    note(pass, cause);
  }
  return undefined;
}

export function waive(pass: Pass, by: string, subject: string, fullReason: string): Refusal {
  const { ledger, facts } = pass;
  if (!isApprover(pass, by)) return onlyApprovers(pass, "waive anything");
  const others = ledger.waivers.filter((waiver) => waiver.subject !== subject);
  if (others.length >= LIMITS.waivers)
    return `A pull request holds ${LIMITS.waivers} waivers at most. Fix the findings.`;
  if (subject === "lock") {
    if (!locksSource(ledger.track, ledger.phase))
      return "The source is not locked now, so there is nothing to waive.";
    ledger.frozen = frozenAt(facts.diff);
  } else if (ledger.verdict && !ledger.verdict.failures.some(({ rule }) => rule === subject)) {
    return `\`${subject}\` does not fail on this commit, so there is nothing to waive.`;
  }
  const reason = truncateBytes(fullReason, LIMITS.textBytes / 2);
  ledger.waivers = [...others, { subject, by, reason, head: facts.head, places: [] }];
  widenWaivers(ledger);
  note(pass, { by, why: `waived \`${subject}\`: ${reason}` });
  return undefined;
}
