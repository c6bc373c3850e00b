import {
  filterAsync,
  flatMapAsync,
  groupBy,
  sharedFilter,
  someAsync,
  toArray,
  unique,
} from "../../collections.ts";
import { memoize, memoizeWeakly, once } from "../../memo.ts";
import { isTestPath, isWiringFile } from "../../repo/file-kinds.ts";
import { folderOf, nameOf } from "../../repo/paths.ts";
import { holdsBetween } from "../../text/needles.ts";
import { type Codebase, filesAt } from "../codebase.ts";
import type { Import } from "../derived/model.ts";
import { contentOf } from "../facts/expressions.ts";
import type { Project } from "../project.ts";
import type { SourceFile } from "../source-file.ts";
import { isNamedInText, isUnknownData, loadsFolderOf, mentionInCode, type Target } from "./mentions.ts";
import { changedSourcesOf, nearbyHolders } from "./nearby.ts";

const SIBLINGS_SAMPLED = 5;

/** One file's reason to count as a user of another. */
export interface Reference {
  from: string;
  /** Absent if the file is named or loaded rather than imported. */
  via?: Import;
  /** Why this may be no reference after all. */
  doubt?: string;
}

/** Who imports whom, found backward from a file, so that most of a repository is never parsed. */
export interface Graph {
  /** The imports of a file by changed files and from the folders around it, which are found with no search. */
  nearbyReferencesTo(path: string): AsyncIterable<Reference>;
  /** Those first, and then the rest. Each file is parsed only when its turn comes. */
  referencesTo(path: string): AsyncIterable<Reference>;
  /** Globs and computed imports that cover a file. They cost another search, so ask for them last. */
  loadersOf(path: string): Promise<Reference[]>;
}

