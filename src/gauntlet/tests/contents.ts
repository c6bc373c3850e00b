import type { Codebase } from "../../analysis/codebase.ts";
import { isSwallowed } from "../../analysis/derived/assertions.ts";
import type { Assertion, Call, Routine, Test, Token } from "../../analysis/derived/model.ts";
import type { Range } from "../../analysis/ranges.ts";
import { coverOf, within } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { flatMapAsync, groupBy, sharedFilter, someAsync, unique } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { isTestSupport } from "../../repo/file-kinds.ts";
import { nameOf, withoutExtension } from "../../repo/paths.ts";
import { holdsBetween } from "../../text/needles.ts";
import { excerpt } from "../../text/words.ts";

/** By convention these check, or wait for, something and fail if it is not so. */
const ASSERTING_NAME =
  /^_*(assert|expect|verify|should|must|ensure|Assert|Expect|Verify|Must|Eventually|Consistently|eventually|until|wait_?[fFuU](or|ntil)|(find|get)(All)?By[A-Z]|fail|raise_for_status|check_(call|output|returncode))|[sS]napshot|_?[aA]ssert/;

export const isAssertingCall = ({ name, mayFail }: Call) => mayFail || ASSERTING_NAME.test(name);

/** What a test file and the file that it tests are both named. */
export const stemOf = (path: string) =>
  withoutExtension(nameOf(path)).replace(/^test_|[._-](test|spec)$/, "");

/** The files that a file's imports of a specifier load. */
export const filesBehind = memoizeWeakly((code: Codebase) =>
  memoizeWeakly((file: SourceFile) => {
    const imports = groupBy(file.imports(), ({ specifier }) => specifier);
    return memoize(async (specifier: string | undefined) =>
      unique(await flatMapAsync(imports.get(specifier ?? "") ?? [], (via) => code.resolve(file, via))),
    );
  }),
);

/** The code from the first token to the last, as it stands in a message. */
export function quoteOf({ text }: SourceFile, tokens: readonly Token[]): string {
  const last = tokens.at(-1);
  return `\`${excerpt(text.slice(tokens[0]?.start, last ? last.start + last.text.length : 0), 60)}\``;
}

export function titleOf({ suites, title }: Test): string {
  return [...suites, title].join(" › ");
}

export function assertionsIn(file: SourceFile, range: Range): Assertion[] {
  return within(range, file.assertions());
}

/** The assertions of a test whose failure is dropped. */
export function swallowedIn({ file, test }: { file: SourceFile; test: Test }): Assertion[] {
  return assertionsIn(file, test).filter((assertion) => isSwallowed(assertion, file.dialect.testing));
}

export function callsIn(file: SourceFile, { body }: Test): Call[] {
  return body ? within(body, file.calls()) : [];
}

/** The calls of a test that lie in none of its assertions. */
export function callsOutsideAssertions(file: SourceFile, test: Test): Call[] {
  const isAsserted = coverOf(assertionsIn(file, test));
  return callsIn(file, test).filter(({ start }) => !isAsserted(start));
}

const routinesByName = memoizeWeakly((file: SourceFile) => groupBy(file.routines(), ({ name }) => name));

/** The files kept with the tests that have a function of a name. */
const helperFilesOf = memoizeWeakly((code: Codebase) =>
  memoize((name: string) =>
    sharedFilter(code.holdersOf(name), async (path) => {
      const isLikely =
        code.languageOf(path) &&
        isTestSupport(path) &&
        holdsBetween((await code.tree.peek(path)) ?? "", name, mayDeclare);
      const file = isLikely && (await code.file(path));
      return file && routinesByName(file).has(name);
    }),
  ),
);

/** Most files only call a method, make an object or list an import of that name. */
function mayDeclare(before: string, after: string): boolean {
  return (
    !/\w$/.test(before) &&
    !/^[\w.;)\]]|^ }/.test(after) &&
    !(/(\.|\bnew )$/.test(before) && /^[(<]/.test(after))
  );
}

/** Whether one of the calls may fail the test: by its name, or through a helper that asserts. */
export async function assertsThroughHelper(
  calls: readonly Call[],
  file: SourceFile,
  code: Codebase,
  seen = new Set<Routine>(),
): Promise<boolean> {
  if (calls.some(isAssertingCall)) return true;
  const assertsIn = (home: SourceFile | undefined, name: string) =>
    someAsync((home && routinesByName(home).get(name)) ?? [], async (routine) => {
      if (!home || seen.has(routine) || (!routine.inTest && !isTestSupport(home.path))) return false;
      const inner = within(routine, home.calls()).filter((call) => call.name !== name);
      return (
        assertionsIn(home, routine).length > 0 || assertsThroughHelper(inner, home, code, seen.add(routine))
      );
    });
  const names = unique(calls.map(({ name }) => name)).filter((name) => name.length > 1);
  if (await someAsync(names, (name) => assertsIn(file, name))) return true;
  // All are asked for at once, so that they share a search.
  const elsewhere = names
    .filter((name) => !routinesByName(file).has(name))
    .map((name) => ({ name, paths: helperFilesOf(code)(name) }));
  return someAsync(elsewhere, ({ name, paths }) =>
    someAsync(paths, async (path) => assertsIn(await code.file(path), name)),
  );
}
