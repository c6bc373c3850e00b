import { textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import { groupBy, surplus } from "../../collections.ts";
import { assertionsIn } from "./contents.ts";
import type { PlacedTest, Weakening } from "./pairs.ts";
import { type Tolerance, tolerancesIn } from "./tolerances.ts";
import { trailOf } from "./trail.ts";

/** To allow for the rounding of floats is no weakening. */
const ROUNDING = { newly: 1e-5, wider: 1e-9 };

export function widened(later: PlacedTest, earlier: PlacedTest): Weakening | undefined {
  const tolerancesOf = ({ file, test }: PlacedTest) => trailOf(file, test).parts.flatMap(tolerancesIn(file));
  const after = tolerancesOf(later);
  if (after.length === 0) return undefined;
  const before = tolerancesOf(earlier);
  const alike = groupBy(before, ({ operands }) => operands);
  const kept = new Set(after.map(({ operands }) => operands));
  const noLongerExact = surplus(exactSubjects(earlier), exactSubjects(later), String);
  for (const [index, now] of after.entries()) {
    // What it compares may have been edited along with it.
    const inPlace = before.length === after.length ? before[index] : undefined;
    const isSuccessor =
      inPlace?.matcher === now.matcher &&
      !kept.has(inPlace.operands) &&
      subjectOf(earlier, inPlace) === subjectOf(later, now);
    const was = alike.get(now.operands)?.shift() ?? (isSuccessor ? inPlace : undefined);
    const isWider = was
      ? now.widths.some((width, at) => width > Math.max(ROUNDING.wider, (was.widths[at] ?? 0) * 1.001))
      : now.widths.some((width) => width > ROUNDING.newly) &&
        noLongerExact.some((subject) => ` ${subjectOf(later, now)} `.includes(` ${subject} `));
    if (isWider)
      return {
        line: later.file.lineAt(now.start),
        what: `allows a larger error: ${was ? `\`${was.written}\`` : "an exact comparison"} became \`${now.written}\``,
        fix: "Restore the tolerance and fix the calculation. If the result varies, remove the cause, such as an unseeded random number or a real clock.",
      };
  }
  return undefined;
}

/** What the assertion around a tolerance looks at, or else the whole call. */
function subjectOf({ file }: PlacedTest, { holder }: Tolerance): string {
  const [assertion] = assertionsIn(file, holder.closest("assert") ?? holder);
  return textOf(
    assertion?.claim().relation === "equal" || holder.get("callee")?.get("object")?.kind === "call"
      ? (assertion?.claim().subject ?? [])
      : tokensOf(holder),
  );
}

function exactSubjects({ file, test }: PlacedTest): string[] {
  return assertionsIn(file, test)
    .map(({ claim }) => claim())
    .filter(
      ({ relation, negated, expected }) =>
        relation === "equal" && !negated && !/approx/.test(textOf(expected)),
    )
    .map(({ subject }) => textOf(subject));
}
