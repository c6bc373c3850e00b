// The statements that a change adds or edits, leaving out those that nobody would test.
import { isSpeech } from "../../analysis/derived/effects.ts";
import { lastName, statementsOf, unwrap } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { KINDS } from "../../analysis/facts/vocabulary.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { groupBy } from "../../collections.ts";
import { isStep } from "../../exec/prove/probes.ts";
import { differingLines } from "../../text/line-diff.ts";
import type { DiffContext } from "../context.ts";
import { sidesOf } from "./sides.ts";

export interface ChangedStep {
  file: SourceFile;
  step: Fact;
  /** Its own changed lines, without those of the statements in it. */
  lines: number[];
}

const NO_CODE = /^\s*(\/\/|\/?\*|#|[\])};,\s]*$|\}? ?(else|try|finally) ?[{:]$)/;
/** Housekeeping, and guards against what cannot happen. */
const UNTESTED_CALL =
  /^([sS]leep|delay|[cC]lose|[fF]lush|unref|R?(Unl|L)ock|unreachable|assertNever|assert_never|debug_assert\w*|incr?|increment|observe|gauge|timing|track\w*|capture(Exception|Message))$/;
const PASSES_ERROR_ON = /^\w*[eE]rr\w* != nil$/;
const NEVER_RUN = /pragma: no cover|(istanbul|c8|v8) ignore|^if TYPE_CHECKING\b/;

/** The lines of `text` that hold code and are new. A line that is only indented anew is not. */
export function newLines(text: string, earlier = ""): number[] {
  const lines = text.split("\n").map((line) => line.trim());
  return differingLines(lines.join("\n"), earlier.replace(/^[^\S\n]+|[^\S\n]+$/gm, ""))
    .flatMap(({ line, endLine }) => Array.from({ length: endLine - line + 1 }, (_, offset) => line + offset))
    .filter((line) => !NO_CODE.test(lines[line - 1] ?? ""));
}

export function changedSteps(diff: DiffContext): ChangedStep[] {
  return sidesOf(diff).product.flatMap(({ before, after: file }) => {
    if (!file) return [];
    const fresh = new Set(newLines(file.text, before?.text));
    const steps = file.all(...KINDS).filter((fact) => isStep(fact) && !file.isTestCode(fact.start));
    // Outer statements come first, so each line ends up with the innermost.
    const owners = new Map<number, Fact>();
    for (const step of steps)
      for (let line = step.line; line <= step.lastLine; line++) if (fresh.has(line)) owners.set(line, step);
    const owned = groupBy(owners.keys(), (line) => owners.get(line));
    return steps.flatMap((step) => {
      const lines = [...new Set([...(fresh.has(step.line) ? [step.line] : []), ...(owned.get(step) ?? [])])];
      return lines.length > 0 && !isArid(step) ? { file, step, lines } : [];
    });
  });
}

function isArid(step: Fact): boolean {
  return [step, ...step.ancestors()].some((fact) => {
    if (fact.kind === "function" && fact.textOf("name") === "main") return true;
    if (!isStep(fact) && fact.kind !== "function") return false;
    const { text } = fact.file;
    const head = text.slice(
      text.lastIndexOf("\n", text.lastIndexOf("\n", fact.start) - 1) + 1,
      text.indexOf("\n", fact.start),
    );
    return NEVER_RUN.test(head.trimStart()) || doesNothingToTest(fact);
  });
}

function doesNothingToTest(step: Fact): boolean {
  if (isSpeech(step) || /^(defer\b|pass$|\.\.\.$)/.test(step.text)) return true;
  if (unwrap(step)?.is("call", "macro")) return UNTESTED_CALL.test(lastName(unwrap(step)));
  if (step.kind !== "if" || step.get("else") || step.get("setup")?.find("call").length === 0) return false;
  const body = statementsOf(step.get("then"));
  if (PASSES_ERROR_ON.test(step.textOf("condition")))
    return /\b\w*[eE]rr\w*\)?$/.test(body.at(-1)?.text ?? "");
  return body.every(doesNothingToTest);
}
