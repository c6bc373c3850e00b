import { createHmac, randomUUID } from "node:crypto";
import { pullShape, repositoryShape, userShape } from "./shapes.ts";

export const WEBHOOK_SECRET = "stand-in webhook secret";

/** Queues a webhook, if the app subscribes to it. Every app hears `installation`. */
export function emit(world, name, by, payload) {
  if (name !== "installation" && !world.events.includes(name)) return;
  const common = {
    sender: userShape(by),
    repository: repositoryShape(world),
    installation: { id: world.installation },
  };
  world.outbox.push({ id: randomUUID(), name, body: JSON.stringify({ ...common, ...payload }) });
}

export function emitPull(world, pull, by, action, details = {}) {
  pull.updatedAt = world.tick();
  emit(world, "pull_request", by, {
    action,
    number: pull.number,
    pull_request: pullShape(world, pull),
    ...details,
  });
}

export function postWebhook(url, { id, name, body }, secret = WEBHOOK_SECRET) {
  return fetch(url, {
    method: "POST",
    body,
    headers: {
      "content-type": "application/json",
      "x-github-event": name,
      "x-github-delivery": id,
      "x-hub-signature-256": `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`,
    },
  });
}
