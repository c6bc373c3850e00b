import type { Tree } from "../repo/tree.ts";
import type { Definition, Import } from "./derived/model.ts";
import type { Dialect } from "./dialect.ts";
import type { Framework } from "./frameworks.ts";
import type { SourceFile } from "./source-file.ts";

/** All that the analysis knows about one language. */
export interface Language extends Dialect {
  /** Leaves out what `NO_PROJECT` already says. */
  project(sources: Sources): Partial<Project>;
}

/** The files of one tree, read only as far as they are asked for. */
export interface Sources {
  tree: Tree;
  /** The files of this tree that the change touches. */
  changed: ReadonlySet<string>;
  /** Undefined if the file is missing, unreadable or in no supported language. */
  file(path: string): Promise<SourceFile | undefined>;
  /** The source and wiring files that hold a string, tests last. */
  holdersOf(needle: string): AsyncIterable<string>;
}

/**
 * Why a file needs no importer. `entry`: a manifest or a convention makes it live. `published`: other projects may
 * import it. `library`: the same, but only its tests can show that this is meant. `test`: only tests compile it.
 */
export type Standing = "entry" | "published" | "library" | "test";

/** How the files of one language in one tree find each other. */
export interface Project {
  standingOf(path: string): Promise<Standing | undefined>;
  frameworksOf(path: string): Promise<readonly Framework[]>;
  /** Whether an entry is that of a package which only this repository can import. */
  isPrivateEntry(path: string): Promise<boolean>;
  /** Whether a file is only a marker, such as an empty `__init__.py`. It wires nothing by being there. */
  needsNoImporter(path: string): Promise<boolean>;
  /** Why a file that nothing refers to may be in use all the same. */
  doubtAbout(path: string): Promise<string | undefined>;
  /** Tests that reach a file with no import. */
  testsBeside(path: string): string[];
  /** Whether the entries around a file are known well enough to call older code dead. */
  knowsEntries(path: string): Promise<boolean>;
  /** Strings of which whatever imports or names a file holds one. */
  needlesOf(path: string): Promise<string[]>;
  /** Whether a needle can name a module, given what stands around it. A file with no such place is not parsed. */
  mayNameModule(before: string, after: string): boolean;
  /** Files that can import a file without any of its needles. */
  neighboursOf(path: string): Promise<string[]>;
  /** Strings of which a file with a `pattern` or `computed` import holds one. */
  loaderHints: readonly string[];
  /** What such a file must match too, where the hints are common. */
  loaderPattern?: RegExp;
  /** The files that an import loads. */
  resolve(from: string, target: Import): Promise<string[]>;
  /** Whether those files only resemble what the import names. That is enough to spare them, and not to blame it. */
  isGuess(from: string, target: Import): Promise<boolean>;
  /** Where an import that resolves to nothing must lie, if it must lie in this repository. */
  expectedPath(from: string, target: Import): Promise<string | undefined>;
  /** The package of an import that leads to no file here, if no manifest declares it, and the manifest that should. */
  undeclaredPackage(file: SourceFile, via: Import): Promise<{ name: string; manifest: string } | undefined>;
  /** Whether a word in a file means `path`, other than by spelling it out. */
  isNamedBy(path: string, word: string, from: string): Promise<boolean>;
  /** Whether code outside the repository may use a definition, by a rule other than exports from an entry. */
  isPublic(path: string, definition: Definition): Promise<boolean>;
  /** The files that are wired or stranded together with a file, where imports name more than one. */
  unitOf?(path: string): string[];
  /** A file is compiled along with its unit, used or not, so only a use of its definitions wires it. */
  isWiredByUse?: boolean;
  /** A test file, too, runs only if something declares it. */
  declaresTests?: boolean;
  /** What an orphan lacks, and how to wire it in. */
  wiring: { lack: string; advice: string };
}

/** What holds for a file in no supported language, and for a language that does not say otherwise. */
export const NO_PROJECT: Project = {
  standingOf: async () => undefined,
  frameworksOf: async () => [],
  isPrivateEntry: async () => false,
  needsNoImporter: async () => false,
  doubtAbout: async () => undefined,
  testsBeside: () => [],
  knowsEntries: async () => false,
  needlesOf: async () => [],
  mayNameModule: () => true,
  neighboursOf: async () => [],
  loaderHints: [],
  resolve: async () => [],
  isGuess: async () => false,
  expectedPath: async () => undefined,
  undeclaredPackage: async () => undefined,
  isNamedBy: async () => false,
  isPublic: async () => false,
  wiring: { lack: "Nothing imports this file", advice: "Import it from the code that should use it" },
};
