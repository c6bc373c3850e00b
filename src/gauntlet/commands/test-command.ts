import { withTail } from "../../exec/runner.ts";
import { testsRun } from "../../exec/test-output.ts";
import { type Command, commandFor, runCommand } from "../../exec/workspace.ts";
import type { Rule, RuleResult } from "../../rules/rule.ts";
import type { ProgramContext } from "../context.ts";

const WORDS = {
  test: { name: "test command", honestly: "without skipping or weakening a test" },
  typecheck: { name: "type check", honestly: "without a cast or a suppression" },
};
const TYPE_ERROR = /\berror\b.{0,20}\bTS(?!2307|2688)\d{4}\b|:\d+(:\d+)?:? (- )?error: /;

export const testCommand: Rule<ProgramContext> = {
  id: "command/test",
  severity: "error",
  dimension: "quality",
  binding: true,
  reason: "Work is not done while its tests fail.",
  details:
    "Raised when the base config's `commands.test` exits non-zero or passes `gauntlet.timeout`. With `--prove` and no such key, the command that `sluice init` would detect is used, and counts if it gets as far as running a test.",
  check: (context) => resultOf(context, "test"),
};

export const typecheckCommand: Rule<ProgramContext> = {
  id: "command/typecheck",
  severity: "error",
  dimension: "quality",
  binding: true,
  reason: "Work is not done while its types do not fit.",
  details:
    "Raised when the base config's `commands.typecheck` exits non-zero or passes `gauntlet.timeout`. With `--prove` and no such key, a detected command is used, and gives a warning, since it may have failed before.",
  check: (context) => resultOf(context, "typecheck"),
};

async function resultOf(context: ProgramContext, kind: Command["kind"]): Promise<RuleResult> {
  const skip = (skipped: string) => ({ examined: [], findings: [], skipped });
  const command = await commandFor(context, kind);
  if (!command)
    return kind === "test" ? skip("`commands.test` is not set") : { examined: [], findings: [], checks: [] };
  if (context.noExec) return skip(context.noExec);

  const { failure, output } = await runCommand(context)(command);
  const { name, honestly } = WORDS[kind];
  const shown = command.line.trim().replace(/\s*\n\s*/g, "; ");
  const note = command.isDetected
    ? `\`commands.${kind}\` is not set, so the detected \`${shown}\` was used`
    : undefined;
  // A command that nobody chose may lack its packages or a build.
  const gotGoing = kind === "test" ? Boolean(testsRun(output)) : TYPE_ERROR.test(output);
  if (note && failure && !gotGoing)
    return skip(`${note}, and it ${failure} before it checked anything; install the project, or set the key`);
  const finding = {
    path: context.folder || ".",
    message: withTail(`The ${note ? "detected " : ""}${name} \`${shown}\` ${failure}.`, output),
    fix: `Run \`${shown}\` and make it pass, ${honestly}.`,
    doubtful: command.isDetected && kind === "typecheck",
  };
  return { examined: [finding.path], findings: failure ? [finding] : [], note };
}
