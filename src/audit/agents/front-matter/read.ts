import matter from "gray-matter";
import { groupBy } from "../../../collections.ts";
import { isRecord, recordOf } from "../../../text/json.ts";
import type { Repair } from "../../rule.ts";
import { code } from "../../wording.ts";
import { RUNTIMES, type Runtime } from "../runtimes.ts";
import {
  type Entry,
  entriesOf,
  intendedText,
  isPlainlyBroken,
  isProse,
  joinDialogue,
  parseEntry,
  parseLines,
  rewritten,
} from "./entries.ts";
import { cannotRecover, causeOf } from "./fallbacks.ts";
import { type Fences, findFences, headLength } from "./locate.ts";

export interface Flaw {
  kind: "misplaced" | "unclosed" | "code" | "syntax" | "encoding" | "duplicate" | "cut";
  line: number;
  key?: string;
  /** A clause that says what is wrong. */
  problem: string;
  fix: string;
  /** The runtimes that lose the front matter to it. */
  failsIn: readonly Runtime[];
  /** No runtime was seen to fail on it. */
  isUnproven?: boolean;
  repair?: Repair;
}

export interface Header {
  isPresent: boolean;
  /** What the author meant, whether or not a runtime can read it. */
  data: Record<string, unknown>;
  entries: Entry[];
  flaws: Flaw[];
  /** The text with its front matter blanked, so that line numbers still hold. */
  body: string;
}

const MAX_LINES = 2000;

