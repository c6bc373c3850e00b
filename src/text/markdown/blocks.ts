import type { Token } from "markdown-it";
import type { Block, Inline, Table } from "./model.ts";

/** A document's blocks in reading order, without comments and raw HTML. */
export function blocksOf(tokens: readonly Token[]): Block[] {
  const blocks: Block[] = [];
  const open: Token[] = [];
  let rulerLine = -1;
  for (const [index, token] of tokens.entries()) {
    if (token.nesting === 1) open.push(token);
    else if (token.nesting === -1) open.pop();
    const line = lineOf(token);
    const table = lastTable(blocks);

    switch (token.type) {
      case "fence":
      case "code_block":
        blocks.push({
          kind: "code",
          line,
          language: token.info.trim(),
          text: token.content,
          textLine: line + Number(token.type === "fence"),
        });
        break;
      case "table_open":
        blocks.push({ kind: "table", line, header: [], rows: [] });
        break;
      case "tr_open":
        if (open.at(-2)?.type === "tbody_open") table?.rows.push({ line, cells: [] });
        break;
      case "loose_row":
        addRow(blocks, line);
        break;
      case "loose_ruler":
        // In a grid every row has a ruler. Elsewhere a ruler makes the row above it a header.
        if (table && rulerLine !== line - 2) blocks.push(...splitLastRow(table));
        rulerLine = line;
        break;
      case "inline": {
        const block = textBlock(token, open, tokens[index - 2]?.type === "list_item_open");
        if (block) blocks.push(block);
        else (table?.rows.at(-1)?.cells ?? table?.header)?.push(inlineOf(token));
      }
    }
  }
  return blocks;
}

/** Undefined for a table's cell. */
function textBlock(token: Token, open: readonly Token[], opensItem: boolean): Block | undefined {
  const line = lineOf(token);
  const holder = open.at(-1);
  if (holder?.type === "heading_open")
    return { kind: "heading", line, level: Number(holder.tag.slice(1)), ...inlineOf(token) };
  if (holder?.type !== "paragraph_open") return undefined;
  const depth = open.filter(({ type }) => type === "list_item_open").length;
  const quoted = open.some(({ type }) => type === "blockquote_open");
  return {
    kind: "paragraph",
    line,
    inList: depth > 0,
    itemDepth: opensItem ? depth : 0,
    quoted,
    ...inlineOf(token),
  };
}

const lineOf = ({ map }: Token) => (map?.[0] ?? 0) + 1;

function lastTable(blocks: readonly Block[]): Table | undefined {
  const last = blocks.at(-1);
  return last?.kind === "table" ? last : undefined;
}

/** A loose row belongs to the table above it, or else is the header of a new one. */
function addRow(blocks: Block[], line: number): void {
  const table = lastTable(blocks);
  if (table) table.rows.push({ line, cells: [] });
  else blocks.push({ kind: "table", line, header: [], rows: [] });
}

function splitLastRow({ rows }: Table): Table[] {
  return rows.splice(-1).map(({ line, cells }) => ({ kind: "table", line, header: cells, rows: [] }));
}

function inlineOf({ children, content }: Token): Inline {
  const inline: Inline = { text: "", prose: "", source: content, codeSpans: [], links: [] };
  for (const token of children ?? []) {
    if (token.type === "link_open") inline.links.push(String(token.attrGet("href") ?? ""));
    if (token.type === "code_inline") {
      inline.codeSpans.push(token.content);
      inline.text += token.content;
      inline.prose += " ";
    }
    if (token.type === "text" || token.type.endsWith("break")) {
      const piece = token.type === "text" ? token.content : "\n";
      inline.text += piece;
      inline.prose += piece;
    }
  }
  return inline;
}
