// A person's view of a pull request: it reads the bot's report, and makes requests by comment as anyone may.
import { Octokit } from "octokit";
import { messageOf, UserError } from "../../errors.ts";
import type { Ledger } from "../../phases/ledger.ts";
import { unverifiedLedger } from "../../phases/seal.ts";
import { createApi, type Schemas } from "../api.ts";
import { createCache } from "../cache.ts";
import type { Pull } from "../context.ts";
import { retryAfterMs, statusOf } from "../failures.ts";
import { REPORT_MARKER } from "../results/report-comment.ts";
import { WORKFLOW_LOGIN } from "./own-login.ts";

export interface Access {
  apiUrl: string;
  token: string;
  owner: string;
  name: string;
}

export interface BotReport {
  body: string;
  ledger: Ledger;
}

const CACHE_LENGTH = 16 * 1024 * 1024;
const TIMEOUT_MS = 30_000;

export type PullClient = ReturnType<typeof pullClient>;

export function pullClient({ apiUrl, token, owner, name }: Access) {
  const octokit = new Octokit({
    auth: token,
    baseUrl: apiUrl,
    // A repeated request could post a command twice, and a person should hear of a rate limit, not wait it out.
    retry: { enabled: false },
    throttle: { enabled: false },
    request: {
      fetch: (url: string, init: RequestInit) =>
        fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) }),
    },
  });
  const repo = createApi(octokit, createCache(CACHE_LENGTH), "user").repository(owner, name);
  const explained = (resource: string) => (error: unknown) => {
    throw explain(error, `${resource} ${owner}/${name}`, apiUrl);
  };

  return {
    readPull: (number: number) =>
      repo.get<Pull>("/pulls/{number}", { number }).catch(explained(`pull request #${number} of`)),

    /** The open pull requests from one owner's branch. */
    async pullsFrom(headOwner: string, branch: string): Promise<number[]> {
      const pulls = await repo
        .list<Pull>("/pulls", { state: "open", head: `${headOwner}:${branch}` })
        .catch(explained("the pull requests of"));
      const isWanted = ({ head }: Pull) =>
        head.ref === branch && head.repo?.owner.login.toLowerCase() === headOwner.toLowerCase();
      return pulls.filter(isWanted).map(({ number }) => number);
    },

    async readReport(number: number): Promise<BotReport | undefined> {
      const comments = await repo
        .list<Schemas["issue-comment"]>("/issues/{number}/comments", { number })
        .catch(explained(`the comments on #${number} of`));
      return comments.flatMap(({ user, body = "" }) => {
        const isBots = user?.type === "Bot" && user.login !== WORKFLOW_LOGIN && body.includes(REPORT_MARKER);
        const ledger = isBots && unverifiedLedger(body);
        return ledger ? { body, ledger } : [];
      })[0];
    },

    /** Posts the command. Returns its author, and the key under which the ledger will record it. */
    async command(number: number, line: string): Promise<{ key: string; by: string | undefined }> {
      const { data } = await octokit.rest.issues
        .createComment({ owner, repo: name, issue_number: number, body: line })
        .catch(explained(`a comment on #${number} of`));
      return { key: `c${data.id}.0`, by: data.user?.login };
    },
  };
}

function explain(error: unknown, resource: string, apiUrl: string): UserError {
  const wait = retryAfterMs(error);
  if (wait !== undefined)
    return new UserError("GitHub's rate limit is used up.", `Try again in ${Math.ceil(wait / 60_000)} min.`);
  const status = statusOf(error);
  if (status === 401)
    return new UserError("GitHub refuses the token.", "Set GITHUB_TOKEN or GH_TOKEN to a valid one.");
  if (status === 403 || status === 404) {
    return new UserError(
      `GitHub ${status === 403 ? "refuses" : "does not find"} ${resource}.`,
      "Check the number and the repository, and that the token may read and write its pull requests.",
    );
  }
  return new UserError(
    `The request to ${apiUrl} for ${resource} failed: ${messageOf(error)}.`,
    "Check the network and the address, then see where things stand with `sluice phase status --pr`.",
  );
}
