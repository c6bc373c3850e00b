import { isMarkedFor } from "../../analysis/frameworks.ts";
import type { Project, Sources } from "../../analysis/project.ts";
import { flatMapAsync, someAsync } from "../../collections.ts";
import { memoize, once } from "../../memo.ts";
import { isVendoredPath } from "../../repo/file-kinds.ts";
import {
  ancestorsOf,
  childOf,
  folderOf,
  isInside,
  nameOf,
  relativeTo,
  resolveInside,
} from "../../repo/paths.ts";
import { FRAMEWORKS } from "./frameworks.ts";

interface Module {
  folder: string;
  name: string;
}

const MODULE_NAME = /^[ \t]*module\b[\s(]*["`]?([^\s"`)]+)/m;
const MAIN_PACKAGE = /^[ \t]*package\s+main\b/m;
const OUTSIDE_THE_BUILD = /^\/\/go:build .*\b(ignore|tools|mage|generate|ruleguard)\b/m;
/** Encore serves the functions that carry its directive. */
const SERVICE = /^\/\/\s?encore:\w/m;

/** Go imports packages, so every file of a folder is wired or unwired together. */
export function goProject(code: Sources): Partial<Project> {
  const { tree } = code;
  const filesIn = memoize((folder: string) =>
    tree.filesIn(folder).filter((path) => path.endsWith(".go") && !path.endsWith("_test.go")),
  );
  const testsIn = memoize((folder: string) =>
    tree.filesIn(folder).filter((path) => path.endsWith("_test.go")),
  );
  const modules = once(async () => {
    const manifests = tree.paths.filter((path) => nameOf(path) === "go.mod" && !isVendoredPath(path));
    const found = await flatMapAsync(manifests, async (path): Promise<Module[]> => {
      const text = (await tree.read(path)) ?? "";
      const name = MODULE_NAME.exec(text.replace(/\/\/.*/g, ""))?.[1];
      return name ? [{ folder: folderOf(path), name }] : [];
    });
    return found.sort((a, b) => b.name.length - a.name.length);
  });
  const moduleOf = async (path: string) =>
    (await modules())
      .filter(({ folder }) => isInside(path, folder))
      .sort((a, b) => b.folder.length - a.folder.length)[0];
  const isMain = async (path: string) => MAIN_PACKAGE.test((await tree.read(path)) ?? "");

  const isService = memoize(
    async (folder: string) =>
      ancestorsOf(childOf(folder, "-")).some((root) => tree.has(childOf(root, "encore.app"))) &&
      someAsync(filesIn(folder), async (path) => SERVICE.test((await tree.read(path)) ?? "")),
  );

  /** A module is a library if its root is a package that can be imported, or if it builds no program. */
  const isLibrary = memoize(async ({ folder }: Module) => {
    if (filesIn(folder).length > 0) return someAsync(filesIn(folder), async (path) => !(await isMain(path)));
    return !tree.paths.some(
      (path) => isInside(path, folder) && /(^|\/)(main\.go$|cmd\/)/.test(relativeTo(folder, path)),
    );
  });

  async function isImportable(path: string): Promise<boolean> {
    const module = await moduleOf(path);
    return (
      module !== undefined &&
      !/(^|\/)internal\//.test(relativeTo(module.folder, path)) &&
      !(await isMain(path)) &&
      isLibrary(module)
    );
  }

  async function folderFor(specifier: string): Promise<string | undefined> {
    const module = (await modules()).find(
      ({ name }) => specifier === name || specifier.startsWith(`${name}/`),
    );
    return module && resolveInside(module.folder, `.${specifier.slice(module.name.length)}`);
  }

  return {
    async standingOf(path) {
      const module = await moduleOf(path);
      const text = (await tree.read(path)) ?? "";
      // Without go.mod no import path can be told; a module's root package is its public face.
      if (
        !module ||
        module.folder === folderOf(path) ||
        MAIN_PACKAGE.test(text) ||
        OUTSIDE_THE_BUILD.test(text) ||
        FRAMEWORKS.some(({ serves }) => serves?.test(text)) ||
        isMarkedFor(FRAMEWORKS, tree, path) ||
        (await isService(folderOf(path)))
      )
        return "entry";
      return (await isImportable(path)) ? "library" : undefined;
    },
    needsNoImporter: async (path) => (await code.file(path))?.exports().length === 0,
    async needlesOf(path) {
      const module = await moduleOf(path);
      if (!module) return [];
      const name = [module.name, relativeTo(module.folder, folderOf(path))].filter(Boolean).join("/");
      return [`${name}"`, `${name}\``];
    },
    unitOf: (path) => filesIn(folderOf(path)),
    // A package's own tests need no import.
    testsBeside: (path) => testsIn(folderOf(path)),
    async resolve(_from, { specifier }) {
      const folder = await folderFor(specifier);
      return folder === undefined ? [] : filesIn(folder);
    },
    async expectedPath(from, { specifier }) {
      const module = await moduleOf(from);
      const required = (module && (await tree.read(resolveInside(module.folder, "go.mod") ?? ""))) ?? "";
      // A module kept elsewhere may have a name that extends this one's, such as its next major version.
      const isRequired = [...required.matchAll(/^(?:require)?\s+(\S+)\s+v\d/gm)].some(([, name = ""]) =>
        `${specifier}/`.startsWith(`${name}/`),
      );
      const folder = isRequired ? undefined : await folderFor(specifier);
      const mayBeGenerated = /(^|\/)(gen|pb|proto|mocks?|docs)(\/|$)/.test(folder ?? "");
      return mayBeGenerated ? undefined : folder;
    },
    isPublic: async (path, { private: isPrivate }) => !isPrivate && isImportable(path),
    async undeclaredPackage({ path, text }, { specifier }) {
      const module = await moduleOf(path);
      // The standard library's paths have no host.
      if (!module || !/^[^/]+\.[^/]+\//.test(specifier) || OUTSIDE_THE_BUILD.test(text)) return undefined;
      const manifest = childOf(module.folder, "go.mod");
      const words = new Set([
        ...((await tree.read(manifest)) ?? "").split(/[\s"`]+/),
        ...(await modules()).map(({ name }) => name),
      ]);
      return [specifier, ...ancestorsOf(specifier)].some((prefix) => prefix && words.has(prefix))
        ? undefined
        : { name: specifier, manifest };
    },
    frameworksOf: async () => FRAMEWORKS,
    isWiredByUse: true,
    wiring: {
      lack: "Nothing imports this file's package",
      advice: "Import its package from the code that should use it",
    },
  };
}
