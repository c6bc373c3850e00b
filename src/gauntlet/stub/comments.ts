import type { Codebase } from "../../analysis/codebase.ts";
import { withoutDelimiters } from "../../analysis/derived/comments.ts";
import { languageOf } from "../../languages/registry.ts";
import { isMachineMade } from "../../repo/file-kinds.ts";
import { extensionOf } from "../../repo/paths.ts";
import type { TextFile } from "../changed-text.ts";
import { isProgramPath } from "../coverage.ts";

/** One line of a comment, without its delimiters. */
export interface Remark {
  text: string;
  line: number;
  /** It belongs to documentation or to a longer passage, where samples are quoted. */
  inPassage: boolean;
}

const COMMENTED_TEXT = new Set([
  ".sh",
  ".bash",
  ".ps1",
  ".sql",
  ".css",
  ".scss",
  ".less",
  ".html",
  ".yml",
  ".yaml",
  ".toml",
  ".tf",
]);
const LINE_COMMENT = /^\s*(\/\/|#(?![\w![{])|--\s|\/\*|<!--|\{\/\*)/;
const DOCUMENTATION = /^(\/\*\*|\/\/[/!]|##)/;
const PASSAGE_LINES = 4;

export function hasComments(path: string): boolean {
  return languageOf(path) !== undefined || isProgramPath(path) || COMMENTED_TEXT.has(extensionOf(path));
}

/** From the parser where there is one; elsewhere, the lines that start as a comment does. */
export async function remarksOf({ path, text }: TextFile, code: Codebase): Promise<Remark[]> {
  if (!hasComments(path) || isMachineMade(text)) return [];
  const file = languageOf(path) && (await code.file(path));
  const comments = file
    ? file.all("comment")
    : text
        .split("\n")
        .flatMap((content, index) =>
          LINE_COMMENT.test(content) ? [{ text: content.trim(), line: index + 1 }] : [],
        );
  const lines = comments.flatMap((comment) =>
    comment.text
      .trimEnd()
      .split("\n")
      .map((content, offset) => ({
        text: withoutDelimiters(content),
        line: comment.line + offset,
        isDocumentation: DOCUMENTATION.test(comment.text),
      })),
  );
  const commented = new Set(lines.map(({ line }) => line));
  const runFrom = (line: number, step: number, left = PASSAGE_LINES): number =>
    left > 0 && commented.has(line + step) ? 1 + runFrom(line + step, step, left - 1) : 0;
  return lines.map(({ text: remark, line, isDocumentation }) => ({
    text: remark,
    line,
    inPassage: isDocumentation || runFrom(line, -1) + 1 + runFrom(line, 1) >= PASSAGE_LINES,
  }));
}
