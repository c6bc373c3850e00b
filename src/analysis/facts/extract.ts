import { readFileSync } from "node:fs";
import { memoize } from "../../memo.ts";
import { shippedFile } from "../../shipped.ts";
import { type FactTable, ROW_LENGTH } from "./fact.ts";
import { labellerOf } from "./labels.ts";
import { parserFor, type SyntaxNode } from "./parser.ts";
import { parseQuery, tokensIn } from "./query.ts";
import { KINDS, type Kind, ROLES, type Role } from "./vocabulary.ts";

/** A tree-sitter grammar and the queries that name its nodes, each as `shippedFile` takes it. */
export interface Grammar {
  wasm: string;
  queries: readonly string[];
}

export type Extractor = (text: string, grammar: Grammar) => Promise<FactTable>;

export function querySource({ queries }: Grammar): string {
  return queries.map((file) => readFileSync(shippedFile(file), "utf8")).join("\n");
}

const readerFor = memoize(async (grammar: Grammar) => {
  const patterns = parseQuery(querySource(grammar));
  return { label: labellerOf(patterns), parse: await parserFor(grammar.wasm, new Set(tokensIn(patterns))) };
});
const KIND_NUMBERS = new Map(KINDS.map((kind, index) => [kind, index]));
const ROLE_NUMBERS = new Map<Role | undefined, number>(ROLES.map((role, index) => [role, index]));
/** An annotation among the children of one of these is its own. Elsewhere it belongs to what follows it. */
const ANNOTATED: readonly Kind[] = ["function", "signature", "class", "field", "variable", "parameter"];

interface Draft {
  kind: Kind;
  role: Role | undefined;
  start: number;
  end: number;
  children: Draft[];
}

export const extractFacts: Extractor = async (text, grammar) => {
  const file: Draft = { kind: "file", role: undefined, start: 0, end: text.length, children: [] };
  if (text.trim() === "") return tableOf(file, []);
  const { parse, label } = await readerFor(grammar);
  const { root, comments } = parse(text);
  draftTree(root, file, label);
  return tableOf(file, comments);
};

/** Keeps the nodes that the query names. It uses a stack of its own, since code may nest deeper than calls can. */
function draftTree(root: SyntaxNode, file: Draft, label: (node: SyntaxNode) => void): void {
  const nodes = [root];
  const parents = [file];
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    let parent = parents.pop() as Draft;
    label(node);
    const { role, start, end, children } = node;
    const kind = node.type === "ERROR" ? "unparsed" : (node.kind ?? (role && "other"));
    if (kind && kind !== "wrapper") {
      const draft = { kind, role, start, end, children: [] };
      parent.children.push(draft);
      parent = draft;
    }
    for (let index = children.length - 1; index >= 0; index--) {
      const child = children[index] as SyntaxNode;
      if (!child.isNamed && !child.role) continue;
      if (kind === "wrapper") child.role ??= role;
      nodes.push(child);
      parents.push(parent);
    }
  }
}

function tableOf(file: Draft, comments: readonly SyntaxNode[]): FactTable {
  const rows: number[] = [];
  const drafts = [file];
  const parents = [-1];
  for (let next = drafts.pop(); next; next = drafts.pop()) {
    const draft = next.kind === "chain" ? nested(next) : next;
    const row = rows.length / ROW_LENGTH;
    const { kind, role, start, end } = draft;
    rows.push(KIND_NUMBERS.get(kind) ?? 0, ROLE_NUMBERS.get(role) ?? -1, start, end, parents.pop() ?? -1);
    const children = withAnnotationsPlaced(draft);
    for (let index = children.length - 1; index >= 0; index--) {
      drafts.push(children[index] as Draft);
      parents.push(row);
    }
  }
  for (const { start, end } of comments) rows.push(KINDS.indexOf("comment"), -1, start, end, -1);
  return Int32Array.from(rows);
}

function withAnnotationsPlaced({ kind, children }: Draft): Draft[] {
  if (!children.some((child) => child.kind === "annotation")) return children;
  const placed: Draft[] = [];
  let waiting: Draft[] = [];
  for (const child of children) {
    const isLoose = child.kind === "annotation" && child.role !== "annotation";
    if (isLoose) child.role = "annotation";
    (isLoose && !ANNOTATED.includes(kind) ? waiting : placed).push(child);
    if (child.kind === "annotation" || child.role === "modifier") continue;
    child.children = [...waiting, ...child.children];
    waiting = [];
  }
  return [...placed, ...waiting];
}

function nested(chain: Draft): Draft {
  const [first = { ...chain, kind: "other" }, ...links] = chain.children;
  const { start, role } = chain;
  let whole = first;
  for (const link of links) {
    const [name = link, ...rest] = link.children;
    const parts: Draft[] = [
      { ...whole, role: "object" },
      { ...name, role: "property" },
    ];
    const member: Draft = { kind: "member", role: name.role, start, end: name.end, children: parts };
    whole = link.children.length === 0 ? member : { ...link, start, children: [member, ...rest] };
  }
  return { ...whole, role };
}
