import { createPrivateKey } from "node:crypto";
import { readFileSync } from "node:fs";
import { parseEnv } from "node:util";
import { codeOf, UserError } from "../src/errors.ts";
import type { Environment } from "../src/system/system.ts";
import { decodeText } from "../src/text/decode.ts";
import type { BotOptions } from "./start.ts";

export interface Overrides {
  port?: string;
  host?: string;
  /** A file of variables. */
  env?: string;
}

const LOG_LEVELS = ["trace", "debug", "info", "warn", "error", "fatal", "silent"];
const MIN_KEY_LENGTH = 16;
const MAX_SWEEP_MINUTES = 1440;

export function readSettings(env: Environment, overrides: Overrides): BotOptions {
  if (!env.WEBHOOK_SECRET?.trim()) {
    throw new UserError(
      "WEBHOOK_SECRET is not set, so anyone could send the bot events.",
      "Set it to the webhook secret in the GitHub App's settings, with APP_ID and PRIVATE_KEY_PATH (see docs/bot.md).",
    );
  }
  if (!/^[1-9]\d*$/.test(env.APP_ID?.trim() ?? "")) {
    throw new UserError(
      "APP_ID is not set to a number.",
      "Set it to the App ID in the GitHub App's settings.",
    );
  }
  const port = overrides.port ?? (env.PORT || "3000");
  if (!/^\d+$/.test(port) || Number(port) > 65_535) {
    throw new UserError(`The port "${port}" is not valid.`, "Give a number from 0 to 65535.");
  }
  const logLevel = env.LOG_LEVEL?.toLowerCase() || "info";
  if (!LOG_LEVELS.includes(logLevel)) {
    throw new UserError(
      `LOG_LEVEL "${env.LOG_LEVEL}" is not known.`,
      `Use one of: ${LOG_LEVELS.join(", ")}.`,
    );
  }
  return {
    appId: Number(env.APP_ID),
    privateKey: privateKeyOf(env),
    webhookSecret: env.WEBHOOK_SECRET,
    ledgerKeys: ledgerKeysOf(env.SLUICE_LEDGER_KEYS),
    apiUrl: apiUrlOf(env.SLUICE_GITHUB_API_URL),
    port: Number(port),
    host: overrides.host ?? (env.HOST || "127.0.0.1"),
    logLevel,
    redisUrl: redisUrlOf(env.REDIS_URL),
    sweepIntervalMs: sweepIntervalOf(env.SLUICE_SWEEP_MINUTES),
    spaceWrites: isPaced(env.SLUICE_PACING),
  };
}

/** The environment, with a file's values for what it leaves unset. */
export function withEnvFile(env: Environment, path: string | undefined): Environment {
  if (path === undefined) return env;
  const text = readText(path, "--env", "Copy .env.example to it, and fill it in.");
  return { ...parseEnv(text.replaceAll("\r\n", "\n")), ...env };
}

function redisUrlOf(url: string | undefined): string | undefined {
  if (!url) return undefined;
  if (URL.canParse(url) && /^rediss?:\/\//.test(url)) return url;
  throw new UserError("REDIS_URL is not a Redis URL.", "Write redis://HOST:6379, or rediss:// for TLS.");
}

function sweepIntervalOf(minutes: string | undefined): number | undefined {
  if (!minutes) return undefined;
  if (Number(minutes) >= 1 && Number(minutes) <= MAX_SWEEP_MINUTES) return Number(minutes) * 60_000;
  throw new UserError(
    `SLUICE_SWEEP_MINUTES "${minutes}" is not valid.`,
    `Give a number from 1 to ${MAX_SWEEP_MINUTES}.`,
  );
}

function isPaced(word: string | undefined): boolean {
  if (!word || /^(on|off)$/i.test(word)) return word?.toLowerCase() !== "off";
  throw new UserError(`SLUICE_PACING "${word}" is not known.`, "Use on or off.");
}

function privateKeyOf({ PRIVATE_KEY, PRIVATE_KEY_PATH }: Environment): string {
  const fix =
    "Generate a private key in the GitHub App's settings, and set PRIVATE_KEY_PATH to the .pem file.";
  const given = PRIVATE_KEY || (PRIVATE_KEY_PATH && readText(PRIVATE_KEY_PATH, "PRIVATE_KEY_PATH", fix));
  if (!given)
    throw new UserError("The app's private key is not set, in PRIVATE_KEY or PRIVATE_KEY_PATH.", fix);
  // Hosts that take one-line values get the key with \n, or in base64.
  const pem = given.includes("-----BEGIN")
    ? given.replaceAll("\\n", "\n")
    : Buffer.from(given, "base64").toString();
  try {
    const key = createPrivateKey(pem);
    if (key.asymmetricKeyType !== "rsa") throw new TypeError("not RSA");
    return key.export({ type: "pkcs8", format: "pem" }).toString();
  } catch {
    throw new UserError(
      `${PRIVATE_KEY ? "PRIVATE_KEY" : PRIVATE_KEY_PATH} is not an RSA private key in PEM form.`,
      fix,
    );
  }
}

function readText(path: string, namedBy: string, fix: string): string {
  try {
    return decodeText(readFileSync(path)) ?? "";
  } catch (error) {
    throw new UserError(`${namedBy} names ${path}, which cannot be read (${codeOf(error)}).`, fix);
  }
}

function ledgerKeysOf(list = ""): string[] {
  const keys = list.split(/[\s,]+/).filter(Boolean);
  if (keys.every((key) => key.length >= MIN_KEY_LENGTH)) return keys;
  throw new UserError(
    `A key in SLUICE_LEDGER_KEYS is shorter than ${MIN_KEY_LENGTH} characters.`,
    "Make one with `openssl rand -hex 32`, and separate keys with commas.",
  );
}

function apiUrlOf(url: string | undefined): string | undefined {
  if (!url) return undefined;
  if (URL.canParse(url) && /^https?:\/\//i.test(url)) return url.replace(/\/+$/, "");
  throw new UserError(
    "SLUICE_GITHUB_API_URL is not a URL.",
    "Give the API's base, such as https://HOST/api/v3.",
  );
}
