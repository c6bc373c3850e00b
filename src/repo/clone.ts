import { UserError } from "../errors.ts";
import type { Environment, System } from "../system/system.ts";
import { complaintOf, gitIn } from "./git.ts";

/** Has git send the token to one server. The environment keeps it out of `ps` and off the disk. */
export function tokenEnvironment(serverUrl: string, token: string): Environment {
  return {
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `http.${serverUrl}/.extraheader`,
    GIT_CONFIG_VALUE_0: `Authorization: basic ${Buffer.from(`x-access-token:${token}`).toString("base64")}`,
  };
}

/** Fills an empty folder with every commit of the default branch, and the files of only the last. */
export async function cloneInto(
  folder: string,
  url: string,
  token: string | undefined,
  system: System,
): Promise<void> {
  const env = {
    ...(token && URL.canParse(url) && tokenEnvironment(new URL(url).origin, token)),
    GIT_ALLOW_PROTOCOL: "https:http",
    GIT_LFS_SKIP_SMUDGE: "1",
    // A transfer that stalls for a minute fails, and leaves its turn to the next.
    GIT_HTTP_LOW_SPEED_LIMIT: "1",
    GIT_HTTP_LOW_SPEED_TIME: "60",
  };
  const options = ["--quiet", "--template=", "--single-branch", "--no-tags", "--filter=blob:none"];
  const result = await gitIn(folder, system).attempt(["clone", ...options, "--", url, "."], { env });
  if (result.exitCode === 0) return;
  throw new UserError(
    `It cannot be cloned: ${complaintOf(result)}.`,
    "Check that GITHUB_TOKEN may read its contents.",
  );
}
