import type { Import } from "../../analysis/derived/model.ts";
import { contentOf } from "../../analysis/facts/expressions.ts";
import { frameworksAmong, isLoadedBy, isMarkedFor } from "../../analysis/frameworks.ts";
import { namesHandler } from "../../analysis/graph/deployments.ts";
import type { Project, Sources } from "../../analysis/project.ts";
import { collect, someAsync } from "../../collections.ts";
import { memoize, once } from "../../memo.ts";
import {
  ancestorsOf,
  childOf,
  folderOf,
  isInside,
  nameOf,
  relativeTo,
  withoutExtension,
} from "../../repo/paths.ts";
import { hasTable } from "../../text/toml.ts";
import { FRAMEWORKS } from "./frameworks.ts";
import { LOADER_NAMES, SCANNED_SETTINGS } from "./imports.ts";
import { moduleIndex, modulePathOf } from "./modules.ts";
import { isProvided, isStandard } from "./packages.ts";

const MANIFEST =
  /(^|\/)(pyproject\.toml|setup\.(py|cfg)|Pipfile|environment\.ya?ml|requirements[^/]*\.(txt|in)|requirements\/[^/]+\.(txt|in))$/;
const MAIN_GUARD = /^if\s+\(?(__name__\s*==\s*["']__main__["']|["']__main__["']\s*==\s*__name__)/m;
const NOT_FOR_RELEASE = /^\s*package(-mode)?\s*=\s*false|Private :: /m;
/** A project that needs a web server to run is an application, although it can be built. */
const SERVED =
  /^dependencies\s*=\s*\[(?:[^\]]|\](?=[^\n]*["']))*?["'](uvicorn|gunicorn|hypercorn|daphne|waitress|fastapi\[standard)/m;
/** A deployment may write a handler as `path/to/module.function`. */
const HANDLER_PATH =
  /^(\w+\/)+(?=\w+\.(?!(py\w?|html?|json|ya?ml|toml|txt|md|rst|csv|sql|[jt]sx?|css|sh|log)$)\w+$)/;
const TOP_LEVEL_ENTRY = /^(src\/)?(main|app|application|server|run|cli|index|handler|lambda_function)\.py$/;

export function pythonProject(code: Sources): Partial<Project> {
  const { tree } = code;
  const modules = moduleIndex(tree);
  const manifests = once(() => tree.paths.filter((path) => MANIFEST.test(path)));

  const requirements = once(async () => (await collect(manifests(), tree.read)).join("\n"));
  const ownNames = once(() => new Set(tree.paths.flatMap((path) => path.split(/[/.]/))));
  const frameworks = once(async () => {
    const declared = await requirements();
    const names = new Set(tree.paths.map(nameOf));
    const declares = (name: string) =>
      new RegExp(`(?<![a-z])${name.replaceAll("-", ".")}(?![a-z])`, "i").test(declared);
    return frameworksAmong(FRAMEWORKS, declares, (name) => names.has(name));
  });
  const isLoaded = memoize(async (path: string) => {
    const [rows, text = ""] = await Promise.all([frameworks(), tree.read(path)]);
    const names = ancestorsOf(path).map((folder) => withoutExtension(relativeTo(folder, path)));
    return (
      isLoadedBy(rows, names) ||
      isMarkedFor(rows, tree, path) ||
      rows.some(({ serves }) => serves?.test(text))
    );
  });

  const isDistribution = memoize(async (folder: string) => {
    const pyproject = (await tree.read(childOf(folder, "pyproject.toml"))) ?? "";
    return (
      (hasTable(pyproject, "build-system") || tree.has(childOf(folder, "setup.py"))) &&
      !NOT_FOR_RELEASE.test(pyproject) &&
      (!SERVED.test(pyproject) || /:: Libraries|:: Typed/.test(pyproject))
    );
  });

  /** A module of a distributed package, with no leading underscore in its dotted name. */
  const isPublished = (path: string) =>
    someAsync(ancestorsOf(path), async (folder) => {
      const names = relativeTo(folder, modulePathOf(path)).split("/");
      const inPackage = ancestorsOf(path).some(
        (parent) => parent !== folder && isInside(parent, folder) && modules.isPackage(parent),
      );
      return (
        (inPackage || names[0] === "src") &&
        !names.some((name) => name.startsWith("_")) &&
        isDistribution(folder)
      );
    });

  /** Whether a published package's `__init__` hands on a name from a private module, by name or by `*`. */
  const isOffered = (path: string, name: string) =>
    someAsync(ancestorsOf(path), async (folder) => {
      const index = childOf(folder, "__init__.py");
      const file = tree.has(index) && (await isPublished(index)) ? await code.file(index) : undefined;
      const home = await code.file(path);
      const isListed =
        !home?.text.includes("__all__") || home.strings().some((literal) => contentOf(literal) === name);
      return file
        ?.imports()
        .some(
          ({ specifier, kind, bindings }) =>
            kind === "module" &&
            (bindings?.length === 0 ? isListed : bindings?.some(({ imported }) => imported === name)) &&
            modules.filesOf(index, specifier).includes(path),
        );
    });

  async function isEntry(path: string): Promise<boolean> {
    const roots = ["", ...manifests().map(folderOf)].filter((folder) => isInside(path, folder));
    if (
      path.endsWith(".pyi") ||
      // A repository that is itself a package is some program's plug-in.
      path === "__init__.py" ||
      (await isLoaded(path)) ||
      roots.some((root) => TOP_LEVEL_ENTRY.test(relativeTo(root, path)))
    )
      return true;
    return MAIN_GUARD.test((await tree.read(path)) ?? "");
  }

  /** Where a module must lie, if its name is relative or starts with a package of the repository. */
  function placeOf(from: string, { specifier, kind }: Import): string | undefined {
    const [top = ""] = specifier.split(".");
    if (top === "") return modules.relativePlace(from, specifier);
    const homes = modules.filesOf(from, top);
    // The name may as well come from a plain module of the same name, which `sys.path` puts first.
    if (kind === "possible" && homes.some((path) => path.endsWith(`${top}.py`))) return undefined;
    const ownPackage = homes.find((path) => path.endsWith("__init__.py"));
    return ownPackage && childOf(folderOf(folderOf(ownPackage)), specifier.replaceAll(".", "/"));
  }

  async function expectedPath(from: string, via: Import): Promise<string | undefined> {
    const [place, kind] = [placeOf(from, via), via.kind];
    if (
      place === undefined ||
      tree.hasFolder(place) ||
      /_pb2(_grpc)?$|\/(_?version|__(name|file|doc|path)__)$/.test(place)
    )
      return undefined;
    if (kind === "possible" && !tree.hasFolder(folderOf(place))) return undefined;
    // A package may define the name itself, and a module may put anything in `sys.modules`.
    const parent = (await tree.read(childOf(folderOf(place), "__init__.py"))) ?? "";
    const mayDefine =
      kind === "possible" &&
      (new RegExp(
        `^(def |class )?${nameOf(place)}\\b|import \\*|__getattr__|globals\\(\\)|setattr`,
        "m",
      ).test(parent) ||
        (from !== childOf(folderOf(place), "__init__.py") && parent.includes(nameOf(place))));
    return mayDefine || /sys\.modules|__path__/.test(parent) || tree.has(`${folderOf(place)}.py`)
      ? undefined
      : `${place}.py`;
  }

  return {
    async standingOf(path) {
      if (await isEntry(path)) return "entry";
      // A router is there to be mounted by its own application.
      const isRouter = /^\w+ = (\w+\.)?(APIRouter|Blueprint)\(/m.test((await tree.read(path)) ?? "");
      return (await isPublished(path)) && !isRouter ? "published" : undefined;
    },
    needsNoImporter: async (path) =>
      path.endsWith("__init__.py") && (await code.file(path))?.definitions().length === 0,
    async doubtAbout(path) {
      const isProgram =
        !modules.isPackage(folderOf(path)) &&
        /\bsys\.(argv|stdin|exit)\b|\bargparse\b|^# (\/\/\/ script|%%|Databricks notebook)/m.test(
          (await tree.read(path)) ?? "",
        );
      return isProgram ? "it looks like a program that is run by hand" : undefined;
    },
    needlesOf: async (path) => [nameOf(modulePathOf(path))],
    async undeclaredPackage({ path, text }, { specifier }) {
      const [name = ""] = specifier.split(".");
      const manifest = ancestorsOf(path).flatMap((folder) =>
        manifests().filter((other) => folderOf(other) === folder),
      )[0];
      // A script may list its own requirements, or reach for modules elsewhere.
      if (
        name === "" ||
        manifest === undefined ||
        /^# \/\/\/ script|\bsys\.path\b/m.test(text) ||
        ownNames().has(name)
      )
        return undefined;
      const declared = await requirements();
      const listsAny =
        /dependencies|install_requires|\[packages\]/.test(declared) ||
        manifests().some((other) => other.includes("requirements"));
      return listsAny && !isProvided(name, declared) ? { name, manifest } : undefined;
    },
    loaderHints: [...LOADER_NAMES, ...SCANNED_SETTINGS],
    frameworksOf: frameworks,
    dependenciesOf: once(
      async () => (await requirements()).match(/(?<=^\s*["']?)[\w-]+(?=[<>~!["']|==|$| \W=)/gm) ?? [],
    ),
    neighboursOf: async (path) =>
      path.endsWith("__init__.py")
        ? tree.filesIn(folderOf(path)).filter((other) => other.endsWith(".py"))
        : [],
    resolve: async (from, { specifier, kind }) =>
      kind === "pattern"
        ? modules.filesMatching(from, specifier)
        : isStandard(specifier)
          ? modules
              .filesOf(from, specifier)
              .filter((path) => folderOf(path) === folderOf(from) && !modules.isPackage(folderOf(from)))
          : modules.filesOf(from, specifier),
    isGuess: async (from, { specifier }) => modules.hasNamesake(from, specifier),
    expectedPath,
    async isNamedBy(path, word, from) {
      if (await namesHandler(tree, path, word, from)) return true;
      const [, name] =
        /^([\w.]+?)(:[\w.]+)?$/.exec(word.replace(HANDLER_PATH, (path) => path.replaceAll("/", "."))) ?? [];
      if (!name || name.startsWith(".") || (!/[.:]/.test(word) && !(await isRunAsModule(code, from, name))))
        return false;
      // The last names may be a class and its attribute.
      const prefixes = name.split(".").map((_, index, names) => names.slice(0, index + 1).join("."));
      return prefixes.some((prefix) => modules.filesOf(from, prefix).includes(path));
    },
    isPublic: async (path, { name, owner = "" }) =>
      !name.startsWith("_") &&
      !owner.startsWith("_") &&
      ((await isPublished(path)) || (await isLoaded(path)) || isOffered(path, owner || name)),
  };
}

/** A lone word names a module only after `-m` or `--app`, in a notebook's import, or in a list of apps or plugins. */
async function isRunAsModule({ tree }: Sources, from: string, name: string): Promise<boolean> {
  const text = (await tree.read(from)) ?? "";
  const lead = /\.(ipynb|qmd)$/.test(from) ? "(from|import) " : `(-m|-A|--app|_APP)["',=: ]+`;
  return (
    new RegExp(`${lead}${name}\\b`).test(text) || /INSTALLED_APPS|pytest_plugins|py[-_]modules/.test(text)
  );
}
