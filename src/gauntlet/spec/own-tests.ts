import { filesAt } from "../../analysis/codebase.ts";
import type { Test } from "../../analysis/derived/model.ts";
import { graphOf } from "../../analysis/graph/references.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { filterAsync, flatMapAsync, toArray, unique } from "../../collections.ts";
import { languageOf } from "../../languages/registry.ts";
import { isTestPath, isTypeTest } from "../../repo/file-kinds.ts";
import type { DiffContext } from "../context.ts";
import { testsThroughBarrels } from "./barrels.ts";
import type { Artifact, Criterion } from "./promises/model.ts";

/** The test files that the spec names for an artifact, or else those that hold its tests or import it, also through a barrel. */
export async function testFilesOf({ head }: DiffContext, { path, tests }: Artifact): Promise<string[]> {
  const file = tests.length === 0 && languageOf(path) ? await head.file(path) : undefined;
  if (!file) return tests;
  if (isTestPath(path)) return file.tests().length > 0 ? [path] : [];

  // Where a whole unit is imported, a test is a file's own if it uses one of the file's names.
  const names = head.projectOf(file.path).isWiredByUse
    ? file
        .definitions()
        .filter(({ inTest, implicit }) => !inTest && !implicit)
        .map(({ name }) => name)
    : undefined;
  const importers = new Set((await toArray(graphOf(head).referencesTo(path))).map(({ from }) => from));
  const users = names
    ? await flatMapAsync(names, (name) => toArray(head.holdersOf(name)))
    : [...importers, ...(await testsThroughBarrels(head, file))];
  const candidates = unique([path, ...users.sort()]).filter(
    (other) =>
      other === path || (isTestPath(other) && !isTypeTest(other) && languageOf(other) === file.dialect),
  );
  return filterAsync(candidates, async (other) => {
    const tested = await head.file(other);
    const isInReach = !head.projectOf(file.path).unitOf || importers.has(other);
    return (
      tested?.tests().length &&
      (!names || other === path || (isInReach && names.some((name) => tested.uses().has(name))))
    );
  });
}

/** Every spec has an AC1, so only this spec's tests and the change's are searched. */
export async function testsNaming(diff: DiffContext, { id }: Criterion, testFiles: readonly string[]) {
  if (!id) return [];
  const [, letters = "", number = ""] = /^(\D+?)[-_ ]?(\d.*)$/.exec(id) ?? [];
  // `test_ac1_quotes` and `TestAC1Quotes` name it too; `AC12` and `mac1` do not.
  const spelling = `(?:(?<![A-Za-z])${letters.toLowerCase()}|(?<![A-Z])${letters.toUpperCase()}|${letters.charAt(0).toUpperCase()}${letters.slice(1).toLowerCase()})`;
  const pattern = new RegExp(`${spelling}[-_ ]?${number.replaceAll(".", "[._]")}(?!\\d|\\.\\d)`);
  const files = await filesAt(diff.head, unique([...testFiles, ...diff.code.map(({ path }) => path)]));
  return files.flatMap((file) =>
    file
      .tests()
      .filter((test) => !test.skip?.always && pattern.test(textAbout(test, file)))
      .map(({ line, title }) => ({ path: file.path, line, title })),
  );
}

/** Its titles, its own text, and the comments and attributes just above it. */
function textAbout(test: Test, { text }: SourceFile): string {
  const above = text.slice(0, test.start).split("\n").slice(-6, -1);
  const lead = above.slice(above.findLastIndex((line) => !/^\s*(\/\/|\/?\*|#|@)/.test(line)) + 1);
  return [...test.suites, ...lead, text.slice(test.start, test.end)].join("\n");
}
