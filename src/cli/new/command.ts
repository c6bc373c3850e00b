import { Argument, type Command, Option } from "commander";
import { KINDS, type Kind, RUNTIMES } from "../../scaffold/new/kinds.ts";
import type { Terminal } from "../terminal.ts";
import type { NewRequest } from "./request.ts";

const EPILOGUE = `
On a terminal, it asks for what is missing. A template in .workflow/templates/, such as
spec.md or agent.md, replaces the built-in one; it may use {{TOKEN}} and {{TOKEN:default}}.

Examples:
  sluice new spec csv-export
  sluice new agent reviewer --description "Reviews a diff. Use before a push." --runtime codex
  sluice new pipeline newsletter --stages gather,draft,edit`;

export function addNewCommand(program: Command, terminal: Terminal): void {
  program
    .command("new")
    .description("write a phase document, an agent file, a pipeline or a topology from a template")
    .addArgument(new Argument("[kind]", "what to write").choices(KINDS))
    .argument("[name]", "its name, in kebab-case")
    .option("--description <text>", "what it is for; for an agent file, also when to use it")
    .addOption(
      new Option("--runtime <runtime>", "who loads the agent, skill or command (default: claude)").choices(
        RUNTIMES,
      ),
    )
    .option("--stages <a,b,c>", "a pipeline's stages, in order")
    .option("--set <KEY=VALUE>", "fill a token; may be repeated", (pair, earlier: string[] = []) => [
      ...earlier,
      pair,
    ])
    .option("--force", "overwrite files that are in the way")
    .option("--dry-run", "say what would be written, and change nothing")
    .addHelpText("after", EPILOGUE)
    .action(async (kind: Kind | undefined, name: string | undefined, options: NewRequest) => {
      const { runNew } = await import("./run.ts");
      await runNew({ ...options, kind, name }, terminal);
    });
}
