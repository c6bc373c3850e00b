import { execFileSync, spawn, spawnSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { PROJECT } from "../support/cli.ts";
import { tempFolder, testRepo } from "../support/test-repo.ts";

const npm = (cwd, ...args) =>
  execFileSync("npm", [...args, "--offline", "--no-audit", "--no-fund", "--silent"], {
    cwd,
    encoding: "utf8",
  }).trim();

function tarball() {
  const folder = tempFolder();
  return join(folder, npm(PROJECT, "pack", "--pack-destination", folder));
}

/** The freshly built bundles, committed to a repository of their own. */
function gitUrl() {
  const repo = testRepo();
  for (const name of ["package.json", "package-lock.json", "dist"])
    cpSync(join(PROJECT, name), join(repo.root, name), { recursive: true });
  repo.commit();
  return `git+file://${repo.root}`;
}

test.each([
  ["a tarball", tarball],
  ["a git URL", gitUrl],
])("installed from %s, check runs and serve starts", async (_title, source) => {
  const prefix = tempFolder();
  npm(prefix, "install", "--global", "--prefix", prefix, source());
  const sluice = join(prefix, "bin/sluice");

  const repo = testRepo({ "index.ts": "run();" });
  repo.write({ "a.ts": "run();", "b.py": "run()", "c.gd": "extends Node" });
  const check = spawnSync(sluice, ["check", "--format", "json"], { cwd: repo.root, encoding: "utf8" });
  const orphans = JSON.parse(check.stdout).findings.filter(({ rule }) => rule === "wire/orphan-file");
  expect([check.status, orphans.map(({ path }) => path)]).toEqual([1, ["a.ts", "b.py", "c.gd"]]);

  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const env = {
    ...process.env,
    APP_ID: "1",
    WEBHOOK_SECRET: "a secret for this test",
    PRIVATE_KEY: privateKey.export({ type: "pkcs1", format: "pem" }),
  };
  const server = spawn(sluice, ["serve", "--port", "0", "--host", "127.0.0.1"], { cwd: prefix, env });
  onTestFinished(() => void server.kill("SIGKILL"));
  let output = "";
  for (const stream of [server.stdout, server.stderr])
    stream.on("data", (chunk) => {
      output += chunk;
    });
  const [address] = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d{4,}/.exec(output), {
    timeout: 60_000,
  });
  expect((await fetch(`${address}/healthz`)).status).toBe(200);
});
