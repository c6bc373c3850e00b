import { type Codebase, filesAt } from "../../analysis/codebase.ts";
import { SELF } from "../../analysis/derived/scopes.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { unwrap } from "../../analysis/facts/expressions.ts";
import { contains } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { flatMapAsync, someAsync } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import type { Fault } from "./by-cause.ts";
import { assertionsIn } from "./contents.ts";
import { PROBES, READS_FILE, SCANS } from "./outside.ts";
import type { PlacedTest } from "./pairs.ts";
import { pathOf, type Trail, trailOf, type Use, wordsOf } from "./trail.ts";

/** What a copy's name adds to the original's. */
const AFFIX =
  /^(test|local|mock|fake|my|simulated?|inline|copy)|(fortests?|test|local|copy|impl|logic|helper|replica|inline)$/g;

/** A test that runs only code of its own file. */
export async function ownCopy(
  { file, test }: PlacedTest,
  code: Codebase,
): Promise<Fault<"copy" | "inline"> | undefined> {
  const trail = trailOf(file, test);
  const foreign = trail.uses.filter(({ origin }) => origin === "foreign");
  // To import the product may be the whole test.
  const onlyImports =
    test.fact.find("import").length > 0 &&
    assertionsIn(file, test).some(({ claim }) => /^(raises|fails)$/.test(claim().relation));
  if (foreign.some(mayRun) || onlyImports || extendsBuiltIns(file)) return undefined;
  if (wordsOf(trail).some((word) => READS_FILE.test(word) || SCANS.test(word) || PROBES.test(word)))
    return undefined;
  const own = trail.uses
    .filter((use) => !use.isType || use.fact.parent?.kind === "record")
    .filter(({ leadsTo }) => leadsTo.some((fact) => isCode(fact) && !asserts(file, fact)));
  const shared = own.filter(({ leadsTo }) => leadsTo.some((fact) => !contains(test, fact)));
  // A helper or a reference model serves tests of the product too, and may have a test of its own.
  if (await someAsync(shared, (use) => servesOthers(file, use, code))) return undefined;
  if (foreign.length > 0) {
    const copy = own.length > 0 ? await namesake(file, own, trail, code) : undefined;
    return copy && { cause: "copy", evidence: copy.fact.text };
  }
  const subject = own.find(
    (use) =>
      pathOf(use).isCalled &&
      use.fact.parent?.kind !== "annotation" &&
      !use.leadsTo.some((fact) => fact.get("annotation") && fact.kind === "function"),
  );
  if (subject)
    return { cause: "copy", evidence: pathOf(subject).names.find((name) => !SELF.test(name)) ?? "" };
  const [check] = assertionsIn(file, test);
  return (check && !test.checksOtherwise) ||
    (check && test.suites.length > 0 && test.fact.kind === "function")
    ? { cause: "inline", evidence: file.text.slice(check.start, check.end) }
    : undefined;
}

/** A type or a constant of the product is only data. */
function mayRun(use: Use): boolean {
  const { names, isCalled } = pathOf(use);
  return !use.isType && (isCalled || !/^[A-Z][A-Z\d_]+$/.test(names.at(-1) ?? ""));
}

const isCode = (fact: Fact) =>
  [fact, unwrap(fact.get("value"))].some((part) => part?.is("function", "lambda", "class"));
const asserts = (file: SourceFile, fact: Fact) =>
  assertionsIn(file, fact).some(({ claim }) => claim().relation !== "fails");

const extendsBuiltIns = memoizeWeakly((file: SourceFile) =>
  file.dialect.testing.surroundings.extendsBuiltIns?.(file),
);

/** The code of a file that its tests of the product use. */
const inService = memoizeWeakly(
  (file: SourceFile) =>
    new Set(
      file
        .tests()
        .map((test) => trailOf(file, test))
        .filter(({ uses }) => uses.some((use) => use.origin === "foreign" && mayRun(use)))
        .flatMap(({ uses }) => uses.flatMap(({ leadsTo }) => leadsTo)),
    ),
);

async function servesOthers(file: SourceFile, { fact, leadsTo }: Use, code: Codebase): Promise<boolean> {
  if (leadsTo.some((source) => inService(file).has(source) || source.parent?.kind === "export")) return true;
  const beside = code.projectOf(file.path).testsBeside(file.path);
  return someAsync(beside, async (path) => {
    const other =
      path !== file.path && (await code.tree.peek(path))?.includes(fact.text) && (await code.file(path));
    return other && other.uses().has(fact.text);
  });
}

/** A function that is named like one of the product's, if none of the product's functions is named as well. */
async function namesake(
  file: SourceFile,
  own: readonly Use[],
  trail: Trail,
  code: Codebase,
): Promise<Use | undefined> {
  const imported = await flatMapAsync(file.imports(), (via) => code.resolve(file, via));
  const paths = [...imported, ...(code.projectOf(file.path).unitOf?.(file.path) ?? []), file.path];
  const product = (
    await filesAt(
      code,
      paths.filter((path) => !isTestPath(path)),
    )
  )
    .flatMap((home) => home.definitions())
    .filter(({ inTest, kind }) => !inTest && kind !== "class");
  const plain = (name: string) => name.replaceAll("_", "").toLowerCase();
  const ownNames = new Set(own.map(({ fact }) => fact.text));
  const called = new Set(
    trail.parts
      .flatMap((part) => part.find("name"))
      .filter(({ end }) => file.text[end] === "(")
      .map(({ text }) => text),
  );
  if (product.some(({ name, kind }) => called.has(name) && (kind === "method" || !ownNames.has(name))))
    return undefined;
  const names = new Set(product.map(({ name }) => plain(name)));
  return own.find(
    ({ fact }) => names.has(plain(fact.text)) || names.has(plain(fact.text).replace(AFFIX, "")),
  );
}
