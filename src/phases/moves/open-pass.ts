import type { Config } from "../../config/schema.ts";
import { frozenEmpty } from "../conditions/lock.ts";
import { naturalTrack } from "../conditions/tracks.ts";
import type { Facts } from "../facts.ts";
import { copyOf, type Ledger } from "../ledger.ts";
import { FIRST_PHASE, type Track } from "../model.ts";
import { log, note, type Pass, tell } from "../pass.ts";
import { startTrack } from "./moves.ts";

/** A working copy of the ledger, brought up to the present head and base. */
export function openPass(facts: Facts, previous: Ledger | "lost" | undefined, config: Config): Pass {
  const { track, why } = naturalTrack({ facts, config });
  const ledger = typeof previous === "object" ? copyOf(previous) : newLedger(facts, track);
  const pass: Pass = { facts, config, ledger, changeRequests: new Map(), at: facts.now };
  const onTrack = `the ${track} track: ${why}`;

  if (typeof previous !== "object") {
    log(pass, undefined, ledger.phase, {
      why: `${previous ? "the record was lost; restarted" : "started"} on ${onTrack}`,
    });
  }
  if (previous === "lost") {
    // Replaying old requests would replay them against a head that their authors never saw.
    ledger.watermark =
      facts.events
        .map(({ at }) => at)
        .sort()
        .at(-1) ?? "";
    tell(
      pass,
      undefined,
      "Sluice found no valid copy of its record, so this pull request starts its track again.",
    );
  }
  if (ledger.head !== facts.head)
    Object.assign(ledger, { head: facts.head, verdict: undefined, notices: [] });
  if (ledger.baseRef !== facts.baseRef) adoptNewBase(pass, track, onTrack);
  if (ledger.provisional && facts.obstacles.length === 0) {
    ledger.provisional = undefined;
    if (ledger.track !== track) startTrack(pass, track, { why: `now on ${onTrack}` });
  }
  return pass;
}

/** The verdict, waivers and chosen track applied to the old base, so they go. Approvals are bound to content, and stay. */
function adoptNewBase(pass: Pass, track: Track, onTrack: string): void {
  const { ledger, facts } = pass;
  const restarts = ledger.track !== track || ledger.waivers.some(({ subject }) => subject === "lock");
  Object.assign(ledger, {
    baseRef: facts.baseRef,
    verdict: undefined,
    waivers: [],
    repair: undefined,
    trackChosenBy: undefined,
    provisional: facts.obstacles.length > 0 || undefined,
  });
  const cause = { why: `the base is now \`${facts.baseRef}\`; judged anew on ${onTrack}` };
  if (restarts) startTrack(pass, track, cause);
  else note(pass, cause);
}

function newLedger({ head, baseRef, obstacles }: Facts, track: Track): Ledger {
  return {
    version: 1,
    seq: 0,
    head,
    baseRef,
    track,
    provisional: obstacles.length > 0 || undefined,
    phase: FIRST_PHASE[track],
    frozen: frozenEmpty(),
    leftOut: [],
    returns: [],
    approvals: [],
    waivers: [],
    failedHeads: [],
    seen: [],
    watermark: "",
    notices: [],
    log: [],
    forgotten: 0,
  };
}
