import { UserError } from "../../src/errors.ts";
import type { Api, Schemas } from "../../src/github/api.ts";
import type { Context } from "../../src/github/context.ts";
import { missingPermissions } from "../../src/github/permissions.ts";
import { readHook } from "../../src/github/set-up.ts";
import { EVENTS } from "../events.ts";
import { WEBHOOK_PATH } from "../intake.ts";
import type { BotOptions } from "../start.ts";
import { type Diagnosis, failed, ok, orElse, warning } from "./diagnosis.ts";

const WHERE = "in the app's settings, under Permissions & events";

export async function examineSettings(settings: BotOptions, hasSecret: boolean): Promise<Diagnosis[]> {
  return [
    hasSecret
      ? ok("webhook secret", "It is set. GitHub does not reveal its copy, so the two cannot be compared.")
      : failed("webhook secret", "WEBHOOK_SECRET is not set.", "Set it to the secret in the app's settings."),
    settings.ledgerKeys?.length
      ? ok("ledger keys", "They are set.")
      : warning(
          "ledger keys",
          "With none set, a new webhook secret would restart every open pull request.",
          "Set SLUICE_LEDGER_KEYS to the output of `openssl rand -hex 32`, before the first pull request.",
        ),
    ...(settings.redisUrl ? [await examineRedis(settings.redisUrl)] : []),
  ];
}

async function examineRedis(url: string): Promise<Diagnosis> {
  const { connectRedis } = await import("../redis/connection.ts");
  try {
    const redis = await connectRedis(url);
    const memory = await redis.info("memory").finally(() => redis.disconnect());
    const [, policy = "noeviction"] = /^maxmemory_policy:(\S+)/m.exec(memory) ?? [];
    return policy === "noeviction"
      ? ok("Redis", "It answers.")
      : warning("Redis", `Its policy ${policy} may evict queued work.`, "Set `maxmemory-policy noeviction`.");
  } catch (error) {
    if (error instanceof UserError) return failed("Redis", error.problem, error.fix);
    throw error;
  }
}

export function examineRegistration(app: NonNullable<Schemas["integration"]>): Diagnosis[] {
  const permissions: Context["permissions"] = app.permissions;
  const lacking = missingPermissions({ permissions }).map(({ problem, fix }) =>
    failed("permissions", problem, fix),
  );
  const optional = [
    ["members", "Members", "teams of approvers"],
    ["merge_queues", "Merge queues", "a merge queue"],
  ].flatMap(([key = "", name, use]) =>
    permissions[key]
      ? []
      : warning(
          "permissions",
          `The app lacks \`${name}: read\`, which ${use} would need.`,
          `Add it ${WHERE}.`,
        ),
  );
  const canPush = permissions.contents === "write";
  const excess = canPush
    ? [warning("permissions", "The app may push, and never needs to.", `Lower Contents to read ${WHERE}.`)]
    : [];
  const unheard = EVENTS.filter((event) => !app.events.includes(event)).map((event) =>
    (event === "merge_group" ? warning : failed)(
      "events",
      `The app does not hear \`${event}\`.`,
      `Subscribe to it ${WHERE}.`,
    ),
  );
  return [
    ...orElse([...lacking, ...optional, ...excess], ok("permissions", "All are there.")),
    ...orElse(unheard, ok("events", "All are subscribed to.")),
  ];
}

export async function examineHook(appApi: Api): Promise<Diagnosis[]> {
  const { url = "", content_type, secret, insecure_ssl } = (await readHook(appApi)) ?? {};
  const fix = `In the app's settings, make the webhook active with the URL https://YOUR-HOST${WEBHOOK_PATH}.`;
  if (!URL.canParse(url)) return [failed("webhook", "The app has no webhook.", fix)];
  // The rest of a URL may hold a credential.
  const { origin, pathname } = new URL(url);
  const problems = [
    pathname !== WEBHOOK_PATH &&
      warning("webhook", `Its path is not ${WEBHOOK_PATH}, so a proxy would have to rewrite it.`, fix),
    content_type === "form" &&
      failed("webhook", "It sends forms.", "Set its content type to json, with PATCH /app/hook/config."),
    !secret &&
      failed("webhook", "It has no secret.", "Put the value of WEBHOOK_SECRET in the app's settings."),
    (origin.startsWith("http:") || Number(insecure_ssl) === 1) &&
      warning("webhook", "It does not use verified TLS.", "Use https, with SSL verification enabled."),
  ];
  return orElse(
    problems.filter((problem) => problem !== false),
    ok("webhook", `It goes to ${origin}.`),
  );
}
