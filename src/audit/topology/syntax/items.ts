import { groupBy } from "../../../collections.ts";
import { memoizeWeakly } from "../../../memo.ts";

/** Where something is written. An included file's items keep their own path. */
export interface Spot {
  path: string;
  line: number;
}

/** A field, a block, a prompt or an import: the language has one shape for all. */
export interface Item extends Spot {
  key: string;
  /** The words between a block's key and its brace. */
  labels: string[];
  /** A field's value as written, a prompt's text, or the rest of an import's line. */
  value: string;
  /** Undefined unless it is written with braces. */
  items?: Item[];
  edges?: Edge[];
}

export interface Condition {
  node: string;
  output: string;
  operator: string;
  value: string;
}

export interface Edge extends Spot {
  from: string;
  to: string;
  /** Set on a failure route: the type of error, or "" for any. */
  failure?: string;
  when?: Condition;
  /** The other attributes, such as `max`, by name. */
  attributes: Map<string, string>;
}

const itemsByKey = memoizeWeakly(({ items = [] }: Item) => groupBy(items, ({ key }) => key));

export function allOf(parent: Item | undefined, key: string): readonly Item[] {
  return (parent && itemsByKey(parent).get(key)) ?? [];
}

export function firstOf(parent: Item | undefined, key: string): Item | undefined {
  return allOf(parent, key)[0];
}

/** The blocks of one key, as opposed to fields that share it. */
export function blocksOf(parent: Item | undefined, key: string): Item[] {
  return allOf(parent, key).filter(({ items }) => items);
}

export function childrenOf(parents: readonly Item[]): Item[] {
  return parents.flatMap(({ items = [] }) => items);
}

export function descendantsOf({ items = [] }: Item): Item[] {
  return items.flatMap((item) => [item, ...descendantsOf(item)]);
}

/** `agent NAME` is called by its label, and an entry such as a provider by its key. */
export function idOf({ key, labels }: Item): string {
  return labels[0] ?? key;
}

export function unquoted(text: string): string {
  return /^".*"$/s.test(text) ? text.slice(1, -1).replaceAll('\\"', '"') : text;
}

export function textIn(parent: Item | undefined, key: string): string {
  return unquoted(firstOf(parent, key)?.value ?? "");
}

/** Splits at a character, except in strings and round brackets. */
export function splitAt(separator: string, text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"(?:\\"|[^"\n]){0,2000}"|./gs)) {
    depth += Number(token === "(") - Number(token === ")");
    if (token === separator && depth <= 0) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** A list's members. One value with no brackets is a list of one. */
export function membersOf(field: Item | undefined): string[] {
  const inner = (field?.value ?? "").replace(/^\[(.*)\]$/s, "$1");
  return splitAt(",", inner).flatMap((part) => splitAt("\n", part).map(unquoted));
}

/** The values of `a | b | c`. Empty for a type such as `string`. */
export const choicesOf = memoizeWeakly(({ value }: Item): string[] => {
  const choices = splitAt("|", value).map(unquoted);
  return choices.length > 1 ? choices : [];
});
