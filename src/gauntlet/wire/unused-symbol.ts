import type { Definition } from "../../analysis/derived/model.ts";
import { qualifiedName } from "../../analysis/derived/model.ts";
import { copierOf } from "../../analysis/frameworks.ts";
import { standingOf } from "../../analysis/graph/standing.ts";
import { isUsed } from "../../analysis/graph/usage.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { filterAsync, flatMapAsync, groupBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isStandalone, isTestSupport } from "../../repo/file-kinds.ts";
import type { RawFinding, Rule } from "../../rules/rule.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";
import { droppedNames, fewHoldersOf } from "./dropped-names.ts";
import { onlySharesItsName } from "./shared-name.ts";
import { hasUnseenCaller } from "./signs/callers.ts";
import { unwiredFiles } from "./unwired.ts";

interface Candidate {
  file: SourceFile;
  definition: Definition;
  /** Its counterpart in the base. */
  earlier?: { file: SourceFile; definition: Definition };
}

export const unusedSymbol: Rule<DiffContext> = {
  id: "wire/unused-symbol",
  severity: "warning",
  dimension: "efficiency",
  reason: "A function that nothing calls is a step that was written and never connected.",
  details:
    "Raised for a function, method or class that the change adds, or whose last use it removes, when only tests use it and it is not public API. Being imported is no use. Methods that a framework, a decorator, a foreign base class, a template or a computed name may call are left alone.",
  async check(diff) {
    const { head, scope } = diff;
    const [unwiredOnes, abandoned] = await Promise.all([unwiredFiles(diff), definitionsThatLostAUse(diff)]);
    const unwired = new Set(unwiredOnes.map(({ path }) => path));
    const isChecked = ({ path }: SourceFile) =>
      !unwired.has(path) && !isTestSupport(path) && !isStandalone(path) && scope.isSource(path);
    const cameWithAKit = async ({ path }: SourceFile, earlier: Candidate["earlier"]) =>
      (earlier || diff.basePathOf(path) === undefined) &&
      copierOf(await head.projectOf(path).frameworksOf(path), path);
    const all = [...newDefinitions(diff), ...abandoned];
    const unused = await filterAsync(
      all.filter(({ file, definition }) => isChecked(file) && !definition.inTest),
      async ({ file, definition, earlier }) =>
        (await standingOf(head, file.path)) !== "test" &&
        (!(await isUsed(head, file, definition)) ||
          (!earlier && (await onlySharesItsName(diff, file, definition)))) &&
        !(await cameWithAKit(file, earlier)) &&
        !(await hasUnseenCaller(head, file, definition)),
    );
    const classes = unused.filter(({ definition }) => definition.kind === "class");
    const unusedClasses = new Set(classes.map(({ file, definition }) => `${file.path}\0${definition.name}`));
    const hasUnusedOwner = ({ file, definition }: Candidate) =>
      unusedClasses.has(`${file.path}\0${definition.owner}`);
    return {
      examined: diff.present.map(({ path }) => path),
      findings: await flatMapAsync(
        unused.filter((candidate) => !hasUnusedOwner(candidate)),
        (candidate) => findingFor(diff, candidate),
      ),
      skipped: languageGap(diff),
    };
  },
};

const definitionsByName = memoizeWeakly((file: SourceFile) => groupBy(file.definitions(), qualifiedName));

function counterpart(file: SourceFile | undefined, definition: Definition): Candidate["earlier"] {
  const found = file && definitionsByName(file).get(qualifiedName(definition))?.[0];
  return file && found && { file, definition: found };
}

/** The definitions of one version of a file that the other lacks. */
function onlyIn(file: SourceFile | undefined, other: SourceFile | undefined): Candidate[] {
  const definitions = file?.definitions() ?? [];
  return definitions.flatMap((definition) =>
    file && !counterpart(other, definition) ? [{ file, definition }] : [],
  );
}

/** One that moved between changed files keeps its past. */
function newDefinitions({ code }: DiffContext): Candidate[] {
  const removed = groupBy(
    code.flatMap(({ before, after }) => onlyIn(before, after)),
    ({ definition }) => qualifiedName(definition),
  );
  return code
    .flatMap(({ before, after }) => onlyIn(after, before))
    .map((added) => ({ ...added, earlier: removed.get(qualifiedName(added.definition))?.[0] }));
}

async function definitionsThatLostAUse(diff: DiffContext): Promise<Candidate[]> {
  const { head, base } = diff;
  const dropped = droppedNames(diff);
  const holders = await flatMapAsync([...dropped], async ([name, near]) =>
    (await fewHoldersOf(head, name, near)).map((path) => ({ name, path })),
  );
  return flatMapAsync([...groupBy(holders, ({ path }) => path)], async ([path, held]) => {
    const file = await head.file(path);
    if (!file) return [];
    const names = new Set(held.map(({ name }) => name));
    const definitions = file.definitions().filter(({ name }) => names.has(name));
    const earlierPath = diff.basePathOf(path) ?? path;
    const before = definitions.length > 0 ? await base.file(earlierPath) : undefined;
    return definitions
      .map((definition) => ({ file, definition, earlier: counterpart(before, definition) }))
      .filter(({ earlier }) => earlier);
  });
}

async function findingFor(
  { base }: DiffContext,
  { file, definition, earlier }: Candidate,
): Promise<RawFinding[]> {
  if (earlier && !(await isUsed(base, earlier.file, earlier.definition))) return [];
  const what = `the ${definition.kind} \`${qualifiedName(definition)}\``;
  return [
    {
      path: file.path,
      line: definition.line,
      message: earlier
        ? `This change removes the last use, outside tests, of ${what}.`
        : `Nothing outside tests uses ${what}.`,
      fix: "Use it where it is needed, or delete it. If it is public API, export it from the package's entry.",
    },
  ];
}
