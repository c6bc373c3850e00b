// The stand-ins that tests put in the place of real code.
import { sourcesOf } from "../../analysis/derived/scopes.ts";
import type { Replaced } from "../../analysis/dialect.ts";
import { chainOf, lastName, unwrap } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { contains } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { memoizeWeakly } from "../../memo.ts";
import { withoutExtension } from "../../repo/paths.ts";
import { pathOf, type Use, usesIn } from "./uses.ts";

export type Replacement = Replaced & { fact: Fact; start: number };

const STAND_IN = /^(fn|stub|fake|(Magic|Async)?Mock)$/;
const CALLS_ORIGINAL = /\b_?(orig|real|old|prev)\w*[.(]|\bwraps\b/i;

export const replacementsIn = memoizeWeakly((file: SourceFile) =>
  file.all("call", "assign").flatMap((fact): Replacement[] => {
    const replaced =
      fact.kind === "call" ? file.dialect.testing.surroundings.replacedBy?.(fact) : assignedOver(file, fact);
    return replaced && !CALLS_ORIGINAL.test(fact.text) ? [{ ...replaced, fact, start: fact.start }] : [];
  }),
);

function assignedOver(file: SourceFile, assignment: Fact): Replaced | undefined {
  const [target, value] = [assignment.get("target"), unwrap(assignment.get("value"))];
  const isStandIn =
    value?.is("function", "lambda") || chainOf(value).some(({ name, args }) => args && STAND_IN.test(name));
  if (!target || !isStandIn || (target.kind === "name" && usesIn(file, target)[0]?.origin === "own"))
    return undefined;
  const [member = "", owner] = chainOf(target)
    .map(({ name }) => name)
    .filter((name) => name !== "prototype")
    .reverse();
  return { members: [member], owner };
}

/** Whether a use of a name gets the stand-in. */
export function replaces({ module, members, owner, fact }: Replacement, use: Use, file: SourceFile): boolean {
  const { names, isCalled } = pathOf(use);
  const at = names.findLastIndex((name) => members?.includes(name));
  if (module)
    return withoutExtension(module) === withoutExtension(use.specifier ?? "") && (!members || at >= 0);
  if (at < 0 || !isCalled) return at >= 0;
  // A call before the replacement, or after its `with`, reaches the real function.
  const isLocal =
    fact.closest("function") === use.fact.closest("function") && fact.parent?.kind !== "annotation";
  const isOutside =
    use.fact.start < fact.start || (fact.parent?.kind === "with" && !contains(fact.parent, use.fact));
  if (isLocal && isOutside) return false;
  if (owner === undefined) return at === 0;
  const imports = sourcesOf(file, use.fact.text, use.fact).filter(({ kind }) => kind === "import");
  const isFromOwner = imports.some((statement) => statement.find("name").some(({ text }) => text === owner));
  // A name that was imported earlier still holds the real function.
  if (at === 0) return isFromOwner && imports.some(({ start }) => start > fact.start);
  return (
    names[at - 1] === owner ||
    (at === 1 && isFromOwner && imports.some(({ text }) => text.includes(`${owner} as ${names[0]}`))) ||
    use.leadsTo.some((source) => lastName(source.get("value")) === owner)
  );
}
