import { groupBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import type { Fact, FileFacts } from "../facts/fact.ts";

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
