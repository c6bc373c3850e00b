import { type Command, Option } from "commander";
import { RENDERERS } from "../../report/formats.ts";
import type { Mode } from "../../report/model.ts";
import { FAIL_ON } from "../../report/verdict.ts";
import { type Terminal, tell } from "../terminal.ts";
import type { CheckOptions } from "./options.ts";
import { check } from "./run.ts";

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
        new Option(
          "--prove",
          "run the tests against the base and against small faults, to see that they bite",
        ).hideHelp(mode === "audit"),
      )
      .addOption(
        new Option("--no-cache", "neither read nor write the cache of parsed files").hideHelp(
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
        .option("--description <file>", "the pull request's description, to check what it says was added")
        .addOption(
          new Option(
            "--whole-tree",
            "run the gauntlet on every file, with no base, to see what is already merged",
          ).conflicts(["base", "prove", "description"]),
        )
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
      if (options.prove)
        tell(terminal, "`audit` runs no tests, so --prove does nothing. Give it to `verify` or `check`.");
      if (directories.length < 2 && options.org === undefined)
        return check("audit", directories[0], options, terminal);
      return (await import("./run-many.ts")).auditMany(directories, options, terminal);
    });
}
