// What the project's own declarations say about the value behind a cast.
import type { Codebase } from "../../analysis/codebase.ts";
import { declaredName, typeName } from "../../analysis/derived/declarations.ts";
import { keyOf, lastName, unwrap } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { contains } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { flatMapAsync, groupBy, someAsync } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { isTestSupport } from "../../repo/file-kinds.ts";

const GLOBAL = /^(window|global(This)?|document|navigator|process(\.env)?|import\.meta)$/;

const namesIn = memoizeWeakly((file: SourceFile) => groupBy(file.all("name"), ({ text }) => text));
const typesIn = memoizeWeakly((file: SourceFile) =>
  groupBy(file.all("interface", "class", "type"), (type) => type.textOf("name")),
);

const functionsIn = memoizeWeakly((file: SourceFile) =>
  groupBy(
    file.all("function").filter((fact) => !fact.closest("class", "record", "implementation")),
    declaredName,
  ),
);

export const typeNamed = (code: Codebase, file: SourceFile, name: string) => named(code, file, name, typesIn);
export const functionNamed = (code: Codebase, file: SourceFile, name: string) =>
  named(code, file, name, functionsIn);

/** The one declaration of a name, in a file or in one that it imports. */
async function named(
  code: Codebase,
  file: SourceFile,
  name: string,
  declaredIn: (file: SourceFile) => ReadonlyMap<string, Fact[]>,
): Promise<Fact | undefined> {
  const imports = file
    .imports()
    .filter(({ bindings }) => bindings?.some(({ imported }) => imported === name));
  const others = await flatMapAsync(imports, async (via) =>
    flatMapAsync(await code.resolve(file, via), async (path) => {
      const other = await code.file(path);
      return other ? (declaredIn(other).get(name) ?? []) : [];
    }),
  );
  const found = [...(declaredIn(file).get(name) ?? []), ...others];
  return found.length === 1 ? found[0] : undefined;
}

/** Whether a type's text shows all that it has: it extends nothing, and has no entry for any key. */
export function isClosed(type: Fact): boolean {
  const head = type.text.split(/[{:]/, 1)[0] ?? "";
  return (
    !type.get("parent") &&
    !/\bextends\b|[&|]/.test(head) &&
    /[{:]/.test(type.text) &&
    !/\[\w+(:| in )|__getattr__|\}\s*[&|]/.test(type.text)
  );
}

const isDeclaring = (role: Fact["role"]) => role === "name" || role === "target" || role === "parameter";

/** The nearest parameter, variable or caught error of a name around a use of it. */
function declarationOf(file: SourceFile, use: Fact, name: string): Fact | undefined {
  return namesIn(file)
    .get(name)
    ?.findLast(({ role, parent, start }) => {
      if (start > use.start || !parent || !isDeclaring(role === "item" ? parent.role : role)) return false;
      return contains(
        parent.is("function", "lambda") ? parent : (parent.closest("function", "lambda") ?? file.root),
        use,
      );
    })?.parent;
}

/** Whether a value is the platform's, a library's or anyone's, so that the project cannot know what it has. */
export async function isForeign(code: Codebase, file: SourceFile, value: Fact): Promise<boolean> {
  const root = rootOf(value);
  const declaration = /^(this|self)$/.test(root.text)
    ? namesIn(file)
        .get(root.parent?.textOf("property") ?? "")
        ?.find(({ role, parent }) => role === "name" && parent?.get("type"))?.parent
    : declarationOf(file, value, root.text);
  if (!declaration || declaration.is("binding")) return !(await isOwnImport(code, file, root.text));
  if (declaration.is("handler")) return true;
  const type = declaration.is("function", "class") ? undefined : declaration.get("type");
  if (type) return !(await isOwnType(code, file, type));
  const source = sourceOf(declaration);
  // Only an earlier value is followed, so the search ends.
  return source !== undefined && source.end <= value.start && isForeign(code, file, source);
}

/** A global or a caught error has no type that the project could mend. */
export function isUntypable(file: SourceFile, value: Fact): boolean {
  return GLOBAL.test(value.text) || (declarationOf(file, value, value.text)?.is("handler") ?? false);
}

/** The `a` of `await a.b()[0]`. */
function rootOf(value: Fact): Fact {
  let root = value;
  for (let inner = unwrap(value); inner; inner = unwrap(inner.get("object") ?? inner.get("callee")))
    root = inner;
  return root;
}

/** Where an unannotated name gets its value: a callback's parameter gets it from whatever is called. */
function sourceOf(declaration: Fact): Fact | undefined {
  const holder = declaration.is("record", "list", "parameter") ? declaration.parent : declaration;
  if (holder?.is("function", "lambda"))
    return holder.role === "argument" ? holder.parent?.get("callee") : undefined;
  const source = unwrap(holder?.get("value"));
  return source?.is("record", "list") ? undefined : source;
}

function isOwnType(code: Codebase, file: SourceFile, type: Fact): Promise<boolean> {
  return someAsync(
    type.find("name"),
    async ({ text }) => typesIn(file).has(text) || isOwnImport(code, file, text),
  );
}

function isOwnImport(code: Codebase, file: SourceFile, name: string): Promise<boolean> {
  const imports = file
    .imports()
    .filter(({ bindings }) => bindings?.some(({ local, imported }) => (local ?? imported) === name));
  return someAsync(imports, async (via) => (await code.resolve(file, via)).length > 0);
}

/** Whether the product declares, sets or plainly reads a property anywhere. */
export const isKnown = memoizeWeakly((code: Codebase) =>
  memoize((property: string) =>
    someAsync(code.holdersOf(property), async (path) => {
      const file = isTestSupport(path) ? undefined : await code.file(path);
      return file && showsProperty(file, property);
    }),
  ),
);

function showsProperty(file: SourceFile, property: string): boolean {
  const isDeclared = (name: Fact) => {
    const { role, parent } = name;
    if (role === "property") return parent?.role === "target";
    if (parent?.is("pair"))
      return keyOf(parent) === property && lastName(unwrap(parent.get("value"))) !== property;
    const isMember =
      parent?.is("field", "signature", "function") ||
      (role === "target" && parent?.parent?.parent?.is("class"));
    return isMember && role !== "value" && role !== "parameter" && !parent?.closest("cast");
  };
  return namesIn(file).get(property)?.some(isDeclared) ?? false;
}

/** The project's own closed type that a plain name is annotated with. */
export async function typeOf(code: Codebase, file: SourceFile, value: Fact): Promise<Fact | undefined> {
  const declaration = value.kind === "name" ? declarationOf(file, value, value.text) : undefined;
  const written = declaration?.is("parameter", "variable", "assign") ? declaration.get("type") : undefined;
  const type = written?.kind === "name" ? await typeNamed(code, file, typeName(written)) : undefined;
  return type && isClosed(type) ? type : undefined;
}
