import type { Logger, Probot } from "probot";
import { type Api, createApi } from "../src/github/api.ts";
import { createCache } from "../src/github/cache.ts";
import type { Context } from "../src/github/context.ts";
import { readApp, readPermissions } from "../src/github/listings.ts";
import type { Repository } from "./jobs.ts";

const CACHE_LENGTH = 64 * 1024 * 1024;

export interface Clients {
  appApi: Api;
  /** The app's identity, read at first need. */
  app(): Promise<Context["app"]>;
  /** Its login, if that has been read. */
  login(): string | undefined;
  installation(id: number): Promise<Pick<Context, "api" | "permissions">>;
  contextOf(repository: Repository): Promise<Context>;
}

/** One client for each installation, since Probot's shared one would give them all one rate budget. */
export async function createClients(
  probot: Probot,
  ledgerKeys: Context["ledgerKeys"],
  log: Logger,
): Promise<Clients> {
  const cache = createCache(CACHE_LENGTH);
  const appApi = createApi(await probot.auth(), cache, "app");
  const installations = new Map<number, { api: Api; grant: string }>();
  let identity: Context["app"] | undefined;

  async function app() {
    identity ??= await readApp(appApi);
    return identity;
  }

  async function installation(id: number) {
    const permissions = await readPermissions(appApi, id);
    const grant = JSON.stringify(permissions);
    let known = installations.get(id);
    if (known?.grant !== grant) {
      const octokit = await probot.auth(id);
      // A token keeps the permissions that it was made with, for up to an hour.
      if (known) await octokit.auth({ type: "installation", refresh: true });
      known = { api: createApi(octokit, cache, String(id)), grant };
      installations.set(id, known);
    }
    return { api: known.api, permissions };
  }

  return {
    appApi,
    app,
    login: () => identity?.login,
    installation,
    async contextOf({ installation: id, owner, repo }) {
      const { api, permissions } = await installation(id);
      const warn = (message: string) => log.warn({ repository: `${owner}/${repo}` }, message);
      return {
        api,
        repo: api.repository(owner, repo),
        owner,
        app: await app(),
        permissions,
        ledgerKeys,
        now: () => new Date(),
        warn,
      };
    },
  };
}
