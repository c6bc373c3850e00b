// The errors that a test allows. They are read from tokens, so that those inside macros count.
import type { Token } from "../../analysis/derived/model.ts";
import { valueAt } from "../../analysis/derived/scopes.ts";
import { splitAt, textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { within } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { memoizeWeakly } from "../../memo.ts";
import { excerpt } from "../../text/words.ts";
import { assertionsIn } from "./contents.ts";

/** Matchers that allow an error: where it stands among the arguments, whether it counts digits, and its default. */
const MATCHERS: readonly [name: RegExp, position: number, unit: "digits" | "size", standard?: number][] = [
  [/\.toBeCloseTo$|^expect\.closeTo$/, 1, "digits", 2],
  [/\b(assertAlmostEquals?|assert_(array_)?almost_equal)$/, 2, "digits", 7],
  [/\bapprox$/, 1, "size", 1e-6],
  [/\b(assert_allclose|assert_close|allclose|isclose)$/, 2, "size", 1e-5],
  [/\b(InDelta|InEpsilon)(Slice)?f?$/, 3, "size"],
  [/\b(assert_)?(abs_diff|relative|ulps|approx|float)_eq$/, 2, "size", 1e-6],
  [/(?<!^assert)\.(closeTo|approximately|is_equal_approx)$/, 1, "size"],
  [
    /\bBeNumerically$|approx|almost|close(_?to|_?enough|$)|near(ly)?(_?eq|$)|within_?(tol|eps|delta)|floats?_?eq/i,
    2,
    "size",
  ],
];
const HINT = /approx|almost|close|near|within|delta|epsilon|abs|(relative|ulps|float)s?_?eq|numerically/i;
const SIZE_KEY = /^(rel|abs|[ra]tol|(rel|abs)_tol|delta|eps|epsilon|max_relative|tol|tolerance)$/;
const DIGITS_KEY = /^(places|decimal)$/;
const DISTANCE = /\b(f?absf?|Abs|abs_diff) \(/;

export interface Tolerance {
  start: number;
  /** The call or comparison that holds it. */
  holder: Fact;
  matcher: string;
  /** What it compares, so that it can be found on the other side. */
  operands: string;
  /** Largest first. */
  widths: number[];
  written: string;
}

export const tolerancesIn = memoizeWeakly((file: SourceFile) =>
  memoizeWeakly((part: Fact): Tolerance[] =>
    HINT.test(part.text)
      ? [...part.find("name").flatMap((name) => ofMatcher(file, name)), ...distancesIn(file, part)]
      : [],
  ),
);

function ofMatcher(file: SourceFile, name: Fact): Tolerance[] {
  const isCalled = /^!?\(/.test(file.text.slice(name.end, name.end + 2));
  const holder = isCalled && HINT.test(name.text) ? name.closest("call", "macro") : undefined;
  const path = /(\w*\.)?$/.exec(file.text.slice(Math.max(0, name.start - 20), name.start))?.[0] + name.text;
  const [, position = 0, unit, standard = Number.NaN] =
    MATCHERS.find(([pattern]) => pattern.test(path)) ?? [];
  if (!holder || !unit) return [];
  const tokens = tokensOf(holder);
  const { cells, end } = argumentsAfter(tokens, name.end);
  const isKeyed = ([, sign]: Token[]) => /^(=|<=)$/.test(sign?.text ?? "");
  const plain = cells.filter((cell) => !isKeyed(cell));
  const given = [
    ...cells.filter(isKeyed).map(([key, , ...value]) => ({ key: key?.text ?? "", value })),
    ...plain
      .slice(position, position + 1)
      .map((value) => ({ key: unit === "digits" ? "places" : "tol", value })),
  ]
    .filter(({ key }) => SIZE_KEY.test(key) || DIGITS_KEY.test(key))
    .map(({ key, value }) => ({
      inDigits: DIGITS_KEY.test(key),
      amount: numberOf(file, value, holder),
      value,
    }));
  const widths = (given.length > 0 ? given : [{ inDigits: unit === "digits", amount: standard }])
    .map(({ inDigits, amount }) => (inDigits ? 10 ** -amount / 2 : amount))
    .sort((a, b) => b - a);
  if (widths.some(Number.isNaN)) return [];
  const named = given
    .filter(({ value }) => value[0]?.kind === "name")
    .map(({ value, amount }) => ` with ${textOf(value)} = ${amount}`);
  const compared = [tokens.filter(({ start }) => start < name.end), ...plain.slice(0, position)];
  const written = excerpt(file.text.slice(name.start, end), 60) + named.join("");
  return [
    { start: name.start, holder, matcher: name.text, operands: compared.map(textOf).join(), widths, written },
  ];
}

/** What stands in the first pair of brackets after an offset. */
function argumentsAfter(tokens: readonly Token[], offset: number): { cells: Token[][]; end: number } {
  const open = tokens.findIndex(({ start, text }) => start >= offset && text === "(");
  let depth = 0;
  const close = tokens.findIndex(({ text }, index) => {
    if (index >= open) depth += Number(text === "(") - Number(text === ")");
    return index >= open && depth === 0;
  });
  const cells = splitAt(tokens.slice(open + 1, close), ",").filter((cell) => cell.length > 0);
  return { cells, end: (tokens[close]?.start ?? offset) + 1 };
}

/** `abs(a - b) < limit`, in an assertion or as what a helper gives. */
function distancesIn(file: SourceFile, part: Fact): Tolerance[] {
  const asserted = assertionsIn(file, part).flatMap(({ fact, start, claim }) => {
    const { relation, negated, subject, expected } = claim();
    // That two values differ by more than a limit is no tolerance.
    return relation === (negated ? "greater" : "less")
      ? { holder: fact, start, sides: [subject, expected] }
      : [];
  });
  const given = within(part, file.all("binary"))
    .filter(({ role, parent }) => parent?.kind === "return" || role === "body" || role === "statement")
    .map((fact) => ({ holder: fact, start: fact.start, sides: splitAt(tokensOf(fact), "<", "<=") }));
  return [...asserted, ...given].flatMap(({ holder, start, sides: [left = [], right = []] }) => {
    const limit = numberOf(file, right, holder);
    const measure = left.length === 1 ? tokensOf(valueAt(file, textOf(left), holder)) : left;
    if (Number.isNaN(limit) || !DISTANCE.test(textOf(measure))) return [];
    const written = `${excerpt(left.map(({ text }) => text).join(""), 60)} < ${limit}`;
    return { start, holder, matcher: "abs", operands: textOf(left), widths: [limit], written };
  });
}

/** The value of a number, or of a name that is given one. */
function numberOf(file: SourceFile, tokens: readonly Token[], place: Fact): number {
  const text = tokens.map((token) => token.text).join("");
  const written = /^[a-z_][\w.]*$/i.test(text) ? (valueAt(file, text, place)?.text ?? text) : text;
  if (/\WEPSILON$/.test(written)) return Number.EPSILON;
  return written === "" ? Number.NaN : Number(written.replace(/_|f(32|64)$/g, ""));
}
