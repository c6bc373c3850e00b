import type { Config } from "../config/schema.ts";
import type { DocumentPhase } from "../config/scope.ts";
import { lineAt } from "../text/lines.ts";
import { TOO_MUCH_MARKDOWN } from "../text/markdown/parser.ts";
import { type Block, inlinesOf } from "../text/markdown.ts";
import { type Need, needsOf } from "./needs.ts";
import { entriesOf, isRealText, type Part, partsOf } from "./outline.ts";
import { type PhaseDocument, readDocument } from "./read.ts";

export const LONG_RESEARCH_BYTES = 10 * 1024;
const TOKEN = /(?<!\$)\{\{\s*[\p{L}\d_][\p{L}\p{M}\d_ .-]{0,60}\}\}/u;

export interface DocumentProblem {
  /** Only `too-long` leaves the document counting. */
  kind: "unwritten" | "incomplete" | "too-long";
  /** What it is about, in words that survive edits. */
  subject: string;
  line?: number;
  message: string;
  fix: string;
}

/** What keeps a phase's document from counting. The bot and the gauntlet both ask here. */
export function checkDocument(phase: DocumentPhase, text: string, config: Config): DocumentProblem[] {
  const document = readDocument(text);
  const { head, blocks, problem } = document;
  if (!blocks) {
    const message = `The document cannot be read: ${TOO_MUCH_MARKDOWN}.`;
    return [
      { kind: "incomplete", subject: "size", message, fix: "Split it, or move its data into another file." },
    ];
  }
  const unwritten = unwrittenProblem(blocks, head);
  if (unwritten) return [unwritten];

  const problems = unmetIn(document, phase, config);
  if (problem && problems.length > 0) {
    const message = `The front matter cannot be read: ${problem.message}.`;
    problems.unshift({
      kind: "incomplete",
      subject: "front matter",
      line: problem.line,
      message,
      fix: "Mend its YAML.",
    });
  }
  if (phase === "research" && Buffer.byteLength(text) > LONG_RESEARCH_BYTES) {
    const message = `The document is over ${LONG_RESEARCH_BYTES / 1024} KB, more than a reviewer reads with care.`;
    problems.push({
      kind: "too-long",
      subject: "length",
      message,
      fix: "Keep the conclusions, and link to the rest.",
    });
  }
  return problems;
}

/** Each thing that the author must still do, as one line. Empty for a document that counts. */
export function whatIsMissing(phase: DocumentPhase, text: string, config: Config): string[] {
  return checkDocument(phase, text, config)
    .filter(({ kind }) => kind !== "too-long")
    .map(({ message, fix }) => `${message} ${fix}`);
}

/** The parts to write, also for a bare template, of which `checkDocument` says only that it is one. */
export function unmetNeeds(phase: DocumentPhase, text: string, config: Config): DocumentProblem[] {
  return unmetIn(readDocument(text), phase, config);
}

function unmetIn(
  { data, blocks = [] }: PhaseDocument,
  phase: DocumentPhase,
  config: Config,
): DocumentProblem[] {
  const parts = partsOf(blocks);
  return needsOf(phase, config.documents[phase].sections).flatMap((need) => unmet(need, parts, data));
}

function unwrittenProblem(blocks: readonly Block[], frontMatter: string): DocumentProblem | undefined {
  for (const { line, prose } of [{ line: 1, prose: frontMatter }, ...inlinesOf(blocks)]) {
    const token = TOKEN.exec(prose);
    if (!token) continue;
    return {
      kind: "unwritten",
      subject: token[0],
      line: line + lineAt(prose, token.index) - 1,
      message: `The template's \`${token[0]}\` is not filled in.`,
      fix: "Replace it, or put it in backticks if it is meant literally.",
    };
  }
  if (
    entriesOf(blocks).length > 0 ||
    blocks.some((block) => block.kind === "heading" && /^AC\W?\d/.test(block.text))
  ) {
    return undefined;
  }
  const message =
    blocks.length > 1
      ? "The document is still a template: headings and placeholders only."
      : "The document is empty.";
  return { kind: "unwritten", subject: "content", message, fix: "Write it." };
}

function unmet(need: Need, parts: readonly Part[], data: Record<string, unknown>): DocumentProblem[] {
  const { heading, content, atLeast = 1, entries = entriesOf } = need;
  const matching = parts.filter(({ title }) => need.matches(title));
  const declared = need.key
    ? [data[need.key] ?? []].flat().filter((item) => stringsIn(item).some(isRealText))
    : [];
  const found = Math.max(
    declared.length,
    entries([...new Set(matching.flatMap(({ blocks }) => blocks))]).length,
  );
  if (found >= atLeast) return [];
  const line = matching[0]?.line;
  if (line === undefined) {
    return [
      {
        kind: "incomplete",
        subject: heading,
        message: `There is no \`${heading}\` section.`,
        fix: `Add one, with ${content}.`,
      },
    ];
  }
  const lack = found > 0 ? `has ${found} of the ${atLeast} entries that it needs` : "is not filled in";
  return [
    {
      kind: "incomplete",
      subject: heading,
      line,
      message: `The \`${heading}\` section ${lack}.`,
      fix: `Give ${content}.`,
    },
  ];
}

/** The texts of an entry such as `{ title, url }`. */
function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  if (typeof value !== "object" || value === null) return [];
  return Object.values(value).flatMap(stringsIn);
}
