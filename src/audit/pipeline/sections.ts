import { readAsMeant } from "../../text/markdown/as-meant.ts";
import { type Block, type Inline, inlinesOf, parseMarkdown } from "../../text/markdown.ts";
import type { AuditContext } from "../context.ts";
import type { Document } from "../document.ts";
import { plainTitle } from "../document-parts.ts";
import { reportLimit } from "../limits.ts";
import { isFileName } from "../references/path-words.ts";

const titled = (words: string) =>
  new RegExp(
    `^(?:(?:stage|required|expected|optional|key|human|what to) )?(?:${words})(?: (?:files?|artifacts?|table|from|to))?(?: ?[(:—–/&-].*| and .*)?$`,
  );

const TITLES = {
  inputs: titled("inputs?|reads?|sources|entradas?|entr[ée]es?|eingaben?|ingress[oi]|输入|入力"),
  outputs: titled(
    "outputs?|writes?|produces|deliverables?|salidas?|sa[íi]das?|sorties?|ausgaben?|uscit[ae]|输出|出力",
  ),
  process: titled(
    "(?:(?!next )\\w+ )?(?:process|steps|procedure|instructions|workflow|tasks)|method|transform|task|do|process?o|pass?os|processus|[ée]tapes|prozess|ablauf|流程|手順",
  ),
  review:
    /^(?:(?:human|quality|stage) )?(?:review|audit|checks?|checkpoints?|verify|verification|validation|gates?|(?:completion|acceptance|exit) criteria|done when|definition of done)\b/,
  purpose: titled("purpose|goal|objective"),
  dependencies: titled("dependencies"),
  evidence: titled("evidence"),
  handoff: titled("hand-? ?offs?"),
};

export type SectionKind = keyof typeof TITLES;

/** Titles such as "Output requirements", which stand in where a contract has no plainer one. */
const LOOSE_TITLES: [SectionKind, RegExp][] = [
  ["inputs", /^inputs? \p{L}+$/u],
  ["outputs", /^outputs? \p{L}+$/u],
  ["process", /^(execution|process(ing)?|run|how to)\b/],
];

/** A table row, a bullet, a paragraph or a line of a code block. */
export interface Entry {
  line: number;
  form: "row" | "bullet" | "prose";
  cells: Inline[];
  /** The headers of a row's cells. */
  headers: string[];
  /** The subheading or label under which it stands. */
  group: string;
}

export interface ContractSection {
  entries: Entry[];
  /** The section as written. */
  lines: string[];
}

interface Start {
  kind: SectionKind | undefined;
  line: number;
  level: number;
}

/** Past this many headings or labels, the rest of a contract belongs to the last. */
const MAX_SECTIONS = 200;
const LABEL_LEVEL = 7;
const LABEL_LINE =
  /^(?:[-*+] +)?(?:\*\*|__)?([\p{L} -]{2,25})(?:[:：](?:\*\*|__)?|(?:\*\*|__)(?:[:：]|\s*$))(.*)$/u;

function kindOf(title: string): SectionKind | undefined {
  const plain = plainTitle(title);
  return (Object.keys(TITLES) as SectionKind[]).find((kind) => TITLES[kind].test(plain));
}

/** A contract's sections, under headings or under labels such as `READ:`. */
export function readSections(
  context: AuditContext,
  { path, body, blocks }: Document,
): Map<SectionKind, ContractSection> {
  const lines = body.split("\n");
  const headings = headingStarts(blocks);
  const labels = labelStarts(blocks, lines).filter(({ kind, line }) => {
    const above = headings.findLast((heading) => heading.line < line && heading.kind);
    const isTaken = headings.some((heading) => heading.kind === kind);
    // An "Output:" within a step is not the stage's own; a checkpoint within one still counts.
    return !isTaken && (kind !== "review" || above?.kind !== "process");
  });
  if (Math.max(labels.length, blocks.filter(({ kind }) => kind === "heading").length) > MAX_SECTIONS)
    reportLimit(
      context,
      path,
      `The headings or labels past the first ${MAX_SECTIONS} were not read as sections of the contract`,
    );
  const starts = [...headings, ...labels.slice(0, MAX_SECTIONS)].toSorted((a, b) => a.line - b.line);

  const sections = new Map<SectionKind, ContractSection>();
  for (const [index, { kind, line, level }] of starts.entries()) {
    if (!kind) continue;
    const end = starts
      .slice(index + 1)
      .find((next) => next.level <= level || (next.kind && next.kind !== kind && kind !== "process"));
    const first = level === LABEL_LEVEL ? (LABEL_LINE.exec(lines[line - 1] ?? "")?.[2] ?? "").trim() : "";
    const own = [first, ...lines.slice(line, end ? end.line - 1 : undefined)];
    const earlier = sections.get(kind) ?? { entries: [], lines: [] };
    const entries = entriesOf(readAsMeant(own.join("\n"))?.blocks ?? [], line - 1, lines[line - 1] ?? "");
    const isNew = ({ line }: Entry) => line > (earlier.entries.at(-1)?.line ?? 0);
    sections.set(kind, {
      entries: [...earlier.entries, ...entries.filter(isNew)],
      lines: [...earlier.lines, ...own],
    });
  }
  return sections;
}

