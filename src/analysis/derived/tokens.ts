// Expressions are compared as tokens: that reads alike in every language, and inside Rust's macros.
import { memoizeWeakly } from "../../memo.ts";
import type { Fact, FileFacts } from "../facts/fact.ts";
import { within } from "../ranges.ts";
import type { Token } from "./model.ts";

const TOKEN =
  /([\p{L}_$#][\p{L}\p{N}_$]*)|(\d\w*)|[=!]==|\.\.[.=]?|[=!<>:+*/%-]=|[=-]>|&&|\|\||::|\?[.?]|<<|\*\*|\+\+|--|\S/gu;
const VALUE_WORDS = new Set("true false True False None null nil undefined NaN".split(" "));
const OPERATOR_WORDS = new Set("not is in and or typeof as const let var return".split(" "));
const OPENERS = "([{";
const CLOSERS = ")]}";

/** What a pattern cannot tell from the code around it. */
const atomsOf = memoizeWeakly((file: FileFacts) =>
  file.all("comment", "string", "literal").filter((fact) => !fact.get("interpolation")),
);

export function tokensOf(fact: Fact | undefined): Token[] {
  if (!fact) return [];
  const tokens: Token[] = [];
  let position = fact.start;
  const readUpTo = (end: number) => {
    for (const { 0: text, 1: word, 2: number, index } of fact.file.text
      .slice(position, end)
      .matchAll(TOKEN)) {
      const isName = word !== undefined && !OPERATOR_WORDS.has(word);
      const kind = number || VALUE_WORDS.has(text) ? "literal" : isName ? "name" : "symbol";
      tokens.push({ text, kind, start: position + index });
    }
  };
  for (const { kind, text, start, end } of within(fact, atomsOf(fact.file))) {
    if (start < position) continue;
    readUpTo(start);
    if (kind !== "comment") tokens.push({ text, kind: "literal", start });
    position = end;
  }
  readUpTo(fact.end);
  return tokens;
}

/** The same for code that differs only in layout and quotes. */
export function textOf(tokens: readonly Token[]): string {
  const texts = tokens.map(({ text, kind }) =>
    kind === "literal" ? text.replace(/^['`]|['`]$/g, '"') : text,
  );
  return texts
    .filter((text, index) => text !== ";" && !(text === "," && CLOSERS.includes(texts[index + 1] ?? ")")))
    .join(" ");
}

/** The indexes of the tokens that lie in no bracket. */
export function topLevel(tokens: readonly Token[]): number[] {
  let depth = 0;
  return tokens.flatMap(({ text, kind }, index) => {
    if (kind === "symbol" && OPENERS.includes(text)) depth++;
    else if (kind === "symbol" && CLOSERS.includes(text)) depth--;
    else if (depth === 0) return [index];
    return [];
  });
}

export function splitAt(tokens: readonly Token[], ...separators: string[]): Token[][] {
  const cuts = topLevel(tokens).filter((index) => separators.includes(tokens[index]?.text ?? ""));
  return [-1, ...cuts].map((cut, index) => tokens.slice(cut + 1, cuts[index]));
}

export function withoutBrackets(tokens: readonly Token[]): Token[] {
  let wraps = Math.max(
    0,
    tokens.findIndex(({ text }) => text !== "("),
  );
  let depth = wraps;
  // Each of the leading brackets that closes before the trailing ones wraps only a part.
  for (let index = wraps; index < tokens.length; index++) {
    const { text } = tokens[index] as Token;
    depth += text === "(" ? 1 : text === ")" ? -1 : 0;
    if (depth < tokens.length - 1 - index) wraps = Math.min(wraps, Math.max(0, depth));
  }
  return depth === 0 ? tokens.slice(wraps, tokens.length - wraps) : [...tokens];
}

/** Whether an expression holds no name but the given ones and the keys of its objects. */
export function isConstant(
  tokens: readonly Token[],
  known: (name: string) => boolean = () => false,
): boolean {
  const isKey = (index: number) =>
    tokens[index + 1]?.text === ":" && ["{", ","].includes(tokens[index - 1]?.text ?? "");
  return tokens.every(({ kind, text }, index) => kind !== "name" || known(text) || isKey(index));
}
