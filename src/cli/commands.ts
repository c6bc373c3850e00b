import { codeOf } from "../errors.ts";
import { causeOf } from "../repo/disk.ts";
import { EXIT } from "../report/verdict.ts";
import { nodeSystem } from "../system/node-system.ts";
import { cacheFolder } from "./cache-folder.ts";
import { cacheCodeIn } from "./code-cache.ts";
import { isCheck, runProgram } from "./program.ts";
import { type Terminal, tell } from "./terminal.ts";

/** Runs the program on this process's own streams. */
export async function runCommands(args: readonly string[]): Promise<void> {
  const terminal: Terminal = {
    system: nodeSystem(process.env),
    cwd: process.cwd(),
    // Opened only by a command that reads it.
    get stdin() {
      return process.stdin;
    },
    stdout: process.stdout,
    stderr: process.stderr,
    setExitCode(code) {
      process.exitCode = code;
    },
  };
  process.stdout.on("error", (error) => {
    // A reader such as `head` may close the pipe early.
    if (codeOf(error) === "EPIPE") return;
    tell(terminal, `Standard output cannot be written: ${causeOf(error)}. Send it somewhere else.`);
    process.exit(EXIT.couldNotRun);
  });
  if (isCheck(args) && !args.includes("--whole-tree"))
    (await import("../system/short-run.ts")).tuneForShortRun();
  const cache = isCheck(args) && !args.includes("--no-cache") && cacheFolder(process.env);
  if (cache) cacheCodeIn(cache);
  await runProgram(args, terminal);
  if (isCheck(args)) await exitOnceWritten();
}

/** Left to end by itself, Node would first wait for the optimiser to finish code that will never run. */
async function exitOnceWritten(): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) await new Promise((done) => stream.write("", done));
  // A write that failed has raised its error by then.
  setImmediate(() => process.exit());
}
