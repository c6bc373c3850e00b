import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { Logger, Probot } from "probot";
import { codeOf, messageOf, UserError } from "../src/errors.ts";

export const WEBHOOK_PATH = "/api/github/webhooks";
/** GitHub sends nothing larger. Probot's own server would buffer any size before checking the signature. */
const MAX_WEBHOOK_BYTES = 25 * 1024 * 1024;

export interface Endpoints {
  webhooks: Probot["webhooks"];
  isReady(): Promise<boolean>;
  log: Logger;
}

type Answer = [status: number, text: string];

export async function listen(endpoints: Endpoints, port: number, host: string): Promise<Server> {
  const server = createServer(async (request, response) => {
    const [status, text] = await answer(endpoints, request).catch((error): Answer => {
      endpoints.log.error(`A request failed: ${messageOf(error)}`);
      return [500, "The request failed. The server's log says why."];
    });
    // A body that was not read must not be taken for the next request.
    response.writeHead(status, {
      "content-type": "text/plain",
      ...(!request.complete && { connection: "close" }),
    });
    response.end(`${text}\n`);
  });
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const reason = codeOf(error) === "EADDRINUSE" ? "the port is in use" : messageOf(error);
    throw new UserError(`Cannot listen on ${host}:${port}: ${reason}.`, "Set another PORT or HOST.");
  }
  return server;
}

async function answer(endpoints: Endpoints, request: IncomingMessage): Promise<Answer> {
  const path = request.url?.split("?")[0];
  if (path === "/healthz") return [200, "ok"];
  if (path === "/readyz") return (await endpoints.isReady()) ? [200, "ready"] : [503, "not ready"];
  if (path !== WEBHOOK_PATH) return [404, `Not found. Webhooks go to ${WEBHOOK_PATH}.`];
  return request.method === "POST" ? receive(endpoints, request) : [405, "Webhooks are sent with POST."];
}

async function receive({ webhooks }: Endpoints, request: IncomingMessage): Promise<Answer> {
  const [id, name, signature] = ["x-github-delivery", "x-github-event", "x-hub-signature-256"].map(
    (header) => request.headers[header],
  );
  if (typeof id !== "string" || typeof name !== "string" || typeof signature !== "string") {
    return [
      400,
      "A webhook needs the headers X-GitHub-Delivery, X-GitHub-Event and X-Hub-Signature-256. Is the app's webhook secret set?",
    ];
  }
  const body = await readBody(request);
  if (body === undefined) return [413, "The body is over the limit of 25 MB."];
  if (!body || !signature || !(await webhooks.verify(body, signature))) {
    return [401, "The signature does not match. WEBHOOK_SECRET must be the secret in the app's settings."];
  }
  const payload = parseObject(body);
  if (!payload)
    return [400, "The body is not a JSON object. Set the webhook's content type to application/json."];
  await webhooks.receive({ id, name, payload } as Parameters<typeof webhooks.receive>[0]);
  return [202, "queued"];
}

async function readBody(request: IncomingMessage): Promise<string | undefined> {
  if (Number(request.headers["content-length"]) > MAX_WEBHOOK_BYTES) return undefined;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MAX_WEBHOOK_BYTES) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function parseObject(text: string): object | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return typeof value === "object" && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}