export const graphOf = memoizeWeakly((code: Codebase): Graph => {
  const targetOf = memoize(async (path: string): Promise<Target> => {
    const project = code.projectOf(path);
    return { path, project, needles: await project.needlesOf(path) };
  });
  const byTarget = async (files: readonly SourceFile[], kinds: readonly Import["kind"][]) => {
    const imports = files.flatMap((file) =>
      file
        .imports()
        .filter(({ kind }) => kinds.includes(kind))
        .map((via) => ({ file, via })),
    );
    const edges = await flatMapAsync(imports, async ({ file, via }) =>
      (await code.resolve(file, via))
        .filter((to) => to !== file.path)
        .map((to) => ({ from: file.path, via, to })),
    );
    return groupBy(edges, ({ to }) => to);
  };
  const importsOf = memoize((file: SourceFile) => byTarget([file], ["module", "possible"]));
  const changedImports = once(async () => byTarget(await changedSourcesOf(code), ["module", "possible"]));
  const indexed = once(async () => new Map((await changedSourcesOf(code)).map((file) => [file.path, file])));

  /** A file's strings, other than the imports that lead somewhere, and its unparsed parts. */
  const otherTextOf = memoize(async (file: SourceFile) => {
    const followed = new Set([...(await importsOf(file)).values()].flat().map(({ via }) => via.specifier));
    return [
      ...file
        .strings()
        .map(contentOf)
        .filter((text) => !followed.has(text)),
      ...file.all("unparsed").map(({ text }) => text),
    ].join("\n");
  });

  /** The holders of a needle that may say more than `changedImports` has. Many files share a needle such as `utils`. */
  const candidatesFor = memoize((needle: string) =>
    sharedFilter(code.holdersOf(needle), async (path) => {
      const file = (await indexed()).get(path);
      return !file || isWiringFile(path) || (await otherTextOf(file)).includes(needle);
    }),
  );

  async function referencesFrom(from: string, target: Target, isNeighbour = false): Promise<Reference[]> {
    const text = await code.tree.read(from);
    if (text === undefined)
      return code.languageIn(from) ? [{ from, doubt: `\`${from}\` may import it, but cannot be read` }] : [];
    if (isWiringFile(from) && (await isNamedInText(target, from, text)))
      return (await isRead(from)) ? [{ from }] : [];
    const file = (isNeighbour || namesModule(text, target)) && (await code.file(from));
    if (!file) return [];
    return (await importsOf(file)).get(target.path) ?? mentionsIn(file, target);
  }

  const isRead = async (data: string) =>
    !isUnknownData(data) ||
    someAsync(
      code.holdersOf(nameOf(data)),
      async (path) => path !== data && (code.languageOf(path) || isWiringFile(path)),
    );

  async function* nearbyReferencesTo(path: string): AsyncIterable<Reference> {
    yield* (await changedImports()).get(path) ?? [];
    const target = await targetOf(path);
    for await (const from of nearbyHolders(code, path, target.needles))
      yield* await referencesFrom(from, target);
  }

  async function* referencesTo(path: string): AsyncIterable<Reference> {
    const seen = new Set([path]);
    for await (const reference of nearbyReferencesTo(path)) {
      seen.add(reference.from);
      yield reference;
    }
    const target = await targetOf(path);
    for (const holders of target.needles.map(candidatesFor)) {
      for await (const from of holders)
        if (!seen.has(from) && seen.add(from)) yield* await referencesFrom(from, target);
    }
    for (const from of await target.project.neighboursOf(path)) {
      // A neighbour may hold a needle that names something else, and import the file without it.
      if (
        from !== path &&
        !(await indexed()).has(from) &&
        !(seen.has(from) && namesModule((await code.tree.read(from)) ?? "", target))
      )
        yield* await referencesFrom(from, target, true);
    }
    yield* target.project.testsBeside(path).map((from) => ({ from }));
  }

  const loadersIn = memoize(async (project: Project) => {
    const holders = await flatMapAsync(project.loaderHints, (hint) => toArray(code.holdersOf(hint)));
    const likely = await filterAsync(
      unique(holders).sort(),
      async (path) =>
        code.projectOf(path) === project &&
        (project.loaderPattern?.test((await code.tree.peek(path)) ?? "") ?? true),
    );
    const files = await filesAt(code, likely);
    const computing = files.filter((file) => file.imports().some(({ kind }) => kind === "computed"));
    return { globs: await byTarget(files, ["pattern"]), computing };
  });

  /** What a loader takes is rarely imported too. */
  const isImportedFolder = memoize(async (folder: string) => {
    const older = code.tree
      .filesIn(folder)
      .filter((path) => code.languageOf(path) && !isTestPath(path) && !code.changed.has(path));
    const siblings = older.slice(0, SIBLINGS_SAMPLED);
    const imported = await filterAsync(siblings, (path) =>
      someAsync(referencesTo(path), async ({ from, via }) => via && !isTestPath(from)),
    );
    return imported.length > siblings.length / 2;
  });

  async function loadersOf(path: string): Promise<Reference[]> {
    const { globs, computing } = await loadersIn(code.projectOf(path));
    const loaders = computing.filter((file) => file.path !== path && loadsFolderOf(file, path));
    const isUnlikely = loaders.length > 0 && (await isImportedFolder(folderOf(path)));
    const doubtOf = (from: string) =>
      isUnlikely ? `\`${from}\` names its folder and loads computed paths` : undefined;
    return [...(globs.get(path) ?? []), ...loaders.map(({ path: from }) => ({ from, doubt: doubtOf(from) }))];
  }

  return { nearbyReferencesTo, referencesTo, loadersOf };
});

/** Whether a text holds one of a file's needles where it could be the name of a module. */
export function namesModule(text: string, { needles, project }: Omit<Target, "path">): boolean {
  return needles.some((needle) => holdsBetween(text, needle, project.mayNameModule));
}

async function mentionsIn(file: SourceFile, target: Target): Promise<Reference[]> {
  const from = file.path;
  const mention = await mentionInCode(target, file);
  if (mention === "named") return [{ from }];
  if (mention === "possible") return [{ from, doubt: `\`${from}\` holds its path, and may have it loaded` }];
  const isLost = file
    .all("unparsed")
    .some(({ text }) => target.needles.some((needle) => text.includes(needle)));
  return isLost ? [{ from, doubt: `\`${from}\` names it in a part that does not parse` }] : [];
}
