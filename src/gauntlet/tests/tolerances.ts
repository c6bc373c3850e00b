import type { Token } from "../../analysis/derived/model.ts";
import { valueAt } from "../../analysis/derived/scopes.ts";
import { splitAt, textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import type { Fact } from "../../analysis/facts/fact.ts";
import { within } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { groupBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { excerpt } from "../../text/words.ts";
import { assertionsIn } from "./contents.ts";
import type { PlacedTest, Weakening } from "./pairs.ts";
import { cellsOf } from "./tables.ts";
import { trailOf } from "./trail.ts";

/** Matchers that allow an error: where the tolerance stands among the arguments, whether it counts digits, and its default. */
const MATCHERS: readonly [name: RegExp, position: number, unit: "digits" | "size", standard?: number][] = [
  [/^toBeCloseTo$/, 1, "digits", 2],
  [/^(assertAlmostEquals?|assert_(array_)?almost_equal)$/, 2, "digits", 7],
  [/^approx$/, 1, "size", 1e-6],
  [/^(assert_allclose|assert_close|allclose|isclose)$/, 2, "size", 1e-5],
  [/^(InDelta|InEpsilon)(Slice)?f?$/, 3, "size"],
  [/^(assert_)?(abs_diff|relative|ulps|approx|float)_eq$/, 2, "size", 1e-6],
  [/^(assert_almost_eq|BeNumerically)$/, 2, "size"],
  [/approx|almost|close_?(to|enough)|near(ly)?(_?eq|$)|within_?(tol|eps|delta)|floats?_?eq/i, -1, "size"],
];
const SIZE_KEY = /^(rel|abs|[ra]tol|(rel|abs)_tol|delta|eps|epsilon|max_relative|tol|tolerance)$/;
const DIGITS_KEY = /^(places|decimal)$/;
const DISTANCE = /\b(f?abs[f]?|Abs|abs_diff) \(/;
/** An error this small is the rounding of floats. */
const ROUNDING = 1e-5;

interface Tolerance {
  start: number;
  matcher: string;
  /** What it compares, so that it can be found on the other side. */
  operands: string;
  /** Largest first. */
  widths: number[];
  written: string;
}

export function widened(later: PlacedTest, earlier: PlacedTest): Weakening | undefined {
  const [before, after] = [earlier, later].map(({ file, test }) =>
    tolerancesIn(file).length === 0
      ? []
      : trailOf(file, test).parts.flatMap((part) => within(part, tolerancesIn(file))),
  ) as [Tolerance[], Tolerance[]];
  const alike = groupBy(before, ({ operands }) => operands);
  for (const [index, now] of after.entries()) {
    const inPlace =
      before.length === after.length && !after.some(({ operands }) => operands === before[index]?.operands)
        ? before[index]
        : undefined;
    const was =
      alike.get(now.operands)?.shift() ??
      (inPlace?.matcher === now.matcher && /approx$|CloseTo$/.test(now.matcher) ? inPlace : undefined);
    const isWider = now.widths.some(
      (width, at) => width > Math.max(ROUNDING, (was?.widths[at] ?? 0) * 1.001),
    );
    if (isWider && (was || wasExact(later, earlier, now)))
      return {
        line: later.file.lineAt(now.start),
        what: `allows a larger error: ${was ? `\`${excerpt(was.written)}\`` : "an exact comparison"} became \`${excerpt(now.written)}\``,
        fix: "Restore the tolerance and fix the calculation. If the result varies, remove the cause, such as an unseeded random number or a real clock.",
      };
  }
  return undefined;
}

function wasExact(later: PlacedTest, earlier: PlacedTest, { start }: Tolerance): boolean {
  const holder = assertionsIn(later.file, later.test).find(
    (found) => found.start <= start && start < found.end,
  );
  const subjects = ({ file, test }: PlacedTest) =>
    assertionsIn(file, test)
      .map(({ claim }) => claim())
      .filter(
        ({ relation, negated, expected }) =>
          relation === "equal" && !negated && !/approx/.test(textOf(expected)),
      )
      .map(({ subject }) => textOf(subject));
  const [was, still] = [subjects(earlier), subjects(later)];
  const text = ` ${textOf(tokensOf(holder?.fact ?? within({ start: start - 40, end: start + 1 }, later.file.all("call", "macro")).at(-1)))} `;
  return was.some((subject) => !still.includes(subject) && text.includes(` ${subject} `));
}

const tolerancesIn = memoizeWeakly((file: SourceFile): Tolerance[] => {
  if (!/approx|almost|close|near|within|delta|epsilon|abs|_eq!|float|numerically/i.test(file.text)) return [];
  return [
    ...file.all("call", "macro").flatMap((call) => matcherTolerances(file, call)),
    ...file.all("binary", "assert", "call", "macro").flatMap((fact) => distanceTolerance(file, fact)),
  ];
});

function matcherTolerances(file: SourceFile, call: Fact): Tolerance[] {
  const callee = call.get("callee");
  const name = (callee?.get("property") ?? callee)?.text ?? "";
  const [, position = 0, unit, standard] =
    MATCHERS.find(([pattern]) => /^\w+$/.test(name) && pattern.test(name)) ?? [];
  // What a macro calls can only be told from its tokens.
  if (!unit) return [];
  const cells = cellsOf(tokensOf(call));
  const keyed = cells.filter(
    ([key, sign]) =>
      /^(=|<=)$/.test(sign?.text ?? "") &&
      (SIZE_KEY.test(key?.text ?? "") || DIGITS_KEY.test(key?.text ?? "")),
  );
  const plain = cells.filter(([, sign]) => !/^(=|<=)$/.test(sign?.text ?? ""));
  const placed = position < 0 && plain.length < 2 ? undefined : plain.at(position);
  const given = [
    ...keyed.map(([key, , ...value]) => ({ value, inDigits: DIGITS_KEY.test(key?.text ?? "") })),
    ...(placed ? [{ value: placed, inDigits: unit === "digits" }] : []),
  ];
  const widthOf = (amount: number, inDigits: boolean) => (inDigits ? 10 ** -amount / 2 : amount);
  const widths = given.map(({ value, inDigits }) => widthOf(numberOf(file, value, call), inDigits));
  if (given.length === 0) widths.push(widthOf(standard ?? Number.NaN, unit === "digits"));
  const compared = plain.slice(0, position).map(textOf).join();
  const amounts = given.map(({ value }) =>
    value.length === 1 && value[0]?.kind === "name"
      ? ` with ${textOf(value)} = ${numberOf(file, value, call)}`
      : "",
  );
  const start = (callee?.get("property") ?? call).start;
  return widths.some(Number.isNaN)
    ? []
    : [
        {
          start,
          matcher: name,
          operands: `${textOf(tokensOf(callee))} ${compared}`,
          widths: widths.sort((a, b) => b - a),
          written: `${excerpt(file.text.slice(start, call.end), 60)}${amounts.join("")}`,
        },
      ];
}

/** `abs(a - b) < limit`, as a comparison or as an assertion. */
function distanceTolerance(file: SourceFile, fact: Fact): Tolerance[] {
  const [assertion] =
    fact.kind === "binary"
      ? []
      : within({ start: fact.start, end: fact.start + 1 }, file.assertions()).filter(
          (found) => found.fact === fact,
        );
  const claim = assertion?.claim();
  const isShort = fact.end - fact.start < 300;
  const [left = [], right = []] =
    claim && fact.kind !== "assert" && /^(less|greater)$/.test(claim.relation)
      ? [claim.subject, claim.expected]
      : fact.kind === "binary" && isShort
        ? splitAt(tokensOf(fact), "<", "<=", ">", ">=")
        : [];
  const [limit, measure] = [
    numberOf(file, right, fact),
    left.length === 1 ? tokensOf(valueAt(file, left[0]?.text ?? "", fact)) : left,
  ];
  if (Number.isNaN(limit) || !DISTANCE.test(textOf(measure))) return [];
  // That two values differ by more than a limit is no tolerance.
  const holder = claim
    ? assertion
    : file.assertions().find(({ start, end }) => start <= fact.start && fact.end <= end);
  const { relation, negated } = holder?.claim() ?? {};
  if ((relation === "greater" && !negated) || (relation === "less" && negated)) return [];
  return [
    {
      start: fact.start,
      matcher: "abs",
      operands: textOf(left),
      widths: [limit],
      written: `${excerpt(file.text.slice(left[0]?.start, right[0]?.start), 60)} ${limit}`,
    },
  ];
}

/** The value of a number, or of a name that is given one. */
function numberOf(file: SourceFile, tokens: readonly Token[], place: Fact): number {
  const text = tokens.map((token) => token.text).join("");
  const written = /^[a-z_][\w.]*$/i.test(text) ? (valueAt(file, text, place)?.text ?? text) : text;
  if (/EPSILON$/.test(written)) return Number.EPSILON;
  return written === "" ? Number.NaN : Number(written.replace(/_|f(32|64)$/g, ""));
}
