import { groupBy } from "../../collections.ts";
import { memoize, once } from "../../memo.ts";
import { lineFinder } from "../../text/lines.ts";
import { byStart, type Span, within } from "../ranges.ts";
import { KINDS, type Kind, ROLES, type Role } from "./vocabulary.ts";

/**
 * A file's facts as they are extracted and cached: plain numbers that depend only on its text and language.
 * Each row is a kind, a role, a start, an end and the row of the parent. Parents come first.
 */
export type FactTable = Int32Array;
export const ROW_LENGTH = 5;

/** Most facts have no children, and share this list. */
const NONE: readonly Fact[] = [];

/** One construct of the code, in words that are the same for every language. */
export class Fact implements Span {
  children: readonly Fact[] = NONE;

  constructor(
    readonly file: FileFacts,
    readonly kind: Kind,
    readonly role: Role | undefined,
    readonly start: number,
    readonly end: number,
    readonly parent: Fact | undefined,
  ) {}

  get text(): string {
    return this.file.text.slice(this.start, this.end);
  }

  get line(): number {
    return this.file.lineAt(this.start);
  }

  get lastLine(): number {
    return this.file.lineAt(Math.max(this.start, this.end - 1));
  }

  /** Its first child in a role. */
  get(role: Role): Fact | undefined {
    for (const child of this.children) if (child.role === role) return child;
    return undefined;
  }

  all(role: Role): Fact[] {
    return this.children.filter((child) => child.role === role);
  }

  /** The text of its first child in a role, or "". */
  textOf(role: Role): string {
    return this.get(role)?.text ?? "";
  }

  is(...kinds: Kind[]): boolean {
    return kinds.includes(this.kind);
  }

  /** The facts of these kinds that lie in it, itself included, in source order. */
  find(...kinds: Kind[]): Fact[] {
    return within(this, this.file.all(...kinds)).filter(({ end }) => end <= this.end);
  }

  /** The nearest fact of these kinds that holds it. */
  closest(...kinds: Kind[]): Fact | undefined {
    let outer = this.parent;
    while (outer && !kinds.includes(outer.kind)) outer = outer.parent;
    return outer;
  }

  /** Nearest first. */
  *ancestors(): Generator<Fact> {
    for (let outer = this.parent; outer; outer = outer.parent) yield outer;
  }
}

/** A table of facts, opened for reading beside the text that it came from. */
export interface FileFacts {
  path: string;
  text: string;
  root: Fact;
  /** In source order. Comments are found only so: they are nobody's children. */
  all(...kinds: Kind[]): Fact[];
  lineAt(offset: number): number;
}

export function openFacts(path: string, text: string, table: FactTable): FileFacts {
  const facts: Fact[] = [];
  const byKind = once(() => groupBy(facts, ({ kind }) => kind));
  const ofKinds = memoize((kinds: string) =>
    kinds
      .split(" ")
      .flatMap((kind) => byKind().get(kind as Kind) ?? [])
      .sort((a, b) => byStart(a, b) || b.end - a.end),
  );
  const lines = once(() => lineFinder(text));
  const file: FileFacts = {
    path,
    text,
    get root() {
      return facts[0] as Fact;
    },
    all: (...kinds) => ofKinds(kinds.join(" ")),
    lineAt: (offset) => lines()(offset),
  };
  for (let at = 0; at < table.length; at += ROW_LENGTH) {
    const [role, parentRow] = [table[at + 1] as number, table[at + 4] as number];
    const parent = parentRow < 0 ? undefined : facts[parentRow];
    const fact = new Fact(
      file,
      KINDS[table[at] as number] as Kind,
      role < 0 ? undefined : ROLES[role],
      table[at + 2] as number,
      table[at + 3] as number,
      parent,
    );
    if (parent?.children === NONE) parent.children = [fact];
    else (parent?.children as Fact[] | undefined)?.push(fact);
    facts.push(fact);
  }
  return file;
}
