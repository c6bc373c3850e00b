import { existsSync } from "node:fs";
import { UserError } from "../../errors.ts";
import { adviceOf } from "../../local/advice.ts";
import { type Branch, openBranch } from "../../local/branch.ts";
import { advance, approve, begin, type Result, type Session, sendBack, status } from "../../local/moves.ts";
import { readRecord } from "../../local/record.ts";
import { statusJson } from "../../local/render.ts";
import { forgetTask, HOW_TO_BEGIN, noTask } from "../../local/task.ts";
import type { WorkState } from "../../local/work-state.ts";
import type { Report } from "../../report/model.ts";
import { requireKebabCase } from "../../scaffold/names.ts";
import { confirm, isInteractive } from "../ask.ts";
import { cacheFolder } from "../cache-folder.ts";
import { progressLine, say, type Terminal, wantsColour } from "../terminal.ts";
import type { PhaseRequest } from "./request.ts";
import { show } from "./show.ts";

export async function runPhase(request: PhaseRequest, terminal: Terminal): Promise<void> {
  const { name, task, dryRun = false } = request;
  if (task !== undefined) requireKebabCase(task, "task name");
  if (name === "approve" && !dryRun && !isInteractive(terminal)) {
    throw new UserError(
      "An approval needs a person at a terminal, and this is none.",
      `If you are an agent, stop here, and ask your user to run \`sluice phase approve${request.pr ? " --pr" : ""}\` in their own terminal.`,
    );
  }
  if (request.pr !== undefined) {
    const { runOnPull } = await import("./run-on-pull.ts");
    return runOnPull(request, terminal);
  }

  const branch = await openBranch(terminal.cwd, terminal.system);
  if (name === "end") return end(branch, dryRun, terminal);
  if ((name === "status" || name === "log") && showWithoutDeciding(branch, request, terminal)) return;
  const session: Session = {
    branch,
    dryRun,
    runGauntlet: (work) => runGauntlet(work, terminal),
    confirm: (question) => confirm(terminal, question),
  };
  const { decision, ...result } = await move(session, request);
  const { ledger } = decision;
  const next = adviceOf(decision, result.task);
  const isApproved = name === "approve" && !result.refusal && !dryRun;
  const notes = isApproved ? ["This approval holds on this machine only. It does not count on GitHub."] : [];
  return show(
    { ...result, notes, status: { task: result.task, branch: branch.name, ledger, next } },
    request,
    terminal,
  );
}

function move(
  session: Session,
  { name, task = "", to, track = "evolve", base, force }: PhaseRequest,
): Promise<Result> {
  if (name === "begin") return begin(session, task, { track, base, force });
  if (name === "advance") return advance(session, to);
  if (name === "approve") return approve(session);
  return name === "fix" || name === "reset" ? sendBack(session, name) : status(session);
}

/** A branch with no task has no phase, and the bot decides the phase of one that follows a pull request. */
function showWithoutDeciding(branch: Branch, request: PhaseRequest, terminal: Terminal): boolean {
  const record = readRecord(branch.file);
  if (record && record.pull === undefined) return false;
  if (record) {
    const next = [
      "This is the pull request as it was last seen. Run `sluice phase status --pr` to catch up.",
    ];
    show({ status: { ...record, branch: branch.name, next } }, request, terminal);
  } else if (request.format === "json") say(terminal, JSON.stringify(statusJson(undefined)));
  else say(terminal, `${noTask(branch)} ${HOW_TO_BEGIN}`);
  return true;
}

async function end(branch: Branch, dryRun: boolean, terminal: Terminal): Promise<void> {
  if (!existsSync(branch.file)) say(terminal, noTask(branch));
  else if (dryRun) say(terminal, `Would forget the task on \`${branch.name}\`. Nothing was changed.`);
  else {
    await forgetTask(branch);
    say(terminal, `Forgot the task on \`${branch.name}\`. Its files are untouched, and nothing is locked.`);
  }
}

async function runGauntlet({ request }: WorkState, terminal: Terminal): Promise<Report> {
  const [{ runEngine }, { renderText }] = await Promise.all([
    import("../../engine/run.ts"),
    import("../../report/text/report.ts"),
  ]);
  const progress = progressLine(terminal);
  const report = await runEngine(
    { ...request, cache: cacheFolder(terminal.system.env), onProgress: progress },
    terminal.system,
  ).finally(() => progress(""));
  terminal.stdout.write(`${renderText(report, { colour: wantsColour(terminal) })}\n`);
  if (report.verdict !== "error") return report;
  throw new UserError(
    `The gauntlet could not finish: ${report.reasons?.[0] ?? "see above."}`,
    "Mend that, and run `sluice phase advance` again.",
  );
}
