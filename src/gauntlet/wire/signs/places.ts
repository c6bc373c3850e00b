import type { Codebase } from "../../../analysis/codebase.ts";
import { activeLinesOf, isUnknownData } from "../../../analysis/graph/mentions.ts";
import { searcherOf } from "../../../analysis/search.ts";
import { flatMapAsync, toArray } from "../../../collections.ts";
import { memoize, memoizeWeakly } from "../../../memo.ts";
import {
  isBookkeeping,
  isLockFile,
  isOwnWork,
  isRecord,
  isStandalone,
  isTestPath,
  isWiringFile,
} from "../../../repo/file-kinds.ts";

/** A `lister` is the config of a linter, styler or test runner, which loads few of the files that it names. */
type Source = "page" | "code" | "config" | "lister" | "other";

/** A word in some file that may have a file or a folder loaded. */
export interface Place {
  from: string;
  source: Source;
  word: string;
  /** What stands before and after the word on its line. */
  before: string;
  after: string;
  /** The option, key or call that takes it, perhaps from a line above. */
  lead: string;
  /** That lead, or the line, speaks of loading or of folders. */
  isLoading: boolean;
}

export const PAGE = /\.(md|mdx|markdown|rst|adoc|qmd)$/;
export const TOOL_CONFIG =
  /\.(config|conf)\.\w+$|(^|\/)((settings|conf)\.py|\.\w+\/main\.\w+|\w+file\.\w+s)$/;
const LISTER =
  /(^|\/)\.?(tailwind|uno|postcss|vitest|jest|playwright|[\w-]*lint|prettier|knip|components)[\w.-]*$/;
const DATA =
  /\.(txt|log|csv|tsv|jsonl|svg|map|patch|diff|pot?|out|info)$|(ignore|attributes|CODEOWNERS)$|\.egg-info\/|openapi|swagger/;

