import { childOf, isInside, nameOf, relativeTo } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";

export const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];
export const COMPONENTS = [".vue", ".svelte", ".astro"];
const PLATFORMS = ["ios", "android", "native", "web"];
const SUFFIXES = [
  ...EXTENSIONS,
  ...[".d.ts", ".d.mts", ".d.cts", ".json", ".vue", ".svelte", ".node", ".coffee"],
  ...PLATFORMS.flatMap((platform) =>
    [".ts", ".tsx", ".js", ".jsx"].map((extension) => `.${platform}${extension}`),
  ),
];
const MODULE_EXTENSION = /(\.(ios|android|native|web))?(\.d)?\.[cm]?[jt]sx?$/;
const BUILD_FOLDERS =
  /^((dist|build|out|output|lib|libs?-\w+|dist-\w+|\.build|esm?|cjs|mjs|umd|types|typings|node|browser)\/)+/;
/** As often written by hand as built. */
const MAYBE_BUILT = /^(types|typings|node|browser)$/;
const SOURCE_FOLDER = /^(src|source|lib)\//;

export function withoutModuleExtension(path: string): string {
  return path.replace(MODULE_EXTENSION, "");
}

export function isIndex(path: string): boolean {
  return nameOf(withoutModuleExtension(path)) === "index";
}

/** The files that a module path can mean. `./a.js` is how TypeScript spells `./a.ts`. */
export function filesAt(tree: Tree, path: string): string[] {
  const stem = path.replace(/\.[cm]?jsx?$/, "");
  const files = [
    path,
    ...SUFFIXES.map((suffix) => stem + suffix),
    ...(stem === path ? [] : EXTENSIONS.map((suffix) => path + suffix)),
  ].filter(tree.has);
  return files.length > 0
    ? [...new Set(files)]
    : SUFFIXES.map((suffix) => childOf(path, `index${suffix}`)).filter(tree.has);
}

/** Whether `built`, which may hold a `*`, is what a build makes of `source`. Both lie in the package at `folder`. */
export function isBuiltFrom(tree: Tree, folder: string, built: string, source: string): boolean {
  if (!mayShareName(built, source) || !isInside(built, folder) || !isInside(source, folder)) return false;
  const [output, input] = [built, source].map((path) => withoutModuleExtension(relativeTo(folder, path))) as [
    string,
    string,
  ];
  const [top = ""] = output.split("/");
  // Build output is rarely committed, so a folder that is not in the tree is taken for it.
  const isOutput =
    !tree.has(built) &&
    ((BUILD_FOLDERS.test(output) && !(built.includes("*") && MAYBE_BUILT.test(top))) ||
      !tree.hasFolder(childOf(folder, top)));
  const outputs = isOutput
    ? [output, output.replace(/^[^/]+\//, ""), output.replace(BUILD_FOLDERS, "")]
    : [output];
  const inputs = (isOutput ? [input, input.replace(SOURCE_FOLDER, "")] : [input]).flatMap((path) => [
    path,
    path.replace(/\/index$/, ""),
  ]);
  return outputs.some((pattern) => inputs.some((path) => matchesStar(pattern, path)));
}

/** A quick test, since a package may list hundreds of entries: a build keeps a module's name, and an index's folder. */
function mayShareName(built: string, source: string): boolean {
  const name = nameOf(built);
  return built.includes("*") || source.includes(name.slice(0, `${name}.`.indexOf(".")));
}

/** A manifest's `*` spans folders. */
function matchesStar(pattern: string, path: string): boolean {
  const [start = "", ...rest] = pattern.split("*");
  return rest.length === 0 ? pattern === path : path.startsWith(start) && path.endsWith(rest.at(-1) ?? "");
}
