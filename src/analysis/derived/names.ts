import { groupBy } from "../../collections.ts";
import type { Dialect } from "../dialect.ts";
import type { Fact, FileFacts } from "../facts/fact.ts";
import { coverOf } from "../ranges.ts";
import { DECLARING } from "./declarations.ts";

/** What a string is for shows within this many levels. */
const HOLDER_DEPTH = 6;

/** Each name in the code, other than where it is declared or imported. A type's own methods do not use it. */
export function usesOf(file: FileFacts, dialect: Dialect): Map<string, Fact[]> {
  const receivers = file.all("function", "implementation").flatMap((fact) => fact.get("receiver") ?? []);
  const isListed = coverOf([...(dialect.listings?.(file) ?? file.all("import")), ...receivers]);
  const isUse = ({ role, parent, start }: Fact) =>
    !(role === "name" && parent && DECLARING.includes(parent.kind)) && !isListed(start);
  return groupBy(file.all("name").filter(isUse), ({ text }) => text);
}

/** The strings that are values: neither documentation nor the source of an import. */
export function stringsOf(file: FileFacts): Fact[] {
  return file
    .all("string")
    .filter(({ role }) => role !== "documentation" && role !== "statement" && role !== "source");
}

/** The calls that a value is passed to and the names that it is stored under, innermost first. */
export function holdersOf(value: Fact): string[] {
  const holders: string[] = [];
  for (let outer = value.parent, depth = 0; outer && depth < HOLDER_DEPTH; outer = outer.parent, depth++) {
    const holder = outer.is("call", "new", "macro", "pair", "variable", "assign")
      ? (outer.get("callee") ?? outer.get("key") ?? outer.get("name") ?? outer.get("target"))
      : undefined;
    if (holder && holder.end <= value.start) holders.push(holder.text.slice(-60));
  }
  return holders;
}
