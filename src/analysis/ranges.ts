import { memoizeWeakly } from "../memo.ts";

/** Offsets in a file's text. */
export interface Range {
  start: number;
  end: number;
}

export interface Span extends Range {
  line: number;
}

type Placed = { start: number };

export const byStart = (a: Placed, b: Placed) => a.start - b.start;

export function spanOf({ start, end, line }: Span): Span {
  return { start, end, line };
}

export function contains(outer: Range, inner: Placed): boolean {
  return outer.start <= inner.start && inner.start < outer.end;
}

const inOrder = memoizeWeakly((items: readonly Placed[]) => items.toSorted(byStart));

/** The items that start in a range, found by bisection, since a file may hold thousands of both. */
export function within<Item extends Placed>(range: Range, items: readonly Item[]): Item[] {
  const sorted = inOrder(items) as Item[];
  return sorted.slice(countBefore(range.start, sorted), countBefore(range.end, sorted));
}

/** Tells whether an offset lies in one of the ranges, which may overlap. */
export function coverOf(ranges: readonly Range[]): (offset: number) => boolean {
  const sorted = ranges.toSorted(byStart);
  const reaches: number[] = [];
  for (const { end } of sorted) reaches.push(Math.max(end, reaches.at(-1) ?? 0));
  return (offset) => offset < (reaches[countBefore(offset + 1, sorted) - 1] ?? 0);
}

export function countBefore(offset: number, sorted: readonly Placed[]): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as Placed).start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
