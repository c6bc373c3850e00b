import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { Parser } from "web-tree-sitter";
import { memoize, once } from "../../memo.ts";

const inVscode = (grammar: string) => `@vscode/tree-sitter-wasm/wasm/tree-sitter-${grammar}.wasm`;

/** Where each grammar is published. */
export const GRAMMARS = {
  typescript: inVscode("typescript"),
  tsx: inVscode("tsx"),
  python: inVscode("python"),
  go: inVscode("go"),
  rust: inVscode("rust"),
  gdscript: "tree-sitter-wasm/gdscript/tree-sitter-gdscript.wasm",
};

export type Grammar = keyof typeof GRAMMARS;

/** A bundle finds the files beside it in dist/; the source finds them in the packages. */
function wasmPath(name: string, inPackage: string): string {
  const bundled = [`./${name}`, `../${name}`].map((path) => fileURLToPath(new URL(path, import.meta.url)));
  return bundled.find((path) => existsSync(path)) ?? createRequire(import.meta.url).resolve(inPackage);
}

const runtime = once(async () => {
  const treeSitter = await import("web-tree-sitter");
  const path = wasmPath("web-tree-sitter.wasm", "web-tree-sitter/web-tree-sitter.wasm");
  await treeSitter.Parser.init({ locateFile: () => path });
  return treeSitter;
});

export const parserFor = memoize(async (grammar: Grammar): Promise<Parser> => {
  const { Language, Parser } = await runtime();
  const name = `tree-sitter-${grammar}.wasm`;
  const bytes = readFileSync(wasmPath(name, GRAMMARS[grammar]));
  return new Parser().setLanguage(await Language.load(bytes));
});
