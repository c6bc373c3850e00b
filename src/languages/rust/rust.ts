import { ownerOf, topLevelNames } from "../../analysis/derived/declarations.ts";
import type { Suppression } from "../../analysis/derived/model.ts";
import { remarkBeside } from "../../analysis/derived/suppressions.ts";
import { annotationsOf, hasModifier } from "../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";
import type { Range } from "../../analysis/ranges.ts";
import type { SupportedLanguage } from "../language.ts";
import { catchAlls } from "./catch-alls.ts";
import { CHECKERS } from "./checkers.ts";
import { readImports, takenNames } from "./imports.ts";
import { rustProject } from "./project.ts";
import { runner } from "./runner.ts";
import { isTestCode, testCode, testing } from "./tests.ts";

/** Attributes that hand an item to no macro and no linker. */
const PASSIVE_ATTRIBUTE =
  /^(inline|must_use|cold|doc|allow|expect|warn|deny|cfg|cfg_attr|derive|deprecated|track_caller|repr|non_exhaustive|serde)\b/;
const WHOLE_CHECKER = /\b(dead_code|unused|warnings|clippy::all)\s*[,)]/;
const HOLDS_GENERATED = /include(_proto)?!|^\S*\s*mod\s+\w*(generated|bindings|ffi|proto)/;

export const rust: SupportedLanguage = {
  name: "Rust",
  extensions: [".rs"],
  grammars: [
    { wasm: "@vscode/tree-sitter-wasm/wasm/tree-sitter-rust.wasm", queries: ["./languages/rust/rust.scm"] },
  ],
  imports: readImports,
  exports(file) {
    // Even a private `use` offers its names to the modules below.
    const offered = file.all("import").flatMap((use) => use.find("name"));
    const macros = file.all("macro").flatMap((macro) => macro.all("name"));
    return [...topLevelNames(file), ...[...offered, ...macros].map(({ text }) => text)];
  },
  hidesExports: ({ root }) =>
    root.children.some(
      (item) =>
        (item.kind === "macro" && !item.get("name")) ||
        (item.kind === "import" && item.text.includes("*")) ||
        /^(extern|union)\b/.test(item.text),
    ),
  exportLead: /\b(fn|struct|enum|trait|type|const|static|mod) $/,
  takenNames,
  // `pub use` offers a name, and `as` hides its later uses; a plain `use` does neither.
  listings: (file) => file.all("import").filter(({ text }) => !/^pub\s|\sas\s/.test(text)),
  testCode,
  define(fact, { name }) {
    const owner = ownerOf(fact);
    const isTraitPart = owner?.kind === "interface" || owner?.get("parent") !== undefined;
    const isHandedOn = [fact, owner].flatMap(annotationsOf).some(({ text }) => !PASSIVE_ATTRIBUTE.test(text));
    return {
      parents: [],
      private: !hasModifier(fact, "pub"),
      implicit: isTraitPart || isHandedOn || name === "main" || name.startsWith("_"),
    };
  },
  isAbstract: (routine) =>
    ownerOf(routine)?.kind === "interface" ||
    (annotationsOf(routine).some(({ text }) => text.startsWith("cfg(")) && !routine.text.includes("todo!")),
  speech:
    /^(return\s+)?(((std|core)::)?(todo|unimplemented|panic|println|eprintln|bail|anyhow::bail)!|Err\()/,
  catchAlls,
  directives: [],
  suppressions: allowances,
  typing: {
    escapes: (file) =>
      file.all("call").flatMap((fact) => {
        const value = /^[\w:]*\btransmute\b/.test(fact.textOf("callee")) && fact.get("argument");
        return value ? { range: withUnsafe(fact), fact, value } : [];
      }),
  },
  testing,
  project: rustProject,
  checkers: CHECKERS,
  runner,
};

/** A call with the `unsafe { }` that holds nothing else. */
function withUnsafe(call: Fact): Range {
  const block = call.parent?.children.length === 1 ? call.parent : undefined;
  const keyword =
    block && /unsafe\s*$/.exec(call.file.text.slice(Math.max(0, block.start - 20), block.start));
  return block && keyword ? { start: block.start - keyword[0].length, end: block.end } : call;
}

function allowances(file: FileFacts): Suppression[] {
  return file.all("annotation").flatMap((attribute) => {
    const text = attribute.textOf("value");
    const item = attribute.parent ?? attribute;
    if (!text.startsWith("allow(") || isTestCode(item)) return [];
    const module = item.kind === "block" ? item.parent : item;
    const coversModule =
      module?.kind === "file" || (module?.kind === "module" && !HOLDS_GENERATED.test(module.text));
    return {
      directive: text.replace(/\s+/g, " "),
      line: attribute.line,
      blanket: coversModule && WHOLE_CHECKER.test(text),
      reason: `${remarkBeside(attribute)} ${/\breason\s*=\s*"?([^"]*)/.exec(text)?.[1] ?? ""}`.trim(),
    };
  });
}
