import picomatch from "picomatch";
import { filesAt } from "../../analysis/codebase.ts";
import type { Import } from "../../analysis/derived/model.ts";
import type { Project, Sources } from "../../analysis/project.ts";
import { flatMapAsync, groupBy, someAsync } from "../../collections.ts";
import { memoize } from "../../memo.ts";
import {
  ancestorsOf,
  childOf,
  folderOf,
  isInside,
  nameOf,
  relativeTo,
  resolveInside,
  withoutExtension,
} from "../../repo/paths.ts";
import { holdsWord } from "../../text/needles.ts";
import { hasTable } from "../../text/toml.ts";

/** The targets that Cargo finds by itself. */
const TARGET = /^(build\.rs|src\/(lib|main)\.rs|(src\/bin|examples|benches|tests)\/([^/]+|[^/]+\/main)\.rs)$/;
const BUILT_IN = /^(|std|core|alloc|proc_macro|test|crate|self|super)$/;

export function rustProject(code: Sources): Partial<Project> {
  const { tree } = code;
  const crateOf = (path: string) =>
    ancestorsOf(path).find((folder) => tree.has(childOf(folder, "Cargo.toml")));
  const manifestOf = memoize(async (crate: string) =>
    ((await tree.read(childOf(crate, "Cargo.toml"))) ?? "").replace(/^\s*#.*/gm, ""),
  );

  async function isCrateRoot(path: string): Promise<boolean> {
    const crate = crateOf(path);
    if (crate === undefined) return /^(lib|main)\.rs$/.test(nameOf(path));
    const named = [
      ...(await manifestOf(crate)).matchAll(/\b(?:path|build)["']?\s*=\s*["']([^"']+\.rs)["']/g),
    ];
    return (
      TARGET.test(relativeTo(crate, path)) ||
      named.some(([, target = ""]) => resolveInside(crate, target.replace(/\\+/g, "/")) === path)
    );
  }

  /** The folder in which a file's submodules lie. */
  const moduleFolder = async (path: string) =>
    nameOf(path) === "mod.rs" || (await isCrateRoot(path)) ? folderOf(path) : withoutExtension(path);

  async function placesOf(from: string, specifier: string): Promise<string[]> {
    const folder = await moduleFolder(from);
    if (specifier.startsWith("path:"))
      return [folderOf(from), folder].flatMap((start) => resolveInside(start, specifier.slice(5)) ?? []);
    const beside = (start: string) => [
      childOf(start, `${specifier}.rs`),
      childOf(start, `${specifier}/mod.rs`),
    ];
    // A file that is itself loaded by `#[path]` or `include!` keeps its submodules beside it.
    return folder !== folderOf(from) && (await isLoadedByPath(from))
      ? [...beside(folder), ...beside(folderOf(from))]
      : beside(folder);
  }

  const isLoadedByPath = memoize(
    async (path: string) =>
      !tree.hasFolder(withoutExtension(path)) &&
      someAsync(code.holdersOf(`${nameOf(path)}"`), async (other) => other.endsWith(".rs")),
  );

  /** The file of the module that a path in a `use` names, where that is plain from the folders. */
  async function moduleAt(from: string, [first = "", ...rest]: readonly string[]): Promise<string[]> {
    const source = childOf(crateOf(from) ?? "", "src");
    // A name at the crate's root may be a macro that any module exports.
    if (
      !isInside(from, source) ||
      isInside(from, `${source}/bin`) ||
      (first === "crate" && rest.length === 0)
    )
      return [];
    const own = await moduleFolder(from);
    const starts: Record<string, string> = { crate: source, self: own, super: folderOf(own) };
    const place = [starts[first] ?? childOf(own, first), ...rest].join("/");
    return [`${place}.rs`, `${place}/mod.rs`].filter(tree.has);
  }

  async function resolve(from: string, { specifier, kind }: Import): Promise<string[]> {
    if (specifier.startsWith("use:")) return moduleAt(from, specifier.slice(4).split("::"));
    if (kind !== "pattern") return (await placesOf(from, specifier)).filter(tree.has);
    const glob =
      specifier === "*"
        ? childOf(await moduleFolder(from), "**/*.rs")
        : childOf(crateOf(from) ?? "", specifier);
    return tree.paths.filter((path) => picomatch.isMatch(path, glob));
  }

  const parentsIn = (folder: string) =>
    [`${folder}.rs`, ...["mod.rs", "lib.rs", "main.rs"].map((name) => childOf(folder, name))].filter(
      tree.has,
    );

  const declarationsIn = memoize(async (folder: string) => {
    const pairs = (await filesAt(code, parentsIn(folder))).flatMap((file) =>
      file.imports().map((via) => ({ file, via })),
    );
    const declarations = await flatMapAsync(pairs, async (pair) =>
      (await resolve(pair.file.path, pair.via)).map((path) => ({ ...pair, path })),
    );
    return groupBy(declarations, ({ path }) => path);
  });

  /** The files that declare a module, with the declaration. */
  const declarersOf = async (path: string) =>
    (await declarationsIn(folderOf(nameOf(path) === "mod.rs" ? folderOf(path) : path))).get(path) ?? [];

  /** Whether a library offers a module's public items, through `pub mod` or `pub use module::*`. */
  async function isOffered(path: string, below: readonly string[] = []): Promise<boolean> {
    if (nameOf(path) === "lib.rs" || below.includes(path)) return true;
    const declarers = await declarersOf(path);
    // A macro or a `#[path]` that declares it from elsewhere may make it public.
    return (
      declarers.length === 0 ||
      someAsync(declarers, async ({ file, via }) => {
        const isGlobbed = new RegExp(
          `\\bpub use [^;]*\\b${nameOf(via.specifier).replace(/\W/g, ".")}::\\*`,
        ).test(file.text);
        return (via.bindings?.length !== 0 || isGlobbed) && isOffered(file.path, [...below, path]);
      })
    );
  }

  async function holdsTests(path: string, below: readonly string[] = []): Promise<boolean> {
    return (
      !below.includes(path) &&
      someAsync(
        await declarersOf(path),
        async ({ file, via }) => via.holdsTests || holdsTests(file.path, [...below, path]),
      )
    );
  }

  return {
    standingOf: memoize(async (path: string) => {
      if (crateOf(path) === undefined || (await isCrateRoot(path))) return "entry";
      return (await holdsTests(path)) ? "test" : undefined;
    }),
    needlesOf: async (path) => [
      nameOf(path) === "mod.rs" ? nameOf(folderOf(path)) : withoutExtension(nameOf(path)),
    ],
    mayNameModule: (_before, after) => /^(\s*;|(\/mod)?\.rs|(\.\w+)?"#*,?\s*\))/.test(after),
    // A macro in the parent module may declare it by its bare name.
    neighboursOf: async (path) => parentsIn(folderOf(nameOf(path) === "mod.rs" ? folderOf(path) : path)),
    loaderHints: ["automod::dir", "dirmod::", "mod $"],
    resolve,
    async undeclaredPackage(file, { specifier }) {
      const [, name = ""] = /^use:([a-z]\w*)/.exec(specifier) ?? [];
      const crate = crateOf(file.path);
      if (crate === undefined || BUILT_IN.test(name) || tree.hasFolder(childOf(folderOf(file.path), name)))
        return undefined;
      // A path may start at a module or an alias that the file has, or that a glob brought in.
      const isLocal = file
        .all("module", "import")
        .some(
          (item) =>
            item.textOf("name") === name ||
            new RegExp(`^use (?!${name}::).*\\*|(::|as |[{,]\\s*)${name}\\s*([,;}]|::\\{\\s*self)`, "s").test(
              item.kind === "import" ? item.text : "",
            ),
        );
      const declared = (await manifestOf(crate)).replaceAll("-", "_");
      return isLocal ||
        holdsWord(declared, name) ||
        declared.includes(`_${name}`) ||
        declared.includes(`${name}_`)
        ? undefined
        : { name, manifest: childOf(crate, "Cargo.toml") };
    },
    expectedPath: async (from, { specifier }) =>
      crateOf(from) === undefined ? undefined : (await placesOf(from, specifier))[0],
    async isPublic(path, { private: isPrivate, kind }) {
      const crate = crateOf(path);
      const isLibrary =
        crate !== undefined &&
        (tree.has(childOf(crate, "src/lib.rs")) || hasTable(await manifestOf(crate), "lib"));
      // A type can leave a private module in many ways, and takes its public methods along.
      return !isPrivate && isLibrary && (kind === "method" || isOffered(path));
    },
    isWiredByUse: true,
    declaresTests: true,
    wiring: {
      lack: "No `mod` declares this file",
      advice: "Declare it with `mod` in its parent module and use it",
    },
  };
}
