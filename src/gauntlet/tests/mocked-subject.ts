import { sourcesOf } from "../../analysis/derived/scopes.ts";
import type { Replaced } from "../../analysis/dialect.ts";
import { chainOf, lastName, unwrap } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { contains, coverOf, within } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { memoizeWeakly } from "../../memo.ts";
import { withoutExtension } from "../../repo/paths.ts";
import type { Fault } from "./by-cause.ts";
import type { PlacedTest } from "./pairs.ts";
import { pathOf, trailOf, type Use, usesIn } from "./trail.ts";

type Replacement = Replaced & { fact: Fact; start: number };

const CONSTRUCTOR = /^([A-Z][a-z]\w*|new|partial_double)$/;
const STAND_IN = /^(fn|stub|fake|(Magic|Async)?Mock)$/;
const RESTORES = /[rR]estore|[uU]nmock|\.(undo|stop)\(/;

const replacementsIn = memoizeWeakly((file: SourceFile) =>
  file.all("call", "assign").flatMap((fact): Replacement[] => {
    const replaced =
      fact.kind === "call" ? file.dialect.testing.surroundings.replacedBy?.(fact) : assignedOver(file, fact);
    return replaced ? [{ ...replaced, fact, start: fact.start }] : [];
  }),
);

function assignedOver(file: SourceFile, assignment: Fact): Replaced | undefined {
  const [target, value] = [assignment.get("target"), unwrap(assignment.get("value"))];
  const isStandIn =
    value?.is("function", "lambda") || chainOf(value).some(({ name, args }) => args && STAND_IN.test(name));
  const isOwn = target?.kind === "name" && usesIn(file, target)[0]?.origin === "own";
  return isStandIn && !isOwn && !/\b(orig|real|old|prev)\w*\(/i.test(value?.text ?? "")
    ? {
        member: lastName(target),
        owner: target
          ?.get("object")
          ?.text.replace(/\.prototype$/, "")
          .replace(/.*\./, ""),
      }
    : undefined;
}

/** A test that calls what it has replaced, and nothing else of the product but constructors. */
export function mockedSubject({ file, test }: PlacedTest): Fault<"mocked"> | undefined {
  if (replacementsIn(file).length === 0) return undefined;
  const { parts, uses } = trailOf(file, test);
  const replacements = parts.flatMap((part) => within(part, replacementsIn(file)));
  const isSetting = coverOf(replacements.map(({ fact }) => fact));
  const live = uses.filter(({ fact, isType }) => !isType && !isSetting(fact.start));
  const isReplaced = (use: Use) => replacements.some((replacement) => replaces(replacement, use, file));
  const isReal = (use: Use) =>
    (use.origin === "foreign" ? !isConstruction(use) : holdsProduct(use)) && !isReplaced(use);
  const holdsProduct = ({ leadsTo, fact }: Use) =>
    fact.role !== "name" &&
    fact.role !== "target" &&
    fact.parent?.kind !== "return" &&
    leadsTo
      .flatMap(valuesOf)
      .some((value) =>
        usesIn(file, value).some(
          (inner) => inner.origin === "foreign" && !isSetting(inner.fact.start) && !isReplaced(inner),
        ),
      );
  if (replacements.length === 0 || live.some(isReal)) return undefined;

  const isDouble = ({ leadsTo }: Use) =>
    leadsTo
      .flatMap(valuesOf)
      .some((value) => within(value, replacementsIn(file)).some(({ fact }) => fact.start === value.start));
  const subject = live.find((use) => {
    const { names, isCalled } = pathOf(use);
    const isInspected = names
      .slice(1)
      .some((name) => /^(assert_|mock[A-Z]|mock$|reset_mock|restore)/.test(name));
    return contains(test, use.fact) && isCalled && !isInspected && (isReplaced(use) || isDouble(use));
  });
  const last = live.findLast((use) => contains(test, use.fact) && pathOf(use).isCalled && isReplaced(use));
  if (!subject || RESTORES.test(file.text.slice(test.start, last?.fact.start ?? test.start)))
    return undefined;
  return { cause: "mocked", evidence: pathOf(subject).names.join(".") };
}

/** What a variable is given, or a helper or fixture gives. */
function valuesOf(source: Fact): Fact[] {
  return source.is("variable", "assign") ? source.all("value") : [source];
}

/** `new A()` or `A()`, with nothing called on it at once. */
function isConstruction(use: Use): boolean {
  const { names, isCalled } = pathOf(use);
  const call = use.fact.closest("call", "new");
  const isKept = call?.role === "value" && call.parent?.is("variable", "assign", "return");
  return isCalled && CONSTRUCTOR.test(names.at(-1) ?? "") && isKept === true && !isExportedFunction(use);
}

/** Where exported functions start with a capital, only `New` marks a constructor. */
function isExportedFunction(use: Use): boolean {
  const name = pathOf(use).names.at(-1) ?? "";
  return (
    use.fact.file.all("parameter").some(({ text }) => text.includes("testing.T")) && !name.startsWith("New")
  );
}

function replaces({ module, member, owner, fact }: Replacement, use: Use, file: SourceFile): boolean {
  if (module)
    return use.specifier !== undefined && withoutExtension(module) === withoutExtension(use.specifier);
  const { names, isCalled } = pathOf(use);
  const at = member ? names.indexOf(member) : -1;
  if (at < 0 || !isCalled) return at >= 0;
  // A call before the replacement, or after its `with`, reaches the real function.
  const isLocal =
    fact.closest("function") === use.fact.closest("function") && fact.parent?.kind !== "annotation";
  if (
    isLocal &&
    (use.fact.start < fact.start || (fact.parent?.kind === "with" && !contains(fact.parent, use.fact)))
  )
    return false;
  if (at > 0)
    return names[at - 1] === owner || use.leadsTo.some((source) => lastName(source.get("value")) === owner);
  // A name that was imported earlier still holds the real function.
  const imports = sourcesOf(file, use.fact.text, use.fact).filter(({ kind }) => kind === "import");
  return (
    owner === undefined ||
    (use.specifier?.endsWith(owner) === true && imports.some(({ start }) => start > fact.start))
  );
}
