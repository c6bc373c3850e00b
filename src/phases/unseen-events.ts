// Which of a pull request's events are still to be applied, and whom and what they concern.
import type { PhaseEvent } from "./facts.ts";
import { type Ledger, LIMITS } from "./ledger.ts";

/** The events that have not had their effect yet. */
export function unseenEvents(events: readonly PhaseEvent[], ledger: Ledger | undefined): PhaseEvent[] {
  const seen = new Set(ledger?.seen);
  return events.filter(({ key, at }) => !seen.has(key) && at > (ledger?.watermark ?? ""));
}

export function markSeen(ledger: Ledger, handled: readonly PhaseEvent[], all: readonly PhaseEvent[]): void {
  ledger.seen.push(...handled.map(({ key }) => key));
  const evicted = new Set(ledger.seen.splice(0, ledger.seen.length - LIMITS.seen));
  for (const { key, at } of all) if (evicted.has(key) && at > ledger.watermark) ledger.watermark = at;
}

/** A request for changes stands until its author approves or a person dismisses it. */
export function trackChangeRequests(standing: Map<string, string>, event: PhaseEvent): void {
  if (event.kind === "change-request") standing.set(event.by, event.key);
  if (event.kind === "approval") standing.delete(event.by);
  if (event.kind !== "dismissal") return;
  for (const [login, key] of standing) if (key === event.review) standing.delete(login);
}

/** Everyone whose rights the next decision depends on. */
export function peopleInvolved(events: readonly PhaseEvent[], ledger: Ledger | undefined): string[] {
  const actors = [
    ...unseenEvents(events, ledger),
    ...events.filter(({ kind }) => kind === "change-request"),
    ...(ledger?.approvals ?? []),
    ...(ledger?.repair ? [ledger.repair] : []),
  ];
  return [...new Set(actors.map(({ by }) => by))];
}

const MAX_MISSED_HEADS = 10;

/** The earlier heads at which the unseen events begin, oldest first, each with the last of its events. */
export function missedHeads(unseen: readonly PhaseEvent[]): [head: string, last: PhaseEvent][] {
  const heads = new Map<string, PhaseEvent>();
  for (const event of unseen) {
    if (!event.head) break;
    heads.set(event.head, event);
  }
  return [...heads].slice(0, MAX_MISSED_HEADS);
}
