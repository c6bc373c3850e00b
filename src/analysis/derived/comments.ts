import { groupBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { contentOf, statementsOf } from "../facts/expressions.ts";
import type { Fact, FileFacts } from "../facts/fact.ts";
import { countBefore } from "../ranges.ts";

const byFirstLine = memoizeWeakly((file: FileFacts) => groupBy(file.all("comment"), ({ line }) => line));
const byLastLine = memoizeWeakly((file: FileFacts) =>
  groupBy(file.all("comment"), ({ lastLine }) => lastLine),
);

export function commentsStartingOn(file: FileFacts, line: number): Fact[] {
  return byFirstLine(file).get(line) ?? [];
}

export function commentsEndingOn(file: FileFacts, line: number): Fact[] {
  return byLastLine(file).get(line) ?? [];
}

export function withoutDelimiters(comment: string): string {
  return comment
    .slice(0, 500)
    .replace(/^\s*(\{?\/\*+|\/\/[/!]?|#+|--|<!--|\*)?/, "")
    .replace(/(\*\/\}?|-->)\s*$/, "")
    .trim();
}

/** Comment lines that follow each other, or a docstring, read as one text. */
export interface Passage {
  first: Fact;
  end: number;
  text: string;
  /** Code stands before it on its line. */
  isTrailing: boolean;
}

export function passagesOf(file: FileFacts): Passage[] {
  const passages: Passage[] = [];
  for (const fact of file.all("comment", "string")) {
    if (fact.kind === "string" && fact.role !== "documentation") continue;
    const lines = (fact.kind === "string" ? contentOf(fact) : fact.text)
      .split("\n")
      .map(withoutDelimiters)
      .join("\n");
    const last = passages.at(-1);
    const follows =
      last &&
      !last.isTrailing &&
      last.first.kind === fact.kind &&
      /^[ \t]*\n?[ \t]*$/.test(file.text.slice(last.end, fact.start));
    if (follows) Object.assign(last, { end: fact.end, text: `${last.text.trimEnd()}\n${lines}` });
    else {
      const before = file.text.slice(Math.max(0, fact.start - 200), fact.start);
      passages.push({ first: fact, end: fact.end, text: lines, isTrailing: /[^\s{:][ \t]*$/.test(before) });
    }
  }
  return passages;
}

/** The innermost fact around a passage, and the code that it speaks of: what it trails, or what follows it there. */
export function placeOf({ first, end, isTrailing }: Passage): { holder: Fact; code: Fact[] } {
  if (first.parent) return { holder: first.parent, code: statementsOf(first.parent) };
  let holder = first.file.root;
  for (;;) {
    const at = countBefore(first.start, holder.children);
    const [before, after] = [holder.children[at - 1], holder.children[at]];
    if (before && before.end >= end) holder = before;
    else if (isTrailing && before)
      return { holder, code: [before.kind === "block" ? (before.children.at(-1) ?? before) : before] };
    // Where indentation makes a block, the block starts after the comments that open it.
    else if (after?.kind === "block" && holder.kind !== "block")
      return { holder: after, code: statementsOf(after) };
    else return { holder, code: holder.children.slice(at, holder.closest("function") ? undefined : at + 1) };
  }
}
