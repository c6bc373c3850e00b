#!/usr/bin/env node
import { codeOf } from "../errors.ts";
import { nodeSystem } from "../system/node-system.ts";
import { runProgram } from "./program.ts";

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error) => {
  if (codeOf(error) !== "EPIPE") throw error;
});

await runProgram(process.argv.slice(2), {
  system: nodeSystem(process.env),
  cwd: process.cwd(),
  stdout: process.stdout,
  stderr: process.stderr,
  setExitCode(code) {
    process.exitCode = code;
  },
});
