import { withTail } from "../../exec/runner.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import type { RawFinding, Rule, RuleInfo, RuleResult } from "../../rules/rule.ts";
import { listOf } from "../../text/words.ts";
import type { DiffContext, ProgramContext } from "../context.ts";
import { unsupportedFiles } from "../coverage.ts";
import { changedSpecs, covers, laddersOf, reportOf } from "./ladder.ts";
import type { Ladder, Steps } from "./model.ts";
import { tickedNotDone } from "./plans/ticked-not-done.ts";

const NO_SPEC = "the change has no spec together with its work";

async function onLadders(
  context: ProgramContext,
  find: (ladders: Ladder[], diff: DiffContext) => RawFinding[],
): Promise<RuleResult> {
  const ladders = await laddersOf(context);
  if (!context.diff || ladders.length === 0) return { examined: [], findings: [], skipped: NO_SPEC };
  const examined = ladders.flatMap(({ path, artifacts }) => [
    path,
    ...artifacts.map((artifact) => artifact.path),
  ]);
  const isUnrun = ladders.some(({ artifacts }) =>
    artifacts.some(({ steps }) => steps.functional.status === "not-run"),
  );
  return {
    examined,
    findings: find(ladders, context.diff),
    specs: ladders.map(reportOf),
    note: isUnrun ? "the artifacts' tests were not run" : undefined,
  };
}

function levelRule(
  level: keyof Steps,
  info: Pick<RuleInfo, "id" | "reason" | "details">,
  fix: string,
): Rule<ProgramContext> {
  // A criterion's test may lie in a file that is no artifact's own.
  const criteriaOf = ({ path, artifacts, criteria }: Ladder, isAdvisory: boolean): RawFinding[] =>
    criteria
      .filter(
        ({ result }) =>
          level === "functional" &&
          result === "failed" &&
          artifacts.every(({ steps }) => steps.functional.status !== "fail"),
      )
      .map(({ id, line, output = "" }) => ({
        path,
        line,
        message: withTail(`The test of the criterion \`${id}\` fails.`, output),
        fix,
        doubtful: isAdvisory,
      }));
  const findingsOf = ({ path: spec, artifacts }: Ladder, isAdvisory: boolean): RawFinding[] =>
    artifacts
      .filter(({ steps }) => steps[level].status === "fail")
      .map(({ path, line, isInferred, steps: { [level]: step } }) => ({
        ...(level === "exists" ? { path: spec, line } : { path }),
        message: withTail(`The spec \`${spec}\` promises \`${path}\`. ${step.evidence}`, step.output ?? ""),
        fix,
        doubtful: isAdvisory || step.doubtful || isInferred,
      }));
  return {
    ...info,
    severity: "error",
    dimension: level === "functional" ? "quality" : "completeness",
    check: (context) =>
      onLadders(context, (ladders) =>
        ladders.flatMap((ladder) =>
          [findingsOf, criteriaOf].flatMap((find) =>
            find(ladder, context.config.gauntlet.spec === "advisory"),
          ),
        ),
      ),
  };
}

const invalid: Rule<ProgramContext> = {
  id: "spec/invalid",
  severity: "error",
  dimension: "compliance",
  reason: "A promise that cannot be read cannot be checked.",
  details:
    "Raised for a new or changed spec that cannot be read, whose front matter does not parse, whose `artifacts` has an entry of the wrong form, or that names a path outside the repository. It is a warning if a section on artifacts gives no path.",
  async check({ diff, config }) {
    const specs = diff ? await changedSpecs(diff) : [];
    const isAdvisory = config.gauntlet.spec === "advisory";
    const findings = specs.flatMap(({ path, problems }) =>
      problems.map((problem) => ({ ...problem, path, doubtful: isAdvisory || problem.doubtful })),
    );
    return {
      examined: specs.map(({ path }) => path),
      findings,
      skipped: findings.length === 0 ? NO_SPEC : undefined,
    };
  },
};

const uncoveredCriterion: Rule<ProgramContext> = {
  id: "spec/uncovered-criterion",
  severity: "warning",
  dimension: "quality",
  reason: "A criterion that no test names is met on the author's word alone.",
  details:
    "Raised for an acceptance criterion whose id, such as AC1, is in no title or comment of the artifacts' tests or the change's. A test that is skipped, in its text or when it runs, does not count.",
  check: (context) =>
    onLadders(context, (ladders) =>
      ladders.flatMap(({ path, criteria }) =>
        criteria
          .filter(({ tests, result }) => tests.length === 0 || result === "skipped")
          .map(({ id, line, result }) => ({
            path,
            line,
            message: id
              ? `${result ? "The runner leaves out a test that names" : "No test names"} the criterion \`${id}\`.`
              : "This criterion has no id, so no test can name it.",
            fix: id
              ? `Write a test for it that runs, with \`${id}\` in its title.`
              : "Start it with an id such as `AC1:`, and put that id in its test's title.",
          })),
      ),
    ),
};

const outOfScope: Rule<ProgramContext> = {
  id: "spec/out-of-scope",
  severity: "notice",
  dimension: "efficiency",
  reason: "An approver of the spec has not seen work that it does not list.",
  details: "Raised for changed code, other than tests, that none of the change's specs lists.",
  check: (context) =>
    onLadders(context, (ladders, diff) => {
      const artifacts = ladders.flatMap((ladder) => ladder.artifacts);
      const changed = [
        ...diff.code.filter(({ after }) => after).map(({ path }) => path),
        ...unsupportedFiles(diff),
      ];
      return changed
        .filter(
          (path) =>
            artifacts.length > 0 &&
            !isTestPath(path) &&
            !artifacts.some((artifact) => covers(artifact, path)),
        )
        .map((path) => ({
          path,
          message: `This file changed, and ${listOf(ladders.map((ladder) => `\`${ladder.path}\``))} ${ladders.length > 1 ? "do" : "does"} not list it.`,
          fix: "List it under the spec's `artifacts`, or move the change to a pull request of its own.",
        }));
    }),
};

export const SPEC_RULES: readonly Rule<ProgramContext>[] = [
  invalid,
  levelRule(
    "exists",
    {
      id: "spec/missing",
      reason: "What a spec promises must be there.",
      details: "Raised for an artifact whose file, or one of whose named exports, does not exist.",
    },
    "Write it, or take it out of the spec.",
  ),
  levelRule(
    "substantive",
    {
      id: "spec/stub",
      reason: "A file with the promised name and nothing in it delivers nothing.",
      details:
        "Raised for an artifact with no real definitions or with a new stub, and for Markdown that lacks a heading or prose.",
    },
    "Give it the content that the spec describes.",
  ),
  levelRule(
    "wired",
    {
      id: "spec/unwired",
      reason: "A promised part that nothing reaches is not delivered.",
      details:
        "Raised for code that no live code reaches, and for a skill, agent or hook that no runtime would find. Documents, tests and data skip this level.",
    },
    "Use it from live code, or register it.",
  ),
  levelRule(
    "functional",
    {
      id: "spec/failing",
      reason: "A promised part must pass its own tests.",
      details:
        "Raised when an artifact's tests, named in the spec or found by import, fail, do not exist or execute no test, and when a criterion's test fails. With no tests, or no way to run them, it is not assessed.",
    },
    "Make its tests run and pass.",
  ),
  uncoveredCriterion,
  outOfScope,
  tickedNotDone,
];
