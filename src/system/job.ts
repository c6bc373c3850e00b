import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { codeOf, messageOf } from "../errors.ts";
import { library } from "../shipped.ts";
import type { JobResult, ProcessRequest } from "./system.ts";

const TAIL_BYTES = 64 * 1024;
/** How long to wait for output from a process that left its group and holds the pipes open. */
const DRAIN_MS = 1000;
const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const IS_WINDOWS = process.platform === "win32";

export function runJob(request: ProcessRequest, timeoutMs: number): Promise<JobResult> {
  const { command, args = [], cwd, env, shell, input, keepStdout } = request;
  return new Promise((resolve) => {
    // The job has its own group, so the terminal's interrupt does not reach it. One may come the moment that it starts.
    const interrupt = (signal: NodeJS.Signals) => {
      killGroup(child);
      process.exit(signal === "SIGINT" ? 130 : 143);
    };
    for (const signal of INTERRUPTS) process.on(signal, interrupt);
    // Node alone cannot start the `.cmd` files that npm installs on Windows.
    const start = IS_WINDOWS ? (library("cross-spawn") as typeof spawn) : spawn;
    const child = start(command, args, {
      cwd,
      env,
      shell,
      detached: !IS_WINDOWS,
      stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
      windowsHide: true,
    });
    const stdout: Buffer[] = [];
    let tail = Buffer.alloc(0);
    let ending: JobResult["ending"] | undefined;
    let timer = setTimeout(() => {
      ending = { timedOut: true };
      killGroup(child);
    }, timeoutMs);

    const finish = () => {
      clearTimeout(timer);
      for (const signal of INTERRUPTS) process.off(signal, interrupt);
      child.stdout?.destroy();
      child.stderr?.destroy();
      resolve({
        ending: ending ?? { notStarted: "unknown cause" },
        tail: tail.toString(),
        stdout: Buffer.concat(stdout).toString(),
      });
    };
    const keep = (chunk: Buffer) => {
      tail = Buffer.concat([tail, chunk]).subarray(-TAIL_BYTES);
    };

    child.stdin?.on("error", () => child.stdin?.destroy());
    child.stdin?.end(input);
    if (keepStdout) child.stdout?.on("data", (chunk) => stdout.push(chunk));
    child.stdout?.on("data", keep);
    child.stderr?.on("data", keep);
    child.on("error", (error) => {
      ending ??= { notStarted: codeOf(error) ?? messageOf(error) };
      finish();
    });
    child.on("exit", (exitCode, signal) => {
      ending ??= exitCode === null ? { signal: String(signal) } : { exitCode };
      killGroup(child);
      clearTimeout(timer);
      timer = setTimeout(finish, DRAIN_MS);
    });
    child.on("close", finish);
  });
}

function killGroup({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  if (IS_WINDOWS) {
    spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore" });
    return;
  }
  try {
    process.kill(-pid, "SIGKILL");
  } catch (error) {
    // The group is already gone; macOS reports that as EPERM.
    if (codeOf(error) !== "ESRCH" && codeOf(error) !== "EPERM") throw error;
  }
}
