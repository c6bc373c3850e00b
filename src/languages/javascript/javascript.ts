import { holderOf, ownerOf } from "../../analysis/derived/declarations.ts";
import type { Definition } from "../../analysis/derived/model.ts";
import type { Directive } from "../../analysis/dialect.ts";
import {
  hasModifier,
  lastName,
  receiverOf,
  statementsOf,
  wrapped,
} from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { extensionOf } from "../../repo/paths.ts";
import type { SupportedLanguage } from "../language.ts";
import { CHECKERS } from "./checkers.ts";
import { typing } from "./escapes.ts";
import { commonJsName, exportedNames, listings, listsAllExports, readExports } from "./exports.ts";
import { hosts } from "./hosts.ts";
import { readImports } from "./imports.ts";
import { COMPONENTS, EXTENSIONS } from "./module-paths.ts";
import { javascriptProject } from "./project.ts";
import { runner } from "./runner.ts";
import { testing } from "./tests.ts";

const QUERY = "./languages/javascript/javascript.scm";

const DIRECTIVES: readonly Directive[] = [
  { pattern: /^\/[/*]+\s*@ts-nocheck\b/, isBlanket: () => true },
  { pattern: /^\/[/*]+\s*@ts-(ignore|expect-error)\b/ },
  { pattern: /^\/[/*]+\s*(es|ox)lint-disable-(next-)?line\b(\s+\w[\w@/-]*|\s+@[\w/-]+)?(\s*,\s*[\w@/-]+)*/ },
  {
    pattern: /^\/\*+\s*(es|ox)lint-disable(?!-)(\s+\w[\w@/-]*|\s+@[\w/-]+)?(\s*,\s*[\w@/-]+)*/,
    isBlanket: (directive, { start, file }) =>
      directive.endsWith("lint-disable") &&
      !file.all("comment").some((other) => other.start > start && /lint-enable/.test(other.text)),
  },
  {
    pattern: /^\/[/*]+\s*biome-ignore(-all|-start)?\s+[\w/()-]+/,
    isBlanket: (directive) => /-all\s+lint$/.test(directive),
  },
  {
    pattern: /^\/\/\s*deno-lint-ignore(-file)?(\s+\w[\w-]*)*/,
    isBlanket: (directive) => directive.endsWith("-file"),
  },
  { pattern: /^\/[/*]+\s*(istanbul|c8|v8) ignore \w+( \d+)?/ },
];

export const javascript: SupportedLanguage = {
  name: "TypeScript or JavaScript",
  extensions: [...EXTENSIONS, ...COMPONENTS],
  // JavaScript may hold JSX, and only .ts files may hold the `<T>value` cast that clashes with it.
  grammars: [
    {
      paths: /\.[cm]?ts$/i,
      wasm: "@vscode/tree-sitter-wasm/wasm/tree-sitter-typescript.wasm",
      queries: [QUERY, "./languages/javascript/angle-casts.scm"],
    },
    {
      wasm: "@vscode/tree-sitter-wasm/wasm/tree-sitter-tsx.wasm",
      queries: [QUERY, "./languages/javascript/jsx.scm"],
    },
  ],
  hosts,
  imports: readImports,
  exports: readExports,

  hidesExports: (file) =>
    file.all("export").length === 0
      ? /\bdeclare\b|\bdefine\(/.test(file.text) || !listsAllExports(file)
      : /\bmodule\.exports\b|^export (=|import )/m.test(file.text) || file.path.endsWith(".d.ts"),
  exportLead:
    /(^|\n)export (declare |async |abstract )*(function\*? |const |let |class |type |interface |enum )?$/,
  exportedAs: (variable, name) => [
    ...(variable.parent?.kind === "export" ? [name] : []),
    ...exportedNames(variable.file)(name),
  ],
  listings,
  define: (fact, found) => (found.kind === "method" ? method(fact, found) : topLevel(fact, found)),
  isAbstract(routine) {
    const owner = ownerOf(routine);
    // A context's default value is replaced by its provider.
    return (
      (owner && hasModifier(owner, "abstract")) || lastName(routine.closest("call")).endsWith("createContext")
    );
  },
  speech: /^(throw\b|(return\s+)?Promise\.reject\(|(console|log|logger)\.\w+\(|alert\()/,
  catchAlls: (file) =>
    file.all("call").flatMap((fact) => {
      const [promise, callback] = [receiverOf(fact), fact.get("argument")];
      if (lastName(fact) !== "catch" || !promise || callback?.kind !== "function") return [];
      return {
        fact: callback,
        guarded: [promise],
        body: statementsOf(callback.get("body")),
        error: callback.get("parameter")?.find("name")[0]?.text,
      };
    }),
  directives: DIRECTIVES,
  typing,
  testing,
  project: javascriptProject,
  checkers: CHECKERS,
  runner,
};

/** The statement that declares a function or class at the top of its file, perhaps inside an `export`. */
function statementOf(fact: Fact): Fact | undefined {
  const statement = holderOf(fact) ?? wrapped(fact);
  const outer = statement.parent?.kind === "export" ? statement.parent : statement;
  return outer.parent?.kind === "file" && outer.role === "statement" ? statement : undefined;
}

function topLevel(fact: Fact, found: Definition): Partial<Definition> | undefined {
  const statement = statementOf(fact);
  const assigned = statement?.kind === "assign" ? commonJsName(statement) : "";
  if (!statement || assigned === undefined) return undefined;
  const name = assigned || statement.textOf("name") || found.name || "default";
  const outer = statement.parent?.kind === "export" ? statement.parent : undefined;
  const inline = assigned || (outer && (hasModifier(outer, "default") ? "default" : name));
  return {
    name,
    line: (statement.get("name") ?? statement).line,
    visibility: "file",
    exportedAs: [...(inline ? [inline] : []), ...exportedNames(fact.file)(name)],
    // A framework calls what a component exports.
    implicit:
      fact.get("annotation") !== undefined ||
      (Boolean(inline) && COMPONENTS.includes(extensionOf(fact.file.path))),
  };
}

function method(fact: Fact, { name }: Definition): Partial<Definition> | undefined {
  const [member, owner] = [holderOf(fact) ?? fact, ownerOf(fact)];
  if (!owner || !statementOf(owner) || member.role !== "statement") return undefined;
  const isPrivate = name.startsWith("#") || hasModifier(member, "private");
  const isHook = name.startsWith("[") || hasModifier(member, "override", "get", "set");
  return {
    // A decorated class's template may call its private methods.
    visibility: isPrivate && !owner.get("annotation") ? "file" : "project",
    private: isPrivate,
    implicit: member.get("annotation") !== undefined || name === "constructor" || (isHook && !isPrivate),
  };
}
