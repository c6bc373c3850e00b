// Passes can wait and webhooks cannot, so passes take turns and give way when the process is busy.
const BUSY_SHARE = 0.6;
const WINDOW_MS = 25;
const GIVE_WAY_MS = 10;

const waiting: (() => void)[] = [];
let sample = performance.eventLoopUtilization();
let isBusy = false;

function scheduleRelease(): void {
  const { idle, active, utilization } = performance.eventLoopUtilization(sample);
  if (idle + active >= WINDOW_MS) {
    sample = performance.eventLoopUtilization();
    isBusy = utilization > BUSY_SHARE;
  }
  if (isBusy) setTimeout(release, GIVE_WAY_MS);
  else setImmediate(release);
}

function release(): void {
  waiting.shift()?.();
  if (waiting.length > 0) scheduleRelease();
}

/** Resolves for at most one caller in each turn of the event loop, since Node accepts only one connection a turn. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === 1) scheduleRelease();
  });
}
