// What a test runs, as far as its own file shows: its body, its set-up, and the helpers and variables that they name.
import type { Test } from "../../analysis/derived/model.ts";
import { lastName, statementsOf } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { contains, within } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { unique } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { pathOf, type Use, usesIn } from "./uses.ts";

export interface Trail {
  parts: Fact[];
  uses: Use[];
}

const SET_UP = /^(set_?up|before|init$|TestMain$)/i;
const TEAR_DOWN = /^(after|tear)/i;

export function trailOf(file: SourceFile, test: Test): Trail {
  return trails(file)(test);
}

const trails = memoizeWeakly((file: SourceFile) =>
  memoizeWeakly(({ fact }: Test) => {
    const around = [...fact.ancestors()].flatMap((outer) => [
      ...outer.all("annotation"),
      ...setUpIn(file)(outer),
    ]);
    return follow(file, [fact, ...fact.all("annotation"), ...around]);
  }),
);

export function follow(file: SourceFile, starts: readonly Fact[]): Trail {
  const parts = new Set(starts);
  const uses = new Set<Use>();
  const followed = new Set<Use["leadsTo"]>();
  for (const part of parts) {
    for (const use of usesIn(file, part)) {
      uses.add(use);
      if (followed.has(use.leadsTo)) continue;
      followed.add(use.leadsTo);
      for (const next of use.leadsTo) if (!contains(part, next)) parts.add(next);
    }
  }
  // A part that lies in another adds nothing.
  const outermost: Fact[] = [];
  for (const part of [...parts].sort((a, b) => a.start - b.start || b.end - a.end))
    if (part.end > (outermost.at(-1)?.end ?? 0)) outermost.push(part);
  return { parts: outermost, uses: [...uses] };
}

/** The hooks and loose statements of a block, which run before the tests in it. */
const setUpIn = memoizeWeakly((file: SourceFile) =>
  memoizeWeakly((block: Fact) =>
    statementsOf(block.is("block", "file") ? block : undefined).filter((statement) => {
      if (within(statement, file.tests()).length > 0) return false;
      if (statement.kind === "function")
        return SET_UP.test(statement.textOf("name")) || file.dialect.testing.setUpOf?.(statement);
      if (statement.kind === "assign") return statement.get("target")?.kind !== "name";
      return statement.is("call", "await", "loop", "with") && !TEAR_DOWN.test(lastName(statement));
    }),
  ),
);

/** Whether a trail calls something, or takes something from a library, whose name matches one of the patterns. */
export function mentions(trail: Trail, ...patterns: RegExp[]): boolean {
  return outerNames(trail).some((name) => patterns.some((pattern) => pattern.test(name)));
}

const outerNames = memoizeWeakly(({ parts, uses }: Trail) =>
  unique([
    ...parts.flatMap(methodsCalledIn),
    ...uses.filter(({ origin }) => origin !== "own").flatMap((use) => pathOf(use).names),
  ]),
);

export const methodsCalledIn = memoizeWeakly((part: Fact) => {
  const { text } = part.file;
  const called = part.find("name").filter(({ start, end }) => text[start - 1] === "." && text[end] === "(");
  return unique(called.map((name) => name.text));
});