/** Reads front matter strictly, then leniently, and says which runtimes lose it. Nothing is evaluated. */
export function readHeader(text: string): Header {
  const head = text.slice(0, headLength(text));
  const lines = head.split("\n");
  const fences = findFences(lines);
  if (!fences) return { isPresent: false, data: {}, entries: [], flaws: [], body: text };

  const { open, close, language } = fences;
  const gap = lines.findIndex((line, index) => index > open + 1 && /^(#|\s*$)/.test(line));
  const end = close ?? (gap < 0 ? lines.length : gap);
  const body =
    lines
      .map((line, index) => (index >= open && index < end + Number(close !== undefined) ? "" : line))
      .join("\n") + text.slice(head.length);
  const opaque = (flaw: Omit<Flaw, "line">) => ({
    isPresent: true,
    data: {},
    entries: [],
    flaws: [{ ...flaw, line: 1 }],
    body,
  });
  if (!/^(ya?ml)?$/i.test(language)) {
    return opaque({
      kind: "code",
      problem: `The front matter is marked as ${code(language)}, not YAML`,
      fix: "Write it as YAML between two plain `---` lines.",
      failsIn: [],
    });
  }
  if (end - open > MAX_LINES || /[[{]{100}/.test(lines.slice(open, end).join(""))) {
    return opaque({
      kind: "syntax",
      problem: `The front matter is over the limit of ${MAX_LINES} lines or 100 levels`,
      fix: "Move the data into a file of its own.",
      failsIn: RUNTIMES,
      isUnproven: true,
    });
  }
  const { data, entries, flaws } = readYaml(lines.slice(open + 1, end), open + 2);
  const placing = placingFlaws(lines, fences, end);
  return {
    isPresent: true,
    data,
    entries,
    body,
    flaws: close === undefined ? placing : [...placing, ...flaws],
  };
}

function placingFlaws(lines: readonly string[], { open, close }: Fences, end: number): Flaw[] {
  if (close === undefined) {
    const fix = `Add a line of three dashes after line ${end}.`;
    // Some parsers close on any three dashes.
    const isUnproven = lines.slice(1, end + 1).some((line) => line.includes("---"));
    return [
      {
        kind: "unclosed",
        line: 1,
        problem: "The front matter has no closing `---` line",
        fix,
        failsIn: RUNTIMES,
        isUnproven,
      },
    ];
  }
  if (lines[0]?.startsWith("---") && open === 0) return [];
  const before = lines.slice(0, open);
  const moved = [
    "---",
    ...lines.slice(open + 1, close + 1),
    ...before.slice(before.every((line) => !line.trim()) ? open : 0),
  ];
  return [
    {
      kind: "misplaced",
      line: open + 1,
      problem: "The front matter is not at the very top of the file",
      fix: "Make `---` the first line, with nothing before it.",
      failsIn: RUNTIMES,
      repair: {
        action: "move the front matter to the top",
        edits: [{ line: 1, remove: close + 1, insert: moved }],
      },
    },
  ];
}

function readYaml(lines: string[], firstLine: number): Pick<Header, "data" | "entries" | "flaws"> {
  const written = entriesOf(lines, firstLine);
  const unquoted = written.find(isPlainlyBroken);
  const strict = unquoted ? { problem: "", line: unquoted.line - firstLine + 1 } : parseLines(lines);
  if ("value" in strict && (isRecord(strict.value) || strict.value == null)) {
    const cut = written.flatMap(cutFlaw);
    const whole = written
      .filter(({ line }) => cut.some((flaw) => flaw.line === line))
      .map((entry) => [entry.key, intendedText(entry).text]);
    return {
      data: { ...recordOf(strict.value), ...Object.fromEntries(whole) },
      entries: written,
      flaws: cut,
    };
  }

  const isAboutLimits = "problem" in strict && /alias count|nested too deeply/i.test(strict.problem);
  const failing = isAboutLimits
    ? []
    : written.filter((entry) => !parseEntry(entry) && !usesAnchor(entry, lines));
  const isSettled = isAboutLimits || (unquoted !== undefined && failing.every(isPlainlyBroken));
  const tolerated = isSettled ? undefined : olderParse(lines.join("\n"));
  const broken = tolerated ? [] : failing;
  const entries = joinDialogue(written, lines, firstLine);
  const meant = groupBy(broken, (entry) => entries.findLast(({ line }) => line <= entry.line) ?? entry);
  const cut = entries.filter((entry) => !meant.has(entry)).flatMap(cutFlaw);
  const flaws = [
    ...[...meant].map(([entry, parts]) => syntaxFlaw(entry, parts)),
    ...duplicateFlaws(entries),
    ...cut,
  ];
  if (!tolerated && flaws.length === cut.length) {
    const problem = isAboutLimits
      ? "The front matter is over the limit on aliases or nesting"
      : "The front matter is not valid YAML";
    const line = firstLine - 1 + ("line" in strict ? strict.line : 1);
    flaws.push({
      kind: "syntax",
      line,
      problem,
      fix: "Write it as plain keys and values.",
      failsIn: RUNTIMES,
      isUnproven: true,
    });
  }
  const meaningOf = (entry: Entry) =>
    (cut.some(({ line }) => line === entry.line) ? undefined : parseEntry(entry)) ?? {
      value: intendedText(entry).text,
    };
  return {
    data: tolerated ?? Object.fromEntries(entries.map((entry) => [entry.key, meaningOf(entry).value])),
    entries,
    flaws,
  };
}

/** The runtimes' parsers pass some indentation that the YAML 1.2 grammar does not. This one is OpenCode's. */
function olderParse(yaml: string): Record<string, unknown> | undefined {
  try {
    // With options, gray-matter does not cache; the fence is ours, so the language is YAML.
    const { data } = matter(`---\n${yaml}\n---\n`, {});
    return isRecord(data) ? data : undefined;
  } catch {
    return undefined;
  }
}

function usesAnchor(entry: Entry, lines: readonly string[]): boolean {
  const alias = /\s\*([\w-]+)\s*$/m.exec(entry.lines.join("\n"))?.[1];
  return alias !== undefined && lines.some((line) => line.includes(`&${alias}`));
}

function repairOf(entry: Entry): Repair | undefined {
  const insert = rewritten(entry);
  return (
    insert && {
      action: `quote the value of ${code(entry.key)}`,
      edits: [{ line: entry.line, remove: entry.lines.length, insert }],
    }
  );
}

function syntaxFlaw(entry: Entry, parts: readonly Entry[]): Flaw {
  const hasTab = entry.lines.some((line) => /^ *\t/.test(line));
  const quoting =
    entry.lines.length > 1
      ? `Write ${code(`${entry.key}: |-`)} and indent the text below it by two spaces.`
      : "Put the whole value in quotes.";
  return {
    kind: "syntax",
    line: entry.line,
    key: entry.key,
    problem: `${entry.key ? `The value of ${code(entry.key)}` : "A line of the front matter"} ${causeOf(entry)}`,
    fix: rewritten(entry)
      ? quoting
      : "Correct the YAML: indent with spaces, close every bracket and quote, and quote text with a colon in it.",
    failsIn: RUNTIMES.filter((runtime) => parts.some((part) => cannotRecover(part).includes(runtime))),
    isUnproven: hasTab,
    repair: repairOf(entry),
  };
}

function duplicateFlaws(entries: readonly Entry[]): Flaw[] {
  return [...groupBy(entries, ({ key }) => key)].flatMap(([key, [first, second]]) =>
    first && second
      ? {
          kind: "duplicate" as const,
          line: second.line,
          key,
          problem: `The key ${code(key)} is already set on line ${first.line}`,
          fix: "Keep one of the two.",
          failsIn: ["Codex", "OpenCode"] as const,
        }
      : [],
  );
}

/** ` # ` with a space after it is taken for a comment that was meant. */
function cutFlaw(entry: Entry): Flaw[] {
  if (!isProse(entry) || /^["'|>[#]|^$/.test(entry.value) || !/^(?:(?! # ).)*? #[^\s#]/.test(entry.value))
    return [];
  const problem = `The value of ${code(entry.key)} is cut off at \` #\`, which starts a comment`;
  return [
    {
      kind: "cut",
      line: entry.line,
      key: entry.key,
      problem,
      fix: "Put the whole value in quotes.",
      failsIn: [],
      repair: repairOf(entry),
    },
  ];
}
