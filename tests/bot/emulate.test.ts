// The stand-in and the bot were written together, so this runs the bot against somebody else's GitHub.
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { createEmulator } from "emulate";
import { expect, onTestFinished, test, vi } from "vitest";
import { WEBHOOK_SECRET } from "../support/github/webhooks.ts";
import { APP, appKeys, MANIFEST } from "../support/github/world.ts";
import { freePort } from "../support/redis.ts";
import { botOptions, loadBundledBot } from "../support/scenario/stage.ts";

const seedFor = (webhookUrl) => ({
  tokens: { person: { login: "dev", scopes: ["repo"] } },
  github: {
    users: [{ login: "dev" }],
    repos: [{ owner: "dev", name: "app", auto_init: true }],
    apps: [
      {
        app_id: APP.id,
        slug: APP.slug,
        name: "Sluice",
        private_key: appKeys().privateKey,
        permissions: MANIFEST.default_permissions,
        events: MANIFEST.default_events,
        webhook_url: webhookUrl,
        webhook_secret: WEBHOOK_SECRET,
        installations: [{ installation_id: 100, account: "dev", repository_selection: "all" }],
      },
    ],
  },
});

/** The emulator has no timeline for a pull request. This makes one of its comments, and passes on all else as it is. */
async function frontOf(emulator, exchanges) {
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const body = method === "GET" ? undefined : await buffer(request);
    const reply = await fetch(emulator.url + url.replace("/timeline?", "/comments?"), {
      method,
      headers,
      body,
    });
    exchanges.push(`${method} ${url.split("?")[0]} ${reply.status}`);
    const text = await reply.text();
    const asTimeline = () =>
      JSON.stringify(JSON.parse(text).map((entry) => ({ ...entry, event: "commented" })));
    response.writeHead(reply.status, { "content-type": "application/json" });
    response.end(url.includes("/timeline?") ? asTimeline() : text);
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, "listening");
  return { url: `http://127.0.0.1:${server.address().port}` };
}

test("against emulate, the bot signs in, takes a signed webhook, and writes a check run and a comment", async () => {
  const [port, emulatorPort] = [await freePort(), await freePort()];
  const emulator = await createEmulator({
    service: "github",
    port: emulatorPort,
    baseUrl: `http://127.0.0.1:${emulatorPort}`,
    seed: seedFor(`http://127.0.0.1:${port}/api/github/webhooks`),
  });
  onTestFinished(() => emulator.close());
  const asPerson = async (method, path, body) => {
    const init = { method, headers: { authorization: "token person" }, body: JSON.stringify(body) };
    const reply = await fetch(`${emulator.url}/repos/dev/app${path}`, init);
    expect(reply.ok, `${method} ${path}`).toBe(true);
    return reply.json();
  };
  const commit = async (branch, path, text) =>
    (await asPerson("PUT", `/contents/${path}`, { branch, message: "Change", content: btoa(text) })).commit
      .sha;
  await asPerson("POST", "/git/refs", {
    ref: "refs/heads/change",
    sha: await commit("main", ".github/sluice.yml", "{}"),
  });
  const head = await commit("change", "src/a.ts", "export {};\n");

  const exchanges = [];
  const options = { ...botOptions(await frontOf(emulator, exchanges)), port, recheckDelayMs: null };
  const bot = await (await loadBundledBot())(options);
  onTestFinished(bot.stop);
  await bot.idle();
  const { number } = await asPerson("POST", "/pulls", { title: "A change", head: "change", base: "main" });

  const comments = () => asPerson("GET", `/issues/${number}/comments`);
  await vi.waitFor(async () => expect(await comments(), exchanges.join("\n")).toHaveLength(1), {
    timeout: 20_000,
  });
  await bot.idle();
  expect(await comments()).toMatchObject([
    { user: { login: APP.login }, body: expect.stringContaining("track `patch`") },
  ]);
  expect((await asPerson("GET", `/commits/${head}/check-runs`)).check_runs).toMatchObject([
    { name: "Sluice", conclusion: "action_required" },
  ]);
  expect(exchanges).toEqual(
    expect.arrayContaining(["GET /app 200", "POST /app/installations/100/access_tokens 201"]),
  );
  expect(await (await fetch(`${bot.url}/metrics`)).text()).toMatch(
    /^sluice_webhooks_total\{status="202"\} [1-9]/m,
  );
});
