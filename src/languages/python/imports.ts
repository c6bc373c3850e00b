import type { Binding, Import } from "../../analysis/derived/model.ts";
import { contentOf, lastName, positionalArguments, shapeOf } from "../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";

const LOADERS = ["import_module", "__import__", "import_string", "load_object", "load_extension"];
const SCANNERS = ["iter_modules", "walk_packages", "spec_from_file_location", "run_path"];
export const LOADER_NAMES = [...LOADERS, ...SCANNERS];
export const SCANNED_SETTINGS = ["SPIDER_MODULES", "COMMANDS_MODULE"];

type Found = Pick<Import, "specifier" | "kind" | "bindings">;

export function readImports(file: FileFacts): Import[] {
  const statements = file.all("import").flatMap((statement) => {
    const imports = statement.get("source")
      ? fromImports(statement)
      : statement.all("binding").flatMap((item) => withPackages((item.get("name") ?? item).text, "module"));
    // A test may hold that something is gone.
    if (/^with [\w.]*raises\w*\(/i.test(statement.closest("with")?.text ?? "")) return [];
    const guarded = statement.closest("try", "with") !== undefined;
    // A module with a leading underscore is often compiled or written by the build.
    return imports.map((found) => ({
      ...found,
      line: statement.line,
      guarded,
      mayBeBuilt: /(^|\.)_\w+$/.test(found.specifier),
    }));
  });
  return [
    ...statements,
    ...file.all("call").flatMap(loaderImports),
    ...file.all("assign").flatMap(scannedPackages),
  ];
}

/** A setting such as `SPIDER_MODULES` names packages whose every module is loaded. */
function scannedPackages(setting: Fact): Import[] {
  const names = SCANNED_SETTINGS.includes(setting.textOf("target")) ? setting.find("string") : [];
  return names.map((name) => ({ specifier: `${contentOf(name)}.*`, line: name.line, kind: "pattern" }));
}

function fromImports(statement: Fact): Found[] {
  const module = statement.textOf("source").replace(/\s/g, "");
  const bindings = statement.all("binding").map((item): Binding => {
    const [imported, alias] = [(item.get("name") ?? item).text, item.textOf("alias")];
    // A package's `__init__` imports names to offer them, and `as` with the same name says so anywhere.
    const isOffered = statement.file.path.endsWith("__init__.py") || alias === imported;
    return { imported, local: alias || imported, exportedAs: isOffered ? alias || imported : undefined };
  });
  const [own, ...packages] = withPackages(module, /^\.+$/.test(module) ? "possible" : "module");
  const prefix = module.endsWith(".") ? module : `${module}.`;
  // Each name may be a submodule rather than something that the module defines.
  const submodules = bindings.map(
    ({ imported }): Found => ({ specifier: prefix + imported, kind: "possible", bindings: [] }),
  );
  return [{ ...(own as Found), bindings }, ...packages, ...submodules];
}

/** Importing `a.b.c` runs `a.b` and `a` too. */
function withPackages(specifier: string, kind: Import["kind"]): Found[] {
  const parent = /^(.*\w)\.\w+$/.exec(specifier)?.[1];
  return [{ specifier, kind }, ...(parent ? withPackages(parent, "possible") : [])];
}

function loaderImports(call: Fact): Import[] {
  const name = lastName(call);
  if (!LOADER_NAMES.includes(name)) return [];
  const { line } = call;
  if (SCANNERS.includes(name)) {
    const scanned = /([\w.]+)\.__path__/.exec(call.text)?.[1];
    const patterns: Import[] = scanned ? [{ specifier: `*.${scanned}.*`, line, kind: "pattern" }] : [];
    return [{ specifier: "*", line, kind: "computed" }, ...patterns];
  }
  const specifier = shapeOf(positionalArguments(call)[0]);
  if (!specifier.includes("*"))
    return withPackages(specifier, "possible").map((found) => ({ ...found, line }));
  return [{ specifier, line, kind: /\w|^\.\*/.test(specifier) ? "pattern" : "computed" }];
}
