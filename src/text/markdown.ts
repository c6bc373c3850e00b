import { blocksOf } from "./markdown/blocks.ts";
import type { Block, Code, Heading, Inline } from "./markdown/model.ts";
import { blockTokensOf, tokensOf } from "./markdown/parser.ts";

export type { Block, Inline, Table } from "./markdown/model.ts";

export interface Section {
  heading: Heading;
  /** Everything up to the next heading of the same or a higher level. */
  blocks: Block[];
}

/** The blocks as Markdown has them; none past the limit. For a document that a person typed, see `readAsMeant`. */
export function parseMarkdown(text: string): Block[] {
  return blocksOf(tokensOf(text, { isLoose: false }) ?? []);
}

export function codeBlocksOf(text: string): Code[] {
  return blocksOf(blockTokensOf(text) ?? []).filter((block) => block.kind === "code");
}

export function sectionsOf(blocks: readonly Block[]): Section[] {
  const sections: Section[] = [];
  let enclosing: Section[] = [];
  for (const block of blocks) {
    if (block.kind === "heading") enclosing = enclosing.filter(({ heading }) => heading.level < block.level);
    for (const section of enclosing) section.blocks.push(block);
    if (block.kind === "heading") {
      const section = { heading: block, blocks: [] };
      sections.push(section);
      enclosing.push(section);
    }
  }
  return sections;
}

/** Every inline run of the blocks, with its line. */
export function inlinesOf(blocks: readonly Block[]): (Inline & { line: number })[] {
  return blocks.flatMap((block) => {
    if (block.kind === "code") return [];
    if (block.kind !== "table") return [block];
    const rows = [{ line: block.line, cells: block.header }, ...block.rows];
    return rows.flatMap(({ line, cells }) => cells.map((cell) => ({ line, ...cell })));
  });
}
