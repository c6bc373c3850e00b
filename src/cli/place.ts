import { resolve } from "node:path";
import type { Request } from "../engine/request.ts";

/** What the `[dir]` argument and `--config` ask for. */
export function placeOf(
  directory: string | undefined,
  config: string | undefined,
  cwd: string,
): Pick<Request, "directory" | "scoped" | "config"> {
  return {
    directory: resolve(cwd, directory ?? "."),
    scoped: directory !== undefined,
    config: config === undefined ? undefined : { file: resolve(cwd, config) },
  };
}
