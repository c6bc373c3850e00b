import { collect } from "../collections.ts";
import type { Scope } from "../config/scope.ts";
import { memoize } from "../memo.ts";
import { isGeneratedPath, isLockFile, isVendoredPath, isWiringFile } from "../repo/file-kinds.ts";
import { extensionOf } from "../repo/paths.ts";
import type { Tree } from "../repo/tree.ts";
import type { Import } from "./derived/model.ts";
import type { Extractor } from "./facts/extract.ts";
import { type Language, NO_PROJECT, type Project, type Sources } from "./project.ts";
import { searcherOf } from "./search.ts";
import { openSource, type SourceFile } from "./source-file.ts";

/** The code in one tree. */
export interface Codebase extends Sources {
  scope: Scope;
  languageOf(path: string): Language | undefined;
  /** The same, or the language that a file such as a Vue component embeds. */
  languageIn(path: string): Language | undefined;
  projectOf(path: string): Project;
  /** The files that one of a file's imports loads. */
  resolve(file: SourceFile, via: Import): Promise<string[]>;
}

export interface Reading {
  languages: readonly Language[];
  scope: Scope;
  extract: Extractor;
}

/** Generated source still imports real files; bundles, caches and snapshots only repeat their names. */
const GENERATED_SOURCE = /[._](gen|generated)\.\w+$|(^|\/)_*generated_*\//;

export function openCodebase(tree: Tree, changed: readonly string[], reading: Reading): Codebase {
  const { languages, scope, extract } = reading;
  const byExtension = (extensionsOf: (language: Language) => readonly string[]) =>
    new Map(
      languages.flatMap((language) => extensionsOf(language).map((extension) => [extension, language])),
    );
  const [own, hosted] = [
    byExtension(({ extensions }) => extensions),
    byExtension(({ hosts }) => hosts?.extensions ?? []),
  ];
  const languageOf = (path: string) => own.get(extensionOf(path));
  const languageIn = (path: string) => languageOf(path) ?? hosted.get(extensionOf(path));
  const mayRefer = (path: string) =>
    (languageIn(path) !== undefined || isWiringFile(path)) &&
    !isVendoredPath(path) &&
    !isLockFile(path) &&
    (!isGeneratedPath(path) || GENERATED_SOURCE.test(path));
  const projectIn = memoize(
    (language: Language | undefined): Project => ({ ...NO_PROJECT, ...language?.project(code) }),
  );
  const resolverOf = memoize(({ path }: SourceFile) =>
    memoize((via: Import) => code.projectOf(path).resolve(path, via)),
  );

  const code: Codebase = {
    tree,
    scope,
    changed: new Set(changed),
    languageOf,
    languageIn,
    projectOf: (path) => projectIn(languageIn(path)),
    resolve: (file, via) => resolverOf(file)(via),
    holdersOf: searcherOf(tree, mayRefer, (path) => languageOf(path) !== undefined),
    file: memoize(async (path: string) => {
      const language = languageIn(path);
      const text = language && (await tree.read(path));
      return language && text !== undefined ? openSource(path, text, language, extract) : undefined;
    }),
  };
  return code;
}

/** The files that can be read. */
export function filesAt(sources: Sources, paths: readonly string[]): Promise<SourceFile[]> {
  return collect(paths, sources.file);
}
