// GitHub's reads can trail its writes. These are the signs that one did.
import type { PhaseEvent } from "../../phases/facts.ts";
import { unseenEvents } from "../../phases/unseen-events.ts";
import type { PullRecord } from "./record.ts";
import { commitsOf, type Entry } from "./timeline.ts";

/** Why these answers are better read again than believed, if they are. Each can also be the plain truth. */
export function signOfLag(
  head: string,
  timeline: readonly Entry[],
  events: readonly PhaseEvent[],
  previous: PullRecord["previous"],
): string | undefined {
  if (previous === "lost") return "no copy of the ledger is in sight";
  const reviews = new Set(timeline.flatMap(({ event, id }) => (event === "reviewed" ? `r${id}` : [])));
  if (previous?.seen.some((key) => key.startsWith("r") && !reviews.has(key)))
    return "the timeline lacks a review that was there before";

  const commits = commitsOf(timeline);
  const place = commits.lastIndexOf(head);
  const unseen = unseenEvents(events, previous);
  if (unseen.some((event) => "commit" in event && commits.lastIndexOf(event.commit ?? "") > place))
    return "an approval names a commit that is newer than the head";
  // Events that it also lacks would later be heard on this head, and not on the one that they were meant for.
  if (previous?.head !== head && commits.length > 0 && place < 0) return "the timeline lacks the head";
  const isAtStake = unseen.length > 0 || (previous !== undefined && previous.head !== head);
  if (isAtStake && place >= 0 && place < commits.length - 1)
    return "the timeline shows a commit that is newer than the head";
  return undefined;
}
