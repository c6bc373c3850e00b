import { isBuiltin } from "node:module";
import picomatch from "picomatch";
import { resolve as resolveInManifest } from "resolve.exports";
import type { Import } from "../../analysis/derived/model.ts";
import { flatMapAsync, groupBy, unique } from "../../collections.ts";
import { memoize, once } from "../../memo.ts";
import { childOf, folderOf, isInside, nameOf, resolveInside } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import { recordOf } from "../../text/json.ts";
import { type Json, type Package, type Packages, stringsIn } from "./manifests.ts";
import { filesAt, isBuiltFrom, isIndex, withoutModuleExtension } from "./module-paths.ts";
import type { Aliases } from "./tsconfig.ts";

const RELATIVE = /^\.\.?(\/|$)/;
const PACKAGE_NAME = /^(@[^/]+\/[^/]+|[^@/][^/]*)(?:\/(.*))?$/;
/** No npm package can have such a name, so it is the project's own alias. */
const OWN_ALIAS = /^[@~]\//;
/** Frameworks write these modules at build time. */
const VIRTUAL = /(^|\/)(\$types|\+types|_generated|\.\w[^/]*\/)/;
const CONDITION_SETS = [
  {},
  { require: true },
  { browser: true },
  { conditions: ["types", "source", "development"] },
];

