// GitHub's reads can trail its writes. These are the signs that one did.
import type { PhaseEvent } from "../../phases/facts.ts";
import { unseenEvents } from "../../phases/unseen-events.ts";
import type { PullRecord } from "./record.ts";
import { commitsOf, type Entry } from "./timeline.ts";

/** Why the answers may be stale and are worth reading again. No sign is proof: each can occur without lag. */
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
  // Such a timeline may lack events too, which would later be applied to this head instead of the earlier one.
  if (previous?.head !== head && commits.length > 0 && place < 0) return "the timeline lacks the head";
  const isAtStake = unseen.length > 0 || (previous !== undefined && previous.head !== head);
  if (isAtStake && place >= 0 && place < commits.length - 1)
    return "the timeline shows a commit that is newer than the head";
  return undefined;
}
