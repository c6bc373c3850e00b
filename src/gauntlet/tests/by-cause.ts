import type { Codebase } from "../../analysis/codebase.ts";
import { contains } from "../../analysis/ranges.ts";
import { collect, groupBy } from "../../collections.ts";
import type { RuleResult } from "../../rules/rule.ts";
import { excerpt, listOf } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";
import { filesWithTests, type PlacedTest, type TestPairs } from "./pairs.ts";

export interface Fault<Cause> {
  cause: Cause;
  /** The code or name that shows it. */
  evidence: string;
}

export interface Wording {
  /** What follows the names of the tests. */
  what(evidence: string, s: (verb: string) => string): string;
  fix: string;
}

type Later = TestPairs["present"][number];

/** One finding for each file and cause, naming the tests that did not have a fault in the base. */
export async function reportByCause<Cause extends string>(
  diff: DiffContext,
  tests: readonly Later[],
  faultOf: (placed: PlacedTest, code: Codebase) => Promise<Fault<Cause> | undefined>,
  wordings: Readonly<Record<Cause, Wording>>,
): Promise<RuleResult> {
  const faulty = await collect(tests, async (later) => {
    const isReadable = later.test.fact.find("unparsed").length === 0;
    const fault = isReadable && !later.test.skip?.always ? await faultOf(later, diff.head) : undefined;
    return fault && !(later.earlier && (await faultOf(later.earlier, diff.base)))
      ? { ...later, ...fault }
      : undefined;
  });
  const findings = [...groupBy(faulty, ({ place, cause }) => `${place}\0${cause}`).values()].flatMap(
    (group) => {
      // A subtest's fault is also its parent's.
      const inner = group.filter(
        ({ test }, index) => !contains(test, group[index + 1]?.test ?? { start: -1 }),
      );
      return inner.slice(0, 1).map(({ place, test, cause, evidence }) => {
        const titles = listOf(inner.map((found) => `\`${excerpt(found.test.title, 60)}\``));
        const what = wordings[cause].what(`\`${excerpt(evidence)}\``, (verb) =>
          inner.length > 1 ? verb : verb.replace(/(ss|ch)$/, "$1e").concat("s"),
        );
        return {
          path: place,
          line: test.line,
          identity: cause,
          message: `The test${inner.length > 1 ? "s" : ""} ${titles} ${what}.`,
          fix: wordings[cause].fix,
        };
      });
    },
  );
  return { examined: filesWithTests(diff), findings, skipped: languageGap(diff) };
}
