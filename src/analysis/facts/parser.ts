import { readFileSync } from "node:fs";
import type { Language, TreeCursor } from "web-tree-sitter";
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

/** Of keywords and punctuation, which are half of a tree, only the `tokens` are copied. */
export async function parserFor(
  wasm: string,
  tokens: ReadonlySet<string>,
): Promise<(text: string) => SyntaxTree> {
  const grammar = await loadGrammar(wasm);
  const parser = new (await runtime()).Parser().setLanguage(grammar);
  const typeOf = memoize((id: number) => {
    const [type, isNamed] = [grammar.types[id] ?? "ERROR", grammar.nodeTypeIsNamed(id)];
    return (isNamed ? type !== "line_continuation" : tokens.has(type)) ? { type, isNamed } : undefined;
  });
  return (text) => {
    const tree = parser.parse(text);
    if (!tree) throw new Error("the parser gave up");
    const cursor = tree.walk();
    try {
      return copyOf(cursor, typeOf, grammar.fields);
    } finally {
      cursor.delete();
      tree.delete();
    }
  };
}

function copyOf(
  cursor: TreeCursor,
  typeOf: (id: number) => Pick<SyntaxNode, "type" | "isNamed"> | undefined,
  fields: readonly (string | null)[],
): SyntaxTree {
  const [top, comments]: [SyntaxNode[], SyntaxNode[]] = [[], []];
  const open = [top];
  for (;;) {
    const found = typeOf(cursor.nodeTypeId);
    if (found) {
      const node: SyntaxNode = {
        type: found.type,
        isNamed: found.isNamed,
        field: fields[cursor.currentFieldId] ?? undefined,
        start: cursor.startIndex,
        end: cursor.endIndex,
        children: [],
        kind: undefined,
        role: undefined,
      };
      const isComment = node.type.endsWith("comment");
      (isComment ? comments : open.at(-1))?.push(node);
      if (!isComment && cursor.gotoFirstChild() && open.push(node.children)) continue;
    }
    while (!cursor.gotoNextSibling()) {
      if (!cursor.gotoParent()) return { root: top[0] as SyntaxNode, comments };
      open.pop();
    }
  }
}
