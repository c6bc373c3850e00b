import PQueue from "p-queue";
import { type Job, keyOf, mergeJobs } from "./jobs.ts";
import { createMemoryTimers, type Timers } from "./timers.ts";

export interface Queue {
  add(job: Job, delayMs?: number): Promise<void>;
  /** How many keys wait or run. */
  size(): Promise<number>;
  /** Resolves when nothing runs, waits or is delayed. */
  idle(): Promise<void>;
  /** Finishes what runs, and what waits only in this process. The next start's sweep finds the rest. */
  close(): Promise<void>;
}

/** The state that replicas would share. */
export interface Backend {
  queue: Queue;
  timers: Timers;
  isUp(): boolean;
  /** Begins to take jobs that other replicas queued. */
  start(): void;
}

export const JOBS_PER_INSTALLATION = 4;
export const JOBS_PER_PROCESS = 100;

export function createMemoryBackend(run: (job: Job) => Promise<void>): Backend {
  return { queue: createMemoryQueue(run), timers: createMemoryTimers(), isUp: () => true, start() {} };
}

/** A queue in this process, with a lane for each installation so that none starves another. `run` must not throw. */
export function createMemoryQueue(run: (job: Job) => Promise<void>): Queue {
  const lanes = new Map<number, PQueue>();
  const pool = new PQueue({ concurrency: JOBS_PER_PROCESS });
  const waiting = new Map<string, Job>();
  const running = new Set<string>();
  const delayed = new Map<string, { job: Job; timer: NodeJS.Timeout }>();
  const idlers: (() => void)[] = [];
  let closing = false;

  function laneOf({ installation }: Job): PQueue {
    const lane = lanes.get(installation) ?? new PQueue({ concurrency: JOBS_PER_INSTALLATION });
    lanes.set(installation, lane);
    return lane;
  }

  function schedule(key: string, job: Job): void {
    const order = { priority: job.background ? 0 : 1 };
    void laneOf(job).add(() => pool.add(() => work(key), order), order);
  }

  async function work(key: string): Promise<void> {
    const job = waiting.get(key);
    if (!job || running.has(key)) return;
    waiting.delete(key);
    running.add(key);
    if (!(closing && job.background)) await run(job);
    running.delete(key);
    const next = waiting.get(key);
    if (next) schedule(key, next);
    wakeIdlers();
  }

  function wakeIdlers(): void {
    if (waiting.size + running.size + delayed.size === 0) for (const wake of idlers.splice(0)) wake();
  }

  function addNow(key: string, job: Job): void {
    const older = waiting.get(key);
    waiting.set(key, mergeJobs(older, job));
    // Scheduling it again lets a webhook overtake the sweep that its job is waiting in.
    if (!older || (older.background && !job.background)) schedule(key, job);
  }

  function addLater(key: string, job: Job, delayMs: number): void {
    const older = delayed.get(key);
    // A sweep that waits for the next hour must not take a webhook's second look with it.
    if (older && job.background && !older.job.background) return;
    clearTimeout(older?.timer);
    const merged = mergeJobs(older?.job, job);
    const timer = setTimeout(() => {
      delayed.delete(key);
      addNow(key, merged);
    }, delayMs);
    delayed.set(key, { job: merged, timer });
  }

  const idle = () =>
    new Promise<void>((resolve) => {
      idlers.push(resolve);
      wakeIdlers();
    });

  return {
    async add(job, delayMs) {
      if (delayMs === undefined) addNow(keyOf(job), job);
      else if (!closing) addLater(keyOf(job), job, delayMs);
    },
    size: async () => new Set([...waiting.keys(), ...running]).size,
    idle,
    close() {
      closing = true;
      for (const { timer } of delayed.values()) clearTimeout(timer);
      delayed.clear();
      return idle();
    },
  };
}
