// The config that judges a pull request.

import { DEFAULT_CONFIG } from "../../config/defaults.ts";
import { CONFIG_PATHS, type ConfigFile, findConfig } from "../../config/find.ts";
import type { Config } from "../../config/schema.ts";
import { pathsOf, touchesOnlySetUp } from "../../phases/diff-summary.ts";
import type { Obstacle } from "../../phases/facts.ts";
import type { Schemas } from "../api.ts";
import type { Context } from "../context.ts";
import type { SizedFileDiff } from "./diff.ts";
import { fileReader, readBlob } from "./files.ts";

export interface Policy {
  baseTip: string;
  /** The defaults, if the file is not valid. */
  config: Config;
  obstacles: Obstacle[];
}

const OWNER_REPOSITORY = ".github";
const MAX_PROBLEMS = 5;

/** Undefined where neither the base branch nor the owner has a config. */
export async function readPolicy(context: Context, branch: string): Promise<Policy | undefined> {
  const { api, repo, owner, sweep } = context;
  // A pull request's own `base.sha` can trail the branch.
  const { object } = await repo.get<Schemas["git-ref"]>("/git/ref/{ref}", { ref: `heads/${branch}` });
  const baseTip = object.sha;
  const own = await repo.remember(`config ${baseTip}`, () => findConfig(fileReader(repo, baseTip)));
  if (own) return { baseTip, ...policyOf(own, "") };
  const yamlPaths = CONFIG_PATHS.filter((path) => path.startsWith(".github/"));
  const readShared = () => findConfig(fileReader(api.repository(owner, OWNER_REPOSITORY)), yamlPaths);
  // "Not found" always costs quota, and a sweep would ask for every pull request of every repository.
  const shared = await (sweep ? api.remember(`owner config ${sweep}`, readShared) : readShared());
  return shared && { baseTip, ...policyOf(shared, ` in \`${owner}/${OWNER_REPOSITORY}\``) };
}

function policyOf(file: ConfigFile, where: string): Omit<Policy, "baseTip"> {
  if ("config" in file) return { config: file.config, obstacles: [] };
  const obstacles = file.problems.slice(0, MAX_PROBLEMS).map(
    ({ line, message, fix }): Obstacle => ({
      kind: "config",
      problem: `\`${file.path}:${line}\`${where || " on the base branch"}: ${message}`,
      fix: where ? fix : `${fix} An admin can pass a pull request that changes only the config.`,
    }),
  );
  return { config: DEFAULT_CONFIG, obstacles };
}

/** Whether the change touches only the set-up, and merging it would leave a valid config. */
export async function isRepair(
  { repo }: Context,
  policy: Policy,
  files: readonly SizedFileDiff[],
): Promise<boolean> {
  if (!touchesOnlySetUp(files, policy.config)) return false;
  if (!files.flatMap(pathsOf).some((path) => CONFIG_PATHS.includes(path)))
    return policy.obstacles.length === 0;
  const left = await findConfig(async (path) => {
    const file = files.find((changed) => changed.path === path && changed.status !== "removed");
    if (file) return readBlob(repo, { ...file, sha: file.blob });
    if (files.flatMap(pathsOf).includes(path)) return undefined;
    return fileReader(repo, policy.baseTip)(path);
  });
  return left !== undefined && "config" in left;
}
