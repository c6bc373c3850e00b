import { request } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { startBot } from "../../bot/index.ts";
import { startGitHub } from "../support/github/index.ts";
import { postWebhook } from "../support/github/webhooks.ts";
import { botOptions } from "../support/scenario/stage.ts";

async function setUp(options = {}) {
  const github = await startGitHub({ base: { ".github/sluice.yml": "" } });
  const bot = await startBot({ ...botOptions(github), ...options });
  onTestFinished(async () => {
    await bot.stop();
    await github.stop();
  });
  await bot.idle();
  const pull = github.open({ files: { "src/a.ts": "1\n" } });
  return { github, bot, pull, webhook: github.world.outbox.pop(), url: `${bot.url}/api/github/webhooks` };
}

test("only a signed JSON webhook starts any work", async () => {
  const { github, bot, webhook, url } = await setUp();
  const before = github.requests.length;
  const replies = [
    await postWebhook(url, webhook, "development"),
    await fetch(url, { method: "POST", body: webhook.body }),
    await postWebhook(url, { ...webhook, body: "payload=%7B%7D" }),
    await postWebhook(url, { ...webhook, name: "ping", body: "{}" }),
    await fetch(url),
    await fetch(`${bot.url}/`),
  ];
  await bot.idle();
  expect(replies.map(({ status }) => status)).toEqual([401, 400, 400, 202, 405, 404]);
  expect(await replies[0].text()).toContain("WEBHOOK_SECRET");
  expect(github.requests).toHaveLength(before);
});

test("a body over the limit is refused before it is read", async () => {
  const { url } = await setUp();
  const headers = {
    "content-length": 26 * 1024 * 1024,
    "x-github-delivery": "1",
    "x-github-event": "push",
    "x-hub-signature-256": "x",
  };
  const status = await new Promise((resolve, reject) => {
    request(url, { method: "POST", headers }, (response) => resolve(response.resume().statusCode))
      .on("error", reject)
      .flushHeaders();
  });
  expect(status).toBe(413);
});

test("a webhook is answered once its work is queued, and stopping finishes that work", async () => {
  const { github, bot, pull, webhook, url } = await setUp();
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  github.disturb({ match: /\/timeline$/, before: () => held });
  expect((await postWebhook(url, webhook)).status).toBe(202);
  const stopped = bot.stop();
  expect(github.checkOf(pull.head)).toBeUndefined();
  release();
  await stopped;
  expect(github.checkOf(pull.head).status).toBe("in_progress");
});

test("the bot ignores the echoes of its own writes", async () => {
  const { github, bot, webhook, url } = await setUp();
  await postWebhook(url, webhook);
  await bot.idle();
  const [echoes, before] = [github.world.outbox.splice(0), github.requests.length];
  for (const echo of echoes) await postWebhook(url, echo);
  await bot.idle();
  expect(echoes.map(({ name }) => name)).toEqual(["check_run", "issue_comment", "pull_request"]);
  expect(github.requests).toHaveLength(before);
});

test.for([
  ["secondary", 429, { "retry-after": "3600" }],
  [
    "primary",
    403,
    { "x-ratelimit-remaining": "0", "x-ratelimit-reset": String(Math.round(Date.now() / 1000) + 3600) },
  ],
])("a %s rate limit pauses the installation, and does not hold up a stop", async ([, status, headers]) => {
  const { github, bot, webhook, url } = await setUp({ spaceWrites: true });
  const limited = new Promise((before) => github.disturb({ match: /\/pulls\/1$/, status, headers, before }));
  await postWebhook(url, webhook);
  await limited;
  // This one waits for the first pass to end, and stopping would run it.
  await postWebhook(url, webhook);
  await bot.stop();
  expect(github.requests.at(-1).status).toBe(status);
});

test("a bot that GitHub does not accept is alive but not ready", async () => {
  const statuses = async ({ bot }) => [
    (await fetch(`${bot.url}/healthz`)).status,
    (await fetch(`${bot.url}/readyz`)).status,
  ];
  expect(await statuses(await setUp())).toEqual([200, 200]);
  expect(await statuses(await setUp({ appId: 1 }))).toEqual([200, 503]);
});
