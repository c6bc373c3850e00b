// Many installations of the stand-in behind one address, each with one repository and some pull requests to live.
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LABELS } from "../../../src/phases/labels.ts";
import { createGitStore } from "../github/git-store.ts";
import { deedsOf } from "../github/index.ts";
import { requestHandler } from "../github/server.ts";
import { createWorld } from "../github/world.ts";
import { PROJECT } from "../scenario/samples.ts";
import { problemsOf, watchGreens } from "./judge.ts";
import { STORIES } from "./stories.ts";

const IDS_PER_WORLD = 10_000_000;
const BASE = { ...PROJECT, ".github/sluice.yml": "approvers: { users: [ana] }\n" };

/** Git is run here and its answers remembered, so that no reply waits for a process later. */
function prepareCommits(store, base, story, name) {
  let head = base;
  return story.files.map((filesOf) => {
    head = store.commit(head, filesOf(name));
    store.setRef("refs/prepared", head);
    store.commitsBetween(base, head);
    store.tree(head, true);
    for (const { sha } of store.diff(store.mergeBase(base, head), head)) if (store.has(sha)) store.blob(sha);
    return head;
  });
}

/** `sizes` has each installation's number of pull requests. Every reply takes `latencyMs`. */
export async function startFleet({ sizes, latencyMs = 50, stories = STORIES }) {
  const folder = mkdtempSync(join(tmpdir(), "sluice-fleet-"));
  const store = createGitStore(join(folder, "shared.git"));
  const base = store.commit(undefined, BASE);
  const plans = Array.from({ length: Math.max(...sizes) }, (_, index) => {
    const story = stories[index % stories.length];
    return { story, commits: prepareCommits(store, base, story, `change-${index}`) };
  });

  const sites = sizes.map((size, index) => {
    const refs = new Map([["refs/heads/main", base]]);
    const world = createWorld(folder, {
      org: `org-${index + 1}`,
      installation: index + 1,
      firstId: index * IDS_PER_WORLD,
      users: { ana: "maintain", bob: "write" },
      store: { ...store, refs, setRef: (ref, sha) => refs.set(ref, sha) },
    });
    world.labels.push(...LABELS);
    const github = deedsOf(world);
    const lives = plans
      .slice(0, size)
      .map((plan) => ({ ...plan, steps: [...plan.story.steps], world, github, faults: [] }));
    // The scenarios hold these same exchanges to GitHub's description, which is slow to load and to apply.
    const traffic = { requests: [], violations: [], faults: [], unchecked: true };
    const site = { world, github, lives, traffic, handle: requestHandler(world, traffic) };
    traffic.onReply = async (exchange) => {
      watchGreens(lives, exchange);
      site.onReply?.(exchange);
      await sleep(latencyMs);
    };
    return site;
  });

  function siteOf({ url, headers }) {
    const [, number] = /^\/(?:repos\/org-|app\/installations\/)(\d+)/.exec(url) ?? [];
    const [, artifact] = /^\/storage\/(\d+)/.exec(url) ?? [];
    if (number || artifact) return sites[number ? number - 1 : Math.floor(artifact / IDS_PER_WORLD)];
    return sites.find(({ world }) => world.tokens.has(headers.authorization?.split(" ")[1])) ?? sites[0];
  }
  const server = createServer((request, response) =>
    // A killed bot leaves requests half sent.
    siteOf(request)
      .handle(request, response)
      .catch((error) => (error.code === "ECONNRESET" ? response.destroy() : Promise.reject(error))),
  ).listen({ port: 0, host: "127.0.0.1", backlog: 4096 });
  server.keepAliveTimeout = 0;
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}`;
  for (const { world } of sites) Object.assign(world, { url, fleet: sites.map((site) => site.world) });

  const lives = sites.flatMap((site) => site.lives);
  return {
    url,
    sites,
    lives,
    requests: () => sites.flatMap(({ traffic }) => traffic.requests),
    takeWebhooks: () => sites.flatMap(({ world }) => world.outbox.splice(0)),
    problems: () => [...sites.flatMap(({ traffic }) => traffic.violations), ...lives.flatMap(problemsOf)],
    stop() {
      server.close().closeAllConnections();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export const takeStep = (life) => life.steps.shift()(life.github, life);

/** Gives a life for each step that is left, in a random order. */
export function* turnsOf(lives, random) {
  const turns = lives.flatMap((life) => life.steps.map(() => life));
  while (turns.length > 0) yield turns.splice(random.below(turns.length), 1)[0];
}
