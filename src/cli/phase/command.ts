import { Argument, type Command, InvalidArgumentError, Option } from "commander";
import { PHASES, TRACKS } from "../../phases/model.ts";
import type { Terminal } from "../terminal.ts";
import type { PhaseRequest } from "./request.ts";

const EPILOGUE = `
research → design → spec → implement → wire → document → verify → done
Source is open in implement and wire, and locked otherwise. Every command prints the next step.

With --pr and a token in GITHUB_TOKEN or GH_TOKEN, a command acts on the pull request through
the bot, and the branch follows the pull request's phase.

Exit codes: 0 done; 1 refused, or a condition is not met; 2 could not run.`;

function wholeNumber(least: number) {
  return (value: string) => {
    if (/^#?\d{1,9}$/.test(value) && Number(value.replace("#", "")) >= least)
      return Number(value.replace("#", ""));
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}

export function addPhaseCommand(program: Command, terminal: Terminal): void {
  const phase = program
    .command("phase")
    .description("walk this branch's task through the phases")
    .addHelpText("after", EPILOGUE);

  function add(name: PhaseRequest["name"], description: string): Command {
    const command = phase.command(name).description(description);
    const reads = name === "status" || name === "log";
    if (reads) {
      command.addOption(
        new Option("--format <format>", "what to print").choices(["text", "json"]).default("text"),
      );
    } else command.option("--dry-run", "say what would happen, and change nothing");
    if (name !== "end") {
      command.option("--pr [number]", "act on this pull request (default: the branch's)", wholeNumber(1));
      if (!reads)
        command.option("--wait <seconds>", "with --pr, how long to wait for the bot", wholeNumber(0), 60);
    }
    return command.action(async () => {
      const [argument] = command.processedArgs;
      const request = { ...command.opts(), name, [name === "begin" ? "task" : "to"]: argument };
      const { runPhase } = await import("./run.ts");
      await runPhase(request as PhaseRequest, terminal);
    });
  }

  add("begin", "start a task on this branch")
    .argument("<task>", "its name, in kebab-case")
    .addOption(
      new Option("--track <track>", "which phases it walks (default: evolve, all of them)").choices(TRACKS),
    )
    .option("--base <ref>", "the branch that it will merge into (default: the default branch)")
    .option("--force", "replace the task that is under way");
  add("status", "say where the task stands, and what to do next");
  add("advance", "move on, as far as the conditions allow; leaving verify runs the gauntlet").addArgument(
    new Argument("[phase]", "where to stop (default: the next phase)").choices(PHASES),
  );
  add("approve", "open the present gate; it takes a person at a terminal");
  add("fix", "go back: to wire from any later phase, and otherwise one phase");
  add("reset", "go back to the track's start, and drop the approvals");
  add("log", "list the moves so far");
  add("end", "forget this branch's task, which lifts its lock");
}
