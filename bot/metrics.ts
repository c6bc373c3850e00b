import { Counter, Gauge, Histogram, Registry } from "prom-client";

const SECONDS = [0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 900];

export type Metrics = ReturnType<typeof createMetrics>;

/** One replica's figures. `waitingJobs` is read at each scrape. */
export function createMetrics(waitingJobs: () => Promise<number>) {
  const registry = new Registry();
  const about = <Label extends string>(name: string, help: string, ...labelNames: Label[]) => ({
    name: `sluice_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  const sampled = (name: string, help: string, read: () => number | Promise<number>) =>
    new Gauge({
      ...about(name, help),
      async collect() {
        this.set(await read());
      },
    });
  // The scrape must still answer while Redis is down.
  sampled("queue_jobs", "Jobs that wait or run.", () => waitingJobs().catch(() => Number.NaN));
  sampled("memory_bytes", "Resident memory.", () => process.memoryUsage.rss());
  return {
    registry,
    webhooks: new Counter(about("webhooks_total", "Webhooks, by the status of the answer.", "status")),
    jobs: new Counter(about("jobs_total", "Jobs that were taken up, by how they ended.", "kind", "result")),
    reaction: new Histogram({
      ...about("reaction_seconds", "From a webhook to the end of the pass that it caused."),
      buckets: SECONDS,
    }),
    requests: new Counter(about("github_requests_total", "Requests to GitHub.", "kind", "status")),
    limits: new Counter(about("rate_limits_total", "Refusals by a rate limit.", "installation")),
    quota: new Gauge(about("quota_remaining", "What GitHub last said was left of the hour.", "installation")),
    sweeps: new Counter(about("sweeps_total", "Sweeps that this replica started.", "result")),
  };
}
