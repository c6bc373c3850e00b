import { readFileSync } from "node:fs";
import { request } from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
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
    await postWebhook(url, { ...webhook, body: webhook.body.slice(0, -1) }),
    await postWebhook(url, {
      ...webhook,
      body: JSON.stringify({ ...JSON.parse(webhook.body), pull_request: null }),
    }),
    await postWebhook(url, { ...webhook, body: webhook.body.replaceAll('"number":1', '"number":"1/files"') }),
    await postWebhook(url, { ...webhook, name: "ping", body: "{}" }),
    await fetch(url),
    await fetch(`${bot.url}/`),
  ];
  await bot.idle();
  expect(replies.map(({ status }) => status)).toEqual([401, 400, 400, 400, 400, 400, 202, 405, 404]);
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

/** Sends megabytes of a body of no stated length, and leaves it unfinished. */
function stream(url, megabytes) {
  const headers = {
    "x-github-delivery": "1",
    "x-github-event": "push",
    "x-hub-signature-256": `sha256=${"0".repeat(64)}`,
  };
  return new Promise((resolve, reject) => {
    const sending = request(url, { method: "POST", headers }, (response) =>
      resolve(response.resume().statusCode),
    );
    sending.on("error", reject).write(Buffer.alloc(megabytes * 1024 * 1024 + 1));
    onTestFinished(() => void sending.destroy());
  });
}

test("a body of no stated length is cut off at the limit, and few large ones are held at once", async () => {
  const { url, webhook } = await setUp();
  expect(await stream(url, 25)).toBe(413);
  expect(await Promise.any([1, 2, 3].map(() => stream(url, 1)))).toBe(503);
  expect((await postWebhook(url, webhook)).status).toBe(202);
});

test("the metrics count webhooks, jobs and requests, and show the quota", async () => {
  const { github, bot, webhook, url } = await setUp();
  github.world.quotaHeaders = { "x-ratelimit-remaining": "4321" };
  await postWebhook(url, webhook, "wrong");
  await postWebhook(url, webhook);
  await bot.idle();
  const text = await (await fetch(`${bot.url}/metrics`)).text();
  expect(text.split("\n")).toEqual(
    expect.arrayContaining([
      'sluice_webhooks_total{status="401"} 1',
      'sluice_webhooks_total{status="202"} 1',
      'sluice_jobs_total{kind="pull",result="done"} 2',
      'sluice_github_requests_total{kind="write",status="201"} 12',
      'sluice_quota_remaining{installation="77"} 4321',
      "sluice_reaction_seconds_count 1",
      "sluice_queue_jobs 0",
    ]),
  );
  const documented = readFileSync("docs/operations.md", "utf8").matchAll(/^\| `(sluice_\w+)/gm);
  expect([...documented].map(([, name]) => name).sort()).toEqual(text.match(/(?<=# TYPE )\w+/g).sort());
});

test("a sweep that cannot start is tried again, and a revoked token is replaced", async () => {
  const { github, bot, pull } = await setUp();
  github.disturb({ match: /\/app\/installations$/, status: 500, times: 3 });
  await bot.sweep();
  await vi.waitFor(() => expect(github.checkOf(pull.head)).toBeDefined(), { timeout: 60_000 });
  await bot.idle();
  github.world.tokens.clear();
  github.push(pull, { files: { "src/a.ts": "2\n" } });
  await bot.sweep();
  await bot.idle();
  expect(github.checkOf(pull.head).status).toBe("in_progress");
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
