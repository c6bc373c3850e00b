import { unique } from "../../collections.ts";
import type { Inline } from "../../text/markdown.ts";
import { isFileName, isPlainlyPath, pathWordsOf } from "../references/path-words.ts";
import type { Entry } from "./sections.ts";

const NEGATED = /\b(not|never|don't|except)\b(?:\s+[\w-]+){0,4}\s*[`[(]?$/i;
const ONLY_CITED =
  /\b(per|follows?|following|using|uses|based on|according to|see|from|matching|against|like|template|defined in|described in)\b(?:\s+[\w-]+){0,4}:?\s*[`[(]?$/i;
/** A column that says what a file is like, and may name its model. */
const COMMENTARY = /^(format[oe]?|schema|template|why|purpose|notes?|description|descri(ção|pción))$/i;
const DESCRIPTION = /\s(?:[—–]|--?)\s/;

/** The paths that one row or bullet declares, as written. A folder's path ends with `/`. */
export function declaredPaths(entry: Entry, side: "inputs" | "outputs"): string[] {
  const all = entry.cells.map((cell) => ({ cell, words: wordsOf(cell, side) }));
  const declaring = all.filter(
    ({ words }, index) => words.length > 0 && !COMMENTARY.test(entry.headers[index] ?? ""),
  );
  const cells = declaring.length > 0 ? declaring : all;
  // A cell that opens with a path declares it; one that comes to it later explains something.
  const leading = cells.filter(({ cell, words }) => words.some((word) => opensWith(cell, word)));
  const chosen = leading.length > 0 ? leading : cells;
  const folders = unique(chosen.flatMap(({ words }) => words.filter((word) => !isFileName(word)))).map(
    asFolder,
  );
  const files = unique(
    chosen.flatMap(({ cell, words }) => beforeDescription(cell, words).filter(isFileName)),
  );
  if (files.length === 0)
    return unique(chosen.flatMap(({ cell, words }) => beforeDescription(cell, words))).map(asFolder);

  const full = files.filter((file) => file.includes("/"));
  const beside = full[0]?.replace(/[^/]*$/, "");
  const home = folders[0] ?? beside ?? "";
  const bare = files.filter((file) => !file.includes("/") && !full.some((path) => path.endsWith(`/${file}`)));
  const isStageAndFile = (file: string) => /^outputs?\//.test(file) && /(^|\/)\d\d[^/]*\/$/.test(home);
  return [
    ...full.map((file) => (isStageAndFile(file) ? home + file : file)),
    ...bare.map((file) => home + file),
  ];
}

function wordsOf(cell: Inline, side: "inputs" | "outputs"): string[] {
  return pathWordsOf(cell).filter((word) => {
    const before = cell.source.slice(0, Math.max(0, cell.source.indexOf(word))).slice(-80);
    const isPath =
      isPlainlyPath(word) ||
      (/^\.\.?\/|(^|\/)(outputs?|references?|\d\d[-_][^/]+)(\/|$)/.test(word) && word.includes("/"));
    return isPath && !NEGATED.test(before) && !(side === "outputs" && ONLY_CITED.test(before));
  });
}

function opensWith({ text, links }: Inline, word: string): boolean {
  return links.length > 0 || text.replaceAll("\\", "/").startsWith(word.slice(0, 4));
}

/** In "`a.md` — follows on from `b.md`", only the first is declared. */
function beforeDescription({ source }: Inline, words: readonly string[]): readonly string[] {
  const head = (source.slice(0, 1000).split(DESCRIPTION)[0] ?? "").replace(/\s\([^()]*\)/g, "");
  const inHead = words.filter((word) => head.includes(word));
  return inHead.length > 0 ? inHead : words;
}

function asFolder(word: string): string {
  return /[/*]$|\.\w+$/.test(word) ? word : `${word}/`;
}
