import { hash } from "node:crypto";
import { isRecord, type JsonPath } from "../../../text/json.ts";
import { MAX_JSON_DEPTH } from "../json-file.ts";

const KNOWN_TOKEN =
  /\b(?:gh[pousr]_[A-Za-z\d]{30,}|github_pat_\w{40,}|glpat-[\w-]{20,}|sk-(?:ant-|proj-)?[\w-]{24,}|[sr]k_live_\w{20,}|xox[abprs]-[\w-]{20,}|AKIA[A-Z\d]{16}\b|AIza[\w-]{35}|(?:npm|hf|ntn|sbp|lin_api)_[A-Za-z\d]{30,})/g;
const SECRET_NAME =
  /(secret|token|passw(or)?d|api[-_]?key|access[-_]?key|private[-_]?key|authorization|[-_]pat|[-_]key)$/i;
const PUBLIC_NAME = /public|publishable|anon|site[-_]?key|project[-_]?key/i;
const NAMED_VALUE = /([\w-]{1,60})["']?(?:=|: ?)["']?(?:(?:Bearer|Basic|Token) )?([\w+/.=~-]{16,})/gi;
const URL_PASSWORD = /:\/\/[^\s:/@]{1,100}:([^\s@/]{8,})@(?!localhost|127\.|[\w-]+[:/])/g;
const PLACEHOLDER =
  /your|example|sample|dummy|placeholder|change[-_]?me|replace|insert|redacted|fake|[-_]here|x{4}|0{6}|\.\.\.|[$<{*]/i;

/** A made-up value repeats itself or spells words; a real one mixes letters and digits. */
function looksRandom(value: string): boolean {
  const switches = value.match(/[a-z]\d|\d[a-z]/gi)?.length ?? 0;
  return (
    !PLACEHOLDER.test(value) &&
    new Set(value).size >= 8 &&
    switches >= 3 &&
    !/^[./~]|\.(json|pem|key|txt)$/.test(value)
  );
}

/** The first token in a format that only its issuer makes. */
function knownTokenIn(text: string): string | undefined {
  return text
    .match(KNOWN_TOKEN)
    ?.find(
      (token) =>
        !PLACEHOLDER.test(token) &&
        new Set(token).size >= 12 &&
        (!token.startsWith("sk-") || looksRandom(token)),
    );
}

function secretIn(name: string, text: string): string | undefined {
  const named = [...`${name}=${text}\n${text}`.matchAll(NAMED_VALUE)]
    .filter(([, key = ""]) => SECRET_NAME.test(key) && !PUBLIC_NAME.test(key))
    .map(([, , value = ""]) => value);
  const passwords = [...text.matchAll(URL_PASSWORD)].map(([, password = ""]) => password);
  return knownTokenIn(text) ?? [...named, ...passwords].find(looksRandom);
}

/** Enough to tell a new secret from the one that it replaces, and too little to guess either by. */
function markOf(secret: string): string {
  return hash("sha256", secret).slice(0, 4);
}

/** Stands for the first known token in a text. */
export function tokenMarkIn(text: string): string | undefined {
  const token = knownTokenIn(text);
  return token && markOf(token);
}

/** Where in a config a secret is written out. The secret itself goes no further than this. */
export function secretsIn(value: unknown, at: JsonPath = [], name = ""): { at: JsonPath; mark: string }[] {
  if (typeof value === "string") {
    const secret = secretIn(name, value);
    return secret ? [{ at, mark: markOf(secret) }] : [];
  }
  if (at.length > MAX_JSON_DEPTH) return [];
  if (Array.isArray(value)) {
    // In `["--api-key", "…"]` the flag names the value after it.
    const flagBefore = (index: number) =>
      typeof value[index - 1] === "string" && /^--[\w-]+$/.test(value[index - 1]) ? value[index - 1] : "";
    return value.flatMap((item, index) => secretsIn(item, [...at, index], flagBefore(index)));
  }
  return isRecord(value)
    ? Object.entries(value).flatMap(([key, item]) => secretsIn(item, [...at, key], key))
    : [];
}

export const SECRET_FIX =
  "Revoke it, since it is in the history, and read it from an environment variable instead.";
