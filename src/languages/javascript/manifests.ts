import { flatMapAsync } from "../../collections.ts";
import { memoize, once } from "../../memo.ts";
import { isVendoredPath } from "../../repo/file-kinds.ts";
import { ancestorsOf, childOf, folderOf, nameOf } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import { parseLooseJson, recordOf } from "../../text/json.ts";

export type Json = Record<string, unknown>;

export interface Package {
  folder: string;
  /** package.json, and Deno's and JSR's manifests. */
  manifests: Json[];
}

export interface Packages {
  /** The packages that hold a path, nearest first. The root always counts as one. */
  around(path: string): Promise<[Package, ...Package[]]>;
  named(name: string): Promise<Package[]>;
  dependenciesAround(path: string): Promise<Set<string>>;
}

const MANIFEST_NAMES = ["package.json", "deno.json", "deno.jsonc", "jsr.json"];
const DEPENDENCY_FIELDS = ["dependencies", "devDependencies", "peerDependencies", "optionalDependencies"];

/** Every string in a value, outermost first. */
export function stringsIn(value: unknown): string[] {
  const values = [value];
  for (const next of values)
    if (typeof next === "object" && next) for (const inner of Object.values(next)) values.push(inner);
  return values.filter((found) => typeof found === "string");
}

/** Reads as much as it can: a manifest with a stray comma still names its entries. */
export async function readJson(tree: Tree, path: string): Promise<Json> {
  return recordOf(parseLooseJson((await tree.read(path)) ?? ""));
}

export function packagesOf(tree: Tree): Packages {
  const packageIn = memoize(async (folder: string): Promise<Package> => {
    const paths = MANIFEST_NAMES.map((name) => childOf(folder, name)).filter(tree.has);
    return { folder, manifests: await Promise.all(paths.map((path) => readJson(tree, path))) };
  });
  // A package.json that only sets the module type, as in src/ or dist/cjs/, starts no package.
  const isPackage = ({ folder, manifests }: Package) =>
    folder === "" ||
    manifests.some((json) => Object.keys(json).some((key) => key !== "type" && key !== "sideEffects"));
  const aroundFolder = memoize(async (folder: string) => {
    const all = await Promise.all(ancestorsOf(childOf(folder, "-")).map(packageIn));
    return all.filter(isPackage) as [Package, ...Package[]];
  });
  const all = once(() =>
    flatMapAsync(
      tree.paths.filter((path) => nameOf(path) === "package.json" && !isVendoredPath(path)),
      async (path) => [await packageIn(folderOf(path))],
    ),
  );
  const dependenciesIn = memoize(async (folder: string) => {
    const manifests = (await aroundFolder(folder)).flatMap((found) => found.manifests);
    return new Set(
      manifests.flatMap((json) => DEPENDENCY_FIELDS.flatMap((key) => Object.keys(recordOf(json[key])))),
    );
  });
  return {
    around: (path) => aroundFolder(folderOf(path)),
    named: memoize(async (name: string) =>
      (await all()).filter(({ manifests }) => manifests.some((json) => json.name === name)),
    ),
    dependenciesAround: (path) => dependenciesIn(folderOf(path)),
  };
}
