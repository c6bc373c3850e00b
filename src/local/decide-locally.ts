// Runs the bot's `decide` on a working tree, presented as a pull request whose author is its only approver.
import type { Config } from "../config/schema.ts";
import type { Command } from "../phases/commands.ts";
import { type Decision, decide } from "../phases/decide.ts";
import { summarizeDiff } from "../phases/diff-summary.ts";
import type { Evidence, Facts, Person, PhaseEvent } from "../phases/facts.ts";
import type { Ledger } from "../phases/ledger.ts";
import type { Gate, Track } from "../phases/model.ts";
import type { Pass } from "../phases/pass.ts";
import type { Report } from "../report/model.ts";
import type { Branch } from "./branch.ts";
import type { WorkState } from "./work-state.ts";

/** `decide` uses the base's name only to detect a change of base. A task's base never changes. */
const BASE_REF = "base";
const OWNER: Person = { role: "admin", isBot: false, teams: [] };

export interface LocalDecision extends Decision {
  work: WorkState;
  /** Needed by the functions that describe a condition, such as `describeBreach`. */
  pass: Pass;
}

export interface Input {
  command?: Command;
  /** What a person saw and approved. */
  approved?: WorkState;
  /** A run of the gauntlet, and what it ran on. */
  checked?: { work: WorkState; report: Report };
}

export function decideLocally(
  branch: Branch,
  work: WorkState,
  previous: Ledger | undefined,
  input: Input = {},
): LocalDecision {
  const facts = factsOf(branch, work, previous, input);
  const config = forOnePerson(work.config);
  const decision = decide(facts, previous, config);
  const { ledger } = decision;
  for (const entry of entriesSince(previous, ledger)) entry.commit = branch.commit.slice(0, 7);
  return { ...decision, work, pass: { facts, config, ledger, changeRequests: new Map(), at: facts.now } };
}

/** A ledger at the start of a track, whatever the working tree already holds. */
export function startLedger(branch: Branch, work: WorkState, task: string, track: Track): Ledger {
  const untouched = { ...work, diff: summarizeDiff([], work.config), documents: NO_DOCUMENTS };
  const { ledger } = decideLocally(branch, untouched, undefined, { command: { name: "track", track } });
  const began = { from: undefined, why: `began ${task} on the ${track} track` };
  return { ...ledger, log: ledger.log.slice(-1).map((entry) => ({ ...entry, ...began })) };
}

const NO_DOCUMENTS = { research: [], design: [], spec: [] };

export function entriesSince(earlier: Ledger | undefined, ledger: Ledger): Ledger["log"] {
  const known = earlier ? earlier.forgotten + earlier.log.length : 0;
  return ledger.log.slice(Math.max(0, known - ledger.forgotten));
}

/** The gates stay, but whoever is at the terminal opens each with one approval. */
function forOnePerson(config: Config): Config {
  const gate = (name: Gate) => ({ approvals: Math.min(1, config.gates[name].approvals) });
  return {
    ...config,
    approvers: { "allow-self": true },
    gates: { research: gate("research"), design: gate("design"), verify: gate("verify") },
  };
}

function factsOf({ user }: Branch, work: WorkState, previous: Ledger | undefined, input: Input): Facts {
  const { command, approved, checked } = input;
  const now = new Date().toISOString();
  const serial = (previous?.seq ?? 0) + 1;
  const origin = { key: `local${serial}`, at: now, by: user };
  const events: PhaseEvent[] = [];
  if (command) events.push({ ...origin, kind: "command", command });
  else if (approved) events.push({ ...origin, kind: "approval", commit: approved.head });
  const evidence: Evidence = checked
    ? {
        run: { id: serial, attempt: 1 },
        at: now,
        report: { ...checked.report, head: checked.work.head, pullRequest: { number: 0, baseRef: BASE_REF } },
      }
    : { reason: "The gauntlet has not run on these files.", running: false };
  const people = [user, ...(previous?.approvals ?? []).map(({ by }) => by)];
  return {
    now,
    author: user,
    draft: false,
    head: work.head,
    baseRef: BASE_REF,
    diff: work.diff,
    earlier: new Map(approved && [[approved.head, approved]]),
    documents: work.documents,
    authorMadeEveryPush: false,
    events,
    people: new Map(people.map((name) => [name.replace(/^@/, "").toLowerCase(), OWNER])),
    evidence,
    obstacles: [],
    isRepair: false,
  };
}
