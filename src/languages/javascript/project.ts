import { exportsNeededBy, frameworksAmong, isLoadedBy, isRenderedBy } from "../../analysis/frameworks.ts";
import type { Project, Sources } from "../../analysis/project.ts";
import { filterAsync, groupBy, someAsync } from "../../collections.ts";
import { memoize, once } from "../../memo.ts";
import { isStandalone, isTestPath } from "../../repo/file-kinds.ts";
import {
  ancestorsOf,
  childOf,
  extensionOf,
  folderOf,
  nameOf,
  relativeTo,
  resolveInside,
  withoutExtension,
} from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import { holdsWord } from "../../text/needles.ts";
import { wordsOf } from "../../text/words.ts";
import { FRAMEWORKS } from "./frameworks.ts";
import { type Package, packagesOf, stringsIn } from "./manifests.ts";
import { COMPONENTS, EXTENSIONS, filesAt, isBuiltFrom, isIndex } from "./module-paths.ts";
import { isLoadedFromMovedRoot } from "./moved-roots.ts";
import { undeclaredPackages } from "./packages.ts";
import { isNamedOutside, privateLibraryName } from "./private-packages.ts";
import { createResolver, stemOf } from "./resolver.ts";
import { aliasesOf } from "./tsconfig.ts";

const ENTRY_FIELDS = [
  "main",
  "module",
  "browser",
  "source",
  "types",
  "typings",
  "bin",
  "exports",
  "typesVersions",
  "react-native",
  "svelte",
];
const DECLARATIONS = /\.d\.(\w+\.)?[cm]?ts$/;
const RUNS_ITSELF = /\bimport\.meta\.main\b|\brequire\.main\s*===?\s*module\b/;
const ENDS_PROCESS = /\bprocess\.(argv|exit)/;
const TOOL_CONFIG = /\.(config|conf)\.[^/]+$/;
/** Below the top of the source, `db.config.ts` is an ordinary module. */
const PRODUCT_CONFIG = /^(src|app|lib)\/.+\//;
const AMBIENT = /^declare (global|module ["'])/m;
/** `.`, `..`, an alias's root and `./index` reach an index without its folder's name. */
const NAMELESS_PATH = /["'`](\.\.?\/?|[@~#]\/?)+["'`?]|["'`/]index\b/;
/** A loader whose argument is not one plain string, or that takes a glob. */
const LOADS_BY_PATTERN =
  /\b(import|require|(import|require)Actual|(require|meta)\.resolve|mock|doMock|importScripts)\s*(?:[<?/]|\((?!\s*["'][^"'*\n]*["']\s*[,)]))|\.glob|require\.context|import\.meta\.url/;
const ENDS_MODULE = /^(\/(index)?)?((\.\w+)*["'`?#]|(\.\w+)+[\s>])/;

export function javascriptProject(sources: Sources): Partial<Project> {
  const { tree } = sources;
  const packages = packagesOf(tree);
  const aliases = aliasesOf(tree);
  const resolver = createResolver(tree, packages, aliases);

  const entriesOf = memoize(({ folder, manifests }: Package) => {
    const fields = manifests.flatMap((json) => [
      ...ENTRY_FIELDS.map((key) => json[key]),
      (json.publishConfig as typeof json | undefined)?.exports,
    ]);
    const targets = stringsIn(fields).map((target) => (target.endsWith("/") ? `${target}*` : target));
    return targets.flatMap((target) => resolveInside(folder, target) ?? []);
  });

  const frameworksIn = memoize((dependencies: ReadonlySet<string>) => {
    const declares = (name: string) =>
      name.endsWith("*")
        ? [...dependencies].some((other) => other.startsWith(name.slice(0, -1)))
        : dependencies.has(name);
    return memoize((folder: string) =>
      frameworksAmong(FRAMEWORKS, declares, (file) => tree.has(childOf(folder, file))),
    );
  });

  /** The modules in each folder, down to two levels below it. */
  const modulesUnder = once(() => {
    const modules = tree.paths.filter((path) => EXTENSIONS.includes(extensionOf(path)));
    const placed = modules.flatMap((path) =>
      ancestorsOf(path)
        .slice(0, 3)
        .map((folder) => ({ path, folder })),
    );
    return groupBy(placed, ({ folder }) => folder);
  });

  const isInManifest = (found: Package, path: string) =>
    entriesOf(found).some((entry) => isBuiltFrom(tree, found.folder, entry, path));

  async function isLoadedByFramework(path: string): Promise<boolean> {
    const dependencies = await packages.dependenciesAround(path);
    return someAsync(await packages.around(path), async (found) => {
      const { folder } = found;
      const frameworks = frameworksIn(dependencies)(folder);
      const name = withoutExtension(relativeTo(folder, path));
      const names = [name, name.replace(/^src\//, "")];
      if (await isLoadedFromMovedRoot(sources, frameworks, found, path)) return true;
      if (!isLoadedBy(frameworks, names)) return isRenderedBy(frameworks, names) && isRendered(path);
      const needed = exportsNeededBy(frameworks, names);
      const file = needed.length > 0 && sources.changed.has(path) ? await sources.file(path) : undefined;
      const isUnknown =
        !file ||
        file.dialect.hidesExports?.(file) ||
        /^export \*/m.test(file.text) ||
        file.all("unparsed").length > 0;
      return (
        isUnknown || needed.every((pattern) => file.exports().some((exported) => pattern.test(exported)))
      );
    });
  }

  /** A tag may start with the names of the component's folders, and be written in either case. */
  function isRendered(path: string): Promise<boolean> {
    const words = wordsOf(
      nameOf(path)
        .replace(/\..*/, "")
        .replace(/^index$/, nameOf(folderOf(path))),
    ).split(" ");
    const tags = [
      words.join("-"),
      words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(""),
    ];
    return someAsync(tags.map(sources.holdersOf), (holders) =>
      someAsync(holders, async (other) => other !== path && !isTestPath(other)),
    );
  }

  /** A new private package that nothing outside it names. */
  const isUnusedPackage = memoize(async (found: Package) => {
    const name = sources.changed.has(childOf(found.folder, "package.json")) && privateLibraryName(found);
    return name ? !isStandalone(`${found.folder}/`) && !(await isNamedOutside(sources, found, name)) : false;
  });

  const standingOf = memoize(async (path: string) => {
    const around = await packages.around(path);
    const isTool =
      DECLARATIONS.test(path) ||
      (TOOL_CONFIG.test(path) && !PRODUCT_CONFIG.test(relativeTo(around[0].folder, path)));
    if (!isTool && (await isUnusedPackage(around[0]))) return undefined;
    const isEntry =
      isTool ||
      around.some((found) => isInManifest(found, path)) ||
      (await isLoadedByFramework(path)) ||
      (await aliases.exactTargets(path)).some((target) => filesAt(tree, target).includes(path)) ||
      AMBIENT.test((await tree.read(path)) ?? "");
    return isEntry ? ("entry" as const) : undefined;
  });

  /** The name by which other packages import a file, if it is the entry of a private one. */
  async function privateNameOf(path: string): Promise<string | undefined> {
    const [nearest] = await packages.around(path);
    return isInManifest(nearest, path) ? privateLibraryName(nearest) : undefined;
  }

  return {
    ...resolver,
    standingOf,
    undeclaredPackage: undeclaredPackages(sources, packages, aliases),
    frameworksOf: async (path) =>
      frameworksIn(await packages.dependenciesAround(path))((await packages.around(path))[0].folder),
    async doubtAbout(path) {
      const text = (await tree.read(path)) ?? "";
      const isProgram =
        RUNS_ITSELF.test(text) || (ENDS_PROCESS.test(text) && !/^export\b|\bexports\b/m.test(text));
      return isProgram ? "it looks like a program that is run by hand" : undefined;
    },
    async knowsEntries(path) {
      const [nearest] = await packages.around(path);
      return (
        entriesOf(nearest).length > 0 ||
        ["index", "src/index", "src/main"].some(
          (name) => filesAt(tree, childOf(nearest.folder, name)).length > 0,
        )
      );
    },
    needlesOf: async (path) => [
      COMPONENTS.includes(extensionOf(path)) ? withoutExtension(nameOf(path)) : stemOf(path),
      ...[await privateNameOf(path)].filter((name) => name !== undefined),
    ],
    isPrivateEntry: async (path) => (await privateNameOf(path)) !== undefined,
    mayNameModule: (before, after) =>
      /["'`/\s=#@~$]$/.test(before) &&
      (ENDS_MODULE.test(after) || (before.endsWith("/") && after.startsWith(" "))),
    neighboursOf(path) {
      const near = (isIndex(path) && modulesUnder().get(folderOf(path))) || [];
      return filterAsync(
        near.map((other) => other.path),
        async (other) => NAMELESS_PATH.test((await tree.peek(other)) ?? ""),
      );
    },
    loaderHints: ["import(", "require(`", '/" +', "/' +", ".glob", "require.context", "readdir", "URL(`"],
    loaderPattern: LOADS_BY_PATTERN,
    async isNamedBy(path, word, from) {
      if (await namesHandler(tree, path, word, from)) return true;
      if (!/\/|\.[cm]?[jt]sx?$/.test(word)) return false;
      const [{ folder }] = await packages.around(path);
      // A serverless handler is written `path/to/module.export`.
      const names = [word, word.replace(/\.(?![cm]?[jt]sx?$)\w+$/, "")].map((name) =>
        name.replace(/^(<rootDir>|\$[^/]*|\/app|\/usr\/src\/app)?\//, ""),
      );
      const places = [...ancestorsOf(from), folder].flatMap((start) =>
        names.flatMap((name) => resolveInside(start, name) ?? []),
      );
      return places.some(
        (place) => filesAt(tree, place).includes(path) || isBuiltFrom(tree, folder, place, path),
      );
    },
  };
}

/** A deployment names a handler as `module.export`, and its folder apart. */
async function namesHandler(tree: Tree, path: string, word: string, from: string): Promise<boolean> {
  const [stem, folder] = [withoutExtension(nameOf(path)), folderOf(path)];
  if (!nameOf(word).startsWith(`${stem}.`) && !(isIndex(path) && word.includes(nameOf(folder)))) return false;
  const text = (await tree.peek(from)) ?? "";
  const handlers = [...text.matchAll(/handler["']?\s*[:=]\s*["']?(?:[\w.-]+\/)*([\w-]+)\.(\w+)/gi)].filter(
    ([, module]) => module === stem,
  );
  const isThere = folder === folderOf(from) || holdsWord(text, nameOf(folder));
  const code = isThere && handlers.length > 0 ? ((await tree.peek(path)) ?? "") : "";
  return handlers.some(([, , name = ""]) => holdsWord(code, name));
}
