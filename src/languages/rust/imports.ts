import type { Import, Token } from "../../analysis/derived/model.ts";
import { tokensOf } from "../../analysis/derived/tokens.ts";
import type { Taken } from "../../analysis/dialect.ts";
import { annotationsOf, hasModifier, lastName } from "../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";
import { isTestCode } from "./tests.ts";

/** A specifier is the module's path below its file, `a/b`, or `path:` and what `#[path]` or `include!` gives. */
export function readImports(file: FileFacts): Import[] {
  const declared = file.all("module").filter((item) => !item.get("body"));
  return [...declared.flatMap(moduleImports), ...file.all("macro").flatMap(macroImports)];
}

/** The last name of each path in a `use`. Its specifier is `use:` and the rest of the path. */
export function takenNames(file: FileFacts): Taken[] {
  return file.all("import").flatMap((use) => {
    // In an inline module `super` and `self` mean something else, and a `cfg` may leave the item out.
    const isNested = use.closest("module") !== undefined;
    const guarded = [use, ...use.ancestors()].some((item) =>
      annotationsOf(item).some(({ text }) => /^cfg\((?!test\))/.test(text)),
    );
    return pathsOf(tokensOf(use.get("source"))).flatMap((path) => {
      const name = path.pop() ?? "";
      if (path.length === 0 || (isNested && /^(super|self)$/.test(path[0] ?? ""))) return [];
      return {
        name,
        line: use.line,
        via: {
          specifier: `use:${path.join("::")}${/^(self|\*)$/.test(name) ? "::*" : ""}`,
          line: use.line,
          kind: "module" as const,
          guarded,
        },
      };
    });
  });
}

/** `a::{b, c::d as e}` as `a b` and `a c d`. */
function pathsOf(tokens: readonly Token[]): string[][] {
  const [paths, open]: [string[][], number[]] = [[], [0]];
  let [path, isDone]: [string[], boolean] = [[], false];
  for (const { text } of [...tokens, { text: "," }]) {
    if (text === "{") open.push(path.length);
    else if (/^[,}]$|^as$/.test(text)) {
      if (!isDone && path.length > (open.at(-1) ?? 0)) paths.push(path);
      if (text === "}") open.pop();
      [path, isDone] = [path.slice(0, open.at(-1)), text !== ","];
    } else if (text !== "::" && !isDone) path = [...path, text];
  }
  return paths;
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
  // `lints!(a, b)` among a module's items may declare each.
  const listed =
    macro.closest("function") ||
    !/^[\w:]+!\s*[({[]/.test(text) ||
    /![\s\S]*(::|\b(fn|static|struct|impl)\b)/.test(text)
      ? []
      : (macro.get("body")?.find("name") ?? []);
  declared.push(...listed.map((name) => name.text));
  const computed: Import[] = /\bmod\s+\$\w+\s*;|^dirmod::/.test(text)
    ? [{ specifier: "*", line, kind: "pattern" }]
    : [];
  return [...declared.map((specifier): Import => ({ specifier, line, kind: "possible" })), ...computed];
}
