// What is true of a pull request right now, in terms that do not depend on where it is hosted.
import type { DocumentPhase } from "../config/scope.ts";
import type { Report } from "../report/model.ts";
import type { Command } from "./commands.ts";
import type { DiffSummary } from "./diff-summary.ts";

export const ROLES = ["none", "read", "triage", "write", "maintain", "admin"] as const;
export type Role = (typeof ROLES)[number];

export interface Person {
  role: Role;
  isBot: boolean;
  /** Those of the config's teams that the person is in, as lower-case org/slug. */
  teams: readonly string[];
}

export type PhaseEvent = {
  key: string;
  at: string;
  by: string;
  /** The head when it happened, if that is known to be an earlier one. */
  head?: string;
  /** The base changed after it, so its author saw another diff. */
  beforeRetarget?: boolean;
} & (
  | {
      kind: "command";
      command: Command;
      /** A push came after it, so its author never saw the present head. */
      beforePush?: boolean;
      /** The full id of the commit that `approve` names, if the pull request has it. */
      commit?: string;
    }
  | { kind: "edited-command" }
  | { kind: "label"; name: string; added: boolean }
  | { kind: "approval"; commit: string | undefined }
  | { kind: "change-request" }
  /** By a person. The dismissal of a stale review by a push is no event. */
  | { kind: "dismissal"; review: string }
);

export interface DocumentStatus {
  path: string;
  /** Why the document does not count. */
  problems: readonly string[];
}

export interface RunId {
  id: number;
  attempt: number;
}

export interface NoReport {
  reason: string;
  /** True while waiting is all that anyone need do. */
  running: boolean;
}

/** The latest run of the workflow, and what it left. */
export type Evidence = { run: RunId; at: string; report: Report } | ({ run?: RunId } & NoReport);

/** Something that must be mended before the pull request can be judged. */
export interface Obstacle {
  kind: "config" | "team" | "permission" | "size";
  problem: string;
  fix: string;
}

export interface Facts {
  now: string;
  author: string;
  draft: boolean;
  head: string;
  baseRef: string;
  diff: DiffSummary;
  /** The other commits that new events name or were meant for, where they can be read. */
  earlier: ReadonlyMap<string, Pick<Facts, "diff" | "documents">>;
  documents: Record<DocumentPhase, readonly DocumentStatus[]>;
  authorMadeEveryPush: boolean;
  /** Every event since the pull request was opened, oldest first. */
  events: readonly PhaseEvent[];
  /** By lower-case login. Anyone missing has no rights. */
  people: ReadonlyMap<string, Person>;
  evidence: Evidence;
  obstacles: readonly Obstacle[];
  /** The change touches only Sluice's own set-up, and leaves a valid config. */
  isRepair: boolean;
}
