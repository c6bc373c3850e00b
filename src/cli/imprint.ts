import type { Command } from "commander";
import { visible } from "../report/escape.ts";
import { placeOf } from "./place.ts";
import type { Terminal } from "./terminal.ts";

interface Options {
  write?: boolean;
  config?: string;
}

export function addImprintCommand(program: Command, terminal: Terminal): void {
  program
    .command("imprint")
    .description("turn the audit's findings into a Structure Rules section for the map")
    .argument("[dir]", "the folder to audit (default: the whole repository)")
    .option("--write", "put the section into the map, replacing an earlier one")
    .option("--config <file>", "use this config, not the repository's")
    .action((directory: string | undefined, options: Options) => run(directory, options, terminal));
}

async function run(directory: string | undefined, options: Options, terminal: Terminal): Promise<void> {
  const [{ withWorkbench }, { imprint }] = await Promise.all([
    import("../engine/mend.ts"),
    import("../audit/mend/imprint.ts"),
  ]);
  const say = (line: string) => terminal.stdout.write(`${visible(line)}\n`);

  await withWorkbench(placeOf(directory, options.config, terminal.cwd), terminal.system, async (bench) => {
    const { structure, lines, updatedMap } = await imprint(bench, new Date().toISOString().slice(0, 10));
    if (lines.length === 0) {
      say(
        `The structure scores ${structure.score}/${structure.max}, grade ${structure.grade}, and needs no rules.`,
      );
    } else if (options.write) {
      const { path, bytes } = await updatedMap();
      bench.write(path, bytes);
      say(`Wrote the Structure Rules section into ${bench.shown(path)}.`);
    } else lines.forEach(say);
  });
}
