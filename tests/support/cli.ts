import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const PROJECT = fileURLToPath(new URL("../../", import.meta.url));
export const CLI = `${PROJECT}dist/cli.cjs`;

/** Runs the bundled CLI. */
export function sluice(cwd, args, options = {}) {
  const env = { ...process.env, ...options.env };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: "utf8",
    ...options,
    env,
  });
  return { status, stdout, stderr };
}

export function sluiceJson(cwd, args, options = {}) {
  const { status, stdout } = sluice(cwd, [...args, "--format", "json"], options);
  return { status, report: JSON.parse(stdout) };
}
