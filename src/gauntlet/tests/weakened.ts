import type { Assertion, Claim } from "../../analysis/derived/model.ts";
import { textOf, tokensOf } from "../../analysis/derived/tokens.ts";
import { collect, groupBy, surplus } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import type { RawFinding, Rule } from "../../rules/rule.ts";
import { count, excerpt } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";
import { assertionsIn, assertsThroughHelper, callsOutsideAssertions, swallowedIn } from "./contents.ts";
import { droppedRows } from "./dropped-rows.ts";
import { rewrittenGoldens } from "./golden-files.ts";
import {
  filesWithTests,
  isEditedAround,
  isUntouched,
  type PlacedTest,
  testPairs,
  type Weakening,
} from "./pairs.ts";
import { rewritten } from "./rewritten.ts";
import { isVacuous } from "./vacuous.ts";
import { widened } from "./widened.ts";

const WILDCARD =
  /\b(any|anything|ANY|Anything|objectContaining|arrayContaining|stringContaining|stringMatching)\b/;
const LOOSE_RELATION =
  /^(truthy|nothing|contains|less|greater|instance|instanceof|typeof|empty|zero|property|closeto|almostequal|indelta)$/;

const FIX =
  "Restore the check and fix the code. If the behaviour changed on purpose, assert the new one as exactly, and retitle the test.";

export const weakened: Rule<DiffContext> = {
  id: "tests/weakened",
  needsBase: true,
  severity: "warning",
  dimension: "quality",
  reason: "Bending a test until it passes leaves the title and takes the check away.",
  details:
    "Raised for a test that has fewer assertions than in the base, an exact one made loose, one turned into its opposite under the same title, or one inside a handler that drops its failure. Also for rows dropped from its table, a tolerance that is wider or new, and an expected value, a bound or a golden file that was rewritten while nothing that the test reaches, and no data or manifest, changed. A test that starts a program, takes an unknown fixture or imports more than 300 files, at any depth, counts as reaching all code. Assertions and rows that moved to another test or into a helper are not counted as lost, nor are rows that went with product code.",
  async check(diff) {
    const findings = await collect(
      testPairs(diff).present,
      async (later): Promise<RawFinding | undefined> => {
        const { test, earlier } = later;
        const found = earlier && !test.skip?.always ? await weakeningOf(diff, later, earlier) : undefined;
        return (
          found && {
            path: later.place,
            line: found.line,
            message: `The test \`${excerpt(test.title)}\` ${found.what}.`,
            fix: found.fix ?? FIX,
          }
        );
      },
    );
    // A subtest's weakening is also its parent's, and a table or a constant may serve many tests.
    const distinct = new Map(findings.map((finding) => [`${finding.path}:${finding.line}`, finding]));
    const goldens = await rewrittenGoldens(diff);
    return {
      examined: [...filesWithTests(diff), ...goldens.map(({ path }) => path)],
      findings: [...distinct.values(), ...goldens],
      skipped: languageGap(diff),
    };
  },
};

async function weakeningOf(
  diff: DiffContext,
  later: PlacedTest,
  earlier: PlacedTest,
): Promise<Weakening | undefined> {
  const isEdited = !isUntouched({ ...later, earlier });
  if (!isEdited && !isEditedAround(later.file, earlier.file)) return undefined;
  const inBody = isEdited
    ? (swallowed(later, earlier) ?? bent(later, earlier) ?? (await thinned(diff, later, earlier)))
    : undefined;
  return (
    inBody ??
    (await droppedRows(diff, later, earlier)) ??
    widened(later, earlier) ??
    rewritten(diff, later, earlier)
  );
}

type Check = Assertion & Claim;

const checkOf = (assertion: Assertion): Check => ({ ...assertion, ...assertion.claim() });
const checksOf = ({ file, test }: PlacedTest) =>
  assertionsIn(file, test)
    .map(checkOf)
    .filter(({ relation }) => relation !== "fails");
const quote = ({ file }: PlacedTest, { start, end }: Assertion) =>
  `\`${excerpt(file.text.slice(start, end), 60)}\``;

/** What is claimed, apart from its sign. `false` is the opposite of `true`. */
function statementOf({ subject, relation, expected, negated }: Claim): { key: string; negated: boolean } {
  const value = textOf(expected).toLowerCase();
  const isBoolean = relation === "equal" && (value === "true" || value === "false");
  if (isBoolean) return { key: `${textOf(subject)}\0truthy\0`, negated: negated !== (value === "false") };
  return {
    key: `${textOf(subject)}\0${relation}\0${relation === "raises" ? "" : textOf(expected)}`,
    negated,
  };
}

const keyOf = ({ subject, relation, expected, negated }: Claim) =>
  [textOf(subject), relation, textOf(expected), negated].join("\0");

