import type { Config } from "../../config/schema.ts";
import { UserError } from "../../errors.ts";
import type { Finding } from "../../report/model.ts";
import { ignoredAmong } from "../../scaffold/ignored.ts";
import { draftOf } from "../../scaffold/new/draft.ts";
import { requireFreeName } from "../../scaffold/new/free-name.ts";
import type { Kind } from "../../scaffold/new/kinds.ts";
import { findingsIn, gapsIn } from "../../scaffold/new/review.ts";
import { withProject } from "../../scaffold/project.ts";
import { describeOutcome, type PlannedFile, writePlan } from "../../scaffold/write-plan.ts";
import { ask, isInteractive } from "../ask.ts";
import { say, type Terminal, tell } from "../terminal.ts";
import { orderOf, valuesOf } from "./order.ts";
import type { NewRequest } from "./request.ts";

const DOCUMENTS: readonly Kind[] = ["research", "design", "spec", "plan", "tasks"];
const NEXT: Partial<Record<Kind, string>> = {
  agent: "Write its process into it. It can only read; widen that if it must edit.",
  skill: "Replace its steps with your own.",
  command: "Write the prompt that it sends.",
  plugin: "Replace its skill's steps with your own.",
  pipeline: "Write each stage's process into its CONTEXT.md. `sluice stage status` shows where a run stands.",
  topology: "Declare your own agents and flow. `sluice topology graph FILE` draws it.",
};

export async function runNew(request: NewRequest, terminal: Terminal): Promise<void> {
  const given = valuesOf(request);
  const order = await orderOf(request, terminal);
  await withProject(terminal.cwd, terminal.system, async (project) => {
    const config = await project.readConfig();
    await requireFreeName(project, config, order, request.force === true);
    const draft = draftOf(project, config, order, new Date().toISOString().slice(0, 10));
    for (const token of isInteractive(terminal) ? draft.missing(given) : []) {
      const answer = await ask(
        terminal,
        token === "DESCRIPTION" ? "What does it do, and when should it be used?" : `${token}:`,
      );
      if (answer) given.set(token, answer);
    }
    const plan = await draft.fill(given);
    const findings = DOCUMENTS.includes(order.kind) ? [] : await findingsIn(project, plan, config);
    refuseErrors(findings);

    const outcomes = writePlan(project.root, plan, request);
    const warnings = [
      ...draft.unused(given).map((token) => `the template has no {{${token}}}, so that value is not used.`),
      ...(await ignoredAmong(project, plan)).map(
        (path) => `git ignores ${path}, so it will not be committed or checked.`,
      ),
    ];
    for (const warning of warnings) tell(terminal, `warning: ${warning}`);
    say(terminal, ...outcomes.map((outcome) => describeOutcome(outcome, request)));
    if (findings.length > 0) say(terminal, "", "The audit says:", ...findings.map(describe));
    if (!request.dryRun) say(terminal, "", ...nextSteps(order.kind, plan, config));
  });
}

const describe = ({ severity, path, rule, message, fix }: Finding) =>
  `  ${severity} ${path} ${rule}: ${message} ${fix}`;

function refuseErrors(findings: readonly Finding[]): void {
  const errors = findings.filter(({ severity }) => severity === "error");
  if (errors.length === 0) return;
  throw new UserError(
    "The result would fail Sluice's audit, so nothing was written.",
    `Mend the template or the values:\n${errors.map(describe).join("\n")}`,
  );
}

function nextSteps(kind: Kind, [first]: readonly PlannedFile[], config: Config): string[] {
  if (!DOCUMENTS.includes(kind)) return [`Next: ${NEXT[kind]} Then run \`sluice audit\`.`];
  const gaps = gapsIn(kind, String(first?.content), config);
  const then =
    kind === "plan" || kind === "tasks"
      ? []
      : ["Then `sluice phase status` says whether it counts, and what comes next."];
  return gaps.length > 0
    ? ["Still to write:", ...gaps.map((gap) => `  - ${gap}`), ...then]
    : ["It has every part that it needs."];
}
