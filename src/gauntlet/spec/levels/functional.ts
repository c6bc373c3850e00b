import { readAll } from "../../../exec/results/files.ts";
import { readJUnit } from "../../../exec/results/junit.ts";
import { placed } from "../../../exec/results/places.ts";
import type { Outcome } from "../../../exec/runner.ts";
import { runTestFile } from "../../../exec/test-file.ts";
import { testsRun } from "../../../exec/test-output.ts";
import { commandFor, runCommand } from "../../../exec/workspace.ts";
import type { TestResult } from "../../../languages/language.ts";
import { languageOf } from "../../../languages/registry.ts";
import { memoize, memoizeWeakly } from "../../../memo.ts";
import { count, listOf } from "../../../text/words.ts";
import type { DiffContext, ProgramContext } from "../../context.ts";
import type { Step } from "./step.ts";

const NO_TEST_RUNNER = /^\s*(true|:|exit 0|echo\b[^;&|]*)\s*$/;
const NEEDS_DOWNLOAD = /GOPROXY=off|missing go\.sum entry|--offline|offline mode/;

/** File systems round a file's time. */
const CLOCK_SLACK_MS = 2000;

type Verdict = Step & { results?: TestResult[] };

/** Artifacts often share a test file, which then runs once. */
export const verdictsOf = memoizeWeakly((context: ProgramContext) =>
  memoize((path: string) => verdictOn(context, context.diff as DiffContext, path)),
);

export async function functional(
  context: ProgramContext,
  { head }: DiffContext,
  testFiles: readonly string[],
): Promise<Step> {
  const absent = testFiles.find((path) => !head.tree.has(path));
  if (absent) return { status: "fail", evidence: `Its test \`${absent}\` does not exist.` };
  if (testFiles.length === 0)
    return { status: "not-assessed", evidence: "No test imports it, and the spec names none." };
  if (context.noExec) return { status: "not-run", evidence: `${context.noExec}.` };

  const verdicts: Step[] = [];
  for (const path of testFiles) {
    const { results: _, ...step } = await verdictsOf(context)(path);
    verdicts.push(step);
  }
  const evidence = listOf([...new Set(verdicts.map((verdict) => verdict.evidence.slice(0, -1)))]);
  return (
    verdicts.find(({ status }) => status === "fail") ??
    verdicts.find(({ status }) => status !== "pass") ?? { status: "pass", evidence: `${evidence}.` }
  );
}

async function verdictOn(context: ProgramContext, { head }: DiffContext, path: string): Promise<Verdict> {
  const file = languageOf(path) && (await head.file(path));
  // Node's runner counts a file with no test as one that passed.
  const tests = file?.tests() ?? [];
  const isSwitchedOff = tests.length > 0 && tests.every(({ skip }) => skip?.always);
  if (file && (isSwitchedOff || file.calls().length + file.assertions().length + tests.length === 0)) {
    return { status: "fail", evidence: `\`${path}\` holds no test that runs.` };
  }

  const own = file && (await runTestFile(context, file));
  // A runner that finds nothing alone may need the options that the project's own command gives it.
  if (own && (testsRun(own.output) || !context.config.commands.test)) {
    return NEEDS_DOWNLOAD.test(own.output) && own.failure
      ? { status: "not-assessed", evidence: "The project's dependencies are not installed." }
      : { ...stepOf(own, `\`${path}\``), results: own.results };
  }
  return verdictOfCommand(context, path, own);
}

async function verdictOfCommand(
  context: ProgramContext,
  path: string,
  own: Outcome | undefined,
): Promise<Verdict> {
  const command = await commandFor(context, "test", true);
  const isGiven = command && !command.isDetected;
  const whole =
    command && !NO_TEST_RUNNER.test(command.line) ? await runCommand(context)(command) : undefined;
  if (!isGiven && !testsRun(whole?.output ?? ""))
    return {
      status: "not-assessed",
      evidence: `No installed runner is known for \`${path}\`, and \`commands.test\` is not set.`,
    };
  if (!whole || (own && !own.failure && testsRun(own.output) === 0))
    return { status: "fail", evidence: `No test of \`${path}\` was run.`, output: own?.output };
  const { root, config, head } = context;
  const written = readAll(root, config.commands.results, whole.startedAt - CLOCK_SLACK_MS);
  const step = stepOf(whole, isGiven ? "`commands.test`" : `the detected \`${command?.line}\``);
  return { ...step, results: placed(written.flatMap(readJUnit), root, [head.tree]) };
}

function stepOf({ failure, output }: Outcome, subject: string): Step {
  const ran = testsRun(output);
  if (failure) return { status: "fail", evidence: `The run of ${subject} ${failure}.`, output };
  if (ran === 0) return { status: "fail", evidence: `The run of ${subject} executed no test.`, output };
  return {
    status: "pass",
    evidence: `${ran === undefined ? "The tests" : count(ran, "test")} passed in ${subject}.`,
  };
}
