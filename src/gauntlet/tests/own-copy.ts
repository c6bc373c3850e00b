import { type Codebase, filesAt } from "../../analysis/codebase.ts";
import { SELF } from "../../analysis/derived/scopes.ts";
import { hasModifier, unwrap } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { coverOf } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { filterAsync, flatMapAsync, groupBy, someAsync } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import type { Fault } from "./by-cause.ts";
import { assertionsIn, stemOf } from "./contents.ts";
import { PROBES, READS_FILE, SCANS } from "./outside.ts";
import type { PlacedTest } from "./pairs.ts";
import { mentions, methodsCalledIn, type Trail, trailOf } from "./trail.ts";
import { pathOf, type Use } from "./uses.ts";

/** A shorter name is a part of too many others. */
const MIN_NAME = 4;

/** A test that runs only code of its own file. */
export async function ownCopy(
  placed: PlacedTest,
  code: Codebase,
): Promise<Fault<"copy" | "inline"> | undefined> {
  const { file, test } = placed;
  const trail = trailOf(file, test);
  if (trail.uses.some(callsOut) || extendsBuiltIns(file)) return undefined;
  const assertions = assertionsIn(file, test);
  // To import the product may be the whole test.
  if (
    test.fact.find("import").length > 0 &&
    assertions.some(({ claim }) => /^(raises|fails)$/.test(claim().relation))
  )
    return undefined;

  const own = trail.uses.filter(({ leadsTo }) => leadsTo.some((fact) => isLogic(file, fact)));
  // A helper or a reference model serves tests of the product too, and may have a test of its own.
  const shared = await filterAsync(own, (use) => servesOthers(file, use, code));
  const isShared = coverOf(shared.flatMap(({ fact, leadsTo }) => [fact, ...leadsTo]));
  const unshared = own.filter(({ fact }) => !isShared(fact.start));
  const called = unshared.filter((use) => pathOf(use).isCalled && !use.leadsTo.some(isFixture));
  // A constant, a file or the machine may be what is tested, unless the code is plainly a copy.
  const usesData =
    trail.uses.some(({ origin }) => origin === "foreign") || mentions(trail, READS_FILE, SCANS, PROBES);
  const copy = usesData ? await namesake(file, called, trail, code) : called[0];
  if (copy) return { cause: "copy", evidence: pathOf(copy).names.find((name) => !SELF.test(name)) ?? "" };
  const [check] = assertions;
  const checksTypes = test.checksOtherwise && test.fact.role !== "argument";
  return check && !usesData && !checksTypes && unshared.length === own.length
    ? { cause: "inline", evidence: file.text.slice(check.start, check.end) }
    : undefined;
}

const callsOut = (use: Use) => use.origin === "foreign" && !use.isType && pathOf(use).isCalled;
const isFixture = (fact: Fact) =>
  fact.kind === "function" && fact.all("annotation").some(({ text }) => text.includes("fixture"));
const extendsBuiltIns = memoizeWeakly((file: SourceFile) =>
  file.dialect.testing.surroundings.extendsBuiltIns?.(file),
);

/** A function or class that is no helper for asserting. */
function isLogic(file: SourceFile, fact: Fact): boolean {
  return (
    [fact, unwrap(fact.get("value"))].some((part) => part?.is("function", "lambda", "class")) &&
    assertionsIn(file, fact).every(({ claim }) => claim().relation === "fails")
  );
}

/** The code of a file that its tests of the product use. */
const inService = memoizeWeakly((file: SourceFile) => {
  const trails = file.tests().map((test) => trailOf(file, test));
  return new Set(
    trails
      .filter(({ uses }) => uses.some(callsOut))
      .flatMap(({ uses }) => uses.flatMap(({ leadsTo }) => leadsTo)),
  );
});

async function servesOthers(file: SourceFile, { fact, leadsTo }: Use, code: Codebase): Promise<boolean> {
  if (leadsTo.some((source) => inService(file).has(source))) return true;
  // A copy keeps the original's `export`, so that alone shows no helper.
  if (leadsTo.some((source) => source.parent?.kind === "export" || hasModifier(source, "pub")))
    return !(await isProductName(fact.text, code));
  if (!leadsTo.some(({ parent }) => parent?.kind === "file")) return false;
  return someAsync(code.projectOf(file.path).testsBeside(file.path), async (path) => {
    const mayUse = path !== file.path && (await code.tree.peek(path))?.includes(fact.text);
    return mayUse && (await code.file(path))?.uses().has(fact.text);
  });
}

function isProductName(name: string, code: Codebase): Promise<boolean> {
  return someAsync(code.holdersOf(name), async (path) => {
    const home = isTestPath(path) ? undefined : await code.file(path);
    return home?.definitions().some((found) => found.name === name && !found.inTest);
  });
}

const pathsByStem = memoizeWeakly(({ tree, languageOf }: Codebase) =>
  groupBy(tree.paths.filter(languageOf), stemOf),
);

/** The product's files that a test file is most likely about. */
const subjectsOf = memoizeWeakly((code: Codebase) =>
  memoizeWeakly(async (file: SourceFile) => {
    const paths = [
      ...(await flatMapAsync(file.imports(), (via) => code.resolve(file, via))),
      ...(code.projectOf(file.path).unitOf?.(file.path) ?? []),
      ...(pathsByStem(code).get(stemOf(file.path))?.slice(0, 3) ?? []),
      file.path,
    ];
    return filesAt(
      code,
      [...new Set(paths)].filter((path) => !isTestPath(path)),
    );
  }),
);

/** A function named like one of the product's, in a test that takes only types and constants from the product. */
async function namesake(
  file: SourceFile,
  own: readonly Use[],
  trail: Trail,
  code: Codebase,
): Promise<Use | undefined> {
  const homes = own.length > 0 ? await subjectsOf(code)(file) : [];
  const product = homes.flatMap((home) => home.definitions()).filter(({ inTest }) => !inTest);
  const isData = (use: Use) => {
    const { names } = pathOf(use);
    return (
      homes.some((home) => home.exports().some((name) => names.includes(name))) &&
      !product.some(({ name, kind }) => names.at(-1) === name && (kind !== "class" || use.specifier))
    );
  };
  const methods = new Set(product.filter(({ kind }) => kind === "method").map(({ name }) => name));
  const callsMethod = trail.parts.flatMap(methodsCalledIn).some((name) => methods.has(name));
  if (callsMethod || trail.uses.some((use) => use.origin === "foreign" && !use.isType && !isData(use)))
    return undefined;
  const plain = (name: string) => name.replaceAll("_", "").toLowerCase();
  const names = product.filter(({ kind }) => kind !== "class").map(({ name }) => plain(name));
  return own.find(({ fact }) =>
    names.some((name) =>
      name.length < MIN_NAME ? plain(fact.text) === name : plain(fact.text).includes(name),
    ),
  );
}
