import { nearestSources, SELF, sourcesOf } from "../../analysis/derived/scopes.ts";
import { chainOf, stringValue } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { coverOf, type Range, within } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { isTestPath } from "../../repo/file-kinds.ts";

/** A name that is not taken from something else with a dot. */
export interface Use {
  fact: Fact;
  /** `own` is written with the tests. `foreign` is the product, or anything that may supply it. */
  origin: "own" | "library" | "foreign";
  /** The code in this file that it stands for. */
  leadsTo: readonly Fact[];
  /** The module that it was imported from. */
  specifier?: string;
  isType: boolean;
}

const PATH = /((?:(?:(?<=\b[A-Z]\w*)\([^()]*\))?\s*(?:\??\.|::)\s*[\w$]+){0,20})(\s*\()?/y;
const MEMBER_MARK = /((?<!\.)\.|::)\s*$/;

export function usesIn(file: SourceFile, part: Range): Use[] {
  const { roots, useOf } = indexOf(file);
  return within(part, roots).map(useOf);
}

const indexOf = memoizeWeakly((file: SourceFile) => {
  const typed = file.all("variable", "parameter", "function", "field", "cast", "record", "list", "signature");
  const isType = coverOf([...typed.flatMap((fact) => fact.all("type")), ...file.all("interface", "type")]);
  const isListed = coverOf(file.all("import"));
  const isRoot = ({ role, parent, start }: Fact) =>
    role !== "property" &&
    !(role === "key" && parent?.kind !== "index") &&
    !(role === "name" && parent?.is("function", "class", "field", "signature", "module")) &&
    !(role === undefined && MEMBER_MARK.test(file.text.slice(Math.max(0, start - 40), start))) &&
    !isListed(start);
  const { loaders } = file.dialect.testing.surroundings;
  const isLoader = (fact: Fact) =>
    fact.children.length === 0 && loaders?.test(fact.text) && !fact.closest("class", "record");
  return {
    // Markup calls a runtime, which may be the product.
    roots: file
      .all("name", "other", "element")
      .filter(
        (fact) =>
          (fact.kind === "name" && isRoot(fact)) ||
          fact.kind === "element" ||
          isLoader(fact) ||
          followsLoader(file, fact),
      ),
    useOf: memoizeWeakly(
      (fact: Fact): Use => ({ fact, isType: isType(fact.start), leadsTo: [], ...meaningOf(file, fact) }),
    ),
  };
});

type Meaning = Pick<Use, "origin"> & Partial<Use>;

function meaningOf(file: SourceFile, fact: Fact): Meaning {
  const { builtIn, libraries } = file.dialect.testing.surroundings;
  if (followsLoader(file, fact)) return { origin: "foreign" };
  const name =
    SELF.test(fact.text) && fact.role === "object" ? `self.${fact.parent?.textOf("property")}` : fact.text;
  const sources = nearestSources(file, name, fact);
  const { specifier, leadsTo } = digestOf(file)(sources)(name);
  if (specifier !== undefined)
    return { origin: libraries.test(specifier) ? "library" : "foreign", specifier };
  const [first] = sources;
  if (!first) return { origin: builtIn.test(name) || isMacroWord(fact) ? "library" : "foreign" };
  if (holdsProduct(file) && !file.isTestCode(first.start)) return { origin: "foreign" };
  // A module with tests in it exports its product.
  if (!isTestPath(file.path) && first.parent?.kind === "export") return { origin: "foreign" };
  if (first.role === "parameter" || first.role === "receiver") return suppliedTo(file, first, name);
  return { origin: "own", leadsTo };
}

const holdsProduct = memoizeWeakly(
  (file: SourceFile) => !isTestPath(file.path) && file.definitions().some(({ inTest }) => inTest),
);

/** Every use of a variable shares this. */
const digestOf = memoizeWeakly((file: SourceFile) =>
  memoizeWeakly((sources: readonly Fact[]) =>
    memoize((name: string) => ({
      specifier: sources
        .map((source) => specifierOf(file, source, name))
        .find((found) => found !== undefined),
      leadsTo: sources.flatMap(codeOf),
    })),
  ),
);

/** The keyword that starts a path such as `crate::a` is no fact in a macro, so the next name stands for it. */
function followsLoader({ text, dialect }: SourceFile, { start }: Fact): boolean {
  const root =
    text[start - 1] === ":" ? /(\w+)::$/.exec(text.slice(Math.max(0, start - 12), start))?.[1] : undefined;
  return root !== undefined && dialect.testing.surroundings.loaders?.test(root) === true;
}

/** In a macro's tokens, a plain word may be a field or a closure's parameter. */
function isMacroWord(fact: Fact): boolean {
  return (
    fact.parent?.parent?.is("macro", "annotation") === true &&
    fact.role === undefined &&
    /^[a-z_]\w*\b(?!\s*(\(|::|!))/.test(fact.file.text.slice(fact.start, fact.end + 4))
  );
}

/** A statement that binds a name gives it only what stands before its body. */
function codeOf(source: Fact): Fact[] {
  if (source.kind === "case") return source.parent?.all("value") ?? [];
  return source.is("loop", "with", "if", "handler")
    ? [...source.all("value"), ...source.all("condition")]
    : [source];
}

const specifiersIn = memoizeWeakly(
  (file: SourceFile) => new Set(file.imports().map(({ specifier, line }) => `${line} ${specifier}`)),
);

function specifierOf(file: SourceFile, source: Fact, name: string): string | undefined {
  if (source.kind === "import") {
    const from = source.get("source") ?? source.all("binding").find((item) => item.text.includes(name));
    return stringValue(from) ?? (from?.get("name") ?? from)?.text;
  }
  const [loader, ...rest] = chainOf(source.is("variable", "assign") ? source.get("value") : undefined).filter(
    ({ args }) => args,
  );
  const argument = rest.length === 0 ? loader?.args?.[0] : undefined;
  const loaded = stringValue(argument);
  return specifiersIn(file).has(`${argument?.parent?.line} ${loaded}`) ? loaded : undefined;
}

const testFunctions = memoizeWeakly(
  (file: SourceFile) => new Set(file.tests().map(({ body }) => body?.parent)),
);

/** A helper's parameter comes from its caller. A test's comes from a table, a stand-in or a fixture. */
function suppliedTo(file: SourceFile, parameter: Fact, name: string): Meaning {
  const routine = parameter.parent as Fact;
  const callee = routine.role === "argument" ? routine.parent?.get("callee") : undefined;
  const marks = [routine, routine.closest("class"), parameter].flatMap(
    (fact) => fact?.all("annotation") ?? [],
  );
  const isRunByRunner = testFunctions(file).has(routine) || marks.some(({ text }) => /fixture/.test(text));
  if (!isRunByRunner || callee?.kind === "call") return { origin: "own", leadsTo: callee ? [callee] : [] };
  const fixtures = sourcesOf(file, name, routine).filter(({ kind }) => kind === "function");
  if (fixtures.length === 0 && file.dialect.testing.surroundings.builtIn.test(name))
    return { origin: "library" };
  // Each patch hands its stand-in to one of the first parameters.
  const patches = marks.filter((mark) =>
    file.dialect.testing.surroundings.replacedBy?.(mark.get("value") ?? mark),
  ).length;
  const place = routine
    .all("parameter")
    .filter(({ text }) => !SELF.test(text))
    .indexOf(parameter);
  const isGiven =
    SELF.test(name) ||
    (place >= 0 && place < patches) ||
    parameter.get("value") ||
    marks.some((mark) => mark.parent === parameter || mark.text.split(/\W+/).includes(name));
  return { origin: fixtures.length > 0 || isGiven ? "own" : "foreign", leadsTo: fixtures };
}

/** The names that follow a use with dots, past a constructor's arguments, and whether it is called. This reads inside macros too. */
export const pathOf = memoizeWeakly(({ fact }: Use): { names: string[]; isCalled: boolean } => {
  PATH.lastIndex = fact.end;
  const [, path = "", bracket] = PATH.exec(fact.file.text) ?? [];
  return {
    names: [fact.text, ...(path.replace(/\([^()]*\)/g, "").match(/[\w$]+/g) ?? [])],
    isCalled: bracket !== undefined || path.includes("(") || fact.role === "callee" || fact.kind !== "name",
  };
});
