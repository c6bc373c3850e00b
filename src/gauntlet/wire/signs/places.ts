import type { Codebase } from "../../../analysis/codebase.ts";
import { activeLinesOf } from "../../../analysis/graph/mentions.ts";
import { searcherOf } from "../../../analysis/search.ts";
import { flatMapAsync, toArray } from "../../../collections.ts";
import { memoize, memoizeWeakly } from "../../../memo.ts";
import { isLockFile, isOwnWork, isRecord, isTestPath } from "../../../repo/file-kinds.ts";

/** A word in some file that may stand for a file or a folder. */
export interface Place {
  from: string;
  word: string;
  line: string;
  /** What stands before the word on its line. */
  before: string;
  /** The option, key or call that takes it, perhaps from a line above. */
  lead: string;
}

export const PAGE = /\.(md|mdx|markdown|rst|adoc|qmd)$/;
const DATA =
  /\.(txt|log|csv|tsv|jsonl|svg|map|patch|diff|pot?|out|info)$|(ignore|attributes|CODEOWNERS)$|\.egg-info\//;
const WORD = /(?:[\p{L}\p{N}_@.$/*-]|\{[\w,.]+\})+/gu;
const OPTION = /\s(-[\w-]+)[ =]\\?["']?$/;
const KEY = /([\w.-]+)["']?\s*(?::(?!:)|=|!?\()[^:=(]*$/;
const COMMENT = /^\s*(\/\*|\*)/;
/** A longer line is data. */
const LONGEST_LINE = 500;
const LEAD_REACH = 30;

/** Unlike the graph's search, this reads files of any kind: a loader may be written in any language. */
export const anyHoldersIn = memoizeWeakly(({ tree }: Codebase) =>
  searcherOf(
    tree,
    (path) => isOwnWork(path) && !isTestPath(path) && !isLockFile(path) && !isRecord(path),
    () => false,
  ),
);

const linesIn = memoizeWeakly((code: Codebase) =>
  memoize(async (path: string) => {
    const text = (await code.tree.peek(path)) ?? "";
    // These look like comments, and are not.
    const lines = PAGE.test(path)
      ? text.split("\n")
      : activeLinesOf(text.replace(/^(\/\/(?=go:)|#(?=[:[]))/gm, ""));
    return lines.filter((line) => line.length < LONGEST_LINE && !COMMENT.test(line));
  }),
);

/** Each word that holds a string, outside comments. */
export const placesOf = memoizeWeakly((code: Codebase) =>
  memoize(async (needle: string) => {
    const holders = (await toArray(anyHoldersIn(code)(needle))).filter((path) => !DATA.test(path));
    return flatMapAsync(holders, async (from) =>
      (await linesIn(code)(from)).flatMap((line, row, lines): Place[] =>
        line.includes(needle)
          ? [...line.matchAll(WORD)]
              .filter(([word]) => word.includes(needle))
              .map(({ 0: word, index }) => {
                const before = line.slice(0, index);
                return { from, word, line, before, lead: leadOf(before, lines, row) };
              })
          : [],
      ),
    );
  }),
);

function leadOf(before: string, lines: readonly string[], row: number): string {
  const isItem = /^[\s"'-]*$/.test(before);
  const opener =
    isItem && lines.slice(Math.max(0, row - LEAD_REACH), row).findLast((line) => /[:[(]\s*$/.test(line));
  const text = (opener || before).slice(-80);
  return (OPTION.exec(text) ?? KEY.exec(text))?.[1] ?? "";
}
