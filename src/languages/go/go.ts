import type { Import } from "../../analysis/derived/model.ts";
import { precedesCode } from "../../analysis/derived/suppressions.ts";
import type { Directive, Handler } from "../../analysis/dialect.ts";
import { contentOf, statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";
import { memoizeWeakly } from "../../memo.ts";
import { nameOf } from "../../repo/paths.ts";
import type { SupportedLanguage } from "../language.ts";
import { CHECKERS } from "./checkers.ts";
import { goProject } from "./project.ts";
import { runner } from "./runner.ts";
import { testing } from "./tests.ts";

const PLATFORM_FILE =
  /_(windows|linux|darwin|freebsd|openbsd|netbsd|solaris|plan9|js|wasm|wasip1|unix|other|unsupported|stub)\.go$/;

const DIRECTIVES: readonly Directive[] = [
  // Above the package clause, `nolint` covers the file.
  {
    pattern: /^\/\/\s?nolint(:[\w-]+(,\s?[\w-]+)*)?/,
    isBlanket: (directive, comment) => /^nolint(:all)?$/.test(directive) && precedesCode(comment),
  },
  {
    pattern: /^\/\/lint:(file-)?ignore\s+\S+/,
    isBlanket: (directive) => /file-ignore\s+(\*|all|U1000)$/.test(directive),
  },
  { pattern: /#nosec(\s+G\d+)*/ },
];

/** A directive that hands what follows to C, the linker or a generator, unlike those for the compiler and linters. */
const HANDS_ON =
  /^\/\/(?:export |go:wasmexport |(?!go:|nolint|lint:|revive:|gocyclo:|todo)[a-z]+:[a-z]).*\n(?:\/\/.*\n)*(?:func (?:\(.*?\) )?|type )(\w+)|^\/\/go:linkname (\S+)/gm;
const linkedNames = memoizeWeakly(
  (root: Fact) => new Set([...root.file.text.matchAll(HANDS_ON)].map(([, next, named]) => next ?? named)),
);

export const go: SupportedLanguage = {
  name: "Go",
  extensions: [".go"],
  grammars: [
    { wasm: "@vscode/tree-sitter-wasm/wasm/tree-sitter-go.wasm", queries: ["./languages/go/go.scm"] },
  ],
  imports: (file) => file.all("import").map(importOf),
  takenNames(file) {
    const byName = new Map(
      file
        .all("import")
        .map((fact) => [fact.textOf("alias") || nameOf(importOf(fact).specifier), importOf(fact)]),
    );
    // A package's name only ever stands before a dot, so anywhere else it is a variable's.
    const shadowed = new Set(
      file
        .all("name")
        .filter(
          ({ role, parent }) => !/^(object|property|alias|key)$/.test(role ?? "") && parent?.kind !== "field",
        )
        .map(({ text }) => text),
    );
    return file.all("member").flatMap((member) => {
      const via = !shadowed.has(member.textOf("object")) && byName.get(member.textOf("object"));
      return via ? { name: member.textOf("property"), line: member.line, via } : [];
    });
  },
  exportLead: /(^|\n)(func|type|var|const) $/,
  define(fact, { name, kind }) {
    if (!fact.get("name")) return undefined;
    const isExported = /^\p{Lu}/u.test(name);
    return {
      visibility: isExported ? "project" : "folder",
      private: !isExported,
      implicit:
        linkedNames(fact.file.root).has(name) ||
        !fact.get("body") ||
        (kind === "function" && /^(main|init|_)$/.test(name)),
    };
  },
  isAbstract: (routine) =>
    PLATFORM_FILE.test(routine.file.path) ||
    /^\/\/go:build (?!(cgo|go1\.\d+)$)/m.test(routine.file.text) ||
    /\b[uU]nimplemented/.test(routine.textOf("receiver")),
  speech:
    /^(panic\(|(fmt\.Print|log\.)\w*\(|return\s+((nil|0|""|false|&?[\w.]+\{\}),\s*)*(errors\.New\(|fmt\.Errorf\(|status\.Errorf?\(|[\w.]*[eE]rr(Not|Un)[iI]mplemented$))/,
  catchAlls,
  directives: DIRECTIVES,
  typing: {
    // `any(x).(T)` compiles whatever `x` is, and panics where the compiler would have complained.
    escapes: (file) =>
      file.all("cast").flatMap((fact) => {
        const inner = fact.get("value");
        const value = inner?.textOf("callee") === "any" && inner.get("argument");
        return value ? { range: fact, fact, value, forcedTo: fact.textOf("type") } : [];
      }),
  },
  testing,
  project: goProject,
  checkers: CHECKERS,
  runner,
};

/** `if err != nil { ... }`, an error given to `_`, and `recover()`. */
/** Writes that tell of a failure only by what they return. */
const ALWAYS_CHECKED = /^((os|ioutil)\.WriteFile|os\.Rename|tx\.Commit|(\w+\.)?(db|tx)\.Exec(Context)?)$/;

function catchAlls(file: FileFacts): Handler[] {
  const checks = file.all("block").flatMap(({ children }) =>
    children.flatMap((fact, index) => {
      const [, error] =
        (fact.kind === "if" && /^(\w*[eE]rr\w*) != nil$/.exec(fact.textOf("condition"))) || [];
      const source = error && (fact.get("setup") ?? children[index - 1]);
      return source && !fact.get("else")
        ? { fact, guarded: [source], body: statementsOf(fact.get("then")), error }
        : [];
    }),
  );
  const blanks = file
    .all("assign", "variable")
    .filter(
      (fact) =>
        fact.get("value")?.kind === "call" &&
        [...fact.all("target"), ...fact.all("name")].at(-1)?.text === "_",
    )
    .map((fact) => ({ fact, guarded: [fact], body: [] }));
  const recoveries = file.all("function").flatMap((fact) => {
    const isSilent = /^\{\s*((_ = )?recover\(\)|if (\w+ := )?recover\(\)[^{]*\{\s*\})\s*\}$/.test(
      fact.textOf("body"),
    );
    return isSilent ? { fact, guarded: statementsOf(fact.closest("function")?.get("body")), body: [] } : [];
  });
  const unchecked = file
    .all("call")
    .filter((fact) => fact.role === "statement" && ALWAYS_CHECKED.test(fact.textOf("callee")))
    .map((fact) => ({ fact, guarded: [fact], body: [] }));
  return [...checks, ...blanks, ...unchecked, ...recoveries];
}

const importOf = memoizeWeakly(
  (fact: Fact): Import => ({
    specifier: contentOf(fact.get("source") ?? fact),
    line: fact.line,
    kind: "module",
  }),
);
