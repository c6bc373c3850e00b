// A stand-in for GitHub: one repository, acme/app, on a loopback port. It keeps real git objects, holds
// clients to the app's permissions and GitHub's limits, and checks every exchange against GitHub's description.
import { once } from "node:events";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { issueToken } from "./auth.ts";
import { checkOf, click, finishRun, startRun } from "./automation.ts";
import * as branches from "./branches.ts";
import {
  comment,
  commentsOf,
  deleteComment,
  dismiss,
  editComment,
  label,
  review,
  unlabel,
} from "./conversation.ts";
import { prepareJob, workflowToken } from "./runner.ts";
import { requestHandler } from "./server.ts";
import { createWorld } from "./world.ts";

const DEEDS = {
  ...branches,
  ...{ comment, editComment, deleteComment, label, unlabel, review, dismiss },
  ...{ startRun, finishRun, checkOf, click, prepareJob, workflowToken },
};

/** What people and workflows can do in a world. */
export function deedsOf(world) {
  const bound = Object.entries(DEEDS).map(([name, deed]) => [
    name,
    (subject = {}, details = {}) => deed(world, subject, details),
  ]);
  return Object.fromEntries(bound);
}

/**
 * Options: `base` (the files of main), `ownerFiles` (of acme/.github), `users`, `teams`, `dismissStaleReviews`,
 * `permissions` (changes to the manifest's), `workflows` and `limits`.
 */
export async function startGitHub(options = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "sluice-github-")));
  const world = createWorld(folder, options);
  const traffic = { requests: [], violations: [], faults: [], replies: new Map() };
  const server = createServer(requestHandler(world, traffic)).listen(0, "127.0.0.1");
  // A slow step must not leave a client holding a connection that the server has timed out.
  server.keepAliveTimeout = 0;
  await once(server, "listening");
  world.url = `http://127.0.0.1:${server.address().port}`;

  return {
    ...deedsOf(world),
    url: world.url,
    world,
    requests: traffic.requests,
    commentsOf,
    userToken: (login) =>
      issueToken(world, { login, permissions: { contents: "read", pull_requests: "write" } }),
    /**
     * Disturbs the next requests whose "METHOD /path" matches: `status` refuses (with `afterEffect`, once the
     * work is done), `stale` repeats the previous reply, `cut` breaks off its body, and `before` runs first.
     */
    disturb: (fault) => traffic.faults.push({ times: 1, ...fault }),
    /** Throws if any request or reply broke GitHub's description. */
    async stop() {
      server.close().closeAllConnections();
      rmSync(folder, { recursive: true, force: true });
      if (traffic.violations.length > 0) throw new Error([...new Set(traffic.violations)].join("\n"));
    },
  };
}
