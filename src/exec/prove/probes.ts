// A probe makes a file when the statement after it runs. That needs no coverage tool, and it sees into subprocesses.
import type { Fact } from "../../analysis/facts/fact.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { groupBy } from "../../collections.ts";
import type { Insertion } from "../../languages/language.ts";
import { languageOf } from "../../languages/registry.ts";
import type { Bench, Run } from "./bench.ts";
import { type Edits, inserted } from "./edits.ts";

export interface Probes {
  edits: Edits;
  /** Undefined for a statement that has no probe. */
  ran(statement: Fact, ...runs: Run[]): boolean | undefined;
}

const DECLARES =
  /^(function|class|interface|implementation|type|module|import|export|signature|field|annotation|string|unparsed)$/;

/** Whether a fact is a step of a function: a statement, a branch with no braces, or all of a short function's body. */
export function isStep(fact: Fact): boolean {
  const { kind, role, parent } = fact;
  if (kind === "block" || !parent || !fact.closest("function")) return false;
  if (role === "body" && parent.kind === "function") return true;
  if (DECLARES.test(kind)) return false;
  if (role === "statement") return !parent.parent?.is("class", "interface");
  return (
    /^(then|else|body)$/.test(role ?? "") && parent.is("if", "loop") && !(role === "else" && kind === "if")
  );
}

export function probesAt(bench: Bench, steps: readonly { file: SourceFile; step: Fact }[]): Probes {
  const ids = new Map<Fact, number>();
  const edits = new Map<string, string>();
  for (const [file, own] of groupBy(steps, ({ file }) => file)) {
    const runner = languageOf(file.path)?.runner;
    const placed = own.flatMap(({ step }) => {
      const mark = bench.markOf(ids.size);
      const probe = !ids.has(step) && runner?.probe(mark, step);
      const insertions = probe ? before(step, probe) : [];
      if (insertions.length === 0) return [];
      ids.set(step, mark.id);
      return { mark, insertions };
    });
    if (placed.length === 0) continue;
    const support =
      runner?.probeSupport?.(
        file,
        placed.map(({ mark }) => mark),
      ) ?? [];
    edits.set(
      file.path,
      inserted(file.text, [...placed.flatMap(({ insertions }) => insertions), ...support]),
    );
  }
  return {
    edits,
    ran: (step, ...runs) =>
      ids.has(step) ? runs.some(({ marks }) => marks.has(ids.get(step) ?? -1)) : undefined,
  };
}

function before(step: Fact, probe: string): Insertion[] {
  const { text } = step.file;
  const around = (opening: string, end: number, closing: string) => [
    { at: step.start, text: opening },
    { at: end, text: closing },
  ];
  if (step.role === "body" && step.parent?.kind === "function") return around(`(${probe}, `, step.end, ")");
  const line = text.slice(text.lastIndexOf("\n", step.start - 1) + 1, step.start);
  // A statement's fact leaves out the brackets around it, and the keyword of a declaration.
  const lead = line.replace(/(\b(const|let|var)\s+|\([(\s]*)$/, "");
  const at = step.start - line.length + lead.length;
  const isLaterName = step.kind === "variable" && lead === line && !/^(let\s|[^=]*:=)/.test(step.text);
  if (
    isLaterName ||
    /\(\s*$/.test(text.slice(Math.max(0, at - 200), at)) ||
    step.textOf("callee") === "super"
  )
    return [];
  if (step.role === "statement" && !/=>\s*$/.test(text.slice(Math.max(0, at - 200), at)))
    return [{ at, text: lead.trim() === "" ? `${probe};\n${lead}` : `${probe}; ` }];
  const semicolon = /^\s*;/.exec(text.slice(step.end, step.end + 20))?.[0] ?? "";
  return lead === line ? around(`{ ${probe}; `, step.end + semicolon.length, " }") : [];
}
