import { readFileSync } from "node:fs";
import * as z from "zod";
import { UserError } from "../src/errors.ts";
import type { Environment } from "../src/system/system.ts";

const sha = z.string().regex(/^[0-9a-f]{40,64}$/);
const side = z.object({
  sha: sha.optional(),
  ref: z.string().optional(),
  repo: z.object({ full_name: z.string().optional() }).nullish(),
});

/** An empty description comes as null. */
const prose = z.string().catch("");

const payloadSchema = z.object({
  number: z.int().optional(),
  pull_request: z
    .object({
      number: z.int().optional(),
      title: prose,
      body: prose,
      head: side.extend({ sha }),
      base: side.extend({ ref: z.string() }),
    })
    .optional(),
  merge_group: z.object({ base_sha: sha, head_sha: sha }).optional(),
  before: sha.optional(),
  ref: z.string().optional(),
  repository: z.object({ default_branch: z.string().optional() }).optional(),
});

export interface PullRequestEvent {
  kind: "pull-request";
  number: number;
  head: string;
  baseRef: string;
  baseSha?: string;
  /** Its author's words. They are only ever read, and reach the report escaped. */
  title: string;
  body: string;
  /** GitHub gives forks and Dependabot a token that cannot write. */
  readOnly: boolean;
}

export type Event = { name: string; privileged: boolean } & (
  | PullRequestEvent
  | { kind: "commits"; base: string; fallbackBranch?: string }
  | { kind: "new-branch"; defaultBranch: string }
  | { kind: "whole-tree"; offDefaultBranch?: boolean }
);

/** These events hold secrets and a write token while a stranger may have chosen the code. */
const PRIVILEGED = ["pull_request_target", "workflow_run"];

export function readEvent(env: Environment): Event {
  const name = env.GITHUB_EVENT_NAME ?? "";
  const common = { name, privileged: PRIVILEGED.includes(name) };
  const payload = readPayload(env.GITHUB_EVENT_PATH);
  const { pull_request: pull, merge_group: group, before } = payload;
  if (pull) {
    const isFork = pull.head.repo !== undefined && pull.head.repo?.full_name !== pull.base.repo?.full_name;
    return {
      ...common,
      kind: "pull-request",
      number: pull.number ?? payload.number ?? 0,
      head: pull.head.sha,
      baseRef: pull.base.ref,
      baseSha: pull.base.sha,
      title: pull.title,
      body: pull.body,
      readOnly: !common.privileged && (isFork || env.GITHUB_ACTOR === "dependabot[bot]"),
    };
  }
  if (group) return { ...common, kind: "commits", base: group.base_sha };
  if (name.startsWith("pull_request") || name === "merge_group") throw unreadable(`it describes no ${name}`);

  const defaultBranch = payload.repository?.default_branch;
  const otherBranch = payload.ref === `refs/heads/${defaultBranch}` ? undefined : defaultBranch;
  if (name !== "push")
    return { ...common, kind: "whole-tree", offDefaultBranch: Boolean(payload.ref && otherBranch) };
  if (before && /[^0]/.test(before))
    return { ...common, kind: "commits", base: before, fallbackBranch: otherBranch };
  return otherBranch
    ? { ...common, kind: "new-branch", defaultBranch: otherBranch }
    : { ...common, kind: "whole-tree" };
}

function readPayload(path: string | undefined): z.infer<typeof payloadSchema> {
  if (!path) return {};
  try {
    return payloadSchema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    throw unreadable(`${path} is missing or is not a GitHub event`);
  }
}

function unreadable(cause: string): UserError {
  return new UserError(
    `The event cannot be read: ${cause}.`,
    "Run the Action in a workflow, or use the CLI.",
  );
}
