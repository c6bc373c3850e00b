import * as z from "zod";
import { GATES, PHASES, TRACKS } from "./model.ts";

/** Every list is capped, so that the ledger fits in a comment however long the pull request lives. */
export const LIMITS = {
  log: 40,
  seen: 200,
  notices: 3,
  returns: 4,
  approvalsPerGate: 12,
  waivers: 10,
  failedRules: 20,
  placesPerRule: 20,
  frozenFiles: 100,
  textBytes: 240,
  noticeBytes: 700,
} as const;

const phase = z.enum(PHASES);

const verdictSchema = z.object({
  run: z.object({ id: z.number(), attempt: z.number() }),
  score: z.number(),
  /** Each failing rule, with digests of the paths where it fails. Empty for a pass. */
  failures: z.array(z.object({ rule: z.string(), places: z.array(z.string()) })),
  /** What in the report calls for an approver even on a pass. */
  concerns: z.array(z.string()),
  /** What the headline says besides, kept for when the report has expired. */
  unreadFiles: z.int().optional(),
  addedAcknowledgements: z.int().optional(),
});

export const ledgerSchema = z.object({
  version: z.literal(1),
  /** Grows with every change. Of two valid copies, the higher one is the truth. */
  seq: z.int(),
  head: z.string(),
  baseRef: z.string(),
  track: z.enum(TRACKS),
  /** The approver who chose the track. */
  trackChosenBy: z.string().optional(),
  /** The track was a guess, made while the config or the diff could not be read. */
  provisional: z.boolean().optional(),
  phase,
  /** The source change as the lock froze it. The marks serve only to name the files that differ. */
  frozen: z.object({ source: z.string(), marks: z.array(z.string()) }),
  /** Phases that a pull request with no source went past. */
  leftOut: z.array(phase),
  /** Where automatic send-backs found the pull request, and its source then. */
  returns: z.array(z.object({ phase, source: z.string(), early: z.boolean() })),
  /** Sent back by a person to a phase that would otherwise be left at once. */
  held: z.boolean().optional(),
  approvals: z.array(z.object({ gate: z.enum(GATES), by: z.string(), key: z.string(), content: z.string() })),
  waivers: z.array(
    z.object({
      subject: z.string(),
      by: z.string(),
      reason: z.string(),
      head: z.string(),
      places: z.array(z.string()),
    }),
  ),
  repair: z.object({ by: z.string(), content: z.string() }).optional(),
  /** The gauntlet's accepted verdict on `head` and `baseRef`. */
  verdict: verdictSchema.optional(),
  failedHeads: z.array(z.string()),
  escalation: z.enum(["due", "called", "answered"]).optional(),
  /** A review has been requested since the phase was entered. */
  asked: z.boolean().optional(),
  /** Events that have had their effect: these keys, and all up to the watermark. */
  seen: z.array(z.string()),
  watermark: z.string(),
  /** Answers to requests. One with a `matter` is shown only while that is still the matter. */
  notices: z.array(z.object({ by: z.string().optional(), text: z.string(), matter: z.string().optional() })),
  log: z.array(
    z.object({
      at: z.string(),
      by: z.string().optional(),
      from: phase.optional(),
      to: phase,
      why: z.string(),
      commit: z.string(),
    }),
  ),
  /** How many older log entries were dropped. */
  forgotten: z.int(),
});

export type Ledger = z.infer<typeof ledgerSchema>;
export type Verdict = z.infer<typeof verdictSchema>;

/** A copy to change in place. The entries of the lists are shared, so they are replaced and never changed. */
export function copyOf(ledger: Ledger): Ledger {
  const { leftOut, failedHeads, seen, log } = ledger;
  return { ...ledger, leftOut: [...leftOut], failedHeads: [...failedHeads], seen: [...seen], log: [...log] };
}

/** Whether two ledgers would be stored alike. Storing drops undefined values and puts keys in one order. */
export const isSameLedger: (a: Ledger, b: Ledger) => boolean = isSame;

function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!(a instanceof Object && b instanceof Object)) return false;
  const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  const agrees = (key: string) => isSame(left[key], right[key]);
  return Object.keys(a).every(agrees) && Object.keys(b).every((key) => key in a || agrees(key));
}
