import { statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ancestorsOf, childOf } from "../../repo/paths.ts";
import type { Environment } from "../../system/system.ts";

const PROJECT_BINS = ["node_modules/.bin", ".venv/bin", "venv/bin", ".venv/Scripts"];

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
  const folders = [...own, ...(env.PATH ?? env.Path ?? "").split(delimiter).filter(Boolean)];
  return folders.flatMap((place) => [join(place, program), join(place, `${program}.exe`)]).find(isFile);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    // A folder on the PATH may be missing, closed to us, or no folder.
    return false;
  }
}
