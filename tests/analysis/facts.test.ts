import { describe, expect, test } from "vitest";
import { querySource } from "../../src/analysis/facts/extract.ts";
import { labellerOf } from "../../src/analysis/facts/labels.ts";
import { loadGrammar, parserFor } from "../../src/analysis/facts/parser.ts";
import { parseQuery, tokensIn } from "../../src/analysis/facts/query.ts";
import { openSource } from "../../src/analysis/source-file.ts";
import { LANGUAGES, languageOf } from "../../src/languages/registry.ts";
import { library } from "../../src/shipped.ts";
import { SAMPLES } from "./samples.ts";

const open = (path, text, language = languageOf(path)) => openSource(path, text, language);
const grammarOf = (path) => languageOf(path).grammars.find(({ paths }) => paths?.test(path) ?? true);

test("every grammar has a sample", () => {
  expect(Object.keys(SAMPLES).map(grammarOf)).toEqual(LANGUAGES.flatMap(({ grammars }) => grammars));
});

describe.each(Object.entries(SAMPLES))("%s", (path, text) => {
  const grammar = grammarOf(path);
  const nodesOf = (node) => [node, ...node.children.flatMap(nodesOf)];

  test("tree-sitter's own engine accepts the query, and captures the same nodes", async () => {
    const { Parser, Query } = library("web-tree-sitter");
    const language = await loadGrammar(grammar.wasm);
    const tree = new Parser().setLanguage(language).parse(text);
    const theirs = new Query(language, querySource(grammar))
      .matches(tree.rootNode)
      .flatMap(({ captures }) =>
        captures.map(({ name, node }) => `${name} ${node.type} ${node.startIndex}-${node.endIndex}`),
      );

    // One pattern at a time, since the first of two captures of a node hides the second.
    const parse = await parserFor(grammar.wasm, new Set(tokensIn(parseQuery(querySource(grammar)))));
    const nodes = nodesOf(parse(text).root);
    const ours = parseQuery(querySource(grammar)).flatMap((pattern) => {
      for (const node of nodes) Object.assign(node, { kind: undefined, role: undefined });
      nodes.forEach(labellerOf([pattern]));
      return nodes.flatMap(({ kind, role, type, start, end }) =>
        [kind, role && `its.${role}`].filter(Boolean).map((name) => `${name} ${type} ${start}-${end}`),
      );
    });
    expect(tree.rootNode.hasError).toBe(false);
    expect([...new Set(ours)].sort()).toEqual([...new Set(theirs)].sort());
  });
});

test("a query with an unknown capture, or cut short, is refused", () => {
  expect(() => parseQuery("(call) @cal")).toThrow("`@cal`, which is not in the vocabulary");
  expect(() => parseQuery("(call (name)")).toThrow("its end");
});

test.each([
  ["a.ts", "function pay(sum) { if (sum) { return bank.send(sum, 2); } }"],
  ["a.py", "def pay(sum):\n    if sum:\n        return bank.send(sum, 2)\n"],
  ["a.go", "package a\nfunc pay(sum int) { if sum { return bank.send(sum, 2) } }\n"],
  ["a.rs", "fn pay(sum: u8) { if sum { return bank.send(sum, 2); } }"],
  ["a.gd", "func pay(sum):\n\tif sum:\n\t\treturn bank.send(sum, 2)\n"],
])("%s has the same facts as every other language", async (path, text) => {
  const [pay] = (await open(path, text)).all("function");
  const branch = pay.get("body").get("statement");
  const exit = branch.get("then").get("statement");
  const call = exit.get("value");
  expect([pay.textOf("name"), pay.get("parameter").find("name")[0].text, branch.textOf("condition")]).toEqual(
    ["pay", "sum", "sum"],
  );
  expect([branch.kind, exit.kind, call.kind]).toEqual(["if", "return", "call"]);
  expect(call.get("callee").children.map(({ role, text }) => `${role} ${text}`)).toEqual([
    "object bank",
    "property send",
  ]);
  expect(call.all("argument").map(({ kind }) => kind)).toEqual(["name", "literal"]);
});

test.each([
  ["a.ts", "class A {\n  @cached(1)\n  pay() {}\n}"],
  ["a.py", "@cached(1)\ndef pay(): pass\n"],
  ["a.rs", "#[cached(1)]\n// why\nfn pay() {}"],
  ["a.gd", "@cached(1)\nfunc pay():\n\tpass\n"],
])("in %s an annotation belongs to what follows it", async (path, text) => {
  const [pay] = (await open(path, text)).all("function");
  expect(pay.textOf("annotation")).toContain("cached(1)");
});

test.each([
  ["a.vue", "<template>\n<p>é {{ sum }}</p>\n</template>\n<script setup>\npay(1);\n</script>", 5],
  ["a.svelte", '<script context="module">let a</script><script>\n\npay(1);\n</script>', 3],
  ["a.astro", "---\n\npay(1);\n---\n<p />", 3],
  ["a.md", "# Pay\n\n```html\n<script>other()</script>\n```\n\n<script setup>\npay(1);\n</script>", 8],
])("the script in %s keeps its place", async (path, text, line) => {
  const file = await open(path, text, languageOf("a.ts"));
  expect(file.all("call", "unparsed").map((call) => [call.text, call.line])).toEqual([["pay(1)", line]]);
});
