import { statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ancestorsOf, childOf } from "../repo/paths.ts";
import type { Environment } from "../system/system.ts";

const PROJECT_BINS = ["node_modules/.bin", ".venv/bin", "venv/bin", ".venv/Scripts", "venv/Scripts"];
/** On Windows, npm's file with no ending is a shell script, which cannot be started. */
const ENDINGS = process.platform === "win32" ? [".exe", ".cmd", ".bat"] : ["", ".exe"];

/** The project's own copy comes first. Nothing is ever downloaded. */
export function findProgram(
  program: string,
  root: string,
  folder: string,
  env: Environment,
): string | undefined {
  const own = ancestorsOf(childOf(folder, program)).flatMap((place) =>
    PROJECT_BINS.map((bin) => join(root, place, bin)),
  );
  return findIn(own, program) ?? findOnPath(program, env);
}

export function findOnPath(program: string, env: Environment): string | undefined {
  return findIn((env.PATH ?? env.Path ?? "").split(delimiter).filter(Boolean), program);
}

function findIn(folders: readonly string[], program: string): string | undefined {
  return folders.flatMap((place) => ENDINGS.map((ending) => join(place, program + ending))).find(isFile);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // A folder on the PATH may be missing, closed to us, or no folder.
    return false;
  }
}
