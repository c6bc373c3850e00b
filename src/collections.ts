export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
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

/** The items left when each of `others` has cancelled one item with its key. */
export function surplus<Item>(
  items: readonly Item[],
  others: readonly Item[],
  keyOf: (item: Item) => string,
): Item[] {
  const cancelling = groupBy(others, keyOf);
  return items.filter((item) => cancelling.get(keyOf(item))?.pop() === undefined);
}

export async function flatMapAsync<Item, Result>(
  items: readonly Item[],
  transform: (item: Item) => Promise<readonly Result[]>,
): Promise<Result[]> {
  return (await Promise.all(items.map(transform))).flat();
}

export async function filterAsync<Item>(
  items: readonly Item[],
  test: (item: Item) => Promise<unknown>,
): Promise<Item[]> {
  const kept = await Promise.all(items.map(test));
  return items.filter((_, index) => kept[index]);
}

/** Tests one item at a time, and stops at the first that passes. */
export async function someAsync<Item>(
  items: Iterable<Item> | AsyncIterable<Item>,
  test: (item: Item) => Promise<unknown>,
): Promise<boolean> {
  for await (const item of items) if (await test(item)) return true;
  return false;
}

/** The first item of each key. */
export function uniqueBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[] {
  const seen = new Set<unknown>();
  return [...items].filter((item) => {
    const key = keyOf(item);
    return !seen.has(key) && seen.add(key);
  });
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

export async function toArray<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

/** The items that pass a test. Each is tested once, when the first reader comes to it, however many readers there are. */
export function sharedFilter<Item>(
  items: AsyncIterable<Item>,
  test: (item: Item) => Promise<unknown>,
): AsyncIterable<Item> {
  const passing = (async function* () {
    for await (const item of items) if (await test(item)) yield item;
  })();
  const results: Promise<IteratorResult<Item>>[] = [];
  return {
    [Symbol.asyncIterator]() {
      let index = 0;
      return { next: () => (results[index++] ??= passing.next()) };
    },
  };
}
