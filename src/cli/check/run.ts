import { basename, resolve } from "node:path";
import type { Request } from "../../engine/request.ts";
import { UserError } from "../../errors.ts";
import type { HistoryFile } from "../../history/file.ts";
import { renderBadge } from "../../report/badge.ts";
import { RENDERERS } from "../../report/formats.ts";
import type { Mode } from "../../report/model.ts";
import { saveReport } from "../../report/save.ts";
import { exitCodeOf } from "../../report/verdict.ts";
import { cacheFolder } from "../cache-folder.ts";
import { placeOf } from "../place.ts";
import { progressLine, type Terminal, tell, wantsColour } from "../terminal.ts";
import { deliver } from "./deliver.ts";
import type { CheckOptions } from "./options.ts";

/** `check`, `verify` or `audit` on one repository. */
export async function check(
  mode: Mode,
  directory: string | undefined,
  options: CheckOptions,
  terminal: Terminal,
): Promise<void> {
  const { cwd, system } = terminal;
  requireSeparateFiles(options, cwd);
  const statements =
    options.description === undefined
      ? []
      : [(await import("./description.ts")).readDescription(options.description, cwd)];
  const history = await openHistory(options.history, cwd);
  const { runEngine } = await import("../../engine/run.ts");
  const progress = progressLine(terminal);
  const cache = options.cache ? cacheFolder(system.env) : undefined;
  const request = { ...requestOf(mode, directory, options, cwd), statements, cache, onProgress: progress };
  const result = await runEngine(request, system).finally(() => progress(""));
  // A run that broke off would show its missing findings as fixed.
  const recorded =
    history && result.verdict !== "error"
      ? (await import("../../history/trend.ts")).recordRun(result, history, new Date())
      : undefined;
  const report = recorded?.report ?? result;

  const text = await RENDERERS[options.format](report, {
    colour: options.output === undefined && wantsColour(terminal),
    all: options.all,
    name: options.format === "html" ? await nameOf(request, terminal) : undefined,
    rules: ["sarif", "html"].includes(options.format)
      ? (await import("../../engine/catalogue.ts")).ALL_RULES
      : [],
  });
  deliver(text, options.output, terminal);
  if (options.badge !== undefined) saveReport(resolve(cwd, options.badge), renderBadge(report), "--badge");
  if (recorded) history?.append(recorded.entry);
  for (const problem of history?.problems ?? []) tell(terminal, problem);
  if (report.verdict === "error") tell(terminal, report.reasons?.[0] ?? "");
  terminal.setExitCode(exitCodeOf(report, options.failOn));
}

async function openHistory(file: string | undefined, cwd: string): Promise<HistoryFile | undefined> {
  return file === undefined
    ? undefined
    : (await import("../../history/file.ts")).openHistoryFile(resolve(cwd, file));
}

/** The name of the folder that was judged. */
async function nameOf({ directory, scoped }: Request, { system }: Terminal): Promise<string> {
  const { repository } = await (await import("../../repo/locate.ts")).locate(directory, system);
  return basename(repository && !scoped ? repository.git.root : directory);
}

function requireSeparateFiles(options: CheckOptions, cwd: string): void {
  const named = new Map<string, string>();
  for (const name of ["description", "history", "output", "badge"] as const) {
    const file = options[name];
    if (file === undefined) continue;
    const other = named.get(resolve(cwd, file));
    if (other)
      throw new UserError(`--${other} and --${name} both name ${file}.`, "Give each a file of its own.");
    named.set(resolve(cwd, file), name);
  }
}

function requestOf(mode: Mode, directory: string | undefined, options: CheckOptions, cwd: string): Request {
  const usualBase = mode === "audit" || options.wholeTree ? "none" : "default-branch";
  const noExec =
    options.head === undefined ? "--no-exec was given" : "--head reads a commit, so nothing is run";
  return {
    mode,
    ...placeOf(directory, options.config, cwd),
    base: options.base === undefined ? usualBase : { ref: options.base },
    wholeTree: options.wholeTree,
    head: options.head,
    prove: options.prove,
    noExec: options.exec && options.head === undefined ? undefined : noExec,
  };
}
