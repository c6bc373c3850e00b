import { createPathsMatcher } from "get-tsconfig";
import { flatMapAsync } from "../../collections.ts";
import { memoize } from "../../memo.ts";
import { ancestorsOf, folderOf, resolveInside } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import { recordOf } from "../../text/json.ts";
import { readJson, stringsIn } from "./manifests.ts";

const CONFIG_NAME = /(^|\/)[tj]sconfig[^/]*\.json$/;
/** The matcher wants absolute paths. Nothing is read from this one. */
const ROOT = "/repository";

interface Options {
  baseUrl?: string;
  paths?: { folder: string; map: Record<string, string[]> };
}

export interface Aliases {
  /** Where `paths` and `baseUrl` may send a specifier. */
  targetsOf(from: string, specifier: string): Promise<string[]>;
  /** The files that an alias with no wildcard stands for. */
  exactTargets(from: string): Promise<string[]>;
}

/** get-tsconfig's own reader goes to the disk, so only its matcher is used. */
export function aliasesOf(tree: Tree): Aliases {
  const configsIn = memoize((folder: string) =>
    tree.filesIn(folder).filter((path) => CONFIG_NAME.test(path)),
  );

  const configOf = memoize(async (path: string) => {
    const { baseUrl, paths } = await optionsOf(tree, path);
    const folder = baseUrl ?? paths?.folder ?? "";
    const compilerOptions = { baseUrl: `${ROOT}/${folder}`, paths: paths?.map };
    const exact = Object.values(paths?.map ?? {})
      .flat()
      .filter((target) => !target.includes("*"));
    return {
      match:
        baseUrl === undefined && !paths
          ? null
          : createPathsMatcher({ path: `${ROOT}/tsconfig.json`, config: { compilerOptions } }),
      exact: exact.flatMap((target) => resolveInside(folder, target) ?? []),
    };
  });
  const configsAround = (from: string) => Promise.all(ancestorsOf(from).flatMap(configsIn).map(configOf));

  return {
    async targetsOf(from, specifier) {
      const targets = (await configsAround(from)).flatMap(({ match }) => match?.(specifier) ?? []);
      return targets.flatMap((target) =>
        target.includes(`${ROOT}/`) ? [target.slice(target.indexOf(ROOT) + ROOT.length + 1)] : [],
      );
    },
    exactTargets: async (from) => (await configsAround(from)).flatMap(({ exact }) => exact),
  };
}

async function optionsOf(tree: Tree, path: string, below: readonly string[] = []): Promise<Options> {
  const json = await readJson(tree, path);
  const folder = folderOf(path);
  const parents = stringsIn(json.extends)
    .flatMap((name) => [name, `${name}.json`])
    .flatMap((name) => resolveInside(folder, name) ?? [])
    .filter((parent) => tree.has(parent) && !below.includes(parent));
  const inherited = await flatMapAsync(parents, async (parent) => [
    await optionsOf(tree, parent, [...below, path]),
  ]);
  const { baseUrl, paths } = recordOf(json.compilerOptions);
  const hasOneStarAtMost = (text: string) => text.split("*").length <= 2;
  const entries = Object.entries(recordOf(paths))
    .filter(([key]) => hasOneStarAtMost(key))
    .map(([key, targets]) => [key, stringsIn(targets).filter(hasOneStarAtMost)]);
  return Object.assign(
    {},
    ...inherited,
    typeof baseUrl === "string" ? { baseUrl: resolveInside(folder, baseUrl) } : {},
    paths ? { paths: { folder, map: Object.fromEntries(entries) } } : {},
  );
}
