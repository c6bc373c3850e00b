import type { Command } from "commander";
import { EXIT } from "../report/verdict.ts";
import type { Terminal } from "./terminal.ts";

export function addDoctorCommand(program: Command, terminal: Terminal): void {
  program
    .command("doctor")
    .description("check the bot's set-up on GitHub, and name the fix for each problem")
    .argument("[repositories...]", "as OWNER/NAME (default: those that the app is installed on)")
    .option("--branch <name>", "the branch to be guarded (default: the default branch)")
    .option("--env <file>", "read variables that are not set from this file")
    .addHelpText("after", "\nIt takes the environment of `sluice serve`, and changes nothing.")
    .action(async (repositories: string[], options: { branch?: string; env?: string }) => {
      const { doctor } = await import("../../bot/doctor/index.ts");
      const { text, isHealthy } = await doctor(terminal.system.env, { repositories, ...options });
      terminal.stdout.write(text);
      terminal.setExitCode(isHealthy ? EXIT.passed : EXIT.findings);
    });
}
