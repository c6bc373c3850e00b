export interface Cache {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
}

/** Keeps the most recently used values, up to a total length of their JSON. */
export function createCache(maxLength: number): Cache {
  const entries = new Map<string, { value: unknown; length: number }>();
  let total = 0;
  const take = (key: string) => {
    const entry = entries.get(key);
    entries.delete(key);
    total -= entry?.length ?? 0;
    return entry;
  };
  const put = (key: string, entry: { value: unknown; length: number }) => {
    entries.set(key, entry);
    total += entry.length;
  };
  return {
    get(key) {
      const entry = take(key);
      if (entry) put(key, entry);
      return entry?.value;
    },
    set(key, value) {
      take(key);
      const length = key.length + JSON.stringify(value).length;
      if (length <= maxLength / 4) put(key, { value, length });
      for (const oldest of entries.keys()) {
        if (total <= maxLength) break;
        take(oldest);
      }
    },
  };
}
