import { withTail } from "../../exec/runner.ts";
import { runTestCommand } from "../../exec/workspace.ts";
import type { Rule } from "../../rules/rule.ts";
import type { ProgramContext } from "../context.ts";

export const testCommand: Rule<ProgramContext> = {
  id: "command/test",
  severity: "error",
  dimension: "quality",
  binding: true,
  reason: "Work is not done while its tests fail.",
  details: "Raised when the base config's `commands.test` exits non-zero or passes `gauntlet.timeout`.",
  async check(context) {
    const { config, folder, noExec } = context;
    const command = config.commands.test;
    if (!command) return { examined: [], findings: [], skipped: "`commands.test` is not set" };
    if (noExec) return { examined: [], findings: [], skipped: noExec };

    const { failure, output } = await runTestCommand(context);
    const shown = command.trim().replace(/\s*\n\s*/g, "; ");
    const finding = {
      path: folder || ".",
      message: withTail(`The test command \`${shown}\` ${failure}.`, output),
      fix: `Run \`${shown}\` and make it pass, without skipping or weakening a test.`,
    };
    return { examined: [finding.path], findings: failure ? [finding] : [] };
  },
};
