import type { Dialect, Handler } from "../dialect.ts";
import { statementsOf } from "../facts/expressions.ts";
import type { FileFacts } from "../facts/fact.ts";

const ANY_FAILURE = /\b(Exception|BaseException|Throwable)\b|^$/;

/** Each place that takes every failure of some code, whatever its kind. */
export function catchAllsOf(file: FileFacts, dialect: Dialect): Handler[] {
  const clauses = file
    .all("handler")
    .filter((fact) => ANY_FAILURE.test(fact.textOf("type")))
    .map((fact) => ({
      fact,
      guarded: statementsOf(fact.parent?.get("body")),
      body: statementsOf(fact.get("body")),
      error: fact.textOf("name"),
    }));
  return [...clauses, ...(dialect.catchAlls?.(file) ?? [])];
}
