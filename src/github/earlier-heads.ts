// Which head an event was meant for, when the bot hears of it only after a further push.
import type { PhaseEvent } from "../phases/facts.ts";

export interface Placed {
  event: PhaseEvent;
  /** How many commits the timeline shows before the event. */
  after: number;
}

/**
 * Marks the events that came while another of `commits` was the head. None is put before `floor`, the place of
 * the last head that the bot saw or that a force push made.
 */
export function withEarlierHeads(
  placed: readonly Placed[],
  commits: readonly string[],
  head: string,
  floor: number,
): PhaseEvent[] {
  const present = commits.lastIndexOf(head);
  let ceiling = present;
  return placed
    .toReversed()
    .map(({ event, after }) => {
      // The timeline orders commits by their own dates, so the commit that an approval names is better evidence.
      const named = "commit" in event ? commits.lastIndexOf(event.commit ?? "") : -1;
      ceiling = Math.max(floor, Math.min(ceiling, named >= 0 ? named : after - 1));
      return ceiling >= 0 && ceiling < present ? { ...event, head: commits[ceiling] } : event;
    })
    .reverse();
}
