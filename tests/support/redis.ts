import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  return port;
}

/** A real redis-server on a free loopback port. Unless `flags` turn on its log, it forgets all when killed. */
export async function startRedis(flags = []) {
  const [port, folder] = [await freePort(), mkdtempSync(join(tmpdir(), "sluice-redis-"))];
  let server;
  let exit;
  const redis = {
    url: `redis://127.0.0.1:${port}`,
    start() {
      server = spawn("redis-server", [
        "--bind",
        "127.0.0.1",
        "--port",
        port,
        "--dir",
        folder,
        "--save",
        "",
        ...flags,
      ]);
      exit = once(server, "exit");
      let log = "";
      return new Promise((resolve, reject) => {
        server.stdout.on("data", (text) => {
          log += text;
          if (/ready to accept connections/i.test(log)) resolve();
        });
        exit.then(() => reject(new Error(`redis-server ended:\n${log}`)), reject);
      });
    },
    async kill() {
      server.kill("SIGKILL");
      await exit;
    },
    async stop() {
      await redis.kill();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await redis.start();
  return redis;
}
