import { memoizeWeakly } from "../../memo.ts";
import { type Block, parseMarkdown } from "../../text/markdown.ts";
import { asAgentsRead } from "../document.ts";
import type { Repair } from "../rule.ts";
import { code } from "../wording.ts";
import type { Component } from "./components.ts";

export const blocksOf = memoizeWeakly(({ header }: Component): Block[] =>
  parseMarkdown(asAgentsRead(header.body)),
);

const FILLER = new Set(
  "the and for with use when this that from are you your any all into can skill user asks should used".split(
    " ",
  ),
);

/** The words that carry a text's meaning. */
export function keyWordsOf(text: string): Set<string> {
  return new Set((text.toLowerCase().match(/[\p{L}\d]{3,}/gu) ?? []).filter((word) => !FILLER.has(word)));
}

/** The share of all their words that two texts have in common. */
export function likeness(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return shared === 0 ? 0 : shared / (a.size + b.size - shared);
}

/** The wording rules know English only, and leave other languages alone. */
export function isEnglish(text: string): boolean {
  const foreign = /\b(el|los|las|para|cuando|una|les|des|pour|une|und|der|für|wenn|não|quando|che|için)\b/gi;
  return (text.match(/[^\p{sc=Latin}\P{L}]/gu)?.length ?? 0) < 5 && (text.match(foreign)?.length ?? 0) < 2;
}

/** Undefined if the new key is taken. */
export function renameKey({ header }: Component, from: string, to: string): Repair | undefined {
  const [entry, second] = header.entries.filter(({ key }) => key === from);
  const line = entry?.lines[0];
  if (!entry || second || line === undefined || to in header.data) return undefined;
  return {
    action: `rename ${code(from)} to ${code(to)}`,
    edits: [{ line: entry.line, remove: 1, insert: [line.replace(from, to)] }],
  };
}
