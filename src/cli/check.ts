import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type Command, Option } from "commander";
import type { Request } from "../engine/request.ts";
import { UserError } from "../errors.ts";
import { causeOf } from "../repo/disk.ts";
import { visible } from "../report/escape.ts";
import { renderJson } from "../report/json.ts";
import { renderMarkdown } from "../report/markdown.ts";
import type { Mode, Report } from "../report/model.ts";
import { renderText, type TextOptions } from "../report/text.ts";
import { exitCodeOf, FAIL_ON, type FailOn } from "../report/verdict.ts";
import { placeOf } from "./place.ts";
import { progressLine, type Terminal, wantsColour } from "./terminal.ts";

const RENDERERS = {
  text: renderText,
  json: renderJson,
  markdown: (report, { all }) => renderMarkdown(report, { all }),
} satisfies Record<string, (report: Report, options: TextOptions) => string>;

interface Options {
  base?: string;
  head?: string;
  exec: boolean;
  prove?: boolean;
  config?: string;
  format: keyof typeof RENDERERS;
  output?: string;
  failOn: FailOn;
  all?: boolean;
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

export function addCheckCommands(program: Command, terminal: Terminal): void {
  for (const [mode, description] of Object.entries(DESCRIPTIONS) as [Mode, string][]) {
    const usualBase = mode === "audit" ? "none, so every finding is new" : "the default branch";
    program
      .command(mode)
      .description(description)
      .argument("[dir]", "the folder to judge (default: the whole repository)")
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
      .addHelpText("after", examples(mode))
      .action((directory: string | undefined, options: Options) => check(mode, directory, options, terminal));
  }
}

async function check(
  mode: Mode,
  directory: string | undefined,
  options: Options,
  terminal: Terminal,
): Promise<void> {
  const { runEngine } = await import("../engine/run.ts");
  const progress = progressLine(terminal);
  const request = {
    ...requestOf(mode, directory, options, terminal.cwd),
    onProgress: (text: string) => progress(visible(text)),
  };
  const report = await runEngine(request, terminal.system).finally(() => progress(""));

  const colour = options.output === undefined && wantsColour(terminal);
  const text = RENDERERS[options.format](report, { colour, all: options.all });
  if (options.output === undefined) terminal.stdout.write(text);
  else save(resolve(terminal.cwd, options.output), text);
  if (report.verdict === "error") terminal.stderr.write(`sluice: ${visible(report.reasons?.[0] ?? "")}\n`);
  terminal.setExitCode(exitCodeOf(report, options.failOn));
}

function requestOf(mode: Mode, directory: string | undefined, options: Options, cwd: string): Request {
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

function save(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    throw new UserError(
      `The report cannot be written to ${file}: ${causeOf(error)}.`,
      "Give --output another path.",
    );
  }
}
