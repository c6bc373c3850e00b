import type { Codebase } from "../../../analysis/codebase.ts";
import { annotationsOf, chainOf, unwrap } from "../../../analysis/facts/expressions.ts";
import type { Fact } from "../../../analysis/facts/fact.ts";
import type { SourceFile } from "../../../analysis/source-file.ts";
import { filterAsync } from "../../../collections.ts";
/** A file that imports a tool which runs files by itself, or that lies apart and only hands something to a dependency. */
export async function handOffIn(
  code: Codebase,
  file: SourceFile,
  isApart: () => Promise<boolean>,
): Promise<string | undefined> {
  const project = code.projectOf(file.path);
  const frameworks = await project.frameworksOf(file.path);
  const foreign = await filterAsync(
    file.imports(),
    async (via) =>
      via.kind === "module" && !via.specifier.startsWith(".") && (await code.resolve(file, via)).length === 0,
  );
  const tool = foreign.find(({ specifier }) => frameworks.some(({ runs }) => runs?.test(specifier)));
  if (tool) return `it imports \`${tool.specifier}\`, which runs files by itself`;

  const active = await filterAsync(
    foreign,
    async (via) =>
      !frameworks.some(({ passive }) => passive?.test(via.specifier)) &&
      !(await project.undeclaredPackage(file, via)),
  );
  const packageOf = new Map(
    active.flatMap(({ specifier, bindings }) =>
      (bindings ?? [{ local: specifier.split(".")[0] }]).map(({ local }) => [local, specifier]),
    ),
  );
  const takerOf = (fact: Fact | undefined) =>
    packageOf.get(chainOf(fact?.kind === "new" ? fact.get("callee") : fact)[0]?.name);
  const statements = file.root
    .all("statement")
    .filter((statement) => !statement.is("import", "type", "interface"));
  const takers = statements.flatMap((statement) => {
    const declaration = statement.get("statement") ?? statement;
    const value = unwrap(
      declaration.is("export", "variable", "assign") ? declaration.get("value") : declaration,
    );
    const handed = [
      ...annotationsOf(declaration),
      ...(value?.all("parent") ?? []),
      ...(value?.is("call", "new") ? [value] : []),
    ];
    const isPrivate = file.dialect.exportedAs
      ? statement.kind !== "export" && declaration.is("variable", "function", "class")
      : !declaration.is("call", "class") && !declaration.get("annotation");
    const taker = handed.map(takerOf).find(Boolean);
    return isPrivate && !taker ? [] : [taker];
  });
  return takers.length > 0 && takers.every(Boolean) && (await isApart())
    ? `it only hands what it defines to \`${takers[0]}\`, which may load it`
    : undefined;
}
