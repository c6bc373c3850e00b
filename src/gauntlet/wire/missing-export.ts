import type { Codebase } from "../../analysis/codebase.ts";
import { filesAt } from "../../analysis/codebase.ts";
import type { Taken } from "../../analysis/dialect.ts";
import { offers, takenBy } from "../../analysis/graph/exports.ts";
import { graphOf } from "../../analysis/graph/references.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { collect, flatMapAsync, someAsync, surplus, toArray, unique, uniqueBy } from "../../collections.ts";
import { isOwnWork, isStandalone } from "../../repo/file-kinds.ts";
import type { RawFinding, Rule } from "../../rules/rule.ts";
import { holdsBetween } from "../../text/needles.ts";
import { nearMiss } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";

export const missingExport: Rule<DiffContext> = {
  id: "wire/missing-export",
  severity: "error",
  dimension: "completeness",
  reason: "An import of a name that is not there fails when it loads, or when it is first used.",
  details:
    "Raised for a name that a file takes from one of the repository's modules, which does not have it: a new import, or an older one after the change renamed or removed the name. Modules whose exports cannot be read from their text are left alone. It is a warning where the import is guarded, or is a bare name that may mean another module.",
  async check(diff) {
    const { head, present, scope } = diff;
    const lost = new Set<string>();
    const shrunk = present.filter(({ before, after }) => {
      const gone = before ? surplus(unique(offeredBy(before)), offeredBy(after), String) : [];
      for (const name of gone) lost.add(name);
      return gone.length > 0;
    });
    const others = await importersOf(
      head,
      shrunk.map(({ path }) => path),
    );
    const files = unique([
      ...present.map(({ after }) => after),
      ...(await filesAt(
        head,
        others.filter((path) => isOwnWork(path) && scope.isSource(path)),
      )),
    ]);
    const findings = await flatMapAsync(files, (file) => missingFrom(diff, file, lost));
    return { examined: files.map(({ path }) => path), findings, skipped: languageGap(diff) };
  },
};

/** The files that import one of the modules, also through `export *`. */
async function importersOf(code: Codebase, modules: readonly string[]): Promise<string[]> {
  const [importers, seen] = [new Set<string>(), new Set(modules)];
  for (let round = modules; round.length > 0; ) {
    const references = await flatMapAsync(round, (path) => toArray(graphOf(code).referencesTo(path)));
    for (const { from, via } of references) if (via) importers.add(from);
    const barrels = references.filter(({ via }) =>
      via?.bindings?.some(({ exportedAs }) => exportedAs === "*"),
    );
    round = barrels.map(({ from }) => from).filter((path) => !seen.has(path) && seen.add(path));
  }
  return [...importers];
}

/** A dropped `export *` may have held any name. */
const offeredBy = (file: SourceFile) => [
  ...file.exports(),
  ...file
    .imports()
    .flatMap(({ bindings, specifier }) =>
      bindings?.some(({ exportedAs }) => exportedAs === "*") ? `* ${specifier}` : [],
    ),
];
const keyOf = ({ name, via }: Taken) => `${via.specifier}\0${name}`;

async function missingFrom(
  { head, base, basePathOf }: DiffContext,
  file: SourceFile,
  lost: ReadonlySet<string>,
): Promise<RawFinding[]> {
  const basePath = basePathOf(file.path);
  const before =
    basePath === undefined ? undefined : head.changed.has(file.path) ? await base.file(basePath) : file;
  const older = new Set(before && takenBy(before).map(keyOf));
  const lostAStar = [...lost].some((name) => name.startsWith("* "));
  const suspects = uniqueBy(takenBy(file), keyOf).filter(
    (taken) => !older.has(keyOf(taken)) || lost.has(taken.name) || lostAStar,
  );
  return collect(suspects, async (taken) => {
    const { name, line, via } = taken;
    const [home, ...others] = await homesThatLack(head, file, taken);
    // A bare name that fits several modules may well mean yet another.
    if (home === undefined || (others.length > 0 && !/[./]/.test(via.specifier))) return undefined;
    if (home === file.path || (await head.projectOf(file.path).isGuess(file.path, via))) return undefined;
    const isOlder = before !== undefined && older.has(keyOf(taken));
    if (isOlder && (await homesThatLack(base, before, taken)).length > 0) return undefined;
    const guess = nearMiss(name, (await head.file(home))?.exports().slice(0, 500) ?? []);
    const what = name === "default" ? "a default export" : `\`${name}\``;
    return {
      path: file.path,
      line,
      identity: keyOf(taken),
      doubtful:
        via.guarded || via.mayBeBuilt || isStandalone(file.path) || !(isOlder || /[./:]/.test(via.specifier)),
      message: isOlder
        ? `This change takes ${what} out of \`${home}\`, and this file still imports it.`
        : `\`${via.specifier}\` does not have ${what}.`,
      fix: `${guess ? `Did you mean \`${guess}\`? ` : ""}Import a name that \`${home}\` has, or write the missing one there with its real behaviour.`,
    };
  });
}

/** The files that an import leads to, if none of them has the name. */
async function homesThatLack(code: Codebase, file: SourceFile, { name, via }: Taken): Promise<string[]> {
  const homes = await code.resolve(file, via);
  const { exportLead } = file.dialect;
  // Nearly every name is declared in plain sight, and seeing that spares parsing each module that the change imports.
  const isPlain = (before: string, after: string) =>
    !/^[\w$]/.test(after) && exportLead?.test(before) === true;
  const isOffered =
    (await someAsync(
      homes,
      async (path) => !isOwnWork(path) || holdsBetween((await code.tree.peek(path)) ?? "", name, isPlain),
    )) || (await someAsync(homes, (path) => offers(code, path, name, true)));
  return isOffered ? [] : homes;
}
