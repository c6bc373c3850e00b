import { DEFAULT_CONFIG } from "../config/defaults.ts";
import type { Config } from "../config/schema.ts";
import { type Decision, decide } from "../phases/decide.ts";
import type { Facts } from "../phases/facts.ts";
import { readPolicy } from "./content/policy.ts";
import { type Context, type Pull, readPull } from "./context.ts";
import { type ReadOptions, readFacts } from "./facts/facts.ts";
import { type PullRecord, readRecord } from "./facts/record.ts";
import { type Entry, readTimeline } from "./facts/timeline.ts";
import { StaleRead } from "./failures.ts";
import { isGranted } from "./permissions.ts";

export interface Assessment {
  config: Config;
  timeline: Entry[];
  record: PullRecord;
  facts: Facts;
  decision: Decision;
}

/** Reads and decides, and writes nothing. Undefined where no config asks for the bot. */
export async function assess(
  context: Context,
  pull: Pull,
  options: ReadOptions,
): Promise<Assessment | undefined> {
  // Without this permission a config may exist unseen. The defaults let the check report the missing permission.
  const policy = isGranted(context, "contents")
    ? await readPolicy(context, pull.base.ref)
    : { baseTip: pull.base.sha, config: DEFAULT_CONFIG, obstacles: [] };
  if (!policy) return undefined;
  const timeline = await readTimeline(context, pull);
  const record = await readRecord(context, pull, timeline, options.hints);
  const facts = await readFacts(context, { pull, policy, timeline, previous: record.previous }, options);

  const latest = await readPull(context, pull.number);
  if (latest.head.sha !== pull.head.sha || latest.base.ref !== pull.base.ref) {
    throw new StaleRead("the pull request changed while it was being read");
  }
  return {
    config: policy.config,
    timeline,
    record,
    facts,
    decision: decide(facts, record.previous, policy.config),
  };
}
