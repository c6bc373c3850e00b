export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

/** The first item of each key. */
export function uniqueBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Item[] {
  return [...groupBy(items, keyOf).values()].flatMap((group) => group.slice(0, 1));
}

/** Maps all items at once, and leaves out those that give nothing. */
export async function collect<Item, Result>(
  items: readonly Item[],
  load: (
    item: Item,
  ) => Result | readonly Result[] | undefined | Promise<Result | readonly Result[] | undefined>,
): Promise<Result[]> {
  const results = await Promise.all(items.map(load));
  return results.flatMap((result) => result ?? []) as Result[];
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
