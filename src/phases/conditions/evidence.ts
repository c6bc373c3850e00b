import type { Config } from "../../config/schema.ts";
import { caveatsOf } from "../../report/caveats.ts";
import { truncateBytes } from "../../report/escape.ts";
import type { Report } from "../../report/model.ts";
import { isUnder } from "../../report/verdict.ts";
import { digest } from "../diff-summary.ts";
import type { Facts, NoReport, RunId } from "../facts.ts";
import { type Ledger, LIMITS, type Verdict } from "../ledger.ts";
import type { Pass } from "../pass.ts";

/** Every run of the gauntlet reports this check, so a report without it did not run the gauntlet. */
const GAUNTLET_CHECK = "wire";
const WEAKENING_RULES = ["tests/deleted", "tests/weakened", "tests/skipped", "ci/weakened"];
/** Stands for failures that no rule accounts for. No waiver can name it. */
const OTHER = "other failures";

/** Why the evidence holds no verdict on this head, if it holds none. */
export function missingReport({ evidence, head, baseRef }: Facts): NoReport | undefined {
  if (!("report" in evidence)) return evidence;
  const { report } = evidence;
  const unusable = (reason: string) => ({ reason, running: false });
  if (report.verdict === "error") {
    const cause = truncateBytes(report.reasons?.[0] ?? "Its log says why.", 500);
    return unusable(`The Sluice workflow could not run its checks. ${cause} Mend that, and run it again.`);
  }
  if (report.head !== head)
    return unusable("The workflow's report is of another commit. Run the workflow again.");
  if (report.pullRequest?.baseRef !== baseRef) {
    return unusable(
      "The workflow's report is against another base branch. Push, or close and reopen, for a new run.",
    );
  }
  const ranGauntlet = report.checks.some(({ id, status }) => id === GAUNTLET_CHECK && status !== "error");
  if (report.mode === "audit" || !ranGauntlet) {
    return unusable(
      "The workflow's report has no checks of the diff. Set the Action's `mode` to `check` or `verify`.",
    );
  }
  return undefined;
}

export const compareRuns = (a: RunId, b: RunId) => a.id - b.id || a.attempt - b.attempt;

/** Takes in the latest run. An accepted verdict stands until a newer run exists, even if its artifact is gone. */
export function acceptEvidence({ facts, ledger, config }: Pass): void {
  const { evidence } = facts;
  if (!evidence.run) return;
  const age = ledger.verdict ? compareRuns(evidence.run, ledger.verdict.run) : 1;
  if (age < 0 || (age === 0 && !("report" in evidence))) return;
  const usable = "report" in evidence && !missingReport(facts);
  ledger.verdict = usable ? verdictOf(evidence.report, evidence.run, config) : undefined;
  widenWaivers(ledger);
}

/** A waiver covers the files where its rule failed on the head where it was given, and no others. */
export function widenWaivers(ledger: Ledger): void {
  ledger.waivers = ledger.waivers.map((waiver) => {
    const failure = ledger.verdict?.failures.find(({ rule }) => rule === waiver.subject);
    return failure && waiver.head === ledger.head ? { ...waiver, places: failure.places } : waiver;
  });
}

export function failingRules({ verdict, waivers }: Ledger): string[] {
  const isWaived = (rule: string, places: readonly string[]) =>
    waivers.some(
      (waiver) => waiver.subject === rule && places.every((place) => waiver.places.includes(place)),
    );
  return (verdict?.failures ?? [])
    .filter(({ rule, places }) => !isWaived(rule, places))
    .map(({ rule }) => rule);
}

export const hasFailed = (ledger: Ledger) => failingRules(ledger).length > 0;

function verdictOf(report: Report, run: RunId, config: Config): Verdict {
  const { findings } = report;
  const concerns = WEAKENING_RULES.filter((id) =>
    findings.some(({ rule, state }) => rule === id && state !== "existing"),
  );
  if (findings.some(({ state, severity }) => state === "acknowledged" && severity === "error")) {
    concerns.push("sluice-ignore");
  }
  // The Action may have a config of its own, at a path that the bot does not know.
  if (report.changedSetUp?.length) concerns.push("set-up");
  return {
    run,
    score: report.score.total,
    failures: failuresOf(report, config),
    concerns,
    ...caveatsOf(report),
  };
}

function failuresOf(report: Report, config: Config): Verdict["failures"] {
  const paths = new Map<string, Set<string>>();
  const add = (rule: string, path: string) => paths.set(rule, (paths.get(rule) ?? new Set()).add(path));
  for (const { rule, path, state, severity } of report.findings) {
    if (state !== "new" || severity !== "error") continue;
    const fits = /^[\w./-]{1,71}$/.test(rule) && (paths.has(rule) || paths.size < LIMITS.failedRules);
    add(fits ? rule.toLowerCase() : OTHER, path);
  }
  if (report.verdict === "fail") {
    for (const minimum of unmetMinimums(report, config)) add(minimum, ".");
    if (paths.size === 0) add(OTHER, ".");
  }
  return [...paths].map(([rule, set]) => {
    const all = [...set].sort();
    const places = all.length > LIMITS.placesPerRule ? [all] : all;
    return { rule, places: places.map((place) => digest(place, 12)) };
  });
}

function unmetMinimums({ score, minScore, minGrade, structure }: Report, config: Config): string[] {
  const grade = minGrade ?? config.audit["min-grade"];
  return [
    ...(score.total < (minScore ?? config["min-score"] ?? 0) ? ["min-score"] : []),
    ...(grade && structure && isUnder(structure.grade, grade) ? ["min-grade"] : []),
  ];
}
