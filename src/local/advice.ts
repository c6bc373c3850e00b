// The phases word their steps for a pull request. These are the same steps, worded for a terminal.
import type { Config } from "../config/schema.ts";
import type { Step } from "../phases/conditions/conditions.ts";
import { failingRules } from "../phases/conditions/evidence.ts";
import { reasonForScrutiny } from "../phases/conditions/gates.ts";
import { describeBreach } from "../phases/conditions/lock.ts";
import { isDocumentPhase, type Phase, phaseAfter } from "../phases/model.ts";
import { listOf } from "../text/words.ts";
import type { LocalDecision } from "./decide-locally.ts";

const ADVANCE = "`sluice phase advance`";
const WORK: Partial<Record<Phase, string>> = {
  spec: "The spec has every part that it needs. When it is final,",
  implement: "Write the code and its tests. When they are written,",
  wire: "Connect the new code to what uses it, until `sluice verify` passes. Then",
  document: "Bring the docs up to date. Then",
};

/** What to do next, the most pressing first. */
export function adviceOf(decision: LocalDecision, task: string): string[] {
  if (decision.phase === "done") {
    const isMerged = decision.work.files.length === 0;
    return [
      isMerged
        ? "Begin the next task with `sluice phase begin TASK`."
        : "Commit, push and open a pull request.",
    ];
  }
  const escalation =
    decision.ledger.escalation === "called"
      ? ["The gauntlet has failed three times in a row. Ask a person to look."]
      : [];
  return [...decision.steps.map((step) => wordingOf(step, decision, task)), ...escalation];
}

function wordingOf(step: Step, decision: LocalDecision, task: string): string {
  const { phase, ledger, pass } = decision;
  switch (step.kind) {
    case "lock":
      return lockAdvice(decision, task);
    case "document":
      return documentAdvice(decision, task);
    case "source":
      return `Write the code and its tests, then run ${ADVANCE}. With no code to write, run \`sluice phase advance done\`.`;
    case "failure": {
      const rules = failingRules(ledger).map((rule) => `\`${rule}\``);
      return `Fix what the gauntlet found (${listOf(rules)}), which \`sluice check\` lists. Then run \`sluice phase advance done\`.`;
    }
    case "report":
    case "running":
      return `Run ${ADVANCE}, which runs the gauntlet.`;
    case "approval": {
      const reason = phase === "verify" && reasonForScrutiny(pass);
      const ask = `Ask a person to read ${whatToApprove(decision)} and run \`sluice phase approve\` in their own terminal.`;
      return reason ? `${ask} This needs a person because ${reason}.` : ask;
    }
    case "request":
      return `${WORK[phase] ?? "When it is ready,"} run ${ADVANCE} to move on to ${phaseAfter(phase)}.`;
    default:
      return step.action;
  }
}

/** What a person must read before approving at this gate. */
export function whatToApprove({ phase, work }: LocalDecision): string {
  if (!isDocumentPhase(phase))
    return `the whole change (\`git diff ${work.mergeBase.slice(0, 12)}\` and any new files)`;
  return listOf(work.documents[phase].map(({ path }) => `\`${path}\``));
}

function lockAdvice({ phase, pass }: LocalDecision, task: string): string {
  const breach = `Source is locked in the ${phase} phase, and ${describeBreach(pass)} changed.`;
  if (phase === "spec") return `${breach} Undo that, or finish the spec and run ${ADVANCE}.`;
  return `${breach} Undo that, or stash it until implement. If a person agrees that the task needs no documents, run \`sluice phase begin ${task} --track build --force\`.`;
}

function documentAdvice({ phase, work }: LocalDecision, task: string): string {
  const documents = isDocumentPhase(phase) ? work.documents[phase] : [];
  const [closest] = documents.toSorted((a, b) => a.problems.length - b.problems.length);
  if (!closest) return `Run \`sluice new ${phase} ${task}\`, and fill in the document that it writes.`;
  return `Finish \`${closest.path}\`, then run ${ADVANCE}. ${closest.problems.join(" ")}`;
}

/** What a hook tells an agent that is about to change locked source. It must hold until the phase changes. */
export function lockedAdvice(phase: Phase, task: string, config: Config, pull: number | undefined): string {
  const command = (name: string) => `\`sluice phase ${name}${pull ? " --pr" : ""}\``;
  if (isDocumentPhase(phase)) {
    const folder = config.documents[phase].folder.replace(/\/*$/, "/");
    return `Work on the ${phase} document in ${folder} instead; \`sluice new ${phase} ${task}\` starts one. Then run ${command("advance")}, which says what is still missing. Source opens in the implement phase.`;
  }
  const back = pull
    ? `ask an approver to comment \`/sluice fix\` on pull request #${pull}, and run ${command("status")}`
    : `run ${command("fix")}, which goes back to wire`;
  const instead = {
    document: `Update the docs instead, then run ${command("advance")}.`,
    done: "The task is done: `sluice phase end` closes it, and `sluice phase begin TASK` starts another.",
  }[phase as string];
  return `${instead ?? `Run ${command("status")} for the next step.`} If this task's source must change, ${back}.`;
}
