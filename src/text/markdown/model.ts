/** A run of inline Markdown: a paragraph, a heading or a table cell. */
export interface Inline {
  /** What a reader sees, code spans included. */
  text: string;
  /** The same without code spans. */
  prose: string;
  /** The Markdown as written. */
  source: string;
  codeSpans: string[];
  links: string[];
}

export type Block = { line: number } & (
  | ({ kind: "heading"; level: number } & Inline)
  | ({
      kind: "paragraph";
      inList: boolean;
      /** How deep the list item lies that this paragraph opens; 0 if it opens none. */
      itemDepth: number;
      quoted: boolean;
    } & Inline)
  | { kind: "table"; header: Inline[]; rows: { line: number; cells: Inline[] }[] }
  | {
      kind: "code";
      language: string;
      text: string /** Where the text starts: under the fence, if it has one. */;
      textLine: number;
    }
);

export type Heading = Extract<Block, { kind: "heading" }>;
export type Code = Extract<Block, { kind: "code" }>;
export type Table = Extract<Block, { kind: "table" }>;
