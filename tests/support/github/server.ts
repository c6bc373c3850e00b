import { createHash } from "node:crypto";
import { text } from "node:stream/consumers";
import { replyProblem, requestProblem } from "./api-description.ts";
import { authorize } from "./auth.ts";
import { found, HttpError } from "./errors.ts";
import { serveGit } from "./git-http.ts";
import { accountRoutes } from "./routes/accounts.ts";
import { automationRoutes } from "./routes/automation.ts";
import { contentRoutes } from "./routes/contents.ts";
import { issueRoutes, viewerReply } from "./routes/issues.ts";
import { mayFetch, organisationRoutes } from "./routes/organisation.ts";
import { pullRoutes } from "./routes/pulls.ts";

/** Each is `[route, what the caller needs, handler]`, and may end with a test of the path's parameters. */
const ROUTES = [
  ...accountRoutes,
  ...issueRoutes,
  ...organisationRoutes,
  ...pullRoutes,
  ...contentRoutes,
  ...automationRoutes,
].map(([route, need, handle, claims = () => true]) => {
  const pattern = route.replace(
    /\{(\w+)\}/g,
    (_, name) => `(?<${name}>${/path|ref/.test(name) ? ".+" : "[^/]+"})`,
  );
  return { route, need, handle, claims, pattern: new RegExp(`^${pattern}$`) };
});
const SERVES_ANY_REPOSITORY = /\/(contents|activity)\b/;

/** `traffic` holds the request log, the breaches of GitHub's description, and the faults to inject. A fleet
 * adds `weather`, which draws a fault for any request, and `onReply`, which sees and may delay each reply. */
export function requestHandler(world, traffic) {
  return async (request, response) => {
    const url = new URL(request.url, world.url);
    if (!mayFetch(world, request, url)) return response.writeHead(401).end();
    if (/\/(info\/refs|git-upload-pack)$/.test(url.pathname)) return serveGit(world, request, response, url);
    const download = /^\/storage\/(\d+)$/.exec(url.pathname);
    if (download) return response.end(world.artifacts.find(({ id }) => id === Number(download[1]))?.bytes);

    const call = { method: request.method, url, headers: request.headers, text: await text(request) };
    const line = `${call.method} ${url.pathname}`;
    const fault =
      traffic.faults.find(({ match, times }) => times > 0 && match.test(line)) ?? traffic.weather?.(line);
    if (fault) fault.times--;
    const reply = await answer(world, traffic, line, call, fault);
    await traffic.onReply?.({ line, call, fault, ...reply });
    return fault?.hang ? undefined : send(world, traffic, call, reply, response, fault?.cut);
  };
}

function send(world, traffic, call, { status, headers, body }, response, isCut) {
  const json = body === undefined ? "" : JSON.stringify(body);
  const etag = `W/"${createHash("sha1").update(`${traffic.etagSalt}${json}`).digest("hex")}"`;
  const cacheable = call.method === "GET" && status === 200;
  const unchanged = cacheable && call.headers["if-none-match"] === etag;
  traffic.requests.push({ method: call.method, path: call.url.pathname, status: unchanged ? 304 : status });
  if (unchanged) return response.writeHead(304, { etag, ...world.quotaHeaders }).end();
  const type = json && { "content-type": "application/json; charset=utf-8" };
  response.writeHead(status, { ...type, ...(cacheable && { etag }), ...world.quotaHeaders, ...headers });
  return isCut ? response.write(json.slice(0, 1), () => response.socket.end()) : response.end(json);
}

async function answer(world, traffic, line, call, fault) {
  await fault?.before?.();
  const previous = traffic.replies?.get(call.url.href);
  if (fault?.stale && previous) return previous;
  try {
    const refusal =
      fault?.status && new HttpError(fault.status, fault.message ?? "Server Error", fault.headers);
    if (refusal && !fault.afterEffect) throw refusal;
    const reply = dispatch(world, traffic, line, call);
    if (refusal) throw refusal;
    if (call.method === "GET") traffic.replies?.set(call.url.href, structuredClone(reply));
    return reply;
  } catch (error) {
    if (!(error instanceof HttpError)) traffic.violations.push(`${line}: ${error.stack}`);
    return { status: error.status ?? 500, headers: error.headers, body: { message: error.message } };
  }
}

function dispatch(world, traffic, line, { url, headers, text }) {
  if (line === "POST /graphql") return viewerReply(world, { headers, text });
  const target = ROUTES.find(
    ({ pattern, claims }) => pattern.test(line) && claims(world, pattern.exec(line).groups),
  );
  if (!target) throw new Error("The stand-in has no such route");
  const groups = Object.entries(target.pattern.exec(line).groups ?? {});
  const params = Object.fromEntries(groups.map(([name, value]) => [name, decodeURIComponent(value)]));
  const caller = authorize(world, headers.authorization, target.need);
  if (params.repo && !SERVES_ANY_REPOSITORY.test(target.route))
    found(params.owner === world.owner && params.repo === "app");

  const query = Object.fromEntries(url.searchParams);
  const body = text ? JSON.parse(text) : {};
  const invalid = !traffic.unchecked && requestProblem(target.route, query, body);
  if (invalid) {
    traffic.violations.push(invalid);
    throw new HttpError(422, `Invalid request: ${invalid}`);
  }
  const reply = { status: 200, headers: {} };
  const page = (items) => pageOf(items, url, reply.headers);
  reply.body = target.handle({ world, caller, headers, params, query, body, page, reply });
  if (reply.body === undefined && reply.status === 200) reply.status = 204;
  const mismatch = !traffic.unchecked && replyProblem(target.route, reply.status, reply.body);
  if (mismatch) traffic.violations.push(mismatch);
  return reply;
}

function pageOf(items, url, headers) {
  const size = Math.min(100, Number(url.searchParams.get("per_page") ?? 30));
  const number = Number(url.searchParams.get("page") ?? 1);
  if (number * size < items.length) {
    const next = new URL(url);
    next.searchParams.set("page", String(number + 1));
    headers.link = `<${next}>; rel="next"`;
  }
  return items.slice((number - 1) * size, number * size);
}
