import { withPlainSpaces } from "../text/as-typed.ts";
import { lineFinder } from "../text/lines.ts";
import { count, excerpt } from "../text/words.ts";
import { DEFAULT_CONFIG } from "./defaults.ts";
import type { ConfigProblem, ParsedConfig } from "./problems.ts";
import { asGlob } from "./typed-values.ts";

const ASSIGNMENT =
  /^[ \t]*(?:(?:export|readonly|local|declare(?:[ \t]+-\w+)?)[ \t]+)?(SOURCE_DIRS|SOURCE_FILES|ARTIFACT_DIRS)[ \t]*(\+?)=[ \t]*/gim;
/** As a shell sets the variable for good. Beside one of these, `local source_dirs=` is another variable. */
const EXACT = /^(?![ \t]*local)[^=]*[A-Z]{4}_[A-Z]+\+?=$/;
/** A setting of one of these in a form that is not read. */
const OTHER_FORM = /^[^#\n]*?\b(?:SOURCE|ARTIFACT)_(?:DIR|FILE)S?[ \t]*[:=]/gm;
const QUOTED = `"[^"]*"|'[^']*'|“[^“”]*”|‘[^‘’]*’`;
/** What a shell would work out: `$(…)`, `${…}`, or a command in backticks. */
const COMPUTED = String.raw`\$\((?:[^()\n]|\([^()\n]*\))*\)|\$\{[^{}\n]*\}|\x60[^\x60\n]*\x60`;
const ESCAPED = String.raw`\\[ '()]`;
/** Brackets within a word, as in `app/(shop)`. */
const GROUP = String.raw`(?<=[/@!+?*])\([^\s()]*\)`;
const WORD = String.raw`(?:${QUOTED}|${COMPUTED}|${ESCAPED}|${GROUP}|[^\s"'();])+`;
const QUOTING = new RegExp(`${QUOTED}|${ESCAPED}`, "g");
/** A comment, a word, or any other character, such as the `)` that ends a list. */
const PIECE = new RegExp(String.raw`\\\r?\n|#.*|(${WORD})|\S|\n`, "g");
const MEMBER = new RegExp(String.raw`(?:${COMPUTED}|[^\s,])+`, "g");

const MAX_SKIPPED = 20;
/** As many as fit in the largest YAML config. */
const MAX_PATHS = 32_768;

interface Word {
  text: string;
  offset: number;
}

/** Reads the shell-style `.workflow/config` as data. Nothing in it is expanded or run. */
export function parseLegacyConfig(typed: string): ParsedConfig {
  const text = withPlainSpaces(typed);
  const lineAt = lineFinder(text);
  const assignments = [...text.matchAll(ASSIGNMENT)];
  const exactNames = new Set(assignments.flatMap(([opening, name]) => (EXACT.test(opening) ? name : [])));
  const lists = new Map<string, Word[]>();
  const starts = new Set<number>();
  const doubts: ConfigProblem[] = [];
  for (const [place, { 0: opening, 1: written = "", 2: adds, index }] of assignments.entries()) {
    const name = written.toUpperCase();
    if (exactNames.has(name) && !EXACT.test(opening)) continue;
    const start = index + opening.length;
    const value = text.slice(start, assignments[place + 1]?.index);
    const closed = wordsOf(value, start);
    if (!closed) {
      const message = `The value of \`${name}\` lacks a closing quote or bracket, so only this line of it was read.`;
      doubts.push({ line: lineAt(index), message, fix: `Write it as \`${name}=("a" "b")\`.` });
    }
    const list = (adds && lists.get(name)) || [];
    for (const word of closed ?? wordsOfFirstLine(value, start)) list.push(word);
    lists.set(name, list);
    starts.add(index);
  }
  for (const [name, list] of lists) {
    const [excess] = list.splice(MAX_PATHS);
    const message = `The paths of \`${name}\` past the first ${MAX_PATHS} were left out.`;
    if (excess) doubts.push({ line: lineAt(excess.offset), message, fix: "Name wider folders." });
  }

  const isComputed = (word: Word) => /[$`]/.test(word.text);
  const paths = (name: string) =>
    (lists.get(name) ?? []).filter((word) => !isComputed(word)).map((word) => asGlob(word.text));
  const folders = (name: string) => paths(name).map((folder) => `${folder.replace(/(?<!\/)\/+$/, "")}/**`);
  const excluded = folders("ARTIFACT_DIRS").map((glob) => `!${glob}`);
  const source = [...folders("SOURCE_DIRS"), ...paths("SOURCE_FILES"), ...excluded];
  const computed = [...lists.values()].flat().filter(isComputed);
  const unread = [...text.matchAll(OTHER_FORM)].filter(({ index }) => !starts.has(index));
  const skipped = [
    ...doubts,
    ...computed.map((word) => ({
      line: lineAt(word.offset),
      message: `\`${excerpt(word.text)}\` was left out, because this file is read and never run.`,
      fix: "Write the path out, from the repository's root.",
    })),
    ...unread.map(({ index }) => ({
      line: lineAt(index),
      message: "This line was left out, because it is no plain setting of a known name.",
      fix: 'Set `SOURCE_DIRS`, `SOURCE_FILES` or `ARTIFACT_DIRS` on a line of its own, as in `SOURCE_DIRS=("a" "b")`.',
    })),
  ];
  const config = source.length > 0 ? { ...DEFAULT_CONFIG, source } : DEFAULT_CONFIG;
  const [first = 0] = starts;
  return { config, skipped: shortened(skipped), lineOf: () => lineAt(first) };
}

function shortened<Problem extends { message: string }>(skipped: readonly Problem[]): Problem[] {
  const [next, ...rest] = skipped.slice(MAX_SKIPPED - 1);
  const more = rest.length > 0 ? ` ${count(rest.length, "more part")} of the file went unread too.` : "";
  return [...skipped.slice(0, MAX_SKIPPED - 1), ...(next ? [{ ...next, message: next.message + more }] : [])];
}

/** The paths of a list in round brackets, or of the rest of a line. Undefined if it is not closed. */
function wordsOf(value: string, start: number): Word[] | undefined {
  const isList = value.startsWith("(");
  const words: Word[] = [];
  PIECE.lastIndex = Number(isList);
  for (let piece = PIECE.exec(value); piece; piece = PIECE.exec(value)) {
    const { 0: written, 1: word, index } = piece;
    if (isList ? written === ")" : /^[\n;&|]/.test(written)) return words;
    if (written === '"' || written === "'" || (isList && written === "(")) return undefined;
    if (word === undefined || (!isList && /^\w+=/.test(word))) continue;
    const bare = word.replace(QUOTING, (part) => part.slice(1, part.startsWith("\\") ? 2 : -1));
    // In a list, quotes keep a name with a space whole; in a plain value they hold the list.
    const parts = isList ? [bare.replace(/,$/, "")] : (bare.replaceAll("\\\n", " ").match(MEMBER) ?? []);
    for (const part of parts.filter(Boolean)) words.push({ text: part, offset: start + index });
  }
  return isList ? undefined : words;
}

function wordsOfFirstLine(value: string, offset: number): Word[] {
  const [plain = ""] = value.split(/[\n#$`]/, 1);
  return (plain.match(/[^\s"'(),]+/g) ?? []).map((text) => ({ text, offset }));
}