export function createResolver(tree: Tree, packages: Packages, aliases: Aliases) {
  const byStem = once(() => groupBy(tree.paths, stemOf));

  /** The files of one folder mean the same by a specifier. */
  const resolverIn = memoize((folder: string) =>
    memoize(async (raw: string) => {
      const [from, specifier] = [childOf(folder, "-"), withoutQuery(raw)];
      return (await resolveModule(from, specifier)) ?? guessAlias(from, specifier);
    }),
  );

  async function resolve(from: string, { specifier, kind, except = [] }: Import): Promise<string[]> {
    if (kind === "computed") return [];
    if (kind !== "pattern") return resolverIn(folderOf(from))(specifier);
    const left = new Set(await flatMapAsync(except, (glob) => matchPattern(from, glob)));
    return (await matchPattern(from, specifier)).filter((path) => !left.has(path));
  }

  const isGuess = async (from: string, { specifier }: Import) =>
    !OWN_ALIAS.test(specifier) && (await resolveModule(from, withoutQuery(specifier))) === undefined;

  /** Nothing where no manifest or config says what the specifier means. */
  async function resolveModule(from: string, specifier: string): Promise<string[] | undefined> {
    if (isBuiltin(specifier) || /^\w+:/.test(specifier)) return [];
    const direct = await flatMapAsync(await placesOf(from, specifier), modulesAt);
    if (direct.length > 0 || RELATIVE.test(specifier)) return unique(direct);
    const [, name = "", subpath] = PACKAGE_NAME.exec(specifier) ?? [];
    const inWorkspace = specifier.startsWith("#")
      ? fromManifest((await packages.around(from))[0], specifier)
      : (await packages.named(name)).flatMap((found) => inPackage(found, subpath));
    const isKnown = inWorkspace.length > 0 || (await packages.dependenciesAround(from)).has(name);
    return isKnown ? unique(inWorkspace) : undefined;
  }

  /** The paths, without extension, that a specifier may stand for. */
  async function placesOf(from: string, specifier: string): Promise<string[]> {
    if (RELATIVE.test(specifier))
      return [resolveInside(folderOf(from), specifier)].flatMap((path) => path ?? []);
    const around = await packages.around(from);
    if (!specifier.startsWith("/"))
      return [
        ...(await aliases.targetsOf(from, specifier)),
        ...around.flatMap((found) => importMapTargets(found, specifier)),
      ];
    const roots = [folderOf(from), ...around.flatMap(({ folder }) => [folder, childOf(folder, "public")])];
    return roots.flatMap((root) => resolveInside(root, specifier.slice(1)) ?? []);
  }

  const modulesAt = memoize(async (path: string): Promise<string[]> => {
    const files = filesAt(tree, (await tree.realPath(path)) ?? path);
    if (files.length > 0 || !tree.has(childOf(path, "package.json"))) return files;
    return [
      childOf(path, "package.json"),
      ...inPackage((await packages.around(childOf(path, "-")))[0], undefined),
    ];
  });

  function inPackage(found: Package, subpath: string | undefined): string[] {
    const exported = fromManifest(found, subpath ? `./${subpath}` : ".");
    const fallbacks = subpath
      ? [subpath, `src/${subpath}`]
      : [...found.manifests.flatMap((json) => stringsIn([json.main, json.module])), "index", "src/index"];
    return exported.length > 0 ? exported : fallbacks.flatMap((target) => sourcesOf(found, target));
  }

  function fromManifest(found: Package, entry: string): string[] {
    return found.manifests
      .flatMap((json) => manifestTargets(json, entry))
      .flatMap((target) => sourcesOf(found, target));
  }

  function sourcesOf({ folder }: Package, target: string): string[] {
    const path = resolveInside(folder, target);
    if (path === undefined) return [];
    const built = (byStem().get(stemOf(path)) ?? []).filter((source) =>
      isBuiltFrom(tree, folder, path, source),
    );
    return [...filesAt(tree, path), ...built];
  }

  /** A bundler's aliases are code, which is never run here, so the rest of the path has to do. */
  async function guessAlias(from: string, specifier: string): Promise<string[]> {
    const tail = withoutModuleExtension(specifier.replace(/^[@~#$]+\/?|^\//, "")).replace(/\/index$/, "");
    const [{ folder }] = await packages.around(from);
    const tails =
      OWN_ALIAS.test(specifier) || !tail.includes("/") ? [tail] : [tail, tail.replace(/^[^/]+\//, "")];
    if (tail === specifier && !tail.includes("/")) return [];
    return (byStem().get(nameOf(tail)) ?? []).filter((path) => {
      const module = `/${withoutModuleExtension(path).replace(/\/index$/, "")}`;
      return isInside(path, folder) && tails.some((ending) => module.endsWith(`/${ending}`));
    });
  }

  async function matchPattern(from: string, pattern: string): Promise<string[]> {
    const [{ folder }] = await packages.around(from);
    const places = await placesOf(from, pattern.replace(/\?\w.*$/, ""));
    const globs = places.length > 0 ? places : [childOf(folder, `**/${pattern.replace(/^[^/]*\//, "")}`)];
    const matches = picomatch(
      globs.filter(Boolean).flatMap((glob) => [glob, withoutModuleExtension(glob)]),
      { dot: true },
    );
    const starts = globs.map((glob) => /^[\w/.-]*\//.exec(glob)?.[0] ?? "");
    return tree.paths.filter(
      (path) =>
        starts.some((start) => path.startsWith(start)) &&
        (matches(path) ||
          matches(withoutModuleExtension(path)) ||
          (isIndex(path) && matches(folderOf(path)))),
    );
  }

  async function expectedPath(from: string, { specifier: raw }: Import): Promise<string | undefined> {
    const specifier = withoutQuery(raw);
    if (VIRTUAL.test(specifier.replace(/^(\.\.?\/)+/, "")) || /[{}<>%]/.test(specifier)) return undefined;
    const isPackage = (await packages.dependenciesAround(from)).has(PACKAGE_NAME.exec(specifier)?.[1] ?? "");
    if (isPackage || isBuiltin(specifier) || /^(\/|\w+:)/.test(specifier)) return undefined;
    // `baseUrl` offers a place for every name, so only a place that an alias rewrote counts.
    return (await placesOf(from, specifier)).find(
      (path) => RELATIVE.test(specifier) || !path.endsWith(specifier),
    );
  }

  return { resolve, isGuess, expectedPath };
}

/** The name by which a module is imported: its own, or its folder's for an index. */
export function stemOf(path: string): string {
  return nameOf(isIndex(path) && folderOf(path) !== "" ? folderOf(path) : withoutModuleExtension(path));
}

function withoutQuery(specifier: string): string {
  return specifier.replace(/^.*!/, "").replace(/(?!^)[?#].*$/, "");
}

function manifestTargets(json: Json, entry: string): string[] {
  return CONDITION_SETS.flatMap((conditions) => {
    try {
      return resolveInManifest({ name: "", ...json }, entry, conditions) ?? [];
    } catch {
      // The library throws when the manifest does not export the entry under these conditions.
      return [];
    }
  });
}

/** Deno's import map: a key is a whole name, or a prefix if it ends with a slash. A target with a scheme lies elsewhere. */
function importMapTargets({ folder, manifests }: Package, specifier: string): string[] {
  return manifests
    .flatMap((json) => Object.entries(recordOf(json.imports)))
    .filter(
      ([key, target]) =>
        typeof target === "string" &&
        !/^\w+:/.test(target) &&
        (key === specifier || (key.endsWith("/") && specifier.startsWith(key))),
    )
    .flatMap(([key, target]) => resolveInside(folder, `${target}${specifier.slice(key.length)}`) ?? []);
}
