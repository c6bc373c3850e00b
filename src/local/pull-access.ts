import { UserError } from "../errors.ts";
import type { Remote } from "../repo/remotes.ts";
import type { Environment } from "../system/system.ts";

const PUBLIC_HOST = /^((www|ssh)\.)?github\.com($|-)/;

/** Which repository to ask, where, and as whom. */
export function accessOf(remotes: readonly Remote[], env: Environment) {
  const token = (env.GH_TOKEN || env.GITHUB_TOKEN || "").trim();
  if (!/^[!-~]+$/.test(token)) {
    throw new UserError(
      "--pr needs a GitHub token.",
      "Set GITHUB_TOKEN or GH_TOKEN to one that may write pull requests, such as the output of `gh auth token`.",
    );
  }
  // A fork's pull requests are in the repository that it was forked from.
  const remote =
    ["upstream", "origin"].flatMap((name) => remotes.filter((one) => one.remote === name))[0] ?? remotes[0];
  const named = env.GH_REPO || env.GITHUB_REPOSITORY;
  const [owner, name] = named ? named.split("/").slice(-2) : [remote?.owner, remote?.name];
  if (!owner || !name) {
    throw new UserError(
      "The GitHub repository cannot be told.",
      "Add it as the remote `origin`, or set GH_REPO to OWNER/NAME.",
    );
  }
  const apiUrl = env.SLUICE_GITHUB_API_URL || env.GITHUB_API_URL;
  // The token goes only where the user said, and never to a host that a remote happens to name.
  if (!apiUrl && remote && !PUBLIC_HOST.test(remote.host)) {
    throw new UserError(
      `The remote \`${remote.remote}\` is on ${remote.host}, not on github.com.`,
      `Set SLUICE_GITHUB_API_URL to its API, such as https://${remote.host}/api/v3.`,
    );
  }
  return { token, owner, name, apiUrl: (apiUrl || "https://api.github.com").replace(/\/+$/, "") };
}
