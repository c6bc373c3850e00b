import { groupBy } from "../../collections.ts";
import type { Trial } from "../../exec/prove/trials.ts";
import { runTestCommand } from "../../exec/workspace.ts";
import type { Rule, RuleResult } from "../../rules/rule.ts";
import { listOf } from "../../text/words.ts";
import type { ProgramContext } from "../context.ts";
import type { Candidate } from "./candidates.ts";

const MAX_LISTED = 20;
const OPEN_ENDS: readonly [Trial, string][] = [
  ["no-build", "inconclusive, since the emptied code does not build"],
  [
    "elsewhere",
    "inconclusive, since the tests do not load the scratch copy (they may use built or installed code, or leave out this file's tests)",
  ],
  ["not-reached", "not reached within `gauntlet.prove-budget`"],
];

const skip = (reason: string): RuleResult => ({ examined: [], findings: [], skipped: reason });

export const untested: Rule<ProgramContext> = {
  id: "prove/untested",
  severity: "warning",
  dimension: "quality",
  reason: "If a function can be emptied and the tests stay green, they do not test it.",
  details:
    "With `--prove` or `gauntlet.prove`, after a green `commands.test`, each function that the change adds or edits is emptied in a scratch copy, and the tests run again. Raised where they still pass. A build failure proves nothing and is listed as inconclusive.",
  async check(context) {
    const { prove, noExec, config, diff, git } = context;
    if (!prove) return { examined: [], findings: [], checks: [] };
    if (noExec) return skip(noExec);
    if (!config.commands.test) return skip("it needs `commands.test` in the base's config");
    if (!diff || !git) return skip("there is no base, so there is no diff");
    const candidates = (await import("./candidates.ts")).candidatesOf(diff);
    if (candidates.length === 0) return skip("the change adds or edits no function that can be emptied");
    if ((await runTestCommand(context)).failure) return skip("the tests fail as they are");

    const [{ withScratchCopy }, { runTrials }] = await Promise.all([
      import("../../exec/prove/scratch.ts"),
      import("../../exec/prove/trials.ts"),
    ]);
    const trials = await withScratchCopy(git, (copy) => runTrials(context, diff, copy, candidates));
    return typeof trials === "string"
      ? skip(trials)
      : resultOf(
          groupBy(candidates, (candidate) => trials.get(candidate)),
          candidates.length,
        );
  },
};

function resultOf(byTrial: ReadonlyMap<Trial | undefined, Candidate[]>, total: number): RuleResult {
  const [noticed = [], unnoticed = []] = [byTrial.get("noticed"), byTrial.get("unnoticed")];
  const openEnds = OPEN_ENDS.flatMap(([trial, words]) => {
    const names = byTrial.get(trial)?.map(({ name }) => `\`${name}\``);
    return names ? [`${words}: ${listOf(names, MAX_LISTED)}`] : [];
  });
  if (noticed.length + unnoticed.length === 0) return skip(openEnds.join("; "));
  return {
    examined: [...noticed, ...unnoticed].map(({ file }) => file.path),
    note: [`the tests noticed ${noticed.length} of ${total} emptied functions`, ...openEnds].join("; "),
    findings: unnoticed.map(({ file, line, name }) => ({
      path: file.path,
      line,
      message: `\`${name}\`: this function can be emptied and no test notices.`,
      fix: "Add a test that asserts on what it returns or changes.",
    })),
  };
}
