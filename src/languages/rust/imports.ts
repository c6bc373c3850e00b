import type { Import } from "../../analysis/derived/model.ts";
import { annotationsOf, hasModifier, lastName } from "../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";
import { isTestCode } from "./tests.ts";

/** A specifier is the module's path below its file, `a/b`, or `path:` and what `#[path]` or `include!` gives. */
export function readImports(file: FileFacts): Import[] {
  const declared = file.all("module").filter((item) => !item.get("body"));
  return [...declared.flatMap(moduleImports), ...file.all("macro").flatMap(macroImports)];
}

function moduleImports(item: Fact): Import[] {
  const attributes = annotationsOf(item).map(({ text }) => text);
  const around = [...item.ancestors()].filter(({ kind }) => kind === "module").reverse();
  const inline = around.map((outer) => `${outer.textOf("name")}/`).join("");
  const paths = attributes.flatMap((text) => /\bpath\s*=\s*"([^"]+)"/.exec(text)?.[1] ?? []);
  const isConditional = attributes.some((text) => text.startsWith("cfg_attr"));
  const specifiers = [
    ...paths.map((path) => `path:${inline}${path}`),
    ...(paths.length === 0 || isConditional ? [inline + item.textOf("name").replace("r#", "")] : []),
  ];
  const bindings = hasModifier(item, "pub") ? [{ imported: "*", exportedAs: "*" }] : [];
  return specifiers.map((specifier) => ({
    specifier,
    line: item.line,
    kind: isConditional ? "possible" : "module",
    bindings: isConditional ? undefined : bindings,
    guarded: inline !== "" && paths.length > 0,
    holdsTests: isTestCode(item),
  }));
}

function macroImports(macro: Fact): Import[] {
  const { text, line } = macro;
  const argument = /"([^"]+)"/.exec(text)?.[1];
  if (/^include(_str)?$/.test(lastName(macro)))
    return argument ? [{ specifier: `path:${argument}`, line, kind: "possible" }] : [];
  if (text.startsWith("automod::dir!")) return [{ specifier: `${argument}/*.rs`, line, kind: "pattern" }];
  // Inside `cfg_if!` and the like, a declaration is only tokens.
  const declared = [...text.matchAll(/\bmod\s+(\w+)\s*;|\bpath\s*=\s*"([^"]+)"/g)].map(
    ([, name, path]) => name ?? `path:${path}`,
  );
  const computed: Import[] = /\bmod\s+\$\w+\s*;/.test(text)
    ? [{ specifier: "*", line, kind: "pattern" }]
    : [];
  return [...declared.map((specifier): Import => ({ specifier, line, kind: "possible" })), ...computed];
}
