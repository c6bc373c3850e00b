import { lastName } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { contains, coverOf, within } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { groupBy } from "../../collections.ts";
import type { Fault } from "./by-cause.ts";
import type { PlacedTest } from "./pairs.ts";
import { replacementsIn, replaces } from "./replacements.ts";
import { trailOf } from "./trail.ts";
import { pathOf, type Use, usesIn } from "./uses.ts";

const RESTORES = /[rR]estore|[uU]nmock|\.(undo|stop)\(/;
/** These ask a mock what happened to it, or tell it what to do. */
const ABOUT_MOCK = /^(assert_|mock[A-Z]|mock$|reset_mock|restore)/;

/** A test that calls what it has replaced, and nothing else of the product but constructors. */
export function mockedSubject({ file, test }: PlacedTest): Fault<"mocked"> | undefined {
  const { parts, uses } = trailOf(file, test);
  const replacements = parts.flatMap((part) => within(part, replacementsIn(file)));
  if (replacements.length === 0) return undefined;
  const isSetting = coverOf(replacements.map(({ fact }) => fact));
  const isLive = ({ fact, isType }: Use) => !isType && !isSetting(fact.start);
  const byName = groupBy(replacements, ({ module, members }) => (module ? "" : members?.[0]));
  const isReplaced = (use: Use) =>
    ["", ...pathOf(use).names].some((name) =>
      byName.get(name)?.some((replacement) => replaces(replacement, use, file)),
    );
  const isProduct = (use: Use) => use.origin === "foreign" && isLive(use) && !isReplaced(use);
  const holdsProduct = (use: Use) =>
    isRead(use) && valuesOf(use).some((value) => usesIn(file, value).some(isProduct)) && !isReplaced(use);
  const live = uses.filter(isLive);
  if (live.some((use) => (isProduct(use) && !onlyConstructs(file, use)) || holdsProduct(use)))
    return undefined;

  const standIns = new Set(replacements.map(({ start }) => start));
  const subject = live.findLast((use) => {
    const { names, isCalled } = pathOf(use);
    return (
      contains(test, use.fact) &&
      isCalled &&
      !names.slice(1).some((name) => ABOUT_MOCK.test(name)) &&
      (isReplaced(use) || valuesOf(use).some(({ start }) => standIns.has(start)))
    );
  });
  return subject && !RESTORES.test(file.text.slice(test.start, subject.fact.start))
    ? { cause: "mocked", evidence: pathOf(subject).names.join(".") }
    : undefined;
}

/** What a variable is given, or the helper or fixture that gives it. */
function valuesOf({ leadsTo }: Use): Fact[] {
  return leadsTo.flatMap((source) => (source.is("variable", "assign") ? source.all("value") : [source]));
}

/** It is neither given a value nor merely handed back. */
function isRead({ fact }: Use): boolean {
  const whole = fact.role === "object" && fact.parent?.role === "target" ? fact.parent : fact;
  return !/^(name|target|parameter)$/.test(whole.role ?? "") && whole.parent?.kind !== "return";
}

/** It is a part of `x = A(b)`, where nothing but a constructor is called. */
function onlyConstructs(file: SourceFile, use: Use): boolean {
  const { constructors } = file.dialect.testing.surroundings;
  const constructs = (fact: Fact) => fact.kind === "new" || constructors?.test(lastName(fact));
  const holder = use.fact.closest("variable", "assign", "return", "block");
  const calls = holder?.get("value")?.find("call", "new") ?? [];
  return calls.length > 0 && calls.every(constructs);
}
