import type { Codebase } from "../../../analysis/codebase.ts";
import type { Import } from "../../../analysis/derived/model.ts";
import { annotationsOf, chainOf, hasModifier, unwrap } from "../../../analysis/facts/expressions.ts";
import type { Fact } from "../../../analysis/facts/fact.ts";
import type { SourceFile } from "../../../analysis/source-file.ts";
import { filterAsync } from "../../../collections.ts";
import { nameOf } from "../../../repo/paths.ts";

/** Frameworks that import for a file offer it such a function. */
const DEFINER = /^define[A-Z]/;

const foreignImportsOf = (code: Codebase, file: SourceFile): Promise<Import[]> =>
  filterAsync(
    file.imports(),
    async (via) =>
      via.kind === "module" && !via.specifier.startsWith(".") && (await code.resolve(file, via)).length === 0,
  );

/** For each name that a file takes from a declared dependency which may load or call things, that dependency. */
export async function takersIn(code: Codebase, file: SourceFile): Promise<Map<string | undefined, string>> {
  const project = code.projectOf(file.path);
  const frameworks = await project.frameworksOf(file.path);
  const active = await filterAsync(
    await foreignImportsOf(code, file),
    async (via) =>
      !frameworks.some(({ passive }) => passive?.test(via.specifier)) &&
      !(await project.undeclaredPackage(file, via)),
  );
  const aliasOn = (line: number) => {
    const statement = file.all("import").find((fact) => fact.line === line);
    return (statement?.get("binding") ?? statement)?.textOf("alias");
  };
  return new Map(
    active.flatMap(({ specifier, bindings, line }) =>
      (
        bindings ?? [{ local: aliasOn(line) || nameOf(specifier.replace(/\/v\d+$/, "")).split(".")[0] }]
      ).flatMap(({ local }) => (local ? [[local, specifier] as const] : [])),
    ),
  );
}

/** The name with which an expression or a type starts. */
export const rootOf = (fact: Fact | undefined): string | undefined =>
  chainOf(fact?.kind === "new" ? fact.get("callee") : fact)[0]?.name || /^\w+/.exec(fact?.text ?? "")?.[0];

/** A file that imports a tool which runs files by itself, or that lies apart and only hands something to a dependency. */
export async function handOffIn(
  code: Codebase,
  file: SourceFile,
  isApart: () => Promise<boolean>,
): Promise<string | undefined> {
  const frameworks = await code.projectOf(file.path).frameworksOf(file.path);
  const tool = (await foreignImportsOf(code, file)).find(({ specifier }) =>
    frameworks.some(({ runs }) => runs?.test(specifier)),
  );
  if (tool) return `it imports \`${tool.specifier}\`, which runs files by itself`;

  const packageOf = await takersIn(code, file);
  const statements = file.root
    .all("statement")
    .filter(
      (statement) => !(statement.get("statement") ?? statement).is("import", "type", "interface", "string"),
    );
  const declared = new Map(statements.map((fact) => [fact.textOf("name") || fact.textOf("target"), fact]));

  function takerOf(statement: Fact, isDefault = false): string | undefined {
    const declaration = statement.get("statement") ?? statement;
    const given = declaration.is("export", "variable", "assign") ? declaration.get("value") : declaration;
    const value = unwrap(given);
    const named = statement.kind === "export" && value?.kind === "name" && declared.get(value.text);
    if (named) return takerOf(named, true);
    const isWhole = isDefault || hasModifier(statement, "default");
    const called = value?.is("call", "new") ? rootOf(value) : undefined;
    const names = [
      ...[...annotationsOf(declaration), ...(value?.all("parent") ?? [])].map(rootOf),
      called,
      // A default export of a dependency's type is written for that dependency.
      ...(isWhole && !declaration.is("function")
        ? [declaration.get("type"), given?.get("type")].map(rootOf)
        : []),
    ];
    const taker = names.map((name) => packageOf.get(name)).find(Boolean);
    // `app = Tool()` hands on what `@app.task` marks.
    const held = annotationsOf(declaration).map((annotation) => declared.get(rootOf(annotation) ?? "-"))[0];
    const isGlobal = isWhole && called && DEFINER.test(called) && file.text.split(called).length === 2;
    return taker ?? (held?.is("variable", "assign") ? takerOf(held) : isGlobal ? called : undefined);
  }

  /** What only serves the rest of the file, or describes it, needs no taker. */
  function isOffered(statement: Fact): boolean {
    const declaration = statement.get("statement") ?? statement;
    if (unwrap(declaration.get("value"))?.is("record", "list", "string", "literal")) return false;
    const name = declaration.textOf("name");
    const isUsed = file
      .uses()
      .get(name)
      ?.some(({ role }) => role !== "property");
    if (file.dialect.exportedAs)
      return (statement.kind === "export" && !isUsed) || !declaration.is("variable", "function", "class");
    return declaration.is("function", "class")
      ? !name.startsWith("_") && !isUsed && !/Error|Exception/.test(declaration.textOf("parent"))
      : declaration.is("call");
  }

  const takers = statements.flatMap(
    (statement) => takerOf(statement) ?? (isOffered(statement) ? [undefined] : []),
  );
  return takers.length > 0 && takers.every(Boolean) && (await isApart())
    ? `it only hands what it defines to \`${takers[0]}\`, which may load it`
    : undefined;
}
