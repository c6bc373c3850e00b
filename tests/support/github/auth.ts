import { createVerify, randomBytes } from "node:crypto";
import { HttpError } from "./errors.ts";
import { APP, appKeys } from "./world.ts";

const LEVELS = ["none", "read", "write"];

/** A token keeps the permissions that it was made with. */
export function issueToken(world, identity) {
  const token = `ghs_${randomBytes(60).toString("hex")}`;
  world.tokens.set(token, { ...identity, permissions: { ...identity.permissions } });
  return token;
}

function isAppJwt(token) {
  const [header, payload, signature] = token.split(".");
  if (!signature) return false;
  const verifier = createVerify("RSA-SHA256").update(`${header}.${payload}`);
  if (!verifier.verify(appKeys().publicKey, signature, "base64url")) return false;
  const { iss, exp } = JSON.parse(Buffer.from(payload, "base64url").toString());
  return Number(iss) === APP.id && exp * 1000 > Date.now();
}

/** Who is calling. `need` is "jwt", "anyone", "token", or a permission such as "checks:write". */
export function authorize(world, header, need) {
  if (need === "anyone") return {};
  const token = header?.split(" ")[1] ?? "";
  if (need === "jwt") {
    if (!isAppJwt(token)) throw new HttpError(401, "A JSON web token could not be decoded");
    return { app: APP };
  }
  const caller = world.tokens.get(token);
  if (!caller) throw new HttpError(401, "Bad credentials");
  if (need === "token") return caller;
  const [name, level] = need.split(":");
  // A permission that the installation has lost is lost to its tokens too.
  const grants = [caller.permissions, ...(caller.app === APP ? [world.permissions] : [])];
  if (grants.every((grant) => LEVELS.indexOf(grant[name]) >= LEVELS.indexOf(level))) return caller;
  // To a token that may not read teams, every team looks like one that does not exist.
  if (name === "members") throw new HttpError(404, "Not Found");
  const headers = { "x-accepted-github-permissions": `${name}=${level}` };
  throw new HttpError(403, "Resource not accessible by integration", headers);
}
