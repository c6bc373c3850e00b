import { readFileSync } from "node:fs";
import type { Language, Tree } from "web-tree-sitter";
import { memoize, once } from "../../memo.ts";
import { library, shippedFile } from "../../shipped.ts";
import type { Kind, Role } from "./vocabulary.ts";

/** Node's types leave it to the DOM's, which this project does not load. */
declare const WebAssembly: { compile(bytes: Uint8Array): Promise<Parameters<typeof Language.loadSync>[0]> };

export const RUNTIME = "web-tree-sitter/web-tree-sitter.wasm";

/** A node of a syntax tree, copied out of the parser, where every look at one is a slow call. */
export interface SyntaxNode {
  type: string;
  isNamed: boolean;
  field: string | undefined;
  start: number;
  end: number;
  children: SyntaxNode[];
  /** What a query captured it as. */
  kind: Kind | undefined;
  role: Role | undefined;
}

/** Comments may stand anywhere, so they are kept apart, and no query has to allow for them. */
export interface SyntaxTree {
  root: SyntaxNode;
  comments: SyntaxNode[];
}

const runtime = once(async () => {
  const treeSitter = library("web-tree-sitter");
  await treeSitter.Parser.init({ locateFile: () => shippedFile(RUNTIME) });
  return treeSitter;
});

export const loadGrammar = memoize(async (wasm: string): Promise<Language> => {
  // Another thread compiles the grammar while this one loads the library.
  const compiling = WebAssembly.compile(readFileSync(shippedFile(wasm)));
  const [compiled, { Language }] = await Promise.all([compiling, runtime()]);
  return Language.loadSync(compiled);
});

export const parserFor = memoize(async (wasm: string): Promise<(text: string) => SyntaxTree> => {
  const grammar = await loadGrammar(wasm);
  const parser = new (await runtime()).Parser().setLanguage(grammar);
  return (text) => {
    const tree = parser.parse(text);
    if (!tree) throw new Error("the parser gave up");
    try {
      return copyOf(tree);
    } finally {
      tree.delete();
    }
  };
});

function copyOf(tree: Tree): SyntaxTree {
  const { language } = tree;
  const isNamed = memoize((id: number) => language.nodeTypeIsNamed(id));
  const cursor = tree.walk();
  const comments: SyntaxNode[] = [];
  const open: SyntaxNode[] = [];
  for (;;) {
    const id = cursor.nodeTypeId;
    const node: SyntaxNode = {
      type: language.types[id] ?? "ERROR",
      isNamed: isNamed(id),
      field: language.fields[cursor.currentFieldId] ?? undefined,
      start: cursor.startIndex,
      end: cursor.endIndex,
      children: [],
      kind: undefined,
      role: undefined,
    };
    if (node.type.endsWith("comment")) comments.push(node);
    else if (node.type !== "line_continuation") open.at(-1)?.children.push(node);
    if (cursor.gotoFirstChild()) {
      open.push(node);
      continue;
    }
    let last = node;
    while (!cursor.gotoNextSibling()) {
      if (!cursor.gotoParent()) {
        cursor.delete();
        return { root: last, comments };
      }
      last = open.pop() as SyntaxNode;
    }
  }
}
