import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { runEngine } from "../../src/engine/run.ts";
import { nodeSystem } from "../../src/system/node-system.ts";

export function clonesIn(folder, only) {
  if (!folder || !existsSync(folder)) {
    console.error("Name a folder that holds one git clone for each repository.");
    process.exit(2);
  }
  return readdirSync(folder)
    .filter((name) => existsSync(join(folder, name, ".git")) && (!only || only.includes(name)))
    .map((name) => ({ name, directory: join(folder, name) }));
}

/** What `sluice verify --base BASE --head HEAD` reports, without a process for each run. */
export function verify(directory, base, head, env = process.env) {
  const request = {
    mode: "verify",
    directory,
    scoped: false,
    base: { ref: base },
    head,
    noExec: "nothing from a corpus is run",
  };
  return runEngine(request, nodeSystem(env));
}
