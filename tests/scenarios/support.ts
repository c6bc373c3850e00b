import { expect, onTestFinished } from "vitest";
import { startBot } from "../../bot/index.ts";
import { parseScenario, parseStep } from "../support/scenario/format.ts";
import { mismatchesOf } from "../support/scenario/observe.ts";
import { CSV, DESIGN, PROJECT, RESEARCH, SPEC } from "../support/scenario/samples.ts";
import { openStage } from "../support/scenario/stage.ts";

export const CONFIG = ".github/sluice.yml";
export const ANA_APPROVES = "approvers: { users: [ana] }\n";
const USERS = { dev: "write", ana: "maintain", bob: "write", root: "admin", tia: "triage", out: "read" };

/** With no second look after a webhook, the first must be right. */
const ONE_LOOK = { recheckDelayMs: null };

export const green = { check: { status: "completed", conclusion: "success" } };
export const red = { check: { conclusion: "failure" } };
export const waiting = { check: { conclusion: "action_required" } };
export const running = { check: { status: "in_progress", conclusion: null } };

export const lines = (amount, word = "line") =>
  Array.from({ length: amount }, (_, i) => `// ${word} ${i}\n`).join("");
export const PATHS = {
  research: "docs/research/csv.md",
  design: "docs/designs/csv.md",
  spec: "docs/specs/csv.md",
};
export const DOCUMENTS = { [PATHS.research]: RESEARCH, [PATHS.design]: DESIGN, [PATHS.spec]: SPEC };
export const SMALL = { "src/csv.ts": CSV };
export const LARGE = { "src/large.ts": lines(201) };
export const ORPHAN = { findings: [{ rule: "wire/orphan-file", path: "src/csv.ts" }] };

export const open = (files, expect = undefined, details = {}) => ({ open: { files, ...details }, expect });
export const push = (files, expect = undefined) => ({ push: { files }, expect });
export const say = (by, body, expect = undefined) => ({ comment: { by, body }, expect });
export const approve = (by, expect = undefined) => ({ review: { by }, expect });
/** A run of the workflow with a made-up report. */
export const checks = (report, expect = undefined) => ({ workflow: { report }, expect });

export const TO_SPEC = [open(DOCUMENTS), approve("ana"), approve("ana", { phase: "spec" })];
export const TO_IMPLEMENT = [...TO_SPEC, say("dev", "/sluice advance"), push(SMALL, { phase: "implement" })];
export const TO_VERIFY = [...TO_IMPLEMENT, say("dev", "/sluice advance verify", { phase: "verify" })];
export const TO_DONE = [...TO_VERIFY, checks({}), approve("ana", { phase: "done", ...green })];

/** `config: null` leaves the base without one. `take` plays steps and checks their expectations. */
export async function stageOf({
  config = ANA_APPROVES,
  base = {},
  bot = ONE_LOOK,
  limits = {},
  workflows = undefined,
  ...rest
} = {}) {
  const files = { ...PROJECT, ...(config !== null && { [CONFIG]: config }), ...base };
  const refusals = [];
  const scenario = { users: USERS, base: files, limits, workflows, ...rest };
  const stage = await openStage(scenario, { startBot, bot, say: (message) => refusals.push(message) });
  onTestFinished(stage.close);
  return Object.assign(stage, {
    async take(...steps) {
      for (const step of steps) {
        const line = await stage.play(parseStep(step));
        expect([...refusals, ...mismatchesOf(step.expect, line)]).toEqual([]);
      }
      return stage.lines.at(-1);
    },
  });
}

/** Plays the steps, and then proves that a new bot with no memory finds nothing to write. */
export async function play(steps, options = {}) {
  const stage = await stageOf(options);
  await stage.take(...steps, { restart: {}, expect: { writes: 0 } });
  return stage;
}

export function playFile(value) {
  const { steps: _, ...options } = parseScenario(value);
  return play(value.steps, { ...options, config: null, bot: {} });
}