function headingStarts(blocks: readonly Block[]): Start[] {
  const headings = blocks.filter((block) => block.kind === "heading").slice(0, MAX_SECTIONS);
  const exact = headings.map(({ text }) => kindOf(text));
  const starts = headings.map(({ text, line, level }, index) => {
    const loose = LOOSE_TITLES.find(([kind, title]) => !exact.includes(kind) && title.test(plainTitle(text)));
    return { kind: exact[index] ?? loose?.[0], line, level };
  });
  const [first, ...rest] = starts;
  // A stage called "Review" or "03 Output" has that as its title.
  const isTitle = first?.level === 1 && rest.every(({ level }) => level > 1);
  return starts.map((start) => {
    const shallowest = Math.min(
      ...starts.slice(isTitle ? 1 : 0).flatMap(({ kind, level }) => (kind === start.kind ? level : [])),
    );
    return (isTitle && start === first) || start.level > shallowest ? { ...start, kind: undefined } : start;
  });
}

function labelStarts(blocks: readonly Block[], lines: readonly string[]): Start[] {
  return blocks.flatMap((block) =>
    block.kind !== "paragraph"
      ? []
      : block.source.split("\n").flatMap((_, offset) => {
          const line = block.line + offset;
          const kind = kindOf(LABEL_LINE.exec(lines[line - 1] ?? "")?.[1] ?? "");
          return kind ? [{ kind, line, level: LABEL_LEVEL }] : [];
        }),
  );
}

function entriesOf(blocks: readonly Block[], offset: number, title: string): Entry[] {
  let group = title;
  return blocks.flatMap((block): Entry[] => {
    const entry = (form: Entry["form"], line: number, cells: Inline[], headers: string[] = []) => ({
      form,
      line: line + offset,
      cells,
      headers,
      group,
    });
    if (block.kind === "table") {
      return block.rows.map(({ line, cells }) =>
        entry(
          "row",
          line,
          cells,
          block.header.map(({ text }) => text),
        ),
      );
    }
    if (block.kind === "code") {
      // It shows what a file looks like inside.
      if (/^(markdown|md|json|ya?ml|csv|html)\b/i.test(block.language)) return [];
      return block.text
        .split("\n")
        .flatMap((text, index) =>
          text.trim() ? entry("prose", block.textLine + index, inlinesOf(parseMarkdown(text.trim()))) : [],
        );
    }
    if (block.kind === "heading" || (!block.inList && /^[^/.`]*:\W*$/.test(block.source))) {
      group = block.text;
      return block.kind === "heading" && isFileName(block.text) ? [entry("bullet", block.line, [block])] : [];
    }
    return [entry(block.inList ? "bullet" : "prose", block.line, [block])];
  });
}

/** The top-level steps of a process, or undefined if it is prose. */
export function stepCount({ lines }: ContractSection): number | undefined {
  const unfenced = lines.join("\n").replace(/^```[\s\S]*?^```/gm, "");
  const counts = [/^#+ +(step )?\d/gim, /^ ?(\*\*)?(step )?\d+[.):] /gim, /^[-*+] /gm].map(
    (step) => unfenced.match(step)?.length,
  );
  return counts.find(Boolean);
}
