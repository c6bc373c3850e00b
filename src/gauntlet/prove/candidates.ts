import { compareText } from "../../text/words.ts";
import { contains, type Insertion, qualifiedName } from "../code/facts.ts";
import type { SourceFile } from "../code/source-file.ts";
import { type DiffContext, presentFiles } from "../context.ts";
import { differingLines } from "../lint/lines.ts";
import { isStandalone, isTestSupport } from "../wire/roles.ts";

export interface Candidate {
  file: SourceFile;
  name: string;
  line: number;
  changedLines: number;
  /** The file's text with this function emptied. */
  emptied: string;
}

const COMMENT_OR_BLANK = /^\s*(\/\/|\/?\*|#|$)/;

/** The named functions of the product that the change adds or edits, largest change first. */
export function candidatesOf(diff: DiffContext): Candidate[] {
  const files = presentFiles(diff).filter(
    ({ path }) => !isTestSupport(path) && !isStandalone(path) && !/\.config\.\w+$/.test(path),
  );
  return files
    .flatMap(({ before, after }) => candidatesIn(after, before))
    .sort(
      (a, b) => b.changedLines - a.changedLines || compareText(a.file.path, b.file.path) || a.line - b.line,
    );
}

function candidatesIn(file: SourceFile, before: SourceFile | undefined): Candidate[] {
  const lines = file.text.split("\n");
  const ranges = differingLines(file.text, before?.text ?? "", true);
  const touched = ranges
    .flatMap(({ line, endLine }) => Array.from({ length: endLine - line + 1 }, (_, offset) => line + offset))
    .filter((line) => !COMMENT_OR_BLANK.test(lines[line - 1] ?? ""));
  const earlier = new Set(before?.facts("routines").map(({ start, end }) => before.text.slice(start, end)));
  // An inner function is emptied with the one that holds it.
  const named = file.facts("routines").filter(({ name }) => name !== "");
  const outermost = named.filter(
    (routine) => !named.some((outer) => outer !== routine && contains(outer, routine)),
  );

  return outermost.flatMap((routine) => {
    const text = file.text.slice(routine.start, routine.end);
    const lastLine = file.text.slice(0, routine.end).split("\n").length;
    const changedLines = earlier.has(text)
      ? 0
      : touched.filter((line) => routine.line <= line && line <= lastLine).length;
    const hollow = routine.hollow();
    const isIdle = hollow && (hollow.isBlank || hollow.says.length > 0);
    const isTest = routine.inTest || file.facts("tests").some((test) => contains(test, routine));
    const insertions =
      changedLines > 0 && !isIdle && !isTest && routine.name !== "main" ? routine.emptying?.() : undefined;
    return insertions
      ? [
          {
            file,
            name: qualifiedName(routine),
            line: routine.line,
            changedLines,
            emptied: inserted(file.text, insertions),
          },
        ]
      : [];
  });
}

function inserted(text: string, insertions: readonly Insertion[]): string {
  return insertions.reduceRight(
    (result, { at, text: addition }) => result.slice(0, at) + addition + result.slice(at),
    text,
  );
}
