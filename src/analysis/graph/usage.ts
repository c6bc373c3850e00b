import { groupBy, sharedFilter, someAsync } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { isWiringFile } from "../../repo/file-kinds.ts";
import { folderOf } from "../../repo/paths.ts";
import { holdsWord } from "../../text/needles.ts";
import type { Codebase } from "../codebase.ts";
import type { Binding, Definition } from "../derived/model.ts";
import { holdersOf } from "../derived/names.ts";
import { contentOf } from "../facts/expressions.ts";
import { isCalledBy } from "../frameworks.ts";
import { contains } from "../ranges.ts";
import { type SourceFile, usesOutsideTests } from "../source-file.ts";
import { hasForeignAncestor, heirsOf } from "./hierarchy.ts";
import { changedSourcesOf, nearbyHolders } from "./nearby.ts";
import { graphOf, type Reference } from "./references.ts";
import { standingOf } from "./standing.ts";

/** Whether code other than tests uses a definition, or may from outside the repository. */
export async function isUsed(code: Codebase, file: SourceFile, definition: Definition): Promise<boolean> {
  const { name, exportedAs } = definition;
  return (
    usesOutsideTests(file, name, (use) => !contains(definition, use)) ||
    (!exportedAs && namesInString(file, name)) ||
    isUsedFromOutside(code, file, definition)
  );
}

/** The same, leaving out the definition's own file. */
export async function isUsedFromOutside(
  code: Codebase,
  file: SourceFile,
  definition: Definition,
): Promise<boolean> {
  const { exportedAs, visibility } = definition;
  if (await isImplicitOrPublic(code, file, definition)) return true;
  if (exportedAs) return someAsync(exportedAs, (name) => isExportTaken(code, file.path, name, "use"));
  return (
    (visibility !== "file" && (await isUsedByName(code, file, definition))) ||
    mayBeCalledUnseen(code, file, definition)
  );
}

/** Whether the language, a framework, a foreign parent or another project may call a method. */
export async function mayBeCalledUnseen(
  code: Codebase,
  file: SourceFile,
  definition: Definition,
): Promise<boolean> {
  if (await isImplicitOrPublic(code, file, definition)) return true;
  if (definition.kind !== "method" || definition.private) return false;
  const ownerNames = classesOf(file).get(definition.owner ?? "")?.[0]?.exportedAs ?? [];
  return (
    (await someAsync(ownerNames, (name) => isExportTaken(code, file.path, name, "entry"))) ||
    (await hasForeignAncestor(code, definition)) ||
    isMixedIntoForeign(code, definition.owner ?? "")
  );
}

/** A mixin's methods may be called by the other parents of the classes that take it in. */
async function isMixedIntoForeign(code: Codebase, owner: string, seen = new Set([owner])): Promise<boolean> {
  const heirs = (await heirsOf(code, owner)).filter(({ kind, name }) => kind === "class" && !seen.has(name));
  return someAsync(
    heirs,
    async (heir) =>
      (heir.parents.length > 1 && (await hasForeignAncestor(code, heir))) ||
      isMixedIntoForeign(code, heir.name, seen.add(heir.name)),
  );
}

async function isImplicitOrPublic(
  code: Codebase,
  { path }: SourceFile,
  definition: Definition,
): Promise<boolean> {
  const project = code.projectOf(path);
  // Nothing outside a class can call a member that only its file sees.
  const isCalled =
    definition.visibility !== "file" && isCalledBy(await project.frameworksOf(path), definition);
  return definition.implicit || isCalled || project.isPublic(path, definition);
}

const classesOf = memoizeWeakly((file: SourceFile) =>
  groupBy(
    file.definitions().filter(({ kind }) => kind === "class"),
    ({ name }) => name,
  ),
);

/** Reflection, signals and settings give names as strings. */
const namesInStrings = memoizeWeakly(
  (file: SourceFile) =>
    new Set(
      file
        .strings()
        .filter((literal) => holdersOf(literal)[0] !== "__all__")
        .map((literal) =>
          contentOf(literal)
            .slice(-200)
            .replace(/^.*[.:]/s, ""),
        ),
    ),
);
const namesInString = (file: SourceFile, name: string) => namesInStrings(file).has(name);

const changedUsersOf = memoizeWeakly(async (code: Codebase) => {
  const uses = (await changedSourcesOf(code)).flatMap((file) =>
    [...file.uses().keys()].map((name) => ({ name, path: file.path })),
  );
  return groupBy(uses, ({ name }) => name);
});

const usersOf = memoizeWeakly((_: Codebase) => new Map<string, AsyncIterable<string>>());

