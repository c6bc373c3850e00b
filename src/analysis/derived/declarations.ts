import type { Dialect } from "../dialect.ts";
import { contentOf, lastName, wrapped } from "../facts/expressions.ts";
import type { Fact, FileFacts } from "../facts/fact.ts";
import type { Kind } from "../facts/vocabulary.ts";
import type { Definition, Routine } from "./model.ts";

const OWNERS: readonly Kind[] = ["class", "interface", "implementation"];
/** The name of one of these is declared there, and not used. */
export const DECLARING: readonly Kind[] = [
  "file",
  "function",
  "signature",
  "variable",
  "field",
  "class",
  "interface",
  "type",
  "module",
];

/** The variable, field, entry or assignment that a function or class is the value of. */
export function holderOf(fact: Fact): Fact | undefined {
  const { role, parent } = wrapped(fact);
  return role === "value" && parent?.is("variable", "field", "pair", "assign") ? parent : undefined;
}

/** Its own name, or else the one that it is stored under. */
export function declaredName(fact: Fact): string {
  const holder = holderOf(fact);
  // The key in a struct's value names a field that is declared elsewhere.
  const key = holder?.parent?.get("type") ? undefined : holder?.get("key");
  const name = fact.get("name") ?? holder?.get("name") ?? key;
  return name?.text ?? lastName(holder?.get("target"));
}

/** The class, trait or `impl` that a function is a member of. */
export function ownerOf(fact: Fact): Fact | undefined {
  const outer = fact.closest("function", "lambda", "record", "call", "new", ...OWNERS);
  return outer?.is(...OWNERS) ? outer : undefined;
}

/** A type without its module and its arguments: the `B` of `*a.B<C>`. */
export function typeName(type: Fact | undefined): string {
  if (type?.kind === "string") return contentOf(type).replace(/.*\//, "");
  const text = (type?.kind === "pair" ? type.get("value") : type)?.text ?? "";
  return /[\p{L}\p{N}_$]+(?=\W*$)/u.exec(text.slice(0, 200).replace(/(?!^)[<[(][\s\S]*/, ""))?.[0] ?? "";
}

export function parentsOf(owner: Fact | undefined): string[] {
  return owner?.all("parent").map(typeName) ?? [];
}

function ownerName(fact: Fact, dialect: Dialect): string | undefined {
  const owner = ownerOf(fact);
  const receiver = (owner ?? fact).get("receiver");
  if (receiver) return typeName(receiver.get("type") ?? receiver);
  return owner ? declaredName(owner) || undefined : dialect.classOf?.(fact.file);
}

export function definitionsOf(file: FileFacts, dialect: Dialect): Definition[] {
  const own = dialect.classOf ? [file.root] : [];
  return [...own, ...file.all("function", "class")].flatMap((fact) => {
    if (fact.closest("function", "lambda")) return [];
    const isClass = fact.kind !== "function";
    const owner = isClass ? undefined : ownerName(fact, dialect);
    const found: Definition = {
      start: fact.start,
      end: fact.end,
      line: (fact.get("name") ?? holderOf(fact) ?? fact).line,
      name: (fact.kind === "file" && dialect.classOf?.(file)) || declaredName(fact),
      kind: isClass ? "class" : owner ? "method" : "function",
      owner,
      parents: parentsOf(isClass ? fact : (ownerOf(fact) ?? file.root)),
      visibility: "project",
    };
    const details = dialect.define(fact, found);
    return details ? { ...found, ...details } : [];
  });
}

export function routinesOf(
  file: FileFacts,
  dialect: Dialect,
  isTestCode: (offset: number) => boolean,
): Routine[] {
  return file
    .all("function")
    .filter((fact) => fact.get("body"))
    .map((fact) => ({
      fact,
      start: fact.start,
      end: fact.end,
      line: (fact.get("name") ?? fact).line,
      name: declaredName(fact),
      owner: ownerName(fact, dialect),
      inTest: isTestCode(fact.start),
    }));
}

/** The names that a file declares outside its functions and classes. */
export function topLevelNames(file: FileFacts): string[] {
  return file
    .all(...DECLARING)
    .filter((fact) => !fact.closest("function", "lambda", "class"))
    .flatMap((fact) => fact.all("name").map(({ text }) => text));
}
