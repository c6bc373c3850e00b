import type { Codebase } from "../../analysis/codebase.ts";
import type { Reach } from "../../analysis/graph/reach.ts";
import { reachOf } from "../../analysis/graph/reach.ts";
import { standingOf } from "../../analysis/graph/standing.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { filterAsync, flatMapAsync, groupBy, unique } from "../../collections.ts";
import { languageOf } from "../../languages/registry.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { isOwnWork, isTestSupport } from "../../repo/file-kinds.ts";
import { withoutExtension } from "../../repo/paths.ts";
import type { DiffContext } from "../context.ts";
import { isNamedInDirective } from "./signs/naming.ts";
import { signOfLoader, startsTheProject } from "./signs/signs.ts";

export interface UnwiredFile extends Reach {
  path: string;
  /** The base had it wired. */
  wasLive: boolean;
  existing: boolean;
  /** A directive that the graph does not read loads it, or loads a file that imports it. */
  isLoaded?: boolean;
}

const STARTER = "this is the project's first code, and a starter brings samples along";

/** The files that the change adds, moves or stops importing, and that no live code reaches. */
export const unwiredFiles = memoizeWeakly(async (diff: DiffContext): Promise<readonly UnwiredFile[]> => {
  const { head, base, changes } = diff;
  // `a.js` rewritten as `a.ts` is the same file, however little of it git recognises.
  const deleted = new Map(
    changes.filter(({ status }) => status === "deleted").map(({ path }) => [withoutExtension(path), path]),
  );
  const earlierPath = (path: string) => diff.basePathOf(path) ?? deleted.get(withoutExtension(path));
  const isNew = (path: string) => earlierPath(path) === undefined;

  const isOlderUnit = memoize((unit: readonly string[] | undefined) => unit?.some(base.tree.has));
  const joinsOlderUnit = ({ path }: SourceFile) => isOlderUnit(head.projectOf(path).unitOf?.(path));
  const arrived = diff.present.filter(({ status, after }) => status !== "modified" && !joinsOlderUnit(after));
  const suspects = await filterAsync(
    unique([...arrived.map(({ path }) => path), ...(await abandonedFiles(diff))]),
    async (path) => {
      const standing = await standingOf(head, path);
      if (standing === "test") return mustBeDeclared(head, path);
      return standing !== "entry" && !(await head.projectOf(path).needsNoImporter(path));
    },
  );
  const dead = [...(await reachOf(head, suspects, isNew))].filter(([, { status }]) => status !== "live");
  const earlier = await filterAsync(
    dead.flatMap(([path]) => earlierPath(path) ?? []),
    async (path) => (await standingOf(base, path)) !== "entry",
  );
  const before = await reachOf(base, earlier, () => false);

  const unwired = await flatMapAsync(dead, async ([path, reach]): Promise<UnwiredFile[]> => {
    const standing = await standingOf(head, path);
    const isPublished =
      standing === "published" || (standing === "library" && (reach.status === "test-only" || !isNew(path)));
    if (reach.status === "test-only" && (standing === "published" || (await servesTests(head, path))))
      return [];
    const wasLive = !isNew(path) && (before.get(earlierPath(path) ?? "")?.status ?? "live") === "live";
    const doubt =
      reach.status === "test-only" && MAY_SERVE_TESTS.test(path)
        ? "its name suggests a helper for tests"
        : isPublished
          ? "users of the package may import it"
          : (reach.doubt ?? (await signOfLoader(diff, path)));
    const isLoaded = await isNamedInDirective(head, path);
    return [{ ...reach, path, doubt, isLoaded, wasLive, existing: !isNew(path) && !wasLive }];
  });
  return withDoubtsPassedOn(unwired).map((file) =>
    startsTheProject(diff) ? { ...file, doubt: file.doubt ?? STARTER } : file,
  );
});

/** What a file that may be loaded imports may be live too. */
function withDoubtsPassedOn(files: readonly UnwiredFile[]): readonly UnwiredFile[] {
  const byUser = groupBy(
    files.flatMap((file) => file.users.map((user) => ({ user, file }))),
    ({ user }) => user,
  );
  const doubted = files.filter(({ doubt }) => doubt);
  for (const { path } of doubted) {
    for (const { file } of byUser.get(path) ?? [])
      if (!file.doubt)
        doubted.push(Object.assign(file, { doubt: `\`${path}\` imports it, and may be loaded` }));
  }
  const loaded = files.filter(({ isLoaded }) => isLoaded);
  for (const { path } of loaded)
    for (const { file } of byUser.get(path) ?? [])
      if (!file.isLoaded) loaded.push(Object.assign(file, { isLoaded: true }));
  return files;
}

/** Files that a changed or deleted file imported in the base, and imports no more. */
async function abandonedFiles({ head, base, changes, scope }: DiffContext): Promise<string[]> {
  const importers = changes.filter(({ path }) => head.languageIn(path) && isOwnWork(path));
  const dropped = await flatMapAsync(importers, async ({ path, previousPath }) => {
    const before = previousPath === undefined ? undefined : await base.file(previousPath);
    if (!before) return [];
    const kept = new Set((await head.file(path))?.imports().map(({ specifier }) => specifier));
    return flatMapAsync(
      before.imports().filter(({ specifier }) => !kept.has(specifier)),
      (via) => base.resolve(before, via),
    );
  });
  return dropped.filter(
    (path) => head.tree.has(path) && languageOf(path) && scope.isSource(path) && isOwnWork(path),
  );
}

async function mustBeDeclared(code: Codebase, path: string): Promise<boolean> {
  const project = code.projectOf(path);
  return (
    project.declaresTests === true &&
    (await project.standingOf(path)) !== "entry" &&
    ((await code.file(path))?.tests().length ?? 0) > 0
  );
}

const MAY_SERVE_TESTS = /(^|[/._-])(factor(y|ies)|samples?|dummy)[/._-]/;
const TEST_LIBRARY =
  /^(vitest|jest|@jest\/|@testing-library\/|@playwright\/test|node:test|msw|sinon|chai|pytest|unittest|factory|testing$|.*\/testify)/;

async function servesTests(code: Codebase, path: string): Promise<boolean> {
  const imports = (await code.file(path))?.imports() ?? [];
  return isTestSupport(path) || imports.some(({ specifier }) => TEST_LIBRARY.test(specifier));
}
