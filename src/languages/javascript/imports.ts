import type { Binding, Import } from "../../analysis/derived/model.ts";
import { shapeOf, stringValue } from "../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";
import { clauseName, exportedNames } from "./exports.ts";

const LOADER = /^(import|require|(jest|vi)\.(requireActual|importActual))$/;
const GLOB_LOADER = /^(import\.meta\.glob(Eager)?|Astro\.glob)$/;
const MAY_LOAD = /^(require\.resolve|import\.meta\.resolve|(jest|vi)\.(mock|doMock)|importScripts)$/;
const TYPE_REFERENCE =
  /\bimport\(["']([^"']+)["']\)|@import\b[^"']*["']([^"']+)["']|^\/\/\/\s*<reference path=["']([^"']+)["']/g;
const EXPECTED_FAILURE = /@ts-(expect-error|ignore)|import\/no-unresolved|(vite-|webpack)ignore/i;

export function readImports(file: FileFacts): Import[] {
  const comments = file.all("comment");
  const excused = new Set(
    comments
      .filter(({ text }) => EXPECTED_FAILURE.test(text))
      .flatMap(({ lastLine }) => [lastLine, lastLine + 1]),
  );
  return [
    ...file.all("import", "export").flatMap(statementImport),
    ...file.all("call", "new").flatMap(callImports),
    ...comments.flatMap(typeReferences),
  ].map((found) =>
    found.kind === "module" && excused.has(found.line) ? { ...found, kind: "possible" } : found,
  );
}

function statementImport(statement: Fact): Import[] {
  const specifier = stringValue(statement.get("source"));
  if (specifier === undefined) return [];
  const isRequire = statement.file.text.charAt((statement.get("source")?.start ?? 0) - 1) === "(";
  const bindings = statement.all("binding").flatMap(statement.kind === "export" ? passedOn : taken);
  return [{ specifier, line: statement.line, kind: "module", bindings: isRequire ? undefined : bindings }];
}

function taken(item: Fact): Binding[] {
  const imported = clauseName(item.get("name")) ?? "default";
  const local = (item.get("alias") ?? item.get("name") ?? item).text;
  return [
    { imported, local },
    ...exportedNames(item.file)(local).map((exportedAs) => ({ imported, exportedAs })),
  ];
}

function passedOn(item: Fact): Binding[] {
  const imported = clauseName(item.get("name")) ?? "*";
  return [{ imported, exportedAs: clauseName(item.get("alias")) ?? imported }];
}

function callImports(call: Fact): Import[] {
  const name = call.textOf("callee");
  const first = call.get("argument");
  if (LOADER.test(name)) return [loaderImport(call, name)];
  if (GLOB_LOADER.test(name)) {
    const globs = (first?.kind === "list" ? first.children : [first]).flatMap(
      (item) => stringValue(item) ?? [],
    );
    const except = globs.flatMap((glob) => (glob.startsWith("!") ? glob.slice(1) : []));
    return globs
      .filter((glob) => !glob.startsWith("!"))
      .map((specifier) => ({ specifier, line: call.line, kind: "pattern", except }));
  }
  if (name === "require.context")
    return [{ specifier: `${stringValue(first)}/**`, line: call.line, kind: "pattern" }];
  const isModuleUrl = name === "URL" && call.all("argument")[1]?.text === "import.meta.url";
  const shape = isModuleUrl || MAY_LOAD.test(name) ? shapeOf(first) : "*";
  if (shape.startsWith("*")) return [];
  const specifier = isModuleUrl && !shape.startsWith(".") ? `./${shape}` : shape;
  return [{ specifier, line: call.line, kind: shape.includes("*") ? "pattern" : "possible" }];
}

function loaderImport(call: Fact, name: string): Import {
  const { line, parent } = call;
  const specifier = shapeOf(call.get("argument"));
  if (specifier.includes("*"))
    return { specifier, line, kind: /^[^*]*\//.test(specifier) ? "pattern" : "computed" };
  const isOnDemand = name === "require" && call.closest("if", "choice", "binary") !== undefined;
  const guarded = isOnDemand || call.closest("try") !== undefined || parent?.textOf("property") === "catch";
  return { specifier, line, kind: "module", guarded, bindings: assignedBindings(call) };
}

/** What `const { a, b: c } = require(...)` or `const m = await import(...)` takes. */
function assignedBindings({ parent }: Fact): Binding[] | undefined {
  const holder = parent?.kind === "await" ? parent.parent : parent;
  const pattern = holder?.kind === "variable" ? holder.get("name") : undefined;
  if (pattern?.kind === "name") return [{ imported: "*", local: pattern.text }];
  const items = pattern?.kind === "record" ? pattern.children : [];
  const bindings = items.flatMap((item) => {
    const local = item.kind === "pair" ? item.get("value") : item;
    return local?.kind === "name" ? { imported: (item.get("key") ?? item).text, local: local.text } : [];
  });
  return bindings.length > 0 && bindings.length === items.length ? bindings : undefined;
}

/** JSDoc types and triple-slash references are the comments that the compiler reads. */
function typeReferences({ text, line }: Fact): Import[] {
  if (!/^\/\/\/|^\/\*\*[\s\S]*@(type|typedef|param|returns?|import|satisfies)\b/.test(text)) return [];
  return [...text.replace(/@example[\s\S]*/, "").matchAll(TYPE_REFERENCE)].map(
    ([, inline, tag, reference]) => ({
      specifier: inline ?? tag ?? `./${reference}`,
      line,
      kind: "possible",
    }),
  );
}
