// Imported first by every test, demo and benchmark: nothing may reach GitHub or the user's git set-up.
import { fileURLToPath } from "node:url";

const CLOSED_LOOPBACK_PORT = "http://127.0.0.1:9";

for (const name of Object.keys(process.env)) {
  if (/^(GITHUB_|GH_|GHE_|INPUT_|ACTIONS_|RUNNER_|GIT_|SLUICE_|REDIS_URL$|WEBHOOK_)|_proxy$/i.test(name)) {
    delete process.env[name];
  }
}

Object.assign(process.env, {
  GITHUB_API_URL: CLOSED_LOOPBACK_PORT,
  GITHUB_GRAPHQL_URL: CLOSED_LOOPBACK_PORT,
  GITHUB_SERVER_URL: CLOSED_LOOPBACK_PORT,
  SLUICE_GITHUB_API_URL: CLOSED_LOOPBACK_PORT,
  // Tests share one cache of facts, and leave the user's alone.
  XDG_CACHE_HOME: fileURLToPath(new URL("../../node_modules/.cache", import.meta.url)),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "dev",
  GIT_AUTHOR_EMAIL: "dev@example.test",
  GIT_COMMITTER_NAME: "dev",
  GIT_COMMITTER_EMAIL: "dev@example.test",
});

// A library that ignores the addresses above must fail here, not on the network.
const realFetch = globalThis.fetch;
globalThis.fetch = async (input, init) => {
  const { hostname } = new URL(input instanceof Request ? input.url : input);
  if (["127.0.0.1", "localhost", "[::1]"].includes(hostname)) return realFetch(input, init);
  throw new Error(`Tests may only fetch from this machine, not from ${hostname}`);
};
