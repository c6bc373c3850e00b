import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { scopeOf } from "../config/scope.ts";
import { UserError } from "../errors.ts";
import { pathsOf } from "../phases/diff-summary.ts";
import type { Ledger } from "../phases/ledger.ts";
import { locksSource } from "../phases/model.ts";
import { lockedAdvice } from "./advice.ts";
import type { Branch } from "./branch.ts";
import type { Guard } from "./guard.ts";
import { readRecord, saveRecord, type TaskRecord } from "./record.ts";
import { recordFile, TASK_KEY } from "./record-file.ts";
import type { WorkState } from "./work-state.ts";

export const noTask = ({ name }: Branch) => `No task has begun on the branch \`${name}\`.`;
export const HOW_TO_BEGIN = "Begin one with `sluice phase begin TASK`.";

export function requireTask(branch: Branch): TaskRecord {
  const record = readRecord(branch.file);
  if (record) return record;
  throw new UserError(noTask(branch), HOW_TO_BEGIN);
}

/** Makes `record` the branch's task, in place of any that it has. */
export async function assignTask(
  { git, gitDirectory, name, file }: Branch,
  record: TaskRecord,
): Promise<void> {
  // An agent's sandbox may keep git's config read-only. The record then goes by the branch's name.
  if (!existsSync(file))
    await git.attempt(["config", "--replace-all", `branch.${name}.${TASK_KEY}`, randomUUID()]);
  saveRecord(recordFile(gitDirectory, name), record);
}

export async function forgetTask({ git, name, file }: Branch): Promise<void> {
  saveRecord(file, undefined);
  await git.attempt(["config", "--unset-all", `branch.${name}.${TASK_KEY}`]);
}

/** The record with a new ledger, and the hooks' guard to match. */
export function withLedger(record: Omit<TaskRecord, "ledger">, ledger: Ledger, work: WorkState): TaskRecord {
  if (!locksSource(ledger.track, ledger.phase)) return { ...record, ledger, guard: undefined };
  const { config, mergeBase, diff } = work;
  const { source, ignore, entry, documents } = config;
  const guard: Guard = {
    phase: ledger.phase,
    advice: lockedAdvice(ledger.phase, record.task, config, record.pull),
    scope: { source, ignore, entry, documents },
    mergeBase,
    frozen: diff.source === ledger.frozen.source ? blobsOf(work) : (record.guard?.frozen ?? {}),
  };
  return { ...record, ledger, guard };
}

function blobsOf({ files, config }: WorkState): Guard["frozen"] {
  const { isSource } = scopeOf(config);
  return Object.fromEntries(
    files.flatMap((file) =>
      pathsOf(file)
        .filter(isSource)
        .map((path) => [path, path === file.path ? file.blob : "0".repeat(file.blob.length)]),
    ),
  );
}
