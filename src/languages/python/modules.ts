import picomatch from "picomatch";
import { groupBy } from "../../collections.ts";
import { once } from "../../memo.ts";
import { ancestorsOf, childOf, folderOf, nameOf, resolveInside, withoutExtension } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";

/** Sources of modules, compiled ones among them. */
const MODULE_FILE = /\.(py|pyi|pyx|c|cpp|so|pyd)$/;

/** A module's path without extension; for a package, its folder. */
export function modulePathOf(path: string): string {
  return nameOf(path).startsWith("__init__.") ? folderOf(path) : withoutExtension(path);
}

export function moduleIndex(tree: Tree) {
  const files = once(() => tree.paths.filter((path) => MODULE_FILE.test(path)));
  const byName = once(() => groupBy(files(), (path) => nameOf(modulePathOf(path))));
  const isPackage = (folder: string) => tree.has(childOf(folder, "__init__.py"));

  /** The module path that a relative name such as `..a.b` stands for. */
  function relativePlace(from: string, name: string): string | undefined {
    const [, dots = "", rest = ""] = /^(\.+)(.*)$/.exec(name) ?? [];
    return resolveInside(
      folderOf(from),
      `${"../".repeat(dots.length - 1)}${rest.replaceAll(".", "/")}` || ".",
    );
  }

  /** `sys.path` is unknown, so any folder that is no package may be on it, and so may those around the importer. */
  function filesOf(from: string, name: string): string[] {
    const relative = name.startsWith(".");
    const place = relative ? relativePlace(from, name) : name.replaceAll(".", "/");
    if (place === undefined) return [];
    return (byName().get(nameOf(place)) ?? []).filter((path) => {
      const module = modulePathOf(path);
      if (relative || module === place) return module === place;
      const root = module.slice(0, -place.length - 1);
      const isRoot =
        nameOf(root) === "src" || ancestorsOf(from).includes(root)
          ? !isPackage(root) || !isPackage(folderOf(from)) || nameOf(root) === "src"
          : !isPackage(root);
      return module.endsWith(`/${place}`) && isRoot;
    });
  }

  /** Whether an absolute name also fits a module that `filesOf` passes over, which a line that edits `sys.path` would reach. */
  function hasNamesake(from: string, name: string): boolean {
    const [place, chosen] = [name.replaceAll(".", "/"), filesOf(from, name)];
    const others = name.startsWith(".") ? [] : (byName().get(nameOf(place)) ?? []);
    return others.some((path) => !chosen.includes(path) && modulePathOf(path).endsWith(`/${place}`));
  }

  function filesMatching(from: string, pattern: string): string[] {
    const tail = pattern.replace(/^\*+\.(?=.*\w)/, "").replaceAll(".", "/");
    const glob = pattern.startsWith(".") ? relativePlace(from, pattern) : `**/${tail}`;
    const matches = picomatch(glob ? [glob, glob.replace(/\*$/, "**")] : []);
    return files().filter((path) => matches(modulePathOf(path)));
  }

  return { filesOf, hasNamesake, filesMatching, relativePlace, isPackage };
}
