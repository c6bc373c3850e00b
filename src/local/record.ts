import { readFileSync, rmSync } from "node:fs";
import * as z from "zod";
import { configSchema } from "../config/schema.ts";
import { codeOf, UserError } from "../errors.ts";
import { ledgerSchema } from "../phases/ledger.ts";
import { causeOf } from "../repo/disk.ts";
import { writeAtomically } from "../system/write-atomically.ts";
import { parseJson, recordOf } from "../text/json.ts";
import { type Guard, RECORD_VERSION } from "./guard.ts";

const guardSchema: z.ZodType<Guard> = z.object({
  phase: z.string(),
  advice: z.string(),
  scope: configSchema.pick({ source: true, ignore: true, entry: true, documents: true }),
  mergeBase: z.string(),
  frozen: z.record(z.string(), z.string()),
});

const recordSchema = z.object({
  version: z.literal(RECORD_VERSION),
  task: z.string(),
  /** What the branch is compared with: of these refs, the one that it left last. */
  bases: z.array(z.string()).min(1),
  /** The pull request that the branch follows. The ledger is then a copy of the bot's. */
  pull: z.int().optional(),
  guard: guardSchema.optional(),
  ledger: ledgerSchema,
});

/** One branch's task. */
export type TaskRecord = z.infer<typeof recordSchema>;

export function readRecord(file: string): TaskRecord | undefined {
  const text = readText(file);
  if (text === undefined) return undefined;
  const json = parseJson(text);
  const value = "value" in json ? json.value : undefined;
  const { version } = recordOf(value);
  if (typeof version === "number" && version > RECORD_VERSION) {
    throw new UserError(
      `This branch's ledger has version ${version}, and this Sluice reads version ${RECORD_VERSION}.`,
      "Update Sluice.",
    );
  }
  const { data } = recordSchema.safeParse(value);
  if (data) return data;
  throw new UserError(
    `This branch's ledger, ${file}, is damaged.`,
    "Start again with `sluice phase begin TASK --force`; your files are not touched.",
  );
}

/** For a command that replaces the record, and so must work on a damaged one. */
export function readIfSound(file: string): TaskRecord | undefined {
  try {
    return readRecord(file);
  } catch {
    return undefined;
  }
}

/** Undefined removes the record. */
export function saveRecord(file: string, record: TaskRecord | undefined): void {
  const text = record && `${JSON.stringify(recordSchema.parse(record), undefined, 2)}\n`;
  try {
    if (text === undefined) rmSync(file, { force: true });
    else if (text !== readText(file)) writeAtomically(file, text);
  } catch (error) {
    throw unusable(file, "written", error);
  }
}

function readText(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw unusable(file, "read", error);
  }
}

function unusable(file: string, verb: string, error: unknown): UserError {
  if (error instanceof UserError) return error;
  return new UserError(
    `This branch's ledger, ${file}, cannot be ${verb}: ${causeOf(error)}.`,
    "Check the permissions of the git directory.",
  );
}