/** Without types, a method or a name in a language with no exports can only be matched by its spelling. */
function isUsedByName(code: Codebase, home: SourceFile, definition: Definition): Promise<boolean> {
  const { name, kind, visibility } = definition;
  const folder = visibility === "folder" ? folderOf(home.path) : undefined;
  async function* holders(): AsyncIterable<string> {
    yield* (await changedUsersOf(code)).get(name)?.map(({ path }) => path) ?? [];
    yield* nearbyHolders(code, home.path, [name]);
    yield* code.holdersOf(name);
  }
  // Definitions of one name and kind have the same users, so these are found once.
  const key = [home.dialect.name, name, kind === "method", folder].join("\0");
  const users =
    usersOf(code).get(key) ??
    sharedFilter(
      holders(),
      async (path) => (folder ?? folderOf(path)) === folderOf(path) && usesName(code, path, home, definition),
    );
  usersOf(code).set(key, users);
  return someAsync(users, async (path) => path !== home.path);
}

async function usesName(
  code: Codebase,
  path: string,
  home: SourceFile,
  { name, kind, visibility }: Definition,
): Promise<boolean> {
  if (!holdsWord((await code.tree.read(path)) ?? name, name) || (await standingOf(code, path)) === "test")
    return false;
  if (isWiringFile(path) && code.languageOf(path) !== home.dialect) return true;
  if (code.languageIn(path) !== home.dialect) return false;
  const file = await code.file(path);
  if (!file || namesInString(file, name)) return true;
  const bindings = file
    .imports()
    .flatMap((via) => via.bindings ?? [])
    .filter(({ imported }) => imported === name);
  // Passing a name on is a use only where other projects can take it.
  const isOffered = (await standingOf(code, path)) !== undefined;
  if (
    bindings.some(({ local = "", exportedAs = name }) => exportedAs !== name || usesOutsideTests(file, local))
  )
    return true;
  if (isOffered && bindings.some(({ exportedAs }) => exportedAs)) return true;
  const isShadowed =
    kind !== "method" &&
    visibility === "project" &&
    file.definitions().some((other) => other.name === name && other.kind !== "method");
  return (
    (!isShadowed && usesOutsideTests(file, name)) ||
    file.all("unparsed").some(({ text }) => holdsWord(text, name))
  );
}

/** `entry`: only being exported from an entry counts. `use`: so does any use outside tests. */
type Goal = "use" | "entry";

const referencesIn = memoizeWeakly((code: Codebase) =>
  memoize((path: string) =>
    sharedFilter(
      graphOf(code).referencesTo(path),
      async ({ from }) => (await standingOf(code, from)) !== "test",
    ),
  ),
);

/** Follows an export through importers and re-exports. */
async function isExportTaken(
  code: Codebase,
  path: string,
  name: string,
  goal: Goal,
  seen = new Set<string>(),
): Promise<boolean> {
  if (seen.has(`${path}\0${name}`)) return false;
  seen.add(`${path}\0${name}`);
  if ((await standingOf(code, path)) === "entry" && !(await code.projectOf(path).isPrivateEntry(path)))
    return true;

  async function takes({ from, via }: Reference): Promise<boolean> {
    const file = via && (await code.file(from));
    if (!file || !via.bindings) return goal === "use" || (via === undefined && !code.languageOf(from));
    const takesName = ({ imported, exportedAs }: Binding) =>
      imported === name || (imported === "*" && !(exportedAs === "*" && name === "default"));
    return someAsync(via.bindings.filter(takesName), async (binding) => {
      const { exportedAs } = binding;
      if (goal === "use" && isBindingUsed(file, binding, name)) return true;
      return (
        exportedAs !== undefined &&
        isExportTaken(code, from, exportedAs === "*" ? name : exportedAs, goal, seen)
      );
    });
  }
  if (await someAsync(referencesIn(code)(path), takes)) return true;
  const loaders = goal === "use" ? await graphOf(code).loadersOf(path) : [];
  return someAsync(
    loaders,
    async (loader) => (await standingOf(code, loader.from)) !== "test" && takes(loader),
  );
}

function isBindingUsed(file: SourceFile, { imported, local }: Binding, name: string): boolean {
  if (local === undefined) return false;
  // A namespace uses the members that it names, or all of them once it is passed on whole.
  return usesOutsideTests(file, local, ({ role, parent }) => {
    const member = role === "object" && parent?.kind === "member" ? parent.textOf("property") : name;
    return imported !== "*" || name === "default" || member === name;
  });
}
