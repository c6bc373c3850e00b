// The scenario file's format. docs/scenarios.md describes it.
import * as z from "zod";
import { UserError } from "../../../src/errors.ts";

const text = z.string();
const file = z.union([
  text,
  z.null(),
  z.strictObject({ symlink: text }),
  z.strictObject({ executable: text }),
  z.instanceof(Uint8Array),
]);
const files = z.record(text, file).optional();
const flag = z.boolean().optional();
const commit = z.union([z.enum(["head", "previous"]), z.null()]).optional();
const level = z.enum(["none", "read", "write"]);
const target = z.enum(["last", "report"]).default("last");
const deed = (shape = {}) =>
  z.preprocess(
    (value) => (value === null ? {} : value),
    z.strictObject({ by: text.optional(), ...shape }).optional(),
  );

const DEEDS = {
  open: deed({ files, fork: flag, draft: flag, base: text.optional(), "same-head": flag }),
  push: deed({ files }),
  "force-push": deed({ commit: z.literal("previous").default("previous") }),
  "base-push": deed({ files, branch: text.optional(), owner: flag }),
  rebase: deed({ merge: flag }),
  retarget: deed({ base: text }),
  close: deed(),
  reopen: deed(),
  ready: deed(),
  enqueue: deed(),
  label: deed({ name: text }),
  unlabel: deed({ name: text }),
  comment: deed({ body: text, times: z.int().positive().default(1) }),
  "edit-comment": deed({ target, body: text }),
  "delete-comment": deed({ target }),
  review: deed({ state: z.enum(["approved", "changes_requested", "commented"]).default("approved"), commit }),
  dismiss: deed({ review: text }),
  click: deed({ button: text }),
  workflow: deed({
    report: z.record(text, z.unknown()).nullable().optional(),
    rerun: flag,
    unfinished: flag,
    path: text.optional(),
  }),
  grant: deed({ permissions: z.record(text, level) }),
  restart: deed(),
  sweep: deed(),
};

const texts = z.union([text, z.array(text)]).optional();
const check = z
  .strictObject({ status: text.optional(), conclusion: text.nullable().optional() })
  .nullable()
  .optional();
const expectation = z.strictObject({
  step: z.int().optional(),
  phase: text.nullable().optional(),
  track: text.nullable().optional(),
  labels: z.array(text).optional(),
  check,
  comments: z.int().optional(),
  report: texts.nullable(),
  reads: z.int().optional(),
  writes: z.int().optional(),
  queue: check,
});

const fault = z.strictObject({
  match: text,
  times: z.int().positive().default(1),
  status: z.int().optional(),
  message: text.optional(),
  headers: z.record(text, text).optional(),
  "after-effect": flag,
  stale: flag,
  cut: flag,
});

const step = z
  .strictObject({
    ...Object.fromEntries(Object.entries(DEEDS).map(([name, schema]) => [name, schema.optional()])),
    pull: z.int().positive().optional(),
    deliver: z.enum(["drop", "twice", "late"]).optional(),
    faults: z.array(fault).default([]),
    expect: expectation.optional(),
  })
  .refine(
    (given) => deedsIn(given).length === 1,
    `a step needs exactly one of: ${Object.keys(DEEDS).join(", ")}`,
  );

const scenario = z.object({
  base: files,
  owner: files,
  users: z.record(text, z.enum(["none", "read", "triage", "write", "maintain", "admin"])).optional(),
  teams: z.record(text, z.array(text)).optional(),
  permissions: z.record(text, level).optional(),
  "dismiss-stale-reviews": flag,
  steps: z.array(step).min(1),
});

export const deedsIn = (given) => Object.keys(DEEDS).filter((name) => given[name] !== undefined);

function parseWith(schema, value) {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path[0] === "steps" && path.length > 1 ? [`step ${path[1] + 1}`, ...path.slice(2)] : path;
  throw new UserError(
    `The scenario is not valid at ${place.join(", ") || "its top"}: ${message}.`,
    "See docs/scenarios.md.",
  );
}

export const parseScenario = (value) => parseWith(scenario, value);
export const parseStep = (value) => parseWith(step, value);
