import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { readSettings, withEnvFile } from "../../bot/settings.ts";
import { appKeys } from "../support/github/world.ts";
import { freePort } from "../support/redis.ts";
import { tempFolder } from "../support/test-repo.ts";

const read = (path) => readFileSync(path, "utf8");
const SECRETS = { APP_ID: "1", WEBHOOK_SECRET: "secret", PRIVATE_KEY: btoa(appKeys().privateKey) };

test("the example, the help and the set-up page name every variable that is read", () => {
  const names = new Set();
  const env = new Proxy(SECRETS, { get: (given, name) => names.add(name) && given[name] });
  readSettings(env, {});
  expect(
    read(".env.example")
      .match(/[A-Z_]+(?==)/g)
      .sort(),
  ).toEqual([...names].sort());
  for (const path of ["src/cli/serve.ts", "docs/bot.md"])
    for (const name of names) expect(read(path)).toContain(name);
});

test("the example works once filled in, with every option on, and under the compose file", () => {
  const options = read(".env.example").replace(/^# (?=[A-Z_]+=)/gm, "");
  const env = withEnvFile(SECRETS, join(tempFolder({ ".env": options }), ".env"));
  expect(readSettings(env, {})).toMatchObject({
    port: 3000,
    sweepIntervalMs: 900_000,
    spaceWrites: true,
    ledgerKeys: [],
  });
  const { bot, ...others } = parse(read("bot/compose.yml")).services;
  const { redisUrl, host, port } = readSettings({ ...env, ...bot.environment }, {});
  expect([new URL(redisUrl).hostname, host, bot.ports[0].endsWith(`:${port}`)]).toEqual([
    ...Object.keys(others),
    "0.0.0.0",
    true,
  ]);
});

test("what the Dockerfile copies is enough to serve and to pass its health check", async () => {
  const argumentsOf = (word) =>
    [...read("bot/Dockerfile").matchAll(new RegExp(`^${word} (.*)`, "gm"))].map(([, rest]) => rest);
  const cwd = tempFolder();
  for (const source of argumentsOf("COPY").flatMap((line) => line.split(" ").slice(0, -1))) {
    expect(read(".dockerignore").split("\n")).toContain(`!${source}`);
    cpSync(source, join(cwd, source), { recursive: true });
  }
  const [[, ...start], serve, [, ...check]] = ["ENTRYPOINT", "CMD", "HEALTHCHECK CMD"].map((word) =>
    JSON.parse(argumentsOf(word)[0]),
  );
  const env = { ...process.env, ...SECRETS, HOST: "127.0.0.1", PORT: await freePort() };
  const health = () => spawnSync(process.execPath, check, { env }).status;
  expect(health()).toBe(1);
  const server = spawn(process.execPath, [...start, ...serve], { cwd, env });
  onTestFinished(() => server.kill());
  await once(server.stdout, "data");
  expect(health()).toBe(0);
});
