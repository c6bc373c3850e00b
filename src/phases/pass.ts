import type { Config } from "../config/schema.ts";
import { truncateBytes } from "../report/escape.ts";
import type { Facts } from "./facts.ts";
import { type Ledger, LIMITS } from "./ledger.ts";
import type { Phase } from "./model.ts";

/** The working state of one decision. The ledger is a private copy, changed in place. */
export interface Pass {
  readonly facts: Facts;
  readonly config: Config;
  readonly ledger: Ledger;
  /** Standing requests for changes as of the event in hand: each review's key, by login. */
  readonly changeRequests: Map<string, string>;
  /** The time of the event in hand. */
  at: string;
}

/** Why something happened, and who made it happen if it was not the bot. */
export interface Cause {
  why: string;
  by?: string;
}

export function log(
  { ledger, facts, at }: Pass,
  from: Phase | undefined,
  to: Phase,
  { by, why }: Cause,
): void {
  const commit = facts.head.slice(0, 7);
  ledger.log.push({ at, by, from, to, why: truncateBytes(why, LIMITS.textBytes), commit });
  ledger.forgotten += ledger.log.splice(0, ledger.log.length - LIMITS.log).length;
}

/** Logs something that leaves the phase as it is. */
export function note(pass: Pass, cause: Cause): void {
  log(pass, pass.ledger.phase, pass.ledger.phase, cause);
}

/** Answers someone in the report. The answer stays until the next push, move or accepted request. */
export function tell({ ledger }: Pass, by: string | undefined, text: string, matter?: string): void {
  const notice = { by, text: truncateBytes(text, LIMITS.noticeBytes), matter };
  const others = ledger.notices.filter((old) => old.by !== by || old.text !== notice.text);
  ledger.notices = [...others, notice].slice(-LIMITS.notices);
}
