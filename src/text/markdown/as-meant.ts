import type { Token } from "markdown-it";
import { withPlainSpaces } from "../as-typed.ts";
import { blocksOf } from "./blocks.ts";
import { withoutHtmlBlocks } from "./html.ts";
import type { Block, Inline, Table } from "./model.ts";
import { isTooLong, tokensOf } from "./parser.ts";

// Markdown as its author meant it, and as an agent takes it. Every line stays where it is.

const OPENING_FENCE = /^(\s*)`{3,}(?:markdown|md)[ \t]*(?=\n)/i;
const CLOSING_FENCE = /\n`{3,}$/;
const ODD_BULLET = /^([ \t]*)[•◦▪●○■‣・][ \t]*|^[–‑][ \t]+|^-(?=[\p{L}`[])/gmu;
/** A rule right under a sentence would make it a heading. */
const RULE_UNDER_PROSE = /(?<=[.!?`]\n)-{3,}[ \t]*$/gm;
const COLUMN_NAME = /^\p{Lu}\p{L}*( \p{L}+)?$/u;

interface MeantMarkdown {
  text: string;
  blocks: Block[];
}

/** Undefined past the limit. */
export function readAsMeant(typed: string): MeantMarkdown | undefined {
  if (isTooLong(typed)) return undefined;
  let text = asMeant(typed);
  let tokens = tokensOf(text, { isLoose: true });
  const stray = strayOpener(tokens?.at(-1), text);
  if (stray !== undefined) {
    text = text.split("\n").with(stray, "").join("\n");
    tokens = tokensOf(text, { isLoose: true });
  }
  const blocks = tokens && blocksOf(tokens);
  return blocks && { text, blocks: blocks.map((block) => (block.kind === "table" ? headed(block) : block)) };
}

/** Mends the marks that people type in place of Markdown's own. */
export function asMeant(typed: string): string {
  return withoutHtmlBlocks(withPlainSpaces(typed))
    .replace(/^(#{2,6})(?=\p{L})/gmu, "$1 ")
    .replace(RULE_UNDER_PROSE, "")
    .replace(ODD_BULLET, "$1- ")
    .replace(/^｜.*/gm, (row) => row.replaceAll("｜", "|"));
}

/** For a whole file that was copied from a chat with its code fence. In a part of one, the fence holds a sample. */
export function unfenced(text: string): string {
  if (!OPENING_FENCE.test(text) || !CLOSING_FENCE.test(text.trimEnd())) return text;
  return text.replace(OPENING_FENCE, "$1").trimEnd().replace(CLOSING_FENCE, "\n");
}

/** The line, from 0, of a fence or comment that is never closed and would hide the sections below it. */
function strayOpener(last: Token | undefined, text: string): number | undefined {
  const isOpenFence = last?.type === "fence" && text.trimEnd().endsWith(last.content.trimEnd());
  const isOpenComment = last?.type === "html_block" && /^\s*<!--(?!.*-->)/s.test(last.content);
  return (isOpenFence || isOpenComment) && /^#{2,6} /m.test(last.content) ? last.map?.[0] : undefined;
}

/** From a spreadsheet comes a title, or nothing, in place of the header, and the header as the first row. */
function headed(table: Table): Table {
  const [first, ...rows] = table.rows;
  const isBlank = ({ source }: Inline) => source === "";
  const isHeader = (cells: readonly Inline[]) => cells.every(({ text }) => COLUMN_NAME.test(text));
  const lacksHeader = table.header.slice(1).every(isBlank) && (first?.cells.length ?? 0) > 1;
  return first && rows[0] && lacksHeader && isHeader(first.cells) && !isHeader(rows[0].cells)
    ? { ...table, line: first.line, header: first.cells, rows }
    : table;
}
