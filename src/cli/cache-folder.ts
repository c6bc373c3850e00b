import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import type { Environment } from "../system/system.ts";

/** Where this user's runs keep facts. There is none in a workflow, where a pull request's own steps could write to it. */
export function cacheFolder(env: Environment): string | undefined {
  if (env.GITHUB_ACTIONS) return undefined;
  const usual = process.platform === "darwin" ? "Library/Caches" : ".cache";
  const parent = env.XDG_CACHE_HOME || env.LOCALAPPDATA || join(env.HOME ?? homedir(), usual);
  return isAbsolute(parent) ? join(parent, "sluice") : undefined;
}
