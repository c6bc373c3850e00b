import type { Node, ParseErrorCode } from "jsonc-parser";
import { memoizeWeakly, once } from "../memo.ts";
import { library } from "../shipped.ts";
import { pastingFault } from "./as-typed.ts";
import { lineAt, lineFinder } from "./lines.ts";

export type JsonPath = readonly (string | number)[];

export interface Json {
  value: unknown;
  /** The line of the deepest part of the path that the document holds. */
  lineOf(path: JsonPath): number;
  /** Where a value is written. */
  spanOf(path: JsonPath): { offset: number; length: number } | undefined;
}

export type JsonResult = Json | { problem: string; line: number };

const STRICT = { disallowComments: true, allowTrailingComma: false };
const MAX_VALUES = 50_000;

/** Why a text is too much for `parseJson`, which keeps the place of each value. */
export function jsonLimitProblem(text: string): string | undefined {
  const isOver = text.length > MAX_VALUES && text.split(/[,[{]/, MAX_VALUES + 1).length > MAX_VALUES;
  return isOver ? `it is over the limit of ${MAX_VALUES} commas and opening brackets` : undefined;
}

/** Reads as much as it can, past comments and stray commas. It never throws. */
export function parseLooseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return unlessTooDeep(() => library("jsonc-parser").parse(text, [], { allowTrailingComma: true }));
  }
}

/** Reads strict JSON. It never throws, and a problem quotes nothing from the text. */
export function parseJson(text: string): JsonResult {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return problemIn(text);
  }
  const root = once(() => unlessTooDeep(() => library("jsonc-parser").parseTree(text)));
  const lineOfOffset = once(() => lineFinder(text));
  const nodeAt = (path: JsonPath) => path.reduce(childOf, root());
  const lineOf = (path: JsonPath): number => {
    const node = nodeAt(path);
    if (node) return lineOfOffset()(node.parent?.type === "property" ? node.parent.offset : node.offset);
    return path.length === 0 ? 1 : lineOf(path.slice(0, -1));
  };
  return { value, lineOf, spanOf: nodeAt };
}

/** Of a repeated key the last counts, as it does for `JSON.parse`. */
const propertiesOf = memoizeWeakly(
  ({ children = [] }: Node) =>
    new Map(children.map(({ children: [key, value] = [] }) => [key?.value, value])),
);

function childOf(node: Node | undefined, step: string | number): Node | undefined {
  if (node?.type === "object") return propertiesOf(node).get(step);
  return node?.type === "array" && typeof step === "number" ? node.children?.[step] : undefined;
}

/** Nesting too deep for the stack costs only the line numbers. */
function unlessTooDeep<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function problemIn(text: string): JsonResult {
  const { printParseErrorCode, visit } = library("jsonc-parser");
  let first: { name: string; offset: number } | undefined;
  const onError = (code: ParseErrorCode, offset: number) => {
    first ??= { name: printParseErrorCode(code), offset };
  };
  unlessTooDeep(() => visit(text, { onError }, STRICT));
  if (!first) return { problem: "it cannot be parsed", line: 1 };
  const { name, offset } = first;
  const [before, next] = [text.slice(0, offset).trimEnd(), text.charAt(offset)];
  if (before.endsWith(",") && /[}\]]/.test(next)) {
    return { problem: "a comma follows the last item", line: lineAt(text, before.length) };
  }
  const cause =
    next === "'" ? "only double quotes are allowed" : pastingFault(text.slice(offset, offset + 3));
  const words = name === "InvalidCommentToken" ? "comments are not allowed" : name.replace(/\B[A-Z]/g, " $&");
  return { problem: cause ?? words.toLowerCase(), line: lineAt(text, offset) };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The value if it is an object, and otherwise one with no keys. */
export function recordOf(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

export function arrayOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

export function stringOf(value: unknown): string {
  return typeof value === "string" ? value : "";
}

/** The objects of a text with one on each line. Other lines are passed over. */
export function jsonLines(text: string): Record<string, unknown>[] {
  return text.split("\n").flatMap((line) => {
    try {
      return line.startsWith("{") ? [recordOf(JSON.parse(line))] : [];
    } catch {
      return [];
    }
  });
}
