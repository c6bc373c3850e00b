import type { Command } from "commander";
import { count } from "../text/words.ts";
import { placeOf } from "./place.ts";
import { say, type Terminal } from "./terminal.ts";

const EPILOGUE = `
It quotes a value, renames a key, moves front matter to the top, lists the agents of a
folder in a plugin's manifest, and mends a hand-off that is off by a letter. Comments,
encoding and line ends are kept. A repair that would raise a new finding is not made.`;

export function addFixCommand(program: Command, terminal: Terminal): void {
  program
    .command("fix")
    .description("make the audit's safe repairs in the working tree")
    .argument("[dir]", "the folder to repair (default: the whole repository)")
    .option("--dry-run", "list the repairs, and change nothing")
    .option("--config <file>", "use this config, not the repository's")
    .addHelpText("after", EPILOGUE)
    .action((directory: string | undefined, options: Options) => fix(directory, options, terminal));
}

interface Options {
  dryRun?: boolean;
  config?: string;
}

async function fix(
  directory: string | undefined,
  { dryRun, config }: Options,
  terminal: Terminal,
): Promise<void> {
  const [{ withWorkbench }, { planRepairs }, { writePlan }] = await Promise.all([
    import("../engine/workbench.ts"),
    import("../audit/mend/repairs.ts"),
    import("../scaffold/write-plan.ts"),
  ]);
  await withWorkbench(placeOf(directory, config, terminal.cwd), terminal.system, async (bench) => {
    const { root, fromRoot } = bench;
    const { files, repairs, withheld } = await planRepairs(bench);
    // Each file is reported once it is written, so that a failure part-way hides nothing.
    for (const [path, content] of files) {
      writePlan(root, [{ path: fromRoot(path), content, ifPresent: "update" }], { dryRun });
      for (const { line, action, rule } of repairs.filter((repair) => repair.path === path)) {
        say(terminal, `${fromRoot(path)}${line ? `:${line}` : ""}: ${action} (${rule})`);
      }
    }
    for (const [path, reason] of withheld)
      say(terminal, `${fromRoot(path)}: left for you to mend, since ${reason}`);
    const total = `${count(repairs.length, "repair")} in ${count(files.size, "file")}`;
    if (repairs.length === 0) say(terminal, "Nothing to repair. `sluice audit` lists what needs a person.");
    else say(terminal, dryRun ? `Would make ${total}. Nothing was changed.` : `Made ${total}.`);
  });
}
