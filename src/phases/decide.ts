import type { Config } from "../config/schema.ts";
import { type Approvers, approversOf, sameLogin } from "./conditions/approvers.ts";
import { acceptEvidence, hasFailed } from "./conditions/evidence.ts";
import { type Standing, standingOf } from "./conditions/standing.ts";
import type { Facts, PhaseEvent } from "./facts.ts";
import { labelOf, NEEDS_APPROVAL, NEEDS_HUMAN } from "./labels.ts";
import { isSameLedger, type Ledger } from "./ledger.ts";
import { gateAt, isBefore } from "./model.ts";
import { makeAutomaticMoves } from "./moves/automatic.ts";
import { applyEvent, isRepairApproval } from "./moves/events.ts";
import { sendBack } from "./moves/moves.ts";
import { openPass } from "./moves/open-pass.ts";
import type { Pass } from "./pass.ts";
import { markSeen, missedHeads, trackChangeRequests, unseenEvents } from "./unseen-events.ts";

export const FAILED_HEADS_LIMIT = 3;
const NO_RUN = { reason: "Only the present head's runs are read.", running: true };

export interface Decision extends Standing {
  ledger: Ledger;
  labels: string[];
  /** Whose review to request now. Set in one decision only, for each occasion. */
  ask?: Pick<Approvers, "users" | "teams">;
}

/**
 * Decides where a pull request stands. It is pure, and given its own ledger back with the same facts it
 * changes nothing. `previous` is "lost" if there has been a ledger and no valid copy is left.
 */
export function decide(facts: Facts, previous: Ledger | "lost" | undefined, config: Config): Decision {
  const caughtUp = catchUp(facts, previous, config);
  const pass = openPass(facts, caughtUp, config);
  // A push clears the notices, but those written while catching up have not been shown yet, so they stay.
  if (typeof caughtUp === "object" && caughtUp !== previous) pass.ledger.notices = caughtUp.notices;
  markSeen(pass.ledger, facts.obstacles.length > 0 ? replayRepairs(pass) : replay(pass), facts.events);

  const standing = standingOf(pass);
  const isStillSo = (matter?: string) => !matter || standing.steps.some((step) => step.matter === matter);
  pass.ledger.notices = pass.ledger.notices.filter(({ matter }) => isStillSo(matter));
  const awaitsApproval = standing.steps[0]?.kind === "approval" && !facts.draft;
  const ask = whomToAsk(pass, awaitsApproval);
  const labels = [
    labelOf(standing.phase),
    ...(awaitsApproval ? [NEEDS_APPROVAL] : []),
    ...(pass.ledger.escalation && pass.ledger.escalation !== "answered" ? [NEEDS_HUMAN] : []),
  ];
  if (typeof previous !== "object" || !isSameLedger(previous, pass.ledger)) pass.ledger.seq++;
  return { ...standing, ledger: pass.ledger, labels, ask };
}

/**
 * Applies missed events to the heads at which they happened. Otherwise source pushed after a missed approval
 * of the design would count as breaking the lock that this approval had lifted.
 */
function catchUp(facts: Facts, previous: Ledger | "lost" | undefined, config: Config) {
  if (previous === "lost" || facts.obstacles.length > 0 || facts.isRepair) return previous;
  let ledger = previous;
  for (const [head, last] of missedHeads(unseenEvents(facts.events, previous))) {
    const content = facts.earlier.get(head);
    if (!content) break;
    const events = facts.events.slice(0, facts.events.indexOf(last) + 1);
    const pass = openPass({ ...facts, ...content, head, events, evidence: NO_RUN }, ledger, config);
    pass.ledger.notices = ledger === previous ? [] : (ledger?.notices ?? []);
    markSeen(pass.ledger, replay(pass), events);
    // A patch has no lock, so its events wait for the present head, where a stale approval gets its notice.
    if (pass.ledger.track === "patch") break;
    ledger = pass.ledger;
  }
  return ledger;
}

/** Applies the new events in order, each to the phase that the ones before it led to. */
function replay(pass: Pass): PhaseEvent[] {
  const { facts } = pass;
  const unseen = new Set(unseenEvents(facts.events, pass.ledger));
  const reportedAt = "at" in facts.evidence ? facts.evidence.at : "";
  for (const event of facts.events) {
    if (unseen.has(event)) {
      pass.at = event.at;
      if (event.at >= reportedAt) acceptEvidence(pass);
      makeAutomaticMoves(pass);
    }
    trackChangeRequests(pass.changeRequests, event);
    if (unseen.has(event)) applyEvent(pass, event);
  }
  makeAutomaticMoves(pass);
  pass.at = facts.now;
  acceptEvidence(pass);
  makeAutomaticMoves(pass);
  countFailedHeads(pass);
  return [...unseen];
}

/** While the set-up is broken nobody's rights are known, so only an admin's approval of a repair is applied. */
function replayRepairs(pass: Pass): PhaseEvent[] {
  const { facts, ledger } = pass;
  if (ledger.phase === "done") sendBack(pass, "verify", { why: "the pull request can no longer be judged" });
  for (const event of facts.events) trackChangeRequests(pass.changeRequests, event);
  const repairs = unseenEvents(facts.events, ledger).filter((event) => isRepairApproval(pass, event));
  for (const event of repairs) applyEvent(pass, event);
  return repairs;
}

function countFailedHeads({ ledger }: Pass): void {
  if (!ledger.verdict) return;
  if (!hasFailed(ledger)) Object.assign(ledger, { failedHeads: [], escalation: undefined });
  // Before wire, failing checks are only unfinished work.
  else if (
    !isBefore(ledger.phase, "wire") &&
    !ledger.escalation &&
    !ledger.failedHeads.includes(ledger.head)
  ) {
    ledger.failedHeads.push(ledger.head);
    if (ledger.failedHeads.length >= FAILED_HEADS_LIMIT) ledger.escalation = "due";
  }
}

function whomToAsk({ ledger, facts, config }: Pass, awaitsApproval: boolean): Decision["ask"] {
  const escalates = ledger.escalation === "due" && !facts.draft;
  if (escalates) ledger.escalation = "called";
  else if (awaitsApproval && !ledger.asked) ledger.asked = true;
  else return undefined;
  const { users, teams } = approversOf(config, escalates ? undefined : gateAt(ledger.phase));
  return { users: users.filter((login) => !sameLogin(login, facts.author)), teams };
}
