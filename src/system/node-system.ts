import { spawn } from "node:child_process";
import { runJob } from "./job.ts";
import type { Environment, ProcessRequest, ProcessResult, System } from "./system.ts";

export function nodeSystem(env: Environment): System {
  return { env, now: () => performance.now(), run, start, runJob };
}

function run({ command, args = [], cwd, env, input }: ProcessRequest): Promise<ProcessResult> {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { cwd, env, windowsHide: true });
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    child.stdout.on("data", (chunk) => stdout.push(chunk));
    child.stderr.on("data", (chunk) => stderr.push(chunk));
    child.on("error", reject);
    child.on("close", (code) =>
      resolve({ exitCode: code ?? 128, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr) }),
    );
    // A tool may exit before it has read its input; its exit code tells the story.
    child.stdin.on("error", () => child.stdin.destroy());
    child.stdin.end(input);
  });
}

function start({ command, args = [], cwd, env }: ProcessRequest) {
  const child = spawn(command, args, { cwd, env, stdio: ["pipe", "pipe", "ignore"], windowsHide: true });
  child.on("error", () => child.stdout.destroy());
  child.stdin.on("error", () => child.stdin.destroy());
  return child;
}
