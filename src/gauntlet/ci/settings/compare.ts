import { groupBy, surplus, uniqueBy } from "../../../collections.ts";
import { memoize } from "../../../memo.ts";
import type { Dial } from "./dials.ts";
import { Unreadable } from "./formats.ts";
import { matcherOf } from "./patterns.ts";

/** One thing that is checked less in some files. Where a side has no dial, the default holds. */
export interface Slack {
  was?: Dial;
  now?: Dial;
  files: string[];
}

const MAX_TRIALS = 20_000_000;

const scopeKey = ({ scope }: Dial) => JSON.stringify(scope);
export const dialKey = (dial: Dial) => `${dial.id} ${dial.looseness} ${scopeKey(dial)}`;

/** What `after` checks less than `before`, among the files that `before` checked. */
export function slackBetween(
  before: readonly Dial[],
  after: readonly Dial[],
  files: readonly string[],
  isUpgrade: boolean,
): Slack[] {
  const all = [...before, ...after];
  const scoped = uniqueBy(
    all.filter(({ scope }) => scope),
    scopeKey,
  );
  const things = uniqueBy(all, ({ id }) => id);
  const afford = (trials: number) => {
    if (trials > MAX_TRIALS) throw new Unreadable("it has too many patterns to try on so many files");
  };
  afford(scoped.length * files.length);
  const tests = scoped.map(({ scope }) => scope && matcherOf(scope.patterns, scope.syntax, scope.folder));
  // Files that the same patterns match fare alike.
  const classes = groupBy(files, (file) => tests.map((test) => Number(test?.(file))).join(""));
  afford(classes.size * all.length);
  const positions = new Map(scoped.map((dial, index) => [scopeKey(dial), index]));
  const positionOf = memoize((dial: Dial) => positions.get(scopeKey(dial)));
  const isReworked = isUpgrade || hasNewBasis(before, after);

  return [...classes].flatMap(([matches, members]) => {
    const applies = (dial: Dial) => !dial.scope || matches[positionOf(dial) ?? 0] === "1";
    const [earlier, later] = [before, after].map((dials) => readerOf(dials.filter(applies))) as [
      Reader,
      Reader,
    ];
    if (things.some((thing) => thing.row.isGate && earlier(thing)?.looseness === 1)) return [];
    return things.flatMap((thing) => {
      const [was, now] = [earlier(thing), later(thing)];
      const { absent, isFirm, kind } = thing.row;
      const isLooser = (now?.looseness ?? absent) > (was?.looseness ?? absent);
      const isComparable =
        !isReworked || isFirm || (was && now && kind !== "picks" && (was.id === now.id || !isUpgrade));
      return isLooser && isComparable && kind !== "basis" ? [{ was, now, files: members }] : [];
    });
  });
}

type Reader = (thing: Dial) => Dial | undefined;

/** An override wins, then the narrowest setting, then the last. */
function readerOf(dials: readonly Dial[]): Reader {
  const tiers = [true, false].map(
    (tier) =>
      new Map(dials.filter(({ isOverride = false }) => isOverride === tier).map((dial) => [dial.id, dial])),
  );
  return ({ id, wider }) => tiers.flatMap((tier) => [id, ...wider].flatMap((key) => tier.get(key) ?? []))[0];
}

/** A step down to a milder preset is no new start. */
function hasNewBasis(before: readonly Dial[], after: readonly Dial[]): boolean {
  const earlier = readerOf(before);
  return surplus(after, before, dialKey).some(
    (dial) =>
      dial.row.isBasis &&
      (dial.row.kind === "basis"
        ? !earlier(dial)
        : dial.looseness < (earlier(dial)?.looseness ?? dial.row.absent)),
  );
}
