import type { RunId } from "../phases/facts.ts";
import type { Phase } from "../phases/model.ts";
import type { Seal } from "../phases/seal.ts";
import type { Api, Schemas } from "./api.ts";

export type Pull = Schemas["pull-request"];

/** One repository, as one installation of the app sees it. */
export interface Context {
  api: Api;
  repo: Api;
  owner: string;
  app: { id: number; login: string };
  permissions: Readonly<Record<string, string | undefined>>;
  ledgerKeys: Seal["keys"];
  /** Names the sweep that this work is part of. */
  sweep?: string;
  now(): Date;
  warn(message: string): void;
}

/** What a webhook knows and the API does not keep. A decision is sound without any. */
export type Hint =
  | { kind: "push"; before: string; at: string }
  | { kind: "button"; delivery: string; by: string; to: Phase; at: string }
  /** Timestamps are in seconds, so they hide an edit made in the second of writing. */
  | { kind: "edit"; comment: number };

/** What a webhook announced, in a form that a pass can recognise among the facts. */
export type Sign = { entry: number } | { run: RunId; workflow: string; isOver: boolean };

export const readPull = ({ repo }: Context, number: number) => repo.get<Pull>("/pulls/{number}", { number });
