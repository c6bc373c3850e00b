import type { Command } from "commander";
import type { Terminal } from "../terminal.ts";
import type { InitRequest } from "./request.ts";

const EPILOGUE = `
It writes .github/sluice.yml, a workflow for pull requests and one for a weekly audit, the
folders of the phase documents, and a section in the agent's map. It keeps a config or a
workflow that is already there, so running it again changes nothing.`;

export function addInitCommand(program: Command, terminal: Terminal): void {
  program
    .command("init")
    .description("set Sluice up in this repository")
    .option("-y, --yes", "take what is detected, and ask nothing")
    .option("--action <OWNER/REPO@REF>", "where the workflows find your copy of Sluice")
    .option("--bot", "hand the report to the Sluice bot, which then owns the required check")
    .option("--hooks", "add the hooks for Claude Code and git, which block edits to locked source")
    .option("--force", "write the config and the workflows anew")
    .option("--dry-run", "say what would be written, and change nothing")
    .addHelpText("after", EPILOGUE)
    .action(async (request: InitRequest) => {
      const { runInit } = await import("./run.ts");
      await runInit(request, terminal);
    });
}
