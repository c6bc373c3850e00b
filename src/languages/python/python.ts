import { ownerOf, parentsOf, topLevelNames } from "../../analysis/derived/declarations.ts";
import { precedesCode } from "../../analysis/derived/suppressions.ts";
import type { Directive } from "../../analysis/dialect.ts";
import { annotationsOf, lastName, statementsOf } from "../../analysis/facts/expressions.ts";
import type { SupportedLanguage } from "../language.ts";
import { CHECKERS } from "./checkers.ts";
import { readImports } from "./imports.ts";
import { pythonProject } from "./project.ts";
import { runner } from "./runner.ts";
import { testing } from "./tests.ts";

/** Decorators that change how a function is called, but register it nowhere. */
const PASSIVE_DECORATOR =
  /^(staticmethod|classmethod|cache|lru_cache|wraps|contextmanager|asynccontextmanager|dataclass|final|total_ordering)$/;
/** Bases that call none of a subclass's methods. */
const PASSIVE_BASE = /^(object|ABC|ABCMeta|Generic|Exception|NamedTuple|TypedDict)$/;
const ABSTRACT_DECORATOR = /^(abstract\w+|overload|singledispatch\w*)$/;
const ABSTRACT_BASE = /^(ABC|ABCMeta|Protocol|Interface)$/;

const DIRECTIVES: readonly Directive[] = [
  {
    pattern: /#\s*(ruff|flake8)\s*:\s*noqa(:\s*[A-Z]+\d*([\s,]+[A-Z]+\d+)*)?/i,
    isBlanket: (directive) => /noqa$/i.test(directive),
  },
  { pattern: /#\s*noqa(:\s*[A-Z]+\d*([\s,]+[A-Z]+\d+)*)?/ },
  {
    pattern: /#\s*type:\s*ignore(\[[^\]]*\])?/,
    isBlanket: (directive, comment) => !directive.includes("[") && precedesCode(comment),
  },
  { pattern: /#\s*(pyright|ty|pyrefly):\s*ignore(\[[^\]]*\])?/ },
  { pattern: /#\s*mypy:\s*ignore-errors(\s*=\s*True)?/, isBlanket: () => true },
  {
    pattern: /#\s*pylint:\s*(skip-file|disable(-next)?\s*=\s*[\w-]+(\s*,\s*[\w-]+)*)/,
    isBlanket: (directive, { start, file: { text } }) =>
      directive.endsWith("skip-file") ||
      (/=\s*all$/.test(directive) && (start === 0 || text[start - 1] === "\n")),
  },
  { pattern: /#\s*nosec(\s+B\d+)*/ },
];

export const python: SupportedLanguage = {
  name: "Python",
  extensions: [".py", ".pyi"],
  grammars: [
    {
      wasm: "@vscode/tree-sitter-wasm/wasm/tree-sitter-python.wasm",
      queries: ["./languages/python/python.scm"],
    },
  ],
  imports: readImports,
  exports(file) {
    const statements = file
      .all("assign", "import", "loop")
      .filter((fact) => !fact.closest("function", "class"));
    const bound = statements.flatMap((fact) => [...fact.all("target"), ...fact.all("binding")]);
    return [
      ...topLevelNames(file),
      ...bound.flatMap((fact) => (fact.get("alias") ?? fact).find("name").map(({ text }) => text)),
    ];
  },
  // A package's missing names are `wire/broken-import`'s, since each may be a module.
  hidesExports: ({ path, text }) =>
    path.endsWith("__init__.py") ||
    /\bimport \*|^def __getattr__|\b(globals|locals|vars|exec)\(|sys\.modules|^\s*global |^with /m.test(text),
  exportLead: /(^|\n)(async def|def|class) $/,
  define(fact, { name, kind, parents }) {
    if ((kind === "class" ? fact : ownerOf(fact))?.closest("class")) return undefined;
    const isRegistered = annotationsOf(fact).some(
      (decorator) => !PASSIVE_DECORATOR.test(lastName(decorator)),
    );
    return {
      parents: parents.filter((base) => !PASSIVE_BASE.test(base)),
      private: /^_.*[^_]$/.test(name),
      implicit: /^__\w+__$|^pytest_/.test(name) || isRegistered,
    };
  },
  isAbstract: (routine) =>
    routine.file.path.endsWith(".pyi") ||
    annotationsOf(routine).some((decorator) => ABSTRACT_DECORATOR.test(lastName(decorator))) ||
    parentsOf(ownerOf(routine)).some((base) => ABSTRACT_BASE.test(base)),
  speech: /^(raise\b|assert\s+False\b|(print|(log|logger|logging|warnings)\.\w+)\()/,
  catchAlls: (file) =>
    file
      .all("with")
      .filter((fact) => /\bsuppress\((Base)?Exception\)/.test(fact.textOf("value")))
      .map((fact) => ({ fact, guarded: statementsOf(fact.get("body")), body: [] })),
  directives: DIRECTIVES,
  typing: {
    unchecked: /\bAny\b/,
    escapes: (file) =>
      file.all("call").flatMap((fact) => {
        const [type, value] = lastName(fact) === "cast" ? fact.all("argument") : [];
        return value && /^["']?(\w+\.)?Any["']?$/.test(type?.text ?? "") ? { range: fact, fact, value } : [];
      }),
  },
  testing,
  project: pythonProject,
  checkers: CHECKERS,
  runner,
};
