// The headings, paragraphs, bullets and rows of a text. A commit message is not quite Markdown, so it is read by the line.
import { stripVTControlCharacters } from "node:util";
import { asMeant, unfenced } from "../../text/markdown/as-meant.ts";

export interface Item {
  /** Empty for what the author does not say: a quotation, output, or a box that is not ticked. */
  text: string;
  /** Headings are the shallowest, by their level; then labels; then lines, by their indent. */
  depth: number;
  /** A table's row has these, and those of its header. */
  row?: { cells: string[]; header: string[] };
}

export const LABEL_DEPTH = 7;
const LINE_DEPTH = 8;
const MAX_LINE_LENGTH = 5000;
/** A shorter line was ended on purpose. */
const WRAPPED_LENGTH = 50;

const HIDDEN = /<!--[\s\S]*?(-->|$)|<(blockquote|pre|del)>[\s\S]*?(<\/\2>|$)/gi;
const FENCE = /^\s*(?:[-*+] +)?(`{3,}(?!.*`)|~{3,})/;
const BULLET = /^\s*([-*+]|\d{1,3}[.)]|[\u2600-\u27bf\u{1f000}-\u{1faff}]\uFE0F?)\s+/u;
const NOT_SAID = /^\s*(>|\$ |(([-*+]|\d+[.)]) +)?(\[ ?\]|[☐⬜❌⏳🚧🔲]))/u;
const LABEL = /^(\*\*[^*]+\*\*:?|[^.]{1,40}:)\s*$/;

export function itemsOf(text: string): Item[] {
  const items: Item[] = [];
  let header: string[] | undefined;
  let above: Item | undefined;
  for (const line of linesOf(text)) {
    const cells = /^\s*\||^[^|`]+ \| /.test(line) ? line.split("|").map(plain).filter(Boolean) : undefined;
    const heading = /^ {0,3}(#{1,6})\s(.*)/.exec(line);
    header = cells && (header ?? cells);
    if (line.trim() === "" || heading || (cells && header !== cells)) {
      if (heading) items.push({ text: plain(heading[2] ?? ""), depth: heading[1]?.length ?? 1 });
      else if (cells && header)
        items.push({ text: cells.join(" - "), depth: LINE_DEPTH + 1, row: { cells, header } });
      above = undefined;
    } else if (!line.trimStart().startsWith("|")) above = addLine(items, line, above);
  }
  return items;
}

/** Comments are gone, and the lines of code blocks are blank. */
function linesOf(text: string): string[] {
  let fence: string | undefined;
  const lines = unfenced(stripVTControlCharacters(text).replaceAll("\0", ""))
    .replace(HIDDEN, "")
    .split(/\r\n?|\n/);
  const cut = lines.map((line) => line.slice(0, MAX_LINE_LENGTH)).join("\n");
  return asMeant(cut)
    .split("\n")
    .map((line) => {
      const mark = FENCE.exec(line)?.[1];
      if (mark && (!fence || mark.startsWith(fence))) fence = fence ? undefined : mark;
      return mark || fence ? "" : line.replaceAll("\t", "    ");
    });
}

/** Gives the item that the next line may continue. */
function addLine(items: Item[], line: string, above: Item | undefined): Item {
  const [isBullet, isSaid] = [BULLET.test(line), !NOT_SAID.test(line)];
  const text = plain(line.replace(BULLET, "").replace(/^\[x\]/i, ""));
  if (above && isSaid && !isBullet && continues(above.text, text)) {
    if (above.text !== "" && above.text.length < MAX_LINE_LENGTH) above.text += ` ${text}`;
    return above;
  }
  const indent = line.search(/\S/);
  const last = items.at(-1);
  const followsList = (last?.depth ?? 0) > LINE_DEPTH;
  const opensBlock = !above && !isBullet;
  const isCode = opensBlock && indent >= 4 && !followsList;
  const isLabel = !isBullet && indent === 0 && LABEL.test(line);
  // A paragraph after a label's list no longer stands under that label.
  if (opensBlock && indent === 0 && followsList) items.push({ text: "-", depth: LABEL_DEPTH });
  const item = {
    text: isSaid && !isCode ? text : "",
    depth: isLabel ? LABEL_DEPTH : LINE_DEPTH + indent + Number(isBullet),
  };
  items.push(item);
  return item;
}

/** A line that was wrapped, as against the next of a list that has no bullets. */
function continues(above: string, line: string): boolean {
  if (above === "") return true;
  return (
    !above.endsWith(":") &&
    (/^[a-z]+ [a-z]/.test(line) ||
      (above.length > WRAPPED_LENGTH && !/^[A-Z][a-z]+(ed\b|:)|^Adds? /.test(line)))
  );
}

/** Without emphasis, struck words, the targets of links, and the signs that lead a line. */
function plain(text: string): string {
  return text
    .replace(/~~[^~]*~~|\*\*|\]\([^()\s]*\)|\[(?=[^[\]]*\]\()/g, "")
    .replace(/^(?:\s|\uFE0F|(?![❌⏳🚧])[\u2600-\u27bf\u{1f000}-\u{1faff}])+/u, "")
    .replace(/\s+/g, " ")
    .trim();
}
