import { groupBy, unique } from "../collections.ts";
import type { Check } from "../report/model.ts";
import { familyOf } from "../rules/rule.ts";
import { NOTHING_READ } from "../rules/run-rules.ts";
import { compareText, count } from "../text/words.ts";
import type { SettledRun } from "./settle.ts";

/** One check for each rule family, but for rules that name their own. */
export function checksOf(runs: readonly SettledRun[]): Check[] {
  const named = runs.flatMap((run) => (run.checks ?? []).map((check) => withOutcome(check, run)));
  const families = groupBy(
    runs.filter((run) => !run.checks),
    ({ rule }) => familyOf(rule.id),
  );
  const summed = [...families].filter(([id]) => !named.some((check) => check.id === id)).map(familyCheck);
  return [...named, ...summed].sort((a, b) => compareText(a.id, b.id));
}

function newErrors(runs: readonly SettledRun[]): number {
  return runs
    .flatMap((run) => run.findings)
    .filter(({ state, severity }) => state === "new" && severity === "error").length;
}

/** A tool whose every complaint is old, acknowledged or demoted has not failed this change. */
function withOutcome(check: Check, run: SettledRun): Check {
  const isExcused = check.status === "failed" && !run.rule.binding && newErrors([run]) === 0;
  return isExcused ? { id: check.id, status: "passed", reason: "no new errors" } : check;
}

function familyCheck([id, runs]: [string, SettledRun[]]): Check {
  const errors = newErrors(runs);
  if (errors > 0) return { id, status: "failed", reason: count(errors, "new error") };
  // A family's language-free rules do not make up for those that need the code.
  const blind = runs.find(({ skipped = "" }) => Object.values(NOTHING_READ).includes(skipped));
  if (blind) return { id, status: "skipped", reason: blind.skipped };
  if (runs.every(({ skipped }) => skipped)) return { id, status: "skipped", reason: runs[0]?.skipped };
  return {
    id,
    status: "passed",
    reason: unique(runs.flatMap(({ note }) => note ?? [])).join("; ") || undefined,
  };
}
