// Where a name was declared or assigned. A function is one scope, whatever blocks it has.

import { groupBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { contentOf } from "../facts/expressions.ts";
import type { Fact } from "../facts/fact.ts";
import type { Kind } from "../facts/vocabulary.ts";
import { byStart, contains, countBefore } from "../ranges.ts";
import type { SourceFile } from "../source-file.ts";
import { ownerOf, typeName } from "./declarations.ts";

const SCOPES: readonly Kind[] = ["function", "lambda", "module", "class", "file"];
export const SELF = /^(self|cls)$/;

/** For each scope, the facts that give each of its names a value. */
type Scopes = Map<Fact | undefined, Map<string, Fact[]>>;

const DECLARATIONS: readonly Kind[] = [
  "function",
  "class",
  "interface",
  "type",
  "implementation",
  "variable",
  "import",
];
const BINDERS: readonly Kind[] = ["loop", "with", "handler", "if", "case"];

const scopesOf = memoizeWeakly((file: SourceFile): Scopes => {
  const scopes: Scopes = new Map();
  for (const routine of file.all("function", "lambda")) {
    for (const parameter of [...routine.all("parameter"), ...routine.all("receiver")])
      add(
        scopes,
        routine,
        namesIn(parameter.kind === "parameter" ? parameter.all("name") : [parameter]),
        parameter,
      );
    if (routine.get("name") && ownerOf(routine)?.kind === "class")
      add(scopes, file.root, [`self.${routine.textOf("name")}`], routine);
  }
  for (const fact of file.all(...DECLARATIONS, ...BINDERS))
    add(scopes, fact.closest(...SCOPES), declaredBy(fact), fact);
  for (const assignment of file.all("assign")) addAssignment(scopes, file, assignment);
  return scopes;
});

function add(scopes: Scopes, scope: Fact | undefined, names: readonly string[], fact: Fact): void {
  const known = scopes.get(scope) ?? new Map<string, Fact[]>();
  scopes.set(scope, known);
  for (const name of names) if (!known.get(name)?.push(fact)) known.set(name, [fact]);
}

function addAssignment(scopes: Scopes, file: SourceFile, assignment: Fact): void {
  const scope = assignment.closest(...SCOPES);
  for (const target of assignment
    .all("target")
    .flatMap((one) => (one.is("list", "record") ? one.children : one))) {
    if (SELF.test(target.textOf("object")))
      add(scopes, file.root, [`self.${target.textOf("property")}`], assignment);
    if (target.kind !== "name") continue;
    if (scope?.kind === "class") add(scopes, file.root, [`self.${target.text}`], assignment);
    const isNew = file.dialect.testing.surroundings.assignmentDeclares && !isGlobal(target.text, scope);
    const home = isNew ? scope : scopeHolding(scopes, target.text, assignment);
    if (home) add(scopes, home, [target.text], assignment);
  }
}

const sharedNames = memoizeWeakly(
  (scope: Fact) =>
    new Set(
      scope
        .get("body")
        ?.children.filter(({ kind, text }) => kind === "other" && /^(global|nonlocal)\s/.test(text))
        .flatMap(({ children }) => children.map(({ text }) => text)),
    ),
);
const isGlobal = (name: string, scope: Fact | undefined) =>
  scope !== undefined && sharedNames(scope).has(name);

/** The names that patterns bind. In `Some(x)` and `{ key: x }`, that is only `x`. */
export function namesIn(patterns: readonly Fact[]): string[] {
  return patterns.flatMap((pattern) =>
    pattern
      .find("name")
      .filter(
        (name) =>
          name === pattern ||
          (name.role !== "key" && !(pattern.kind === "other" && /^[A-Z]/.test(name.text))),
      )
      .map(({ text }) => text),
  );
}

function declaredBy(fact: Fact): string[] {
  const receiver = fact.get("receiver");
  // A method that is declared apart from its type is a part of it.
  if (receiver) return [typeName(receiver.get("type") ?? receiver)];
  if (fact.kind === "import") {
    const bindings = fact.get("alias") ? fact.all("alias") : fact.all("binding");
    const names = (bindings.length > 0 ? bindings : [fact]).flatMap((item) =>
      (item.get("alias") ?? item).find("name"),
    );
    return names.length > 0
      ? names.map(({ text }) => text)
      : [
          contentOf(fact.get("source") ?? fact)
            .replace(/\/v\d+$/, "")
            .replace(/.*\//, ""),
        ];
  }
  if (fact.kind === "case")
    return namesIn(
      fact
        .all("value")
        .filter(({ kind, text }) => kind === "other" || (kind === "name" && /^[a-z]/.test(text))),
    );
  const condition = fact.get("condition");
  if (condition && /^let\s/.test(condition.text)) {
    const end = condition.start + condition.text.indexOf("=");
    return condition
      .find("name")
      .flatMap(({ start, text }) => (start < end && !/^[A-Z]/.test(text) ? text : []));
  }
  return namesIn([...fact.all("name"), ...fact.all("target")]);
}

function scopeHolding(scopes: Scopes, name: string, place: Fact): Fact | undefined {
  let scope = place.closest(...SCOPES);
  // The value in `let a = a()` still means the outer `a`.
  const isOwnValue = (fact: Fact) =>
    fact.kind === "variable" &&
    fact.get("value")?.kind === "call" &&
    contains(fact.get("value") as Fact, place);
  while (scope && (scopes.get(scope)?.get(name)?.every(isOwnValue) ?? true)) scope = scope.closest(...SCOPES);
  return scope;
}

/** The declarations, imports and assignments that a name can mean at a place. An attribute is `self.NAME`. */
export function sourcesOf(file: SourceFile, name: string, place: Fact): readonly Fact[] {
  const scopes = scopesOf(file);
  return scopes.get(scopeHolding(scopes, name, place))?.get(name) ?? [];
}

const byRoutine = memoizeWeakly((sources: readonly Fact[]) =>
  groupBy(sources, (fact) => fact.closest("function")),
);

/** The same, but a function that gives a shared variable a value does not see those that others give it. */
export function nearestSources(file: SourceFile, name: string, place: Fact): readonly Fact[] {
  const sources = sourcesOf(file, name, place);
  const routine = place.closest("function");
  return (routine && byRoutine(sources).get(routine)) ?? sources;
}

const inOrder = memoizeWeakly((sources: readonly Fact[]) =>
  sources
    .map((fact) => ({ fact, start: fact.is("variable", "assign") ? fact.end : fact.start }))
    .sort(byStart),
);

/** The one of them that holds at the place: the last before it, or else the only one. */
export function sourceAt(file: SourceFile, name: string, place: Fact): Fact | undefined {
  const sources = sourcesOf(file, name, place);
  const before = inOrder(sources)[countBefore(place.start + 1, inOrder(sources)) - 1];
  return before?.fact ?? (sources.length === 1 ? sources[0] : undefined);
}

/** The expression that a name was last given, if it was given one of its own. */
export function valueAt(file: SourceFile, name: string, place: Fact): Fact | undefined {
  const source = sourceAt(file, name, place);
  const index = source?.is("variable", "assign", "parameter")
    ? [...source.all("name"), ...source.all("target")].findIndex(
        ({ text }) => text === name || `self.${text}` === name,
      )
    : -1;
  return source?.all("value")[index];
}
