/** Named countdowns, which all replicas share. Times are in milliseconds. */
export interface Timers {
  left(name: string): Promise<number>;
  /** Adds to a countdown, and gives what was left of it before. */
  extend(name: string, ms: number): Promise<number>;
  /** Makes a countdown last at least this long. */
  hold(name: string, ms: number): Promise<void>;
  /** Starts a countdown unless it is running, and says whether it did. */
  claim(name: string, ms: number): Promise<boolean>;
}

export function createMemoryTimers(now = () => performance.now()): Timers {
  const ends = new Map<string, number>();
  const left = (name: string) => Math.max(0, (ends.get(name) ?? 0) - now());
  const set = (name: string, ms: number) => ends.set(name, now() + ms);
  return {
    left: async (name) => left(name),
    async extend(name, ms) {
      const before = left(name);
      set(name, before + ms);
      return before;
    },
    async hold(name, ms) {
      if (left(name) < ms) set(name, ms);
    },
    async claim(name, ms) {
      if (left(name) > 0) return false;
      set(name, ms);
      return true;
    },
  };
}
