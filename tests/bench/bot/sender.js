// Sends webhooks on a fixed schedule, from a process of its own so that the stand-in's work is not in the timings.
// Each is timed from when it was due, so a slow answer cannot hide the ones behind it.
import { createHmac } from "node:crypto";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";

process.on("disconnect", () => process.exit());
const waiting = [];
process.on("message", (batch) => Array.isArray(batch) && waiting.push(...batch));
const [{ url, secret, total, perSecond }] = await once(process, "message");
// As from the proxy that ends TLS.
const agent = new Agent({ keepAlive: true, maxSockets: 32 });

// GitHub's payloads carry whole repositories and users, where the stand-in's have a few fields.
const fields = (amount) =>
  Object.fromEntries(
    Array.from({ length: amount }, (_, i) => [`field_${i}_url`, `https://example.test/repos/acme/app/${i}`]),
  );
const PADDING = Buffer.from(
  `{"padding":${JSON.stringify(Array(4).fill({ ...fields(70), owner: fields(18) }))},`,
);

function send({ id, name, body: short }, due) {
  const body = Buffer.concat([PADDING, Buffer.from(short.slice(1))]);
  const headers = {
    "content-type": "application/json",
    "x-github-event": name,
    "x-github-delivery": id,
    "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
  };
  return new Promise((resolve) => {
    const end = (status) => resolve({ status, ms: performance.now() - due, bytes: body.length });
    request(url, { method: "POST", agent, headers }, (response) => end(response.resume().statusCode))
      .on("error", () => end(0))
      .end(body);
  });
}

while (waiting.length === 0) await sleep(1);
const [start, answers] = [performance.now(), []];
while (answers.length < total) {
  const due = start + (answers.length * 1000) / perSecond;
  if (due > performance.now() || waiting.length === 0) await sleep(1);
  else answers.push(send(waiting.shift(), due));
}
process.send({ value: { answers: await Promise.all(answers), seconds: (performance.now() - start) / 1000 } });
