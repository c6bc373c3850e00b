import { groupBy, sum, surplus, unique } from "../collections.ts";
import { pathMatcher } from "../repo/globs.ts";
import { fingerprintOf } from "../report/fingerprint.ts";
import type { Finding, Report, Trend } from "../report/model.ts";
import { pastRunSchema } from "../report/schema.ts";
import { newFindings } from "../report/summary.ts";
import { familyOf } from "../rules/rule.ts";
import { matchesRule } from "../rules/severity.ts";
import { compareText } from "../text/words.ts";
import { type Entry, entryOf, type History, markOf } from "./entry.ts";

/** How many runs are searched for rules that keep coming back. */
export const RECENT_RUNS = 12;
/** A rule that is never cleared counts as coming back after this many runs. */
const STUBBORN_RUNS = 3;

/** The entry to append for this run, and the report with what the history tells of it. */
export function recordRun(report: Report, history: History, at: Date): { entry: Entry; report: Report } {
  const last = history.entries.at(-1);
  const difference = last ? differenceSince(last, report) : { added: [], fixed: [], counted: [] };
  const added = new Set(difference.added);
  const addedTo = (group: Finding[]) => {
    const counted = difference.counted.find(({ rule }) => rule === group[0]?.rule);
    if (!counted) return group.filter((finding) => added.has(finding)).length;
    return Math.min(group.length, Math.max(0, counted.after - counted.before));
  };
  const entry = entryOf(
    report,
    history.entries.reduce((highest, { run }) => Math.max(highest, run), 0) + 1,
    at,
    addedTo,
  );
  const entries = [...history.entries, entry];
  const recent = entries.slice(-RECENT_RUNS).filter(({ rules }) => rules);
  const trend = {
    runs: entries.map((past) => pastRunSchema.parse(past)),
    ...difference,
    recurring: recurringIn(recent),
    window: recent.length,
    problems: history.problems,
  };
  return { entry, report: { ...report, trend } };
}

function differenceSince(
  { rules, wholeTree }: Entry,
  report: Report,
): Pick<Trend, "added" | "fixed" | "unchecked" | "counted"> {
  const open = newFindings(report);
  if (!rules) return { added: [], fixed: [], counted: [] };
  const unlisted = unique(rules.filter(({ findings }) => !findings).map(({ rule }) => rule));
  const isListed = ({ rule }: { rule: string }) => !unlisted.includes(rule);
  const before = rules
    .filter(isListed)
    .flatMap(({ rule, severity, findings = [] }) =>
      findings.map(([path, mark]) => ({ rule, severity, path, mark })),
    );
  const keyOf = ({ rule, path, mark }: (typeof before)[number]) => JSON.stringify([rule, path, mark]);
  const known = new Set(before.map(keyOf));
  const marked = (findings: Finding[]) =>
    findings.filter(isListed).map((finding) => {
      const mark = earlierMarksOf(finding).find((mark) => known.has(keyOf({ ...finding, mark })));
      return { ...finding, mark: mark ?? markOf(finding), finding };
    });
  const after = marked(open);
  // A finding that has been acknowledged is no longer open, and has not been fixed either.
  const gone = surplus(before, marked(report.findings), keyOf);
  const lostGauntlet = wholeTree && !report.wholeTree;
  const families = new Set(report.checks.map(({ id }) => id));
  const isOff = ({ rule }: { rule: string }) =>
    (lostGauntlet && !families.has(familyOf(rule))) ||
    report.unchecked?.rules.some((key) => matchesRule(key, rule));
  const isIgnored = pathMatcher(report.unchecked?.paths ?? []);
  const fixed = gone.filter((finding) => !isOff(finding) && !isIgnored(finding.path));
  const counts = unlisted.map((rule) => ({
    rule,
    before: sum(rules.filter((group) => group.rule === rule).map(({ count }) => count)),
    after: open.filter((finding) => finding.rule === rule).length,
  }));
  return {
    added: surplus(after, before as typeof after, keyOf).map(({ finding }) => finding),
    fixed: fixed.map(({ mark: _, ...finding }) => finding),
    unchecked:
      gone.length - fixed.length + sum(counts.filter(isOff).map((count) => count.before)) || undefined,
    counted: counts.filter((count) => !isOff(count) && count.before !== count.after),
  };
}

/** Stored runs may identify a secret by rule and file alone. Matching that form too keeps it from showing as fixed. */
function earlierMarksOf(finding: Finding): string[] {
  if (!finding.rule.endsWith("/literal-secret")) return [];
  return [markOf({ ...finding, fingerprint: fingerprintOf({ ...finding, identity: finding.rule }) })];
}

function recurringIn(recent: readonly Entry[]): Trend["recurring"] {
  const sightings = recent.flatMap(({ rules = [] }, index) =>
    rules.filter(({ severity }) => severity !== "notice").map((group) => ({ ...group, index })),
  );
  return [...groupBy(sightings, ({ rule }) => rule)]
    .map(([rule, seen]) => {
      const runsOf = (groups: typeof seen) => unique(groups.map(({ index }) => index)).length;
      const anew = seen.filter(({ added, index }) => added > 0 && index !== seen[0]?.index);
      const isOpen = seen.at(-1)?.index === recent.length - 1;
      return { rule, runs: runsOf(seen), returns: runsOf(anew), isOpen };
    })
    .filter(({ runs, returns, isOpen }) => returns > 0 || (isOpen && runs >= STUBBORN_RUNS))
    .map(({ isOpen: _, ...recurring }) => recurring)
    .sort((a, b) => b.returns - a.returns || b.runs - a.runs || compareText(a.rule, b.rule));
}
