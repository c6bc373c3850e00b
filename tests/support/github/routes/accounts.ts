import { issueToken } from "../auth.ts";
import { sameName } from "../conversation.ts";
import { found, HttpError } from "../errors.ts";
import { installationShape, repositoryShape, userShape } from "../shapes.ts";
import { APP } from "../world.ts";

/** `permission` shows only the four old roles. */
const LEGACY_ROLES = { maintain: "write", triage: "read" };

const entryOf = (table, name) => Object.entries(table).find(([key]) => sameName(key, name))?.[1];
const membersOf = (world, { org, team_slug }) => found(entryOf(world.teams, `${org}/${team_slug}`));

export const accountRoutes = [
  [
    "GET /app",
    "jwt",
    ({ world }) => ({
      id: APP.id,
      slug: APP.slug,
      events: world.events,
      permissions: world.appPermissions ?? installationShape(world).permissions,
    }),
  ],
  ["GET /repos/{owner}/{repo}", "metadata:read", ({ world }) => repositoryShape(world)],
  ["GET /app/hook/config", "jwt", ({ world }) => found(world.hook)],
  [
    "GET /app/installations",
    "jwt",
    ({ world, page }) => page((world.fleet ?? [world]).map(installationShape)),
  ],
  ["GET /repos/{owner}/{repo}/installation", "jwt", ({ world }) => installationShape(world)],
  [
    "GET /app/installations/{installation_id}",
    "jwt",
    ({ world, params }) =>
      found(Number(params.installation_id) === world.installation && installationShape(world)),
  ],
  [
    "POST /app/installations/{installation_id}/access_tokens",
    "jwt",
    ({ world, params, reply }) => {
      found(Number(params.installation_id) === world.installation);
      const { permissions } = installationShape(world);
      const token = issueToken(world, { login: APP.login, app: APP, permissions });
      reply.status = 201;
      return { token, permissions, expires_at: new Date(Date.now() + 3_600_000).toISOString() };
    },
  ],
  [
    "GET /installation/repositories",
    "token",
    ({ world, page }) => ({ total_count: 1, repositories: page([repositoryShape(world)]) }),
  ],
  [
    "GET /user",
    "token",
    ({ caller }) => {
      if (caller.app) throw new HttpError(403, "Resource not accessible by integration");
      return userShape(caller.login);
    },
  ],
  [
    "GET /repos/{owner}/{repo}/collaborators/{username}/permission",
    "metadata:read",
    ({ world, params }) => {
      const role = entryOf(world.users, params.username) ?? "read";
      return { permission: LEGACY_ROLES[role] ?? role, role_name: role, user: userShape(params.username) };
    },
  ],
  [
    "GET /orgs/{org}/teams/{team_slug}",
    "members:read",
    ({ world, params }) => ({ slug: params.team_slug, members_count: membersOf(world, params).length }),
  ],
  [
    "GET /orgs/{org}/teams/{team_slug}/memberships/{username}",
    "members:read",
    ({ world, params }) => {
      // A member written as "login?" is invited and has not yet accepted.
      const member = membersOf(world, params).find((login) =>
        sameName(login.replace("?", ""), params.username),
      );
      return { role: "member", state: found(member).endsWith("?") ? "pending" : "active" };
    },
  ],
];
