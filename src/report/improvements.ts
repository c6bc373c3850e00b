import { groupBy, unique, uniqueBy } from "../collections.ts";
import { compareText } from "../text/words.ts";
import type { Finding, Improvement } from "./model.ts";
import { examinedFiles, FILE_SCORES, type ScoredRun, weightedTotal } from "./scorecard.ts";

const OFFERED = 3;

/**
 * The fixes that raise the score most, to be done in order. A fix clears one rule's findings. A file scores by
 * its worst finding, so where several rules hold the same files down, they make one fix.
 */
export function improvementsOf(runs: readonly ScoredRun[], changed?: ReadonlySet<string>): Improvement[] {
  const dimensions = [...groupBy(runs, ({ dimension }) => dimension)].map(([dimension, members]) => ({
    dimension,
    examined: examinedFiles(members, changed),
    flagged: [
      ...groupBy(
        members.flatMap(({ findings }) => findings.filter(({ state }) => state === "new")),
        ({ path }) => path,
      ),
    ],
  }));

  const totalWithout = (cleared: readonly string[]) =>
    weightedTotal(
      dimensions.flatMap(({ dimension, examined, flagged }) => {
        let [files, lost] = [examined.size, 0];
        for (const [path, findings] of flagged) {
          const left = findings.filter(({ rule }) => !cleared.includes(rule));
          if (left.length > 0 && !examined.has(path)) files++;
          lost += left.reduce((worst, { severity }) => Math.max(worst, 100 - FILE_SCORES[severity]), 0);
        }
        return files > 0 ? [{ dimension, mean: 100 - lost / files }] : [];
      }),
    );

  const costly = dimensions.flatMap(({ flagged }) =>
    flagged.map(([, findings]) => findings.filter(({ severity }) => severity !== "notice")),
  );
  const improvements: Improvement[] = [];
  while (improvements.length < OFFERED) {
    const done = improvements.flatMap(({ rules }) => rules);
    const before = totalWithout(done);
    const [best] = candidates(costly, done)
      .map((rules) => ({ rules, gain: hundredths(totalWithout([...done, ...rules]) - before) }))
      .filter(({ gain }) => gain > 0)
      .sort(
        (a, b) =>
          b.gain / b.rules.length - a.gain / a.rules.length || compareText(a.rules.join(), b.rules.join()),
      );
    if (!best) break;
    const findings = costly.flat().filter(({ rule }) => best.rules.includes(rule));
    improvements.push({
      ...best,
      score: Math.round(totalWithout([...done, ...best.rules])),
      findings: findings.length,
      examples: uniqueBy(findings, ({ rule }) => rule).map(({ rule, path, line, fix }) => ({
        rule,
        path,
        line,
        fix,
      })),
    });
  }
  return improvements;
}

const hundredths = (value: number) => Math.round(value * 100) / 100;

/** Each rule alone, and each set of rules that share a file. */
function candidates(files: readonly Finding[][], done: readonly string[]): string[][] {
  const sets = files
    .map((findings) => unique(findings.map(({ rule }) => rule).filter((rule) => !done.includes(rule))))
    .filter((rules) => rules.length > 0)
    .map((rules) => rules.sort(compareText));
  return uniqueBy([...unique(sets.flat()).map((rule) => [rule]), ...sets], (rules) => rules.join());
}
