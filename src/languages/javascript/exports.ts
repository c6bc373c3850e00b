import { hasModifier, keyOf, stringValue, unwrap } from "../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";
import { groupBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";

interface LocalExport {
  /** The mention in the export, which is no use. */
  local: Fact;
  exported: string;
}

/** The name in an import or export clause, which may be quoted. */
export function clauseName(name: Fact | undefined): string | undefined {
  return stringValue(name) ?? name?.text;
}

/** The export that an assignment makes. */
export function commonJsName(statement: Fact): string | undefined {
  const target = statement.kind === "assign" ? statement.textOf("target") : "";
  return target === "module.exports" ? "default" : /^(?:module\.)?exports\.([\w$]+)$/.exec(target)?.[1];
}

/** Exports that stand apart from what they export: `export { a as b }`, `export default a`, `exports.b = a`. */
const localExports = memoizeWeakly((file: FileFacts) =>
  file.root.children.flatMap((statement): LocalExport[] => {
    const named = (local: Fact | undefined, exported = "") =>
      local?.kind === "name" ? [{ local, exported }] : [];
    const value = unwrap(statement.get("value"));
    if (statement.kind === "export" && !statement.get("source")) {
      const listed = statement
        .all("binding")
        .flatMap((item) => named(item.get("name"), clauseName(item.get("alias") ?? item.get("name"))));
      return [...listed, ...named(value, "default")];
    }
    const name = commonJsName(statement);
    if (name !== "default" || value?.kind !== "record") return name ? named(value, name) : [];
    return value.children.flatMap((item) =>
      item.kind === "pair" ? named(item.get("value"), keyOf(item)) : named(item, item.text),
    );
  }),
);

export const exportedNames = memoizeWeakly((file: FileFacts) => {
  const byLocal = groupBy(localExports(file), ({ local }) => local.text);
  return (local: string) => byLocal.get(local)?.map(({ exported }) => exported) ?? [];
});

export function listings(file: FileFacts): Fact[] {
  return [
    ...file.all("import", "binding"),
    ...file.root.children.filter(commonJsName).flatMap((statement) => statement.all("target")),
    ...localExports(file).map(({ local }) => local),
  ];
}

/** Whether a CommonJS module touches `exports` only to assign single names, or a record that is written out. */
export function listsAllExports({ root, text }: FileFacts): boolean {
  const isNamed = (item: Fact) =>
    /^[\w$]+$/.test(item.kind === "pair" ? item.textOf("key") : item.textOf("name") || item.text);
  const plain = root.children.filter((statement) => {
    const [name, value] = [commonJsName(statement), statement.get("value")];
    return name === "default" ? value?.kind === "record" && value.children.every(isNamed) : name;
  });
  return plain.length === (text.match(/\bexports\b/g)?.length ?? 0);
}

export function readExports({ root }: FileFacts): string[] {
  return root.children
    .flatMap((statement) => (statement.kind === "export" ? exportedBy(statement) : assignedBy(statement)))
    .filter(Boolean);
}

function exportedBy(statement: Fact): string[] {
  const declared = statement
    .all("statement")
    .flatMap((declaration) => declaration.get("name")?.find("name") ?? []);
  const listed = statement.all("binding").flatMap((item) => item.get("alias") ?? item.get("name") ?? []);
  const names = [...declared, ...listed].map((name) => clauseName(name) ?? "");
  return hasModifier(statement, "default")
    ? ["default", ...names, statement.textOf("value").slice(0, 100)]
    : names;
}

function assignedBy(statement: Fact): string[] {
  const name = commonJsName(statement);
  const value = statement.get("value");
  // An ES module takes the whole of `exports` as the default.
  if (name !== "default" || !value) return name ? [name, "default"] : [];
  const members = value.kind === "record" ? value.children : [value];
  return [name, ...members.map((item) => (item.get("key") ?? item.get("name") ?? item).text.slice(0, 100))];
}
