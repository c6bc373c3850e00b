import { generateKeyPairSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { found } from "./errors.ts";
import { createGitStore } from "./git-store.ts";

export const OWNER = "acme";
export const REPOSITORY = "acme/app";
export const APP = { id: 4242, slug: "sluice", login: "sluice[bot]", installation: 77 };
export const ACTIONS_APP = { id: 15368, slug: "github-actions", login: "github-actions[bot]" };
export const WORKFLOW_PATH = ".github/workflows/sluice.yml";
export const MANIFEST = parse(readFileSync(new URL("../../../bot/app.yml", import.meta.url), "utf8"));

let keys;

/** One key pair for the process, since making one is slow. */
export function appKeys() {
  keys ??= generateKeyPairSync("rsa", {
    modulusLength: 2048,
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" },
  });
  return keys;
}

/** Everything that the stand-in knows. */
export function createWorld(folder, { org: owner = OWNER, installation = APP.installation, ...options }) {
  const repository = (name, files) => {
    const store = createGitStore(join(folder, owner, `${name}.git`));
    store.setRef("refs/heads/main", store.commit(undefined, files));
    return store;
  };
  let lastId = options.firstId ?? 1000;
  let clock = Math.floor(Date.now() / 1000);

  const world = {
    folder,
    url: "",
    owner,
    repository: `${owner}/app`,
    installation,
    store: options.store ?? repository("app", options.base ?? { "README.md": "# App\n" }),
    ownerStore: options.ownerFiles && repository(".github", options.ownerFiles),
    users: { dev: "write", ...options.users },
    teams: structuredClone(options.teams ?? {}),
    permissions: { ...MANIFEST.default_permissions, ...options.permissions },
    dismissStaleReviews: options.dismissStaleReviews ?? false,
    workflows: options.workflows ?? [WORKFLOW_PATH],
    limits: { pullFiles: 3000, compareFiles: 300, treeEntries: 100_000, ...options.limits },
    events: options.events ?? MANIFEST.default_events,
    hook: {
      url: "https://sluice.example.test/api/github/webhooks",
      content_type: "json",
      secret: "********",
    },
    /** The required checks of `main`, as `{ context, app }`, in a ruleset and in classic branch protection. */
    required: { ruleset: [], protection: [] },
    pulls: [],
    labels: [],
    checkRuns: [],
    runs: [],
    artifacts: [],
    activity: [],
    tokens: new Map(),
    /** Webhooks that wait to be delivered. */
    outbox: [],
    nextId: () => ++lastId,
    /** Each event has its own second, so that order can be told from timestamps. */
    tick: () => new Date(++clock * 1000).toISOString().replace(".000", ""),
    tip: (branch) => world.store.refs.get(`refs/heads/${branch}`),
    pull: (number) => found(world.pulls.find((pull) => pull.number === Number(number))),
    filesOf: (pull) => world.store.diff(world.store.mergeBase(world.tip(pull.base), pull.head), pull.head),
  };
  return world;
}
