import { hollowOf } from "../../analysis/derived/hollow.ts";
import { qualifiedName } from "../../analysis/derived/model.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { contains } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { inserted } from "../../exec/prove/edits.ts";
import { languageOf } from "../../languages/registry.ts";
import { isStandalone, isTestSupport } from "../../repo/file-kinds.ts";
import { compareText } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";

export interface Candidate {
  file: SourceFile;
  fact: Fact;
  name: string;
  /** The file's text with this function emptied. */
  emptied: string;
  line: number;
  changedLines: number;
}

const COMMENT_OR_BLANK = /^\s*(\/\/|\/?\*|#|$)/;

/** The named functions of the product that the change adds or edits, largest change first. */
export function candidatesOf(diff: DiffContext): Candidate[] {
  const files = diff.present.filter(
    ({ path }) => !isTestSupport(path) && !isStandalone(path) && !/\.config\.\w+$/.test(path),
  );
  return files
    .flatMap(candidatesIn)
    .sort(
      (a, b) => b.changedLines - a.changedLines || compareText(a.file.path, b.file.path) || a.line - b.line,
    );
}

function candidatesIn({
  after: file,
  before,
  changedLines: rangesOf,
}: DiffContext["present"][number]): Candidate[] {
  const lines = file.text.split("\n");
  const ranges = rangesOf();
  const touched = ranges
    .flatMap(({ line, endLine }) => Array.from({ length: endLine - line + 1 }, (_, offset) => line + offset))
    .filter((line) => !COMMENT_OR_BLANK.test(lines[line - 1] ?? ""));
  const earlier = new Set(before?.routines().map(({ start, end }) => before.text.slice(start, end)));
  // An inner function is emptied with the one that holds it.
  const named = file.routines().filter(({ name }) => name !== "");
  const outermost = named.filter(
    (routine) => !named.some((outer) => outer !== routine && contains(outer, routine)),
  );

  return outermost.flatMap((routine) => {
    const text = file.text.slice(routine.start, routine.end);
    const lastLine = routine.fact.lastLine;
    const changedLines = earlier.has(text)
      ? 0
      : touched.filter((line) => routine.line <= line && line <= lastLine).length;
    const hollow = hollowOf(routine.fact, file.dialect.speech);
    const isIdle = hollow && (hollow.isBlank || hollow.says.length > 0);
    const isTest = routine.inTest || file.tests().some((test) => contains(test, routine));
    const insertions =
      changedLines > 0 && !isIdle && !isTest && routine.name !== "main"
        ? languageOf(file.path)?.runner?.emptying(routine)
        : undefined;
    return insertions
      ? [
          {
            file,
            fact: routine.fact,
            name: qualifiedName(routine),
            line: routine.line,
            changedLines,
            emptied: inserted(file.text, insertions),
          },
        ]
      : [];
  });
}
