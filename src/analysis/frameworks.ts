import picomatch from "picomatch";
import { memoize, once } from "../memo.ts";
import { ancestorsOf, childOf, relativeTo, withoutExtension } from "../repo/paths.ts";
import type { Tree } from "../repo/tree.ts";
import type { Definition } from "./derived/model.ts";

/** Code that reaches into a project with no import. A row with neither `dependencies` nor `files` always holds. */
export interface Framework {
  name: string;
  /** Declared dependencies, of which one shows that a project uses it. A trailing `*` matches a prefix. */
  dependencies?: readonly string[];
  /** Files of which one shows the same. */
  files?: readonly string[];
  /** Globs of the files that it loads, without their extension. Each language says where they start. */
  loads?: readonly string[];
  /** For the name of a file that marks one of its folders, globs of what it loads from there. */
  marks?: Readonly<Record<string, readonly string[]>>;
  /** What marks a file that it loads, wherever that lies. */
  serves?: RegExp;
  /** Globs of components that it imports wherever a template has their tag. */
  renders?: readonly string[];
  /** Globs of files that it copies into a project whole, with more than the project needs yet. */
  copies?: readonly string[];
  /** Globs of files that it passes over, although `loads` covers them. */
  skips?: readonly string[];
  /** For a glob of its files, the exports of which each must have one, or it has nothing to run. */
  needs?: Readonly<Record<string, RegExp>>;
  /** The program or config file that can name another folder for its files, the setting that does, and their globs from there if those differ. */
  moves?: { by: RegExp; key?: RegExp; loads?: readonly string[] };
  /** Imports that show a file which it runs by itself. */
  runs?: RegExp;
  /** Imports of it that load nothing, so that handing it a value is no sign of a loader. */
  passive?: RegExp;
  /** How the expression starts that makes one of its routers, commands or components. */
  mounts?: RegExp;
  /** The methods that it calls by name. */
  calls?: RegExp;
  /** Code that finds a function by a computed name. */
  reflects?: RegExp;
  /** Code through which a class of this name finds its subclasses. */
  enrols?(name: string): RegExp;
  /** The base classes through which it finds their subclasses. */
  discovers?: RegExp;
}

export function frameworksAmong(
  table: readonly Framework[],
  declares: (dependency: string) => boolean,
  hasFile: (name: string) => boolean,
): Framework[] {
  return table.filter(
    ({ dependencies, files }) =>
      (!dependencies && !files) || dependencies?.some(declares) || files?.some(hasFile),
  );
}

/** Compiling a glob is slow, so it waits for a path that holds one of its words. */
const matcherOf = memoize((glob: string) => {
  const words = glob.match(/[a-z_]\w*/gi) ?? [""];
  const compiled = once(() => picomatch(glob, { dot: true }));
  return (path: string) => words.some((word) => path.includes(word)) && compiled()(path);
});

/** `names` are the ways to write one file's path, without its extension. */
export function isLoadedBy(frameworks: readonly Framework[], names: readonly string[]): boolean {
  const covers = (glob: string) => names.some(matcherOf(glob));
  return frameworks.some(({ loads, skips }) => loads?.some(covers) && !skips?.some(covers));
}

/** Whether a file that marks a folder has a framework load a file under it. */
export function isMarkedFor(frameworks: readonly Framework[], tree: Tree, path: string): boolean {
  return frameworks.some(({ marks = {} }) =>
    Object.entries(marks).some(([mark, globs]) =>
      ancestorsOf(path).some(
        (folder) =>
          tree.has(childOf(folder, mark)) &&
          globs.some((glob) => matcherOf(glob)(withoutExtension(relativeTo(folder, path)))),
      ),
    ),
  );
}

export function isRenderedBy(frameworks: readonly Framework[], names: readonly string[]): boolean {
  return frameworks.some(({ renders }) => renders?.some((glob) => names.some(matcherOf(glob))));
}

/** The tool that copies a file into projects. These globs start in any folder. */
export function copierOf(frameworks: readonly Framework[], path: string): Framework | undefined {
  return frameworks.find(({ copies }) => copies?.some((glob) => matcherOf(`**/${glob}`)(path)));
}

export function isCalledBy(frameworks: readonly Framework[], { kind, name, parents }: Definition): boolean {
  return frameworks.some(({ calls, discovers }) =>
    kind === "method"
      ? calls?.test(name)
      : kind === "class" && parents.some((parent) => discovers?.test(parent)),
  );
}

/** What a file that is loaded must export. */
export function exportsNeededBy(frameworks: readonly Framework[], names: readonly string[]): RegExp[] {
  return frameworks.flatMap(({ needs = {} }) =>
    Object.entries(needs).flatMap(([glob, pattern]) => (names.some(matcherOf(glob)) ? pattern : [])),
  );
}
