// Small faults that a person could have written, in the lines that a change adds or edits.
import { isSpeech } from "../../analysis/derived/effects.ts";
import { lastName, operatorOf, statementsOf, stringValue, unwrap } from "../../analysis/facts/expressions.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import type { Range } from "../../analysis/ranges.ts";
import { isStep } from "../../exec/prove/probes.ts";
import type { TestRunner } from "../../languages/language.ts";
import { languageOf } from "../../languages/registry.ts";
import type { ChangedStep } from "./steps.ts";

interface Replacement extends Range {
  text: string;
  /** `text` only stands where the language needs a statement. */
  isRemoval?: boolean;
}

export interface Mutant extends Replacement, ChangedStep {
  line: number;
  /** Lower for the kinds that say more when they survive. */
  rank: number;
}

type Operator = (fact: Fact, words: TestRunner["words"]) => Replacement | undefined;

const BOUNDARIES: Record<string, string> = { "<": "<=", "<=": "<", ">": ">=", ">=": ">" };
const LOGIC: Record<string, string> = { "&&": "||", "||": "&&", and: "or", or: "and" };
const OTHERS: Record<string, string> = {
  ...{ "+": "-", "-": "+", "*": "/", "/": "*", "%": "*" },
  ...{ "==": "!=", "!=": "==", "===": "!==", "!==": "===", is: "is not", isnot: "is", notin: "in" },
};
const FLIPPED: Record<string, string> = { true: "false", false: "true", True: "False", False: "True" };
/** What these are given changes a message, a delay or a capacity, and no result. */
const ONLY_INFORMS =
  /(Error|Errorf|Exception|Warning)$|^(New|Wrapf?|panic|expect|context|make|with_capacity|reserve|Grow|[sS]leep|setTimeout|setInterval)$/;
const SAYS_LITTLE = /timeout|delay|interval|capacity|ttl|cache|memo|verbose|debug/i;
const SIZE = /(\.length|\.size|\blen\(.*\))$/;

const whole = ({ start, end }: Fact, text: string) => ({ start, end, text });

function swap(table: Record<string, string>, isUseful: (fact: Fact) => boolean): Operator {
  return (fact) => {
    const [left, right] = [fact.get("left"), fact.get("right")];
    if (
      fact.kind !== "binary" ||
      !left ||
      !right ||
      !Object.hasOwn(table, operatorOf(fact)) ||
      !isUseful(fact)
    )
      return undefined;
    const { 0: gap = "", index = 0 } =
      /[^\s()]+( (not|in)\b)?/.exec(fact.file.text.slice(left.end, right.start)) ?? {};
    return {
      start: left.end + index,
      end: left.end + index + gap.length,
      text: table[operatorOf(fact)] ?? gap,
    };
  };
}

/** At the boundary of a clamp, a loop or a test for emptiness, both sides give the same result. */
function hasRealBoundary(comparison: Fact): boolean {
  const [left, right] = [comparison.textOf("left"), comparison.textOf("right")];
  const holder = comparison.closest("if", "choice", "loop");
  const [first] = statementsOf(holder?.get("then"));
  const given = first?.is("assign", "return") ? first.textOf("value") : first?.text;
  return (
    holder?.kind !== "loop" &&
    ![left, right, `-${left}`].includes(given ?? "") &&
    !(SIZE.test(left) && right === "0")
  );
}

const OPERATORS: readonly Operator[] = [
  function constant(fact) {
    if (
      fact.role !== "value" &&
      fact.role !== "statement" &&
      fact.parent?.kind !== "choice" &&
      fact.role !== "body"
    )
      return undefined;
    if (fact.parent?.is("parameter", "case", "unary") && fact.role === "value") return undefined;
    const word = stringValue(fact);
    if (word && /^[\w-]+$/.test(word) && fact.parent?.is("return", "choice", "case"))
      return whole(fact, fact.text.replace(word, `${word}x`));
    if (fact.kind !== "literal" || fact.parent?.kind === "variable") return undefined;
    const other = /^\d{1,15}$/.test(fact.text) ? String(Number(fact.text) + 1) : FLIPPED[fact.text];
    return other ? whole(fact, other) : undefined;
  },
  swap(BOUNDARIES, hasRealBoundary),
  function switchedOff(fact, { never }) {
    const isShortcut = /^(!?[\w.]+\.(length|size)( ===? 0)?|len\(.*\) == 0|.*\.is_?[eE]mpty\(\))$/.test(
      fact.text,
    );
    if (fact.role !== "condition" || fact.parent?.kind !== "if" || isShortcut || /^let\b|:=/.test(fact.text))
      return undefined;
    return whole(
      fact,
      `${never} ${fact.is("name", "call", "member", "unary") ? fact.text : `(${fact.text})`}`,
    );
  },
  swap(LOGIC, (fact) => fact.closest("if", "choice", "return") !== undefined && !/^let\b/.test(fact.text)),
  swap(OTHERS, (fact) => /=|i/.test(operatorOf(fact)) || fact.find("string").length === 0),
  function dropped(fact, { nothing }) {
    const isEffect =
      unwrap(fact)?.kind === "call" ||
      (fact.kind === "assign" &&
        (fact.get("target")?.kind !== "name" || !/^\w+\s*(:.*)?=[^=]/.test(fact.text)));
    const isResult =
      fact.parent?.children.at(-1) === fact &&
      !/^\s*[;\n]/.test(fact.file.text.slice(fact.end, fact.end + 5));
    return fact.role === "statement" && isEffect && !isResult && fact.line === fact.lastLine
      ? { ...whole(fact, nothing), isRemoval: true }
      : undefined;
  },
];

export function mutantsOf(changed: ChangedStep): Mutant[] {
  const { file, step, lines } = changed;
  const words = languageOf(file.path)?.runner?.words;
  const facts = [step];
  for (const fact of facts)
    facts.push(...fact.children.filter((child) => !isStep(child) && isWorthChanging(child)));
  if (!words || !isWorthChanging(step)) return [];
  return facts.flatMap((fact) =>
    OPERATORS.flatMap((operator, rank) => {
      const replacement = operator(fact, words);
      const line = replacement && file.lineAt(replacement.start);
      return replacement && line && lines.includes(line) ? { ...changed, ...replacement, line, rank } : [];
    }),
  );
}

function isWorthChanging(fact: Fact): boolean {
  if (
    fact.is("block", "throw", "assert", "annotation", "parameter") ||
    fact.role === "type" ||
    isSpeech(fact)
  )
    return false;
  if (fact.is("call", "new", "macro") && ONLY_INFORMS.test(lastName(fact))) return false;
  const label =
    fact.role === "condition" ? fact.text : (fact.get("key") ?? fact.get("target") ?? fact.get("name"))?.text;
  return !SAYS_LITTLE.test(label ?? "");
}

export const mutated = ({ file, start, end, text }: Mutant) =>
  file.text.slice(0, start) + text + file.text.slice(end);
