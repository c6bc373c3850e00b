import type { Handler } from "../../analysis/dialect.ts";
import { lastName, receiverOf, statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";

export function catchAlls(file: FileFacts): Handler[] {
  return [
    ...file.all("case", "if").flatMap(errorBranch),
    ...file.all("call", "await").flatMap(blanked),
    ...file.all("call").flatMap(traded),
  ];
}

/** An `Err(_)` arm, or an `if let Err(_)`. */
function errorBranch(fact: Fact): Handler[] {
  if (fact.kind === "if") {
    const [, error] = /^let Err\((\w+)\) =/.exec(fact.textOf("condition")) ?? [];
    const body = statementsOf(fact.get("then"));
    return error && !fact.get("else") ? [{ fact, guarded: fact.all("condition"), body, error }] : [];
  }
  const [, error] = (!fact.get("condition") && /^Err\((\w+)\)$/.exec(fact.textOf("value"))) || [];
  return error
    ? [{ fact, guarded: fact.parent?.all("value") ?? [], body: fact.all("statement"), error }]
    : [];
}

/** A result given to `_`. A send on a channel fails only when nobody listens, and a write to a string never. */
function blanked(result: Fact): Handler[] {
  const fact = result.parent;
  return fact?.role === "statement" &&
    fact.text.startsWith("let _ =") &&
    !/\.(\w*send\w*|write_(str|fmt|char))\(/.test(fact.text)
    ? [{ fact, guarded: [result], body: [] }]
    : [];
}

/** The methods that trade an error for a value. */
function traded(fact: Fact): Handler[] {
  const [name, result, argument] = [lastName(fact), receiverOf(fact), fact.get("argument")];
  const isTraded =
    /^unwrap_or(_default)?$/.test(name) ||
    (name === "unwrap_or_else" && /^\|_\| [^{]/.test(argument?.text ?? "")) ||
    (name === "ok" && fact.file.text[fact.end] === ";" && fact.role === "statement");
  // An option has these methods too, so the value must come from input or output.
  const mayFail =
    isTraded &&
    result &&
    (result.kind === "await" ||
      /\b(fs::|File::|from_(str|slice|reader)\(|\.(send|execute|write_all)\()/.test(result.text));
  return mayFail ? [{ fact, guarded: [result], body: [], fallback: argument?.get("body") ?? argument }] : [];
}
