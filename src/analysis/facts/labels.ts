import { groupBy } from "../../collections.ts";
import type { SyntaxNode } from "./parser.ts";
import type { Pattern, Step } from "./query.ts";

/**
 * Gives a function that runs the patterns that start at one node, and writes their captures on the nodes.
 * Call it on parents first. A capture holds against later ones from the same node, and against all from the nodes below.
 */
export function labellerOf(patterns: readonly Pattern[]): (node: SyntaxNode) => void {
  const byType = groupBy(patterns, ({ type }) => type);
  return (node) => {
    const candidates = node.isNamed && byType.get(node.type);
    if (candidates) for (const pattern of candidates) if (fits(pattern, node)) label(pattern, node);
  };
}

function fits(pattern: Pattern, node: SyntaxNode): boolean {
  if (pattern.isNamed === !node.isNamed || (pattern.type !== "_" && pattern.type !== node.type)) return false;
  let previous = -1;
  for (const step of pattern.steps) {
    const found = nextChild(step, node.children, previous);
    if (found >= 0) previous = found;
    else if (!step.isOptional) return false;
  }
  return true;
}

/** A step labels every child that fits it, as the matches of tree-sitter's engine would together. */
function label(pattern: Pattern, node: SyntaxNode): void {
  node.kind ??= pattern.kind;
  node.role ??= pattern.role;
  const { children } = node;
  let previous = -1;
  for (const step of pattern.steps) {
    const first = nextChild(step, children, previous);
    for (let index = first; index >= 0; index = nextChild(step, children, index)) {
      const child = children[index] as SyntaxNode;
      label(alternativeFor(step, child) as Pattern, child);
      if (step.isAnchored) break;
    }
    if (first >= 0) previous = first;
  }
}

/** The first child after `after` that fits a step, or -1. */
function nextChild(step: Step, children: readonly SyntaxNode[], after: number): number {
  const last = step.isLast ? children.findLastIndex(({ isNamed }) => isNamed) : -1;
  for (let index = Math.max(after + 1, last); index < children.length; index++) {
    const child = children[index] as SyntaxNode;
    if ((step.field === undefined || step.field === child.field) && alternativeFor(step, child)) return index;
    if (step.isAnchored && child.isNamed) break;
  }
  return -1;
}

function alternativeFor({ alternatives }: Step, child: SyntaxNode): Pattern | undefined {
  for (const pattern of alternatives) if (fits(pattern, child)) return pattern;
  return undefined;
}
