import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";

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

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}

/** Reads strict JSON. It never throws, and a problem quotes nothing from the text. */
export function parseJson(text: string): JsonResult {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return problemIn(text);
  }
  let root: Node | undefined;
  const nodeAt = (path: JsonPath) => {
    root ??= treeOf(text, []);
    return root && findNodeAtLocation(root, [...path]);
  };
  const lineOf = (path: JsonPath): number => {
    const node = nodeAt(path);
    if (node) return lineAt(text, node.parent?.type === "property" ? node.parent.offset : node.offset);
    return path.length === 0 ? 1 : lineOf(path.slice(0, -1));
  };
  return { value, lineOf, spanOf: nodeAt };
}

function treeOf(text: string, errors: ParseError[]): Node | undefined {
  try {
    return parseTree(text, errors, STRICT);
  } catch (error) {
    // Nesting too deep for the stack costs only the line numbers.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function problemIn(text: string): JsonResult {
  const errors: ParseError[] = [];
  treeOf(text, errors);
  const [first] = errors;
  if (!first) return { problem: "it cannot be parsed", line: 1 };
  const before = text.slice(0, first.offset).trimEnd();
  if (before.endsWith(",") && /[}\]]/.test(text.charAt(first.offset))) {
    return { problem: "a comma follows the last item", line: lineAt(text, before.length) };
  }
  const name = printParseErrorCode(first.error);
  const words = name === "InvalidCommentToken" ? "comments are not allowed" : name.replace(/\B[A-Z]/g, " $&");
  return { problem: words.toLowerCase(), line: lineAt(text, first.offset) };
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