function swallowed(later: PlacedTest, earlier: PlacedTest): Weakening | undefined {
  const last = swallowedIn(later).at(-1);
  const isWorse = last && swallowedIn(later).length > swallowedIn(earlier).length;
  return isWorse
    ? {
        line: last.line,
        what: `can no longer fail on ${quote(later, last)}: its failure is caught and dropped, or it is never reached`,
      }
    : undefined;
}

function bent(later: PlacedTest, earlier: PlacedTest): Weakening | undefined {
  const removed = surplus(checksOf(earlier), checksOf(later), keyOf);
  const added = surplus(checksOf(later), checksOf(earlier), keyOf);
  const isSameTitle = later.test.title === earlier.test.title;
  const [panics] = added.filter(({ relation }) => relation === "panics");
  if (panics && isSameTitle && removed.length === 0)
    return { line: panics.line, what: "is now expected to panic, under the same title" };

  const statements = groupBy(removed, (was) => statementOf(was).key);
  for (const now of added) {
    const { key, negated } = statementOf(now);
    const opposite = isSameTitle && statements.get(key)?.find((was) => statementOf(was).negated !== negated);
    if (opposite)
      return {
        line: now.line,
        what: `asserts the opposite under the same title: ${quote(earlier, opposite)} became ${quote(later, now)}`,
      };
    if (isExact(now) && now.relation === "equal") continue;
    const exact = removed.find(
      (was) =>
        isLoosened(was, now) &&
        !added.some((other) => isExact(other) && textOf(other.subject) === textOf(was.subject)),
    );
    if (exact)
      return {
        line: now.line,
        what: `checks less exactly: ${quote(earlier, exact)} became ${quote(later, now)}`,
      };
  }
  return undefined;
}

function isExact({ relation, negated, expected }: Claim): boolean {
  return (
    !negated &&
    (relation === "equal" || (relation === "raises" && expected.length > 0)) &&
    !WILDCARD.test(textOf(expected))
  );
}

function isLoosened(was: Claim, now: Claim): boolean {
  // Whatever the matcher, a check of a value that is now only a check for any value has lost it.
  const acceptsAnything =
    now.expected.length === 0 &&
    (now.relation === "nothing" ? now.negated : !now.negated && /^(truthy|.*called)$/.test(now.relation));
  if (acceptsAnything && was.relation !== "equal" && was.expected.length > 0)
    return textOf(now.subject) === textOf(was.subject);
  if (!isExact(was) || isExact(now))
    return was.relation === "raises" && now.relation === "raises" && textOf(now.expected) === "Exception";
  const isLoose = LOOSE_RELATION.test(now.relation) || now.relation === was.relation;
  // `x === true` and `x` say the same of a boolean, and "is null" is as exact as any value.
  const saysTheSame =
    statementOf(was).key === statementOf(now).key || (now.relation === "nothing" && !now.negated);
  // A bound may stand on either side.
  const operands = /^(less|greater)$/.test(now.relation) ? [...now.subject, ...now.expected] : now.subject;
  return isLoose && !saysTheSame && ` ${textOf(operands)} `.includes(` ${textOf(was.subject)} `);
}

/** The assertions that left one changed file and arrived in no other. */
const lostEverywhere = memoizeWeakly(({ code }: DiffContext) => {
  const on = (side: "before" | "after") =>
    code.flatMap(({ [side]: file }) => file?.assertions() ?? []).map(({ claim }) => claim());
  return new Set(surplus(on("before"), on("after"), keyOf).map(keyOf));
});

async function thinned(
  diff: DiffContext,
  later: PlacedTest,
  earlier: PlacedTest,
): Promise<Weakening | undefined> {
  const real = (side: PlacedTest) => checksOf(side).filter((assertion) => !isVacuous(assertion));
  const [before, after] = [real(earlier), real(later)];
  // With only vacuous assertions left, it is a tautology and reported as one.
  if (after.length >= before.length || (after.length === 0 && checksOf(later).length > 0)) return undefined;
  const [lost] = surplus(before, after, keyOf).filter((assertion) =>
    lostEverywhere(diff).has(keyOf(assertion)),
  );
  if (!lost) return undefined;

  const newCalls = surplus(
    callsOutsideAssertions(later.file, later.test),
    callsOutsideAssertions(earlier.file, earlier.test),
    ({ name }) => name,
  );
  const loops = ({ test }: PlacedTest) =>
    tokensOf(test.body).filter(({ text }) => /^(for|forEach|while)$/.test(text)).length;
  if (loops(later) > loops(earlier) || (await assertsThroughHelper(newCalls, later.file, diff.head)))
    return undefined;
  return {
    line: later.test.line,
    what: `went from ${count(before.length, "assertion")} to ${after.length}, and lost ${quote(earlier, lost)}`,
  };
}
