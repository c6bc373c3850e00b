// Questions about facts that every language answers in the same way.
import type { Fact } from "./fact.ts";

const OPENING_QUOTE = /^[a-zA-Z&^@$]*#*("""|'''|["'`])/;

/** The expression inside `await` and casts. */
export function unwrap(wrapped: Fact | undefined): Fact | undefined {
  let fact = wrapped;
  while (fact?.kind === "await" || fact?.kind === "cast") fact = fact.get("value");
  return fact;
}

/** The expression with the `await` and casts around it. */
export function wrapped(inner: Fact): Fact {
  let fact = inner;
  while (fact.role === "value" && fact.parent?.is("await", "cast")) fact = fact.parent;
  return fact;
}

/** What stands between a string's quotes, as it is written. */
export function contentOf({ text }: Fact): string {
  const [opening = "", quote = ""] = OPENING_QUOTE.exec(text) ?? [];
  return text.slice(opening.length, Math.max(opening.length, text.lastIndexOf(quote)));
}

/** Undefined for anything but a string with nothing computed in it. */
export function stringValue(fact: Fact | undefined): string | undefined {
  return fact?.kind === "string" && !fact.get("interpolation") ? contentOf(fact) : undefined;
}

/** The string that an expression builds, with `*` for each computed part. */
export function shapeOf(expression: Fact | undefined): string {
  let shape = "";
  for (const pending = [expression]; pending.length > 0; ) {
    const fact = unwrap(pending.pop());
    const operator = fact?.kind === "binary" && operatorOf(fact);
    if (operator === "+") pending.push(fact?.get("right"), fact?.get("left"));
    else if (operator === "%") shape += stringValue(fact?.get("left"))?.replace(/%\w/g, "*") ?? "*";
    else if (fact?.kind === "call" && lastName(fact) === "format")
      shape += stringValue(receiverOf(fact))?.replace(/\{\w*\}/g, "*") ?? "*";
    else if (fact?.kind !== "string") shape += "*";
    else
      shape += fact
        .all("interpolation")
        .reduce((text, part) => text.replace(part.text, "*"), contentOf(fact));
  }
  return shape.replace(/\*+/g, "*");
}

/** Without spaces, so `not in` is `notin`. */
export function operatorOf(operation: Fact): string {
  const [first, second] = operation.children;
  const [start, end] = second ? [first?.end, second.start] : [operation.start, first?.start];
  return operation.file.text.slice(start, end).replace(/[()\s]|\/\/.*|#.*/g, "");
}

/** The `c` of `a.b.c`, `a.b.c(...)` and `a.b.c[...]`; "" if it ends in no name. */
export function lastName(fact: Fact | undefined): string {
  return lastNameFact(fact)?.text ?? "";
}

export function lastNameFact(fact: Fact | undefined): Fact | undefined {
  const target = fact?.get("callee") ?? (fact?.kind === "index" ? fact.get("object") : fact);
  const name = target?.kind === "member" ? target.get("property") : target;
  return name?.kind === "name" ? name : undefined;
}

/** The `a.b` of `a.b.c(...)`. */
export function receiverOf(call: Fact): Fact | undefined {
  const callee = call.get("callee");
  return callee?.kind === "member" ? callee.get("object") : undefined;
}

export function positionalArguments(call: Fact | undefined): Fact[] {
  return call?.all("argument").filter(({ kind }) => kind !== "pair") ?? [];
}

/** The value of a record's entry or a call's named argument. */
export function entryOf(holder: Fact | undefined, key: string): Fact | undefined {
  return holder?.children.find((item) => item.kind === "pair" && keyOf(item) === key)?.get("value");
}

export function keyOf(pair: Fact): string {
  return stringValue(pair.get("key")) ?? pair.textOf("key");
}

export function hasModifier(fact: Fact, ...modifiers: string[]): boolean {
  return fact.children.some(({ role, text }) => role === "modifier" && modifiers.includes(text));
}

/** What each annotation, decorator or attribute of a declaration says, without its `@` or `#[]`. */
export function annotationsOf(fact: Fact | undefined): Fact[] {
  return fact?.all("annotation").map((annotation) => annotation.get("value") ?? annotation) ?? [];
}

/** The statements of a block. Any other body counts as one statement. */
export function statementsOf(body: Fact | undefined): Fact[] {
  return body?.kind === "block" || body?.kind === "file" ? body.all("statement") : body ? [body] : [];
}

export interface Link {
  name: string;
  /** Present if this link is called. */
  args?: Fact[];
}

/** `a.b(1).c` as its links, from the left. Anything but a name at the root is a link with no name. */
export function chainOf(expression: Fact | undefined): Link[] {
  const links: Link[] = [];
  let args: Fact[] | undefined;
  for (let fact = unwrap(expression); ; ) {
    if (fact?.kind === "call") {
      if (args) links.push({ name: "", args });
      args = fact.all("argument");
      fact = unwrap(fact.get("callee"));
    } else if (fact?.kind === "member") {
      links.push({ name: fact.textOf("property"), args });
      args = undefined;
      fact = unwrap(fact.get("object"));
    } else {
      links.push({ name: fact?.is("name", "other") && fact.children.length === 0 ? fact.text : "", args });
      return links.reverse();
    }
  }
}

/** Whether nothing is called on it, or taken from it with a dot. */
export function endsChain(fact: Fact): boolean {
  const { role, parent } = wrapped(fact);
  return !(
    (role === "callee" && parent?.kind === "call") ||
    (role === "object" && parent?.kind === "member")
  );
}
