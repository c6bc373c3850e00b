import { memoizeWeakly } from "../../memo.ts";
import type { Span } from "./facts.ts";

type Placed = { start: number };

const inOrder = memoizeWeakly((facts: readonly Placed[]) => facts.toSorted((a, b) => a.start - b.start));

/** The facts that start in a span. A file may hold thousands of tests, so each does not look at all facts. */
export function within<Fact extends Placed>(
  span: Pick<Span, "start" | "end">,
  facts: readonly Fact[],
): Fact[] {
  const sorted = inOrder(facts) as Fact[];
  return sorted.slice(countBefore(span.start, sorted), countBefore(span.end, sorted));
}

function countBefore(offset: number, sorted: readonly Placed[]): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as Placed).start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
