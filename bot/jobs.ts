import type { Hint, Sign } from "../src/github/context.ts";

export interface Repository {
  installation: number;
  owner: string;
  repo: string;
}

/** What to look at. A job carries no facts, and is plain JSON so that any queue can hold it. */
export type Job = (
  | ({ kind: "pull"; number: number; hints: Hint[] } & Repository)
  | ({ kind: "commit"; sha: string } & Repository)
  | ({ kind: "merge-queue" | "repository" } & Repository)
  | { kind: "installation"; installation: number }
) & {
  /** A webhook caused it. The API may trail the webhook, so the job is done once more a little later. */
  fresh?: boolean;
  /** In place of `fresh`: what the webhook announced. The job is repeated only if the API did not show it yet. */
  signs?: Sign[];
  /** When the webhook that caused the job arrived. */
  heardAt?: number;
  /** Part of a sweep, which must not keep people waiting. */
  background?: boolean;
  /** Names the sweep, whose jobs may share what they read. */
  sweep?: string;
  failures?: number;
  /** How often an answer that seemed to lag was read again. */
  doubts?: number;
};

const MAX_HINTS = 100;

/** Jobs with one key never run at once, and those that wait collapse into one. */
export function keyOf(job: Job): string {
  if (job.kind === "installation") return `installation ${job.installation}`;
  const target = job.kind === "pull" ? job.number : job.kind === "commit" ? job.sha : "";
  return `${job.kind} ${job.owner}/${job.repo} ${target}`.trim();
}

/** A webhook's signature does not prove that its fields have the declared types, so they are checked. */
export function isWellFormed(job: Job): boolean {
  if (!Number.isSafeInteger(job.installation)) return false;
  if (job.kind === "installation") return true;
  const names = [job.owner, job.repo, ...(job.kind === "commit" ? [job.sha] : [])];
  return (
    names.every((name) => typeof name === "string") &&
    (job.kind !== "pull" || Number.isSafeInteger(job.number))
  );
}

export function mergeJobs(older: Job | undefined, newer: Job): Job {
  if (!older) return newer;
  const signs = [...(older.signs ?? []), ...(newer.signs ?? [])];
  const merged = {
    ...newer,
    fresh: older.fresh || newer.fresh || signs.length > MAX_HINTS,
    signs: signs.slice(-MAX_HINTS),
    heardAt: older.heardAt ?? newer.heardAt,
    background: older.background && newer.background,
    sweep: older.sweep && newer.sweep,
    failures: Math.max(older.failures ?? 0, newer.failures ?? 0),
  };
  if (older.kind !== "pull" || merged.kind !== "pull") return merged;
  return { ...merged, hints: [...older.hints, ...merged.hints].slice(-MAX_HINTS) };
}
