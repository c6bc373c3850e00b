import { join, relative, sep } from "node:path";
import { pathWithin } from "../../repo/within.ts";
import type { ProcessRequest } from "../../system/system.ts";
import type { Call } from "./spy.ts";

/** The runner gives each run its own. */
const OF_ONE_RUN = /^SLUICE_(?!PLAN$)/;

/** A call again, without the command around it, and for some files under `root` only. */
export function requestFor(call: Call, root: string, only?: readonly string[]): ProcessRequest {
  const { program, lead, args, cwd, env, harness } = call;
  const files = only
    ?.map((path) => join(root, path))
    .filter((file) => pathWithin(cwd, file) !== undefined)
    .map((file) => relative(cwd, file).replaceAll(sep, "/"));
  return {
    command: program,
    args: [...lead, ...((files?.length && harness.narrow?.(args, files)) || args)],
    cwd,
    env: Object.fromEntries(Object.entries(env).filter(([name]) => !OF_ONE_RUN.test(name))),
  };
}
