import { groupBy } from "../../collections.ts";
import { memoize, once } from "../../memo.ts";
import { extensionOf } from "../../repo/paths.ts";
import type { Comment, Span, Use } from "./facts.ts";
import type { Facts, Language } from "./language.ts";
import { descendants, spanOf } from "./nodes.ts";
import { parserFor } from "./parser.ts";

/** A parsed file. Each kind of fact is read on first use. */
export interface SourceFile {
  path: string;
  text: string;
  language: Language;
  /** Only its imports are known, as for a Vue component. */
  isHost: boolean;
  facts<Kind extends keyof Facts>(kind: Kind): Facts[Kind];
  usesOf(name: string): Use[];
  comments(): Comment[];
  /** The parts that the parser could not make sense of. */
  unparsed(): Span[];
  /** Frees the syntax tree, which lives outside the JavaScript heap. */
  dispose(): void;
}

export async function parseSource(path: string, text: string, language: Language): Promise<SourceFile> {
  const host = language.hosts?.extensions.includes(extensionOf(path)) ? language.hosts : undefined;
  const code = host ? host.extract(text, path) : text;
  const tree = (await parserFor(language.grammar(path))).parse(code);
  if (!tree) throw new Error(`the parser gave up on ${path}`);

  const root = tree.rootNode;
  const comments = once(() =>
    descendants(root, ...language.commentTypes).map((node) => {
      const content = node.text.trimEnd();
      return { ...spanOf(node), text: content, endLine: node.startPosition.row + content.split("\n").length };
    }),
  );
  const syntax = { root, path, text: code, comments };
  const facts = memoize((kind: keyof Facts) => language.readers[kind](syntax)) as SourceFile["facts"];
  const usesByName = once(() => groupBy(facts("uses"), ({ name }) => name));
  return {
    path,
    text,
    language,
    isHost: host !== undefined,
    facts,
    usesOf: (name) => usesByName().get(name) ?? [],
    comments,
    unparsed: once(() => (root.hasError ? root.descendantsOfType("ERROR").map(spanOf) : [])),
    dispose: () => tree.delete(),
  };
}
