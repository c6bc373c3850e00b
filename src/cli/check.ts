import { basename, resolve } from "node:path";
import { type Command, Option } from "commander";
import type { Request } from "../engine/request.ts";
import { UserError } from "../errors.ts";
import type { HistoryFile } from "../history/file.ts";
import { renderBadge } from "../report/badge.ts";
import { visible } from "../report/escape.ts";
import { type Format, RENDERERS } from "../report/formats.ts";
import type { Mode } from "../report/model.ts";
import { saveReport } from "../report/save.ts";
import { exitCodeOf, FAIL_ON, type FailOn } from "../report/verdict.ts";
import { deliver } from "./deliver.ts";
import { placeOf } from "./place.ts";
import { progressLine, type Terminal, wantsColour } from "./terminal.ts";

export interface CheckOptions {
  base?: string;
  head?: string;
  exec: boolean;
  prove?: boolean;
  config?: string;
  format: Format;
  output?: string;
  failOn: FailOn;
  all?: boolean;
  badge?: string;
  history?: string;
  org?: string;
}

const DESCRIPTIONS: Record<Mode, string> = {
  check: "run the gauntlet on a change, and audit the repository",
  verify: "run the gauntlet only: is the change really done?",
  audit: "audit only: can an agent find its way here?",
};

const examples = (mode: Mode) => `
Examples:
  sluice ${mode}
  sluice ${mode} --base origin/main --format json --output report.json
  sluice ${mode} --base HEAD~1 --head HEAD`;

const AUDIT_EXAMPLES = `
  sluice audit --history audits.jsonl --format html --output audit.html
  sluice audit ~/code/*/
  GITHUB_TOKEN=... sluice audit --org NAME`;

export function addCheckCommands(program: Command, terminal: Terminal): void {
  for (const [mode, description] of Object.entries(DESCRIPTIONS) as [Mode, string][]) {
    const usualBase = mode === "audit" ? "none, so every finding is new" : "the default branch";
    const command = program
      .command(mode)
      .description(description)
      .option("--base <ref>", `compare with the merge base of this ref (default: ${usualBase})`)
      .option("--head <ref>", "read this commit, not the working tree; implies --no-exec")
      .option("--no-exec", "run nothing from the repository")
      .addOption(
        new Option("--prove", "empty each changed function in turn, and see whether a test notices").hideHelp(
          mode === "audit",
        ),
      )
      .option("--config <file>", "use this config, not the base's")
      .addOption(
        new Option("--format <format>", "the report's format")
          .choices(Object.keys(RENDERERS))
          .default("text"),
      )
      .option("--output <file>", "write the report here, not to standard output")
      .addOption(new Option("--fail-on <level>", "what gives exit code 1").choices(FAIL_ON).default("error"))
      .option("--all", "list every finding, with what the base already had")
      .option("--badge <file>", "also write the score as an SVG badge")
      .addHelpText("after", examples(mode) + (mode === "audit" ? AUDIT_EXAMPLES : ""));
    if (mode === "audit") completeAudit(command, terminal);
    else {
      command
        .argument("[dir]", "the folder to judge (default: the whole repository)")
        .action((directory: string | undefined, options: CheckOptions) =>
          check(mode, directory, options, terminal),
        );
    }
  }
}

function completeAudit(command: Command, terminal: Terminal): void {
  command
    .argument(
      "[dirs...]",
      "the folder to judge (default: the whole repository); several are ranked in one table",
    )
    .option("--org <name>", "rank every repository of this GitHub organisation")
    .addOption(
      new Option("--history <file>", "add this run to a JSON Lines file, and report the trend").conflicts(
        "base",
      ),
    )
    .action(async (directories: string[], options: CheckOptions) => {
      if (directories.length < 2 && options.org === undefined)
        return check("audit", directories[0], options, terminal);
      return (await import("./audit-many.ts")).auditMany(directories, options, terminal);
    });
}

async function check(
  mode: Mode,
  directory: string | undefined,
  options: CheckOptions,
  terminal: Terminal,
): Promise<void> {
  const { cwd, system } = terminal;
  const warn = (text: string) => terminal.stderr.write(`sluice: ${visible(text)}\n`);
  requireSeparateFiles(options, cwd);
  const history = await openHistory(options.history, cwd);
  const { runEngine } = await import("../engine/run.ts");
  const progress = progressLine(terminal);
  const request = {
    ...requestOf(mode, directory, options, cwd),
    onProgress: (text: string) => progress(visible(text)),
  };
  const result = await runEngine(request, system).finally(() => progress(""));
  // A run that broke off would show its missing findings as fixed.
  const recorded =
    history && result.verdict !== "error"
      ? (await import("../history/trend.ts")).recordRun(result, history, new Date())
      : undefined;
  const report = recorded?.report ?? result;

  const text = await RENDERERS[options.format](report, {
    colour: options.output === undefined && wantsColour(terminal),
    all: options.all,
    name: options.format === "html" ? await nameOf(request, terminal) : undefined,
    rules: options.format === "sarif" ? (await import("../engine/catalogue.ts")).ALL_RULES : [],
  });
  deliver(text, options.output, terminal);
  if (options.badge !== undefined) saveReport(resolve(cwd, options.badge), renderBadge(report), "--badge");
  if (recorded) history?.append(recorded.entry);
  for (const problem of history?.problems ?? []) warn(problem);
  if (report.verdict === "error") warn(report.reasons?.[0] ?? "");
  terminal.setExitCode(exitCodeOf(report, options.failOn));
}

async function openHistory(file: string | undefined, cwd: string): Promise<HistoryFile | undefined> {
  return file === undefined
    ? undefined
    : (await import("../history/file.ts")).openHistoryFile(resolve(cwd, file));
}

/** The name of the folder that was judged. */
async function nameOf({ directory, scoped }: Request, { system }: Terminal): Promise<string> {
  const { repository } = await (await import("../repo/locate.ts")).locate(directory, system);
  return basename(repository && !scoped ? repository.git.root : directory);
}

function requireSeparateFiles(options: CheckOptions, cwd: string): void {
  const named = new Map<string, string>();
  for (const name of ["history", "output", "badge"] as const) {
    const file = options[name];
    if (file === undefined) continue;
    const other = named.get(resolve(cwd, file));
    if (other)
      throw new UserError(`--${other} and --${name} both name ${file}.`, "Give each a file of its own.");
    named.set(resolve(cwd, file), name);
  }
}

function requestOf(mode: Mode, directory: string | undefined, options: CheckOptions, cwd: string): Request {
  const usualBase = mode === "audit" ? "none" : "default-branch";
  const noExec =
    options.head === undefined ? "--no-exec was given" : "--head reads a commit, so nothing is run";
  return {
    mode,
    ...placeOf(directory, options.config, cwd),
    base: options.base === undefined ? usualBase : { ref: options.base },
    head: options.head,
    prove: options.prove,
    noExec: options.exec && options.head === undefined ? undefined : noExec,
  };
}
