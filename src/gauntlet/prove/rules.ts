import { commandFor } from "../../exec/workspace.ts";
import { memoizeWeakly } from "../../memo.ts";
import type { Rule, RuleInfo } from "../../rules/rule.ts";
import { configuredSeverity } from "../../rules/severity.ts";
import type { ProgramContext } from "../context.ts";
import type { Evidence, ProofName } from "./lab.ts";

const PROOFS: Record<ProofName, Pick<RuleInfo, "reason" | "details">> = {
  "passes-before": {
    reason: "A test that passes without the change does not show that the change works.",
    details:
      "With `--prove`: raised when the product changes, and every new or changed test also passes on the base's product, twice. A change of tests only, a declared refactor and a test of types are left alone.",
  },
  "broke-test": {
    reason: "A test that had to be rewritten or removed marks behaviour that the change alters.",
    details:
      "With `--prove`: raised for each test that passed on the base and fails twice on the new product, where the change rewrote, removed or stopped running it.",
  },
  "not-run": {
    reason: "A test that the project's command never runs protects nothing.",
    details:
      "With `--prove`: raised for a new test, or one that ran on the base and still exists, that the test command does not run. New browser tests, and those for another system, are left alone.",
  },
  uncovered: {
    reason: "Code that no test reaches has never been seen to work.",
    details:
      "With `--prove`: raised for changed statements in functions that no test runs, as ranges. Logging, clean-up and errors that are only passed on are left alone.",
  },
  survived: {
    reason: "If a line can be made wrong and the tests stay green, they run it and do not check it.",
    details:
      "With `--prove`: raised for a small fault in a covered, changed line that no test notices, at most once for a line and three times for a file. Logging, messages, delays and caches get no faults.",
  },
  untested: {
    reason: "If a function can be emptied and the tests stay green, they do not test it.",
    details:
      "With `--prove`: a changed function in which the tests have noticed no fault is emptied, and they run again. Raised where they still pass. A build failure proves nothing and is listed as inconclusive.",
  },
};

const infoOf = (name: ProofName): RuleInfo => ({
  id: `prove/${name}`,
  severity: "warning",
  dimension: "quality",
  ...PROOFS[name],
});

/** The proofs share their runs, so they are made once for all the rules. */
const evidenceOf = memoizeWeakly(async (context: ProgramContext): Promise<Evidence | string> => {
  const { noExec, config, diff, git } = context;
  if (noExec) return noExec;
  const command = await commandFor(context, "test");
  if (!command) return "it needs `commands.test` in the base's config, since no test command was detected";
  if (!diff || !git) return "there is no base, so there is no diff";
  const isWanted = (name: ProofName) => configuredSeverity(infoOf(name), config) !== "off";
  return (await import("./proof.ts")).prove(context, { diff, git, command, isWanted });
});

export const PROVE_RULES = (Object.keys(PROOFS) as ProofName[]).map(
  (name): Rule<ProgramContext> => ({
    ...infoOf(name),
    async check(context) {
      if (!context.prove) return { examined: [], findings: [], checks: [] };
      const evidence = await evidenceOf(context);
      if (typeof evidence === "string") return { examined: [], findings: [], skipped: evidence };
      const { findings, examined, table, notes } = evidence;
      const note = notes.join("; ") || undefined;
      const provedNothing =
        findings.length === 0 && table.failingBefore === undefined && !table.changedLines && !table.mutants;
      if (provedNothing && note) return { examined: [], findings: [], skipped: note };
      return {
        examined: [...examined],
        findings: findings.flatMap(({ proof, ...finding }) => (proof === name ? finding : [])),
        note,
        proof: table,
      };
    },
  }),
);
