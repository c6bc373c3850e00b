import { filesAt } from "../../analysis/codebase.ts";
import type { Import } from "../../analysis/derived/model.ts";
import { namesModule } from "../../analysis/graph/references.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { filterAsync, flatMapAsync, someAsync, toArray, unique } from "../../collections.ts";
import { languageOf } from "../../languages/registry.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isGeneratedPath, isOwnWork, isVendoredPath } from "../../repo/file-kinds.ts";
import { isGitIgnored } from "../../repo/ignored.ts";
import { ancestorsOf, folderOf, nameOf, withoutExtension } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import type { RawFinding, Rule } from "../../rules/rule.ts";
import { nearMiss } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";

/** Scaffolding is copied elsewhere before it runs, so its imports need not resolve here. */
const TEMPLATE = /(^|\/)(templates?|template-[^/]+|stubs|blueprints|skeletons?|snippets)\//;
const MAX_GUESSED = 200;

export const brokenImport: Rule<DiffContext> = {
  id: "wire/broken-import",
  severity: "error",
  dimension: "completeness",
  reason: "An import of a file that is not there fails as soon as it runs.",
  details:
    "Raised for an import of the repository's own code that leads nowhere: one that the change adds, or an older one whose file the change deletes or renames. Generated and git-ignored targets are left alone, and an import that is guarded by a `try` or a condition is a warning.",
  async check(diff) {
    const hosts = diff.changes.filter(
      ({ path, status }) =>
        status !== "deleted" && diff.head.languageIn(path) && !languageOf(path) && diff.scope.isSource(path),
    );
    const paths = unique([
      ...[...diff.present, ...hosts].map(({ path }) => path),
      ...(await possibleImporters(diff)),
    ]);
    const files = await filesAt(diff.head, paths.filter(isOwnWork));
    return {
      examined: files.map(({ path }) => path),
      findings: await flatMapAsync(files, (file) => brokenImportsOf(diff, file)),
      skipped: files.length === 0 ? languageGap(diff) : undefined,
    };
  },
};

/** Untouched files that may still import something that the change took away. */
async function possibleImporters({ changes, head, base, scope }: DiffContext): Promise<string[]> {
  const gone = changes.flatMap(({ previousPath }) =>
    previousPath && !head.tree.has(previousPath) ? [previousPath] : [],
  );
  const needles = await flatMapAsync(gone, async (path) =>
    base.languageOf(path) ? base.projectOf(path).needlesOf(path) : [withoutExtension(nameOf(path))],
  );
  const holders = await flatMapAsync(unique(needles), async (needle) =>
    filterAsync(await toArray(head.holdersOf(needle)), async (from) =>
      namesModule((await head.tree.peek(from)) ?? "", { needles: [needle], project: head.projectOf(from) }),
    ),
  );
  const neighbours = await flatMapAsync(gone, (path) => base.projectOf(path).neighboursOf(path));
  return [...holders, ...neighbours].filter((path) => scope.isSource(path) && head.languageIn(path));
}

async function brokenImportsOf(diff: DiffContext, file: SourceFile): Promise<RawFinding[]> {
  const { head, base } = diff;
  const earlierPath = diff.basePathOf(file.path);
  const named = file.imports().filter(({ kind }) => kind === "module" || kind === "possible");
  const unresolved = await filterAsync(named, async (via) => (await head.resolve(file, via)).length === 0);
  const before =
    unresolved.length > 0 && earlierPath !== undefined ? await base.file(earlierPath) : undefined;

  return flatMapAsync(unresolved, async (via): Promise<RawFinding[]> => {
    const expected = await head.projectOf(file.path).expectedPath(file.path, via);
    if (expected === undefined) return [];
    const [former] = before ? await base.resolve(before, via) : [];
    const isOptional = via.kind === "possible" && via.bindings === undefined;
    if ((isOptional && !former) || (await isMadeLater(head.tree, expected))) return [];
    const existing = !former && before?.imports().some(({ specifier }) => specifier === via.specifier);
    if (existing && !head.changed.has(file.path)) return [];
    const doubtful = via.guarded || isOptional || (via.mayBeBuilt && !former) || TEMPLATE.test(file.path);
    return [{ path: file.path, line: via.line, existing, doubtful, ...explain(diff, via, expected, former) }];
  });
}

/** Whether a build, an install or a submodule may yet supply the path. */
async function isMadeLater(tree: Tree, path: string): Promise<boolean> {
  const spellings = [
    path,
    `${path}/`,
    ...[".js", ".ts", ".py", ".json"].map((extension) => withoutExtension(path) + extension),
    `${path}.ts`,
    `${path}.js`,
  ];
  const isBeyondTree = [path, ...ancestorsOf(path)].some((folder) =>
    ["submodule", "symlink"].includes(tree.kindOf(folder) ?? ""),
  );
  return (
    isBeyondTree ||
    spellings.some((spelling) => isGeneratedPath(spelling) || isVendoredPath(spelling)) ||
    someAsync(spellings, (spelling) => isGitIgnored(tree, spelling))
  );
}

const renamesOf = memoizeWeakly(
  ({ changes }: DiffContext) =>
    new Map(
      changes
        .filter(({ status }) => status === "renamed")
        .map(({ path, previousPath }) => [previousPath, path]),
    ),
);

function explain(diff: DiffContext, { specifier }: Import, target: string, former: string | undefined) {
  const { head } = diff;
  const moved = renamesOf(diff).get(former);
  if (moved) {
    return {
      message: `\`${specifier}\` leads nowhere: this change moved \`${former}\` to \`${moved}\`.`,
      fix: `Import \`${moved}\` instead.`,
    };
  }
  if (former && !head.tree.has(former)) {
    return {
      message: `\`${specifier}\` leads nowhere: this change deleted \`${former}\`.`,
      fix: "Remove the import and its uses, or restore the file.",
    };
  }
  const beside = head.tree.filesIn(folderOf(target));
  // Among very many names, a similar one is chance.
  const siblings = beside.length > MAX_GUESSED ? [] : beside;
  const stem = nearMiss(
    withoutExtension(nameOf(target)),
    siblings.map((path) => withoutExtension(nameOf(path))),
  );
  const guess = former ?? siblings.find((path) => withoutExtension(nameOf(path)) === stem);
  return {
    message: `\`${specifier}\` leads to no file in the repository.`,
    fix: guess
      ? `Did you mean \`${guess}\`? Correct the import, or add the missing file.`
      : "Add the missing file, or correct the import.",
  };
}
