import { spawnSync } from "node:child_process";
import { CLI } from "../../support/cli.ts";

export const sluice = (cwd, args, cli = CLI) => ({
  cwd,
  command: [process.execPath, cli, ...args, "--format", "json"],
  // A crash exits with 1 too, and would win any race.
  isDone: (output) => /"verdict": ?"(pass|fail)"/.test(output),
});

/** GNU time gives the peak memory of the largest process in the tree. */
function runOnce({ cwd, command, env, isDone, prepare, mayComplain }) {
  prepare?.();
  const started = performance.now();
  const { status, stdout, stderr, error } = spawnSync("time", ["--format", "%M", ...command], {
    cwd,
    // Loading extra certificates doubles the time that Node takes to start, which would hide differences.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  });
  const ms = performance.now() - started;
  if (error) throw new Error("This benchmark needs GNU time on the PATH.", { cause: error });
  if (!mayComplain && (status > 1 || !isDone(stdout)))
    throw new Error(`${command.join(" ")} failed in ${cwd}: ${stderr}`);
  return { ms, mb: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Times whole processes in turn, so that all meet the same machine. The first round only fills the caches. */
export function race(sides, runs) {
  const rounds = Array.from({ length: runs + 1 }, () => sides.map(runOnce)).slice(1);
  return sides.map((_, side) => ({
    ms: Math.round(median(rounds.map((round) => round[side].ms))),
    mb: Math.round(median(rounds.map((round) => round[side].mb))),
  }));
}

export const ratio = (a, b) => Number((a / b).toFixed(2));
