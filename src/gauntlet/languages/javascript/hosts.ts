import { extensionOf } from "../../../repo/paths.ts";

export const HOST_EXTENSIONS = [".vue", ".svelte", ".astro", ".mdx", ".html", ".htm"];

const SCRIPT = /<!--[\s\S]*?-->|<script\b((?:"[^"]*"|'[^']*'|[^'">])*)>([\s\S]*?)<\/script\s*>/gi;
const SOURCE_ATTRIBUTE = /(?:^|\s)src\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/i;
const DATA_SCRIPT = /\btype\s*=\s*["']?(?!module|(text|application)\/(java|type)script|text\/babel)\w/i;
const FENCE = /^(`{3,}|~{3,})[\s\S]*?^\1/gm;
const MDX_STATEMENT = /^(?:import|export)\s[\s\S]*?(?=\n\s*\n|$(?![\s\S]))/gm;

/** The script in a component or a page, with every line where it was. */
export function embeddedScript(text: string, path: string): string {
  const extension = extensionOf(path);
  const pieces =
    extension === ".mdx"
      ? mdxPieces(text)
      : [...(extension === ".astro" ? frontMatterPiece(text) : []), ...scriptPieces(text)];
  let script = "";
  let position = 0;
  for (const { start, end, code } of pieces) {
    if (start < position) continue;
    script += `${lineEnds(text.slice(position, start))}${code};`;
    position = end;
  }
  return script;
}

interface Piece {
  start: number;
  end: number;
  code: string;
}

function lineEnds(text: string): string {
  return text.replace(/[^\n]/g, "");
}

function scriptPieces(text: string): Piece[] {
  return [...text.matchAll(SCRIPT)].flatMap(({ 0: whole, 1: attributes, 2: body, index: start }) => {
    if (attributes === undefined || DATA_SCRIPT.test(attributes)) return [];
    const source = SOURCE_ATTRIBUTE.exec(attributes)?.slice(1).find(Boolean);
    // A server may supply the address, so it wires a file but cannot be broken.
    const load = source
      ? `import.meta.resolve(${JSON.stringify(/^[./]/.test(source) ? source : `./${source}`)});`
      : "";
    return [{ start, end: start + whole.length, code: `${load}${lineEnds(attributes)}${body}` }];
  });
}

function frontMatterPiece(text: string): Piece[] {
  const match = /^(\s*---)(\n[\s\S]*?\n)---/.exec(text);
  return match ? [{ start: match[1]?.length ?? 0, end: match[0].length, code: match[2] ?? "" }] : [];
}

function mdxPieces(text: string): Piece[] {
  const withoutSamples = text.replace(FENCE, (sample) => sample.replace(/[^\n]/g, " "));
  return [...withoutSamples.matchAll(MDX_STATEMENT)].map(({ 0: code, index: start }) => ({
    start,
    end: start + code.length,
    code,
  }));
}
