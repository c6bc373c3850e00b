import type { Ledger } from "../phases/ledger.ts";
import { isBefore, locksSource, phasesOf } from "../phases/model.ts";

/** Where a task stands, on a branch or on a pull request. */
export interface Status {
  task: string;
  branch?: string;
  pull?: number;
  ledger: Ledger;
  /** What to do, the most pressing first. */
  next: string[];
}

export function statusLines({ task, branch, pull, ledger, next }: Status): string[] {
  const { phase, track, leftOut } = ledger;
  const path = phasesOf(track).map((name) => {
    if (name === phase) return `[${name}]`;
    if (leftOut.includes(name)) return `(${name})`;
    return isBefore(name, phase) ? `✓ ${name}` : name;
  });
  const place = pull === undefined ? `branch ${branch}` : `pull request #${pull}`;
  return [
    `Task:  ${task} (${place}, ${track} track)`,
    `Phase: ${phase}; source is ${locksSource(track, phase) ? "locked" : "open"}`,
    `       ${path.join(" → ")}`,
    ...next.map((step, index) => `${index === 0 ? "Next:" : "Also:"}  ${step}`),
  ];
}

export function statusJson(status: Status | undefined): object {
  if (!status) return { schemaVersion: 1, task: null, phase: null, locked: false };
  const { task, branch, pull, next, ledger } = status;
  const { track, phase, log } = ledger;
  const locked = locksSource(track, phase);
  return { schemaVersion: 1, task, branch, pullRequest: pull, track, phase, locked, next, log };
}

export function moveLine({ from, to, why }: Ledger["log"][number]): string {
  return `${from && from !== to ? `${from} → ${to}` : to}: ${why}`;
}

export function logLines({ log, forgotten }: Ledger): string[] {
  const names = log.map(({ by }) => by ?? "Sluice");
  const width = Math.max(...names.map(({ length }) => length));
  return [
    ...(forgotten > 0 ? [`(${forgotten} older not kept)`] : []),
    ...log.map((entry, index) =>
      [
        `${entry.at.slice(0, 16).replace("T", " ")}Z`,
        entry.commit,
        names[index]?.padEnd(width),
        moveLine(entry),
      ].join("  "),
    ),
  ];
}
