// Repositories beside acme/app, which can be listed and cloned.
import { join } from "node:path";
import { authorize } from "../auth.ts";
import { found } from "../errors.ts";
import { createGitStore } from "../git-store.ts";
import { repositoryShape } from "../shapes.ts";
import { OWNER } from "../world.ts";

/** With no `files` it has no commit, and with `unreachable` no git folder. `fields` are GitHub's own. */
export function addRepository(world, fullName, { files = undefined, unreachable = false, ...fields } = {}) {
  const store = unreachable ? undefined : createGitStore(join(world.folder, `${fullName}.git`));
  if (files) store.setRef("refs/heads/main", store.commit(undefined, files));
  world.repositories ??= [];
  world.repositories.push({
    ...repositoryShape(world, fullName),
    fork: false,
    private: false,
    clone_url: `${world.url}/${fullName}.git`,
    ...fields,
  });
  return store;
}

const ownedBy = (world, login) => (world.repositories ?? []).filter(({ owner }) => owner.login === login);

/** A private repository is served only to a token that may read contents. */
export function mayFetch(world, { headers }, url) {
  const repository = world.repositories?.find(({ full_name }) =>
    url.pathname.startsWith(`/${full_name}.git/`),
  );
  const [, token] = Buffer.from(headers.authorization?.split(" ")[1] ?? "", "base64")
    .toString()
    .split(":");
  return !repository?.private || world.tokens.get(token)?.permissions.contents !== undefined;
}

export const organisationRoutes = [
  [
    "GET /orgs/{org}/repos",
    "anyone",
    ({ world, params, headers, page }) => {
      const caller = headers.authorization && authorize(world, headers.authorization, "token");
      found(params.org === OWNER);
      return page(ownedBy(world, OWNER).filter((repository) => caller || !repository.private));
    },
  ],
  [
    "GET /users/{username}/repos",
    "anyone",
    ({ world, params, page }) => {
      found(params.username in world.users);
      return page(ownedBy(world, params.username).filter((repository) => !repository.private));
    },
  ],
];
