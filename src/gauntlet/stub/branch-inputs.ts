// The constant inputs for which a branch is taken.
import { lastName, operatorOf, receiverOf, stringValue } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";

/** The constants that must all match. Any other test among them is undefined. */
type Inputs = (string | undefined)[];

const SEARCHES = /^(includes|contains|starts_?with|startsWith|begins_with|Contains|HasPrefix)$/;

export const constantOf = (fact: Fact | undefined) =>
  stringValue(fact) ??
  (fact?.kind === "literal" || /^-[\d.]+$/.test(fact?.text ?? "") ? fact?.text : undefined);

const each = (list: Fact): Inputs[] => list.children.map((item) => [constantOf(item)]);

/** One entry for each alternative. */
export function inputsOf(branch: Fact): Inputs[] {
  if (branch.kind !== "case") return alternativesIn(branch.get("condition"));
  return branch.all("value").flatMap((value) => {
    if (value.kind !== "other") return [[constantOf(value)]];
    return operatorOf(value) === "|" ? each(value) : [value.children.map(constantOf)];
  });
}

function alternativesIn(condition: Fact | undefined): Inputs[] {
  const operator = condition?.kind === "binary" ? operatorOf(condition) : "";
  if (/^(\|\||or)$/.test(operator)) return condition?.children.flatMap(alternativesIn) ?? [];
  const isSearch = condition?.kind === "call" && SEARCHES.test(lastName(condition));
  const [sought, among] = isSearch
    ? [condition.all("argument").at(-1), receiverOf(condition)]
    : operator === "in"
      ? (condition?.children ?? [])
      : [];
  if (among?.kind === "list") return each(among);
  if (sought) return [[stringValue(sought)]];
  const comparisons = condition?.find("binary").filter((part) => !/^(&&|and)$/.test(operatorOf(part))) ?? [];
  return [comparisons.flatMap(comparedIn)];
}

function comparedIn(comparison: Fact): Inputs {
  const sides = /^===?$/.test(operatorOf(comparison)) ? comparison.children : [];
  const list = sides.find(({ kind, children }) => kind === "list" && children.every(constantOf));
  return list ? list.children.map(constantOf) : [sides.map(constantOf).find((value) => value !== undefined)];
}