/** Only these make a page load what it names. */
export const EMBEDS =
  /^\s*(<<<|--8<--|:::|\.\. (literalinclude|automodule|plot)::|include::)|\{\{[#<]\s*\w*(include|playground)|\{%\s*include|\b(src|file|path)=/;
const LOADING_LEAD =
  /dir(?!ect(?!or))|folder|(?<!up|down|pay|re)load|scan|discover|glob(?!al)|extends|parser|plugin|transform|require(?!d)|reporter|formatter|embed|extensions/i;
export const OWN_FOLDER = /__dirname|import\.meta\.(dirname|url)|__file__/;
/** Directives, and macros from another crate. */
const LOADING_LINE = /^\s*(go:(embed|generate)|pin_all_from|\w+::\w+!)/;
const IMPORTING_LINE = /^\s*(import|from|use|export .* from)\b|\b(require|import)\(/;
const LISTING_LINE =
  /lint|prettier|format|\b(tsc|mypy|ruff|black|pytest|vitest|jest|rm|mkdir|cp|mv|cd|ls|cat|echo|git|copy|watch|(go|cargo) (test|vet|build|fmt|clippy))\b|cov(erage)?\b|ignore|exclude|alias/i;
const LISTING_LEAD =
  /lint|^out|OutDir|^(id|paths|keywords|context|class|href|packages|members|workspaces|CodeUri|rootDir|\w*_APPS|-(-prefix|-filter|-workspace|-cwd|[mCpw]))$/i;
const LISTING_SECTION =
  /(cov(erage)?|ignore\w*|exclude\w*|alias\w*|watch\w*|volumes|skip|\bcontent|updates)["']?\s*[:=]/i;
/** A package's own name, and an alias. */
const NAMING_LINE = /^(\t| {0,2})"?name"?\s*[:=]|^\s*["'][@~#$][^"']*["']\s*:/;
const SENTENCE = /\b[A-Z][a-z]+( [a-z]+,?){3} /;
const RECORD_LEAD = /^(file|path)s?$|creat|modif|chang|add|artifact|deliver|detail|evidence/i;

const WORD = /(?:\{[\w,.]+\}|@\([\w|]+\)|[\p{L}\p{N}_@.$/*-])+/gu;
const OPTION = /\s(-[\w-]+)[ =]\\?["']?$/;
const KEY = /([\w.-]+)["']?\s*(?::(?!:)|=|!?\()[^:=(]*$/;
const COMMENT = /^\s*(\/\*|\*)/;
/** A longer line is data. */
const LONGEST_LINE = 500;
const SECTION_REACH = 30;

/** Unlike the graph's search, this reads files of any kind: a loader may be written in any language. */
export const anyHoldersIn = memoizeWeakly(({ tree }: Codebase) =>
  searcherOf(
    tree,
    (path) => isOwnWork(path) && !isTestPath(path) && !isLockFile(path) && !isRecord(path),
    () => false,
  ),
);

function sourceOf(code: Codebase, path: string): Source | undefined {
  if (PAGE.test(path)) return "page";
  if (DATA.test(path)) return undefined;
  if (code.languageOf(path) && !TOOL_CONFIG.test(path)) return isStandalone(path) ? undefined : "code";
  if (LISTER.test(path) || isBookkeeping(path)) return "lister";
  // JSON that no tool is known to read is taken for a config if it lies at the top.
  if (isUnknownData(path)) return path.includes("/") ? undefined : "config";
  return TOOL_CONFIG.test(path) || (isWiringFile(path) && !code.languageIn(path)) ? "config" : "other";
}

/** A file's lines without comments, and the rows among them that can name something. */
const linesIn = memoizeWeakly((code: Codebase) =>
  memoize(async (path: string) => {
    const source = sourceOf(code, path);
    const text = (source && (await code.tree.peek(path))) ?? "";
    // Directives look like comments, and are not.
    const lines =
      source === "page" ? text.split("\n") : activeLinesOf(text.replace(/^(\/\/(?=go:)|#(?=[:[]))/gm, ""));
    const mayName = (line: string) =>
      source === "page"
        ? EMBEDS.test(line) || /\b(node|tsx|bun|python3?|run) /.test(line)
        : source !== "code" || LOADING_LINE.test(line) || (/["'`]/.test(line) && !IMPORTING_LINE.test(line));
    const rows = lines.flatMap((line, row) =>
      line.length < LONGEST_LINE && mayName(line) && !COMMENT.test(line) ? row : [],
    );
    return { source, lines, rows };
  }),
);

/** Each word that holds a string, where it may be loaded and is not just listed or spoken of. */
export const placesOf = memoizeWeakly((code: Codebase) =>
  memoize(async (needle: string) =>
    flatMapAsync(await toArray(anyHoldersIn(code)(needle)), async (from) => {
      const { source, lines, rows } = await linesIn(code)(from);
      return rows.flatMap((row) =>
        source && lines[row]?.includes(needle) ? placesOn(from, source, lines, row, needle) : [],
      );
    }),
  ),
);

function placesOn(
  from: string,
  source: Source,
  lines: readonly string[],
  row: number,
  needle: string,
): Place[] {
  const line = lines[row] ?? "";
  const sections = source === "page" ? [] : sectionsOf(lines, row);
  return [...line.matchAll(WORD)].flatMap(({ 0: word, index }) => {
    if (!word.includes(needle)) return [];
    const [before, after] = [line.slice(0, index), line.slice(index + word.length)];
    const opener = (/^[\s"'-]*$/.test(before) ? (sections[0] ?? "") : before).slice(-80);
    const lead = (OPTION.exec(opener) ?? KEY.exec(opener))?.[1] ?? "";
    const isLoading = LOADING_LEAD.test(lead) || OWN_FOLDER.test(line) || LOADING_LINE.test(line);
    const isListed =
      LISTING_LEAD.test(lead) ||
      NAMING_LINE.test(line) ||
      SENTENCE.test(before) ||
      [...sections, before].some((section) => LISTING_SECTION.test(section)) ||
      (isUnknownData(from) && RECORD_LEAD.test(lead)) ||
      (source === "code" || source === "lister"
        ? !isLoading
        : LISTING_LINE.test(line) && !(isLoading && lead.startsWith("-")));
    return source !== "page" && isListed ? [] : { from, source, word, before, after, lead, isLoading };
  });
}

/** The lines that open the blocks around a line, innermost first. */
function sectionsOf(lines: readonly string[], row: number): string[] {
  const depthOf = (line = "") => line.search(/[^\s-]|$/);
  let depth = depthOf(lines[row]);
  return lines
    .slice(Math.max(0, row - SECTION_REACH), row)
    .reverse()
    .filter((line) => {
      const opens = depthOf(line) < depth && /[:[({]\s*$/.test(line);
      if (opens) depth = depthOf(line);
      return opens;
    });
}
