import type { Node } from "web-tree-sitter";
import { field, partsOf } from "../../code/nodes.ts";

export const FUNCTION_VALUES = ["arrow_function", "function_expression", "generator_function"];
const WRAPPERS = [
  "parenthesized_expression",
  "await_expression",
  "as_expression",
  "satisfies_expression",
  "non_null_expression",
];

/** The expression inside brackets, `await` and type casts. */
export function unwrap(node: Node | undefined): Node | undefined {
  return node && WRAPPERS.includes(node.type) ? unwrap(partsOf(node)[0]) : node;
}

/** The value of a string, or of a template with nothing computed in it. */
export function stringValue(node: Node | undefined): string | undefined {
  const isPlainTemplate =
    node?.type === "template_string" && !partsOf(node).some(({ type }) => type === "template_substitution");
  return node?.type === "string" || isPlainTemplate ? node.text.slice(1, -1) : undefined;
}

export function argumentsOf(call: Node): Node[] {
  return partsOf(field(call, "arguments"));
}

/** The name in an import or export clause, which may be quoted. */
export function clauseName(node: Node | undefined): string | undefined {
  return stringValue(node) ?? node?.text;
}
