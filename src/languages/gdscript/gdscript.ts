import { ownerOf } from "../../analysis/derived/declarations.ts";
import type { Import } from "../../analysis/derived/model.ts";
import { remarkBeside } from "../../analysis/derived/suppressions.ts";
import type { Embedded } from "../../analysis/dialect.ts";
import { contentOf, lastName, statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";
import { uniqueBy } from "../../collections.ts";
import { nameOf } from "../../repo/paths.ts";
import type { SupportedLanguage } from "../language.ts";
import { CHECKERS } from "./checkers.ts";
import { gdscriptProject } from "./project.ts";
import { testing } from "./tests.ts";

/** The engine's classes that are there to be extended, each with many virtual methods of its own. */
const MADE_TO_EXTEND =
  /^(Editor[A-Z]\w*(Plugin|Importer|Generator|Gizmo)|ResourceFormat\w+|\w+Extension|VisualShaderNodeCustom|AudioStream\w*|AudioEffect\w*|AnimationNode|CompositorEffect|SkeletonModifier3D|SyntaxHighlighter|MovieWriter|AStar\w+|Logger)$/;

export const gdscript: SupportedLanguage = {
  name: "GDScript",
  extensions: [".gd"],
  grammars: [
    {
      wasm: "tree-sitter-wasm/gdscript/tree-sitter-gdscript.wasm",
      queries: ["./languages/gdscript/gdscript.scm"],
    },
  ],
  hosts: { extensions: [".tscn", ".tres"], open: attachedScripts },
  imports: readImports,
  classOf: ({ root, path }) => root.textOf("name") || nameOf(path),
  // The engine's classes call only their virtual methods, so no method is public to a foreign parent.
  define(fact, { name, parents }) {
    // An inner class may name its parent on the first line of its body.
    const parent = parents[0] ?? /^.*\n\s*extends (\w+)/.exec(ownerOf(fact)?.text ?? "")?.[1] ?? "";
    return {
      private: true,
      implicit: fact.kind === "file" || (/^_(?!on_)/.test(name) && MADE_TO_EXTEND.test(parent)),
    };
  },
  isAbstract: ({ file }) => file.all("annotation").some(({ text }) => text === "@abstract"),
  speech: /^(push_(error|warning)|print\w*|assert)\(\s*(false|["'])/,
  catchAlls: (file) =>
    file.all("block").flatMap(({ children }) =>
      children.flatMap((fact, index) => {
        const condition = fact.kind === "if" && !fact.get("else") ? fact.get("condition") : undefined;
        const status = condition?.text.endsWith("!= OK") ? condition.get("left") : undefined;
        const source = status?.kind === "name" ? children[index - 1] : status;
        return source
          ? { fact, guarded: [source], body: statementsOf(fact.get("then")), error: status?.text }
          : [];
      }),
    ),
  directives: [
    { pattern: /#\s*gdlint\s*:\s*(ignore|disable)\s*=\s*[\w-]+(\s*,\s*[\w-]+)*/ },
    { pattern: /#\s*warnings-disable\b/, isBlanket: () => true },
    { pattern: /#\s*warning-ignore(-all)?:\s*\w+/ },
  ],
  suppressions: (file) =>
    file
      .all("annotation")
      .filter(({ text }) => /^@warning_ignore(_start)?\(/.test(text))
      .map((fact) => ({
        directive: fact.text,
        line: fact.line,
        blanket: false,
        reason: remarkBeside(fact),
      })),
  typing: { unchecked: /\bVariant\b/ },
  testing,
  project: gdscriptProject,
  checkers: CHECKERS,
};

/** A specifier is a path, or `class:` and a name that may be some script's `class_name`. */
function readImports(file: FileFacts): Import[] {
  const parents = file.all("string").filter(({ role }) => role === "parent");
  const classes = file.all("name").filter(({ text, role }) => role !== "name" && /^[A-Z]/.test(text));
  return [
    ...parents.map((parent): Import => ({ specifier: contentOf(parent), line: parent.line, kind: "module" })),
    ...file.all("call").flatMap(loadOf),
    ...uniqueBy(classes, ({ text }) => text).map(
      ({ text, line }): Import => ({ specifier: `class:${text}`, line, kind: "possible" }),
    ),
  ];
}

function loadOf(call: Fact): Import[] {
  const [name, argument] = [lastName(call), call.get("argument")];
  if (!argument || !/^(preload|load|load_threaded_request)$/.test(name)) return [];
  const { line } = call;
  if (argument.kind === "string")
    return [{ specifier: contentOf(argument), line, kind: name === "load" ? "possible" : "module" }];
  const start = /^"(res:\/\/[^"%{]*)/.exec(argument.text)?.[1];
  return [
    start ? { specifier: `${start}*`, line, kind: "pattern" } : { specifier: "*", line, kind: "computed" },
  ];
}

/** With a uid, Godot finds a scene's script although it has moved. */
function attachedScripts(scene: string): Embedded {
  const imports = scene.split("\n").flatMap((text, index): Import[] => {
    const specifier = text.startsWith("[ext_resource") ? /\bpath="([^"]+\.gd)"/.exec(text)?.[1] : undefined;
    return specifier
      ? [{ specifier, line: index + 1, kind: text.includes(" uid=") ? "possible" : "module" }]
      : [];
  });
  return { script: "", imports, names: [] };
}
