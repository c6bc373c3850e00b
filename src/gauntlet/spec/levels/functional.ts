import type { Outcome } from "../../../exec/runner.ts";
import { runTestFile } from "../../../exec/test-file.ts";
import { testsRun } from "../../../exec/test-output.ts";
import { runCommand } from "../../../exec/workspace.ts";
import { languageOf } from "../../../languages/registry.ts";
import { memoize, memoizeWeakly } from "../../../memo.ts";
import { count, listOf } from "../../../text/words.ts";
import type { DiffContext, ProgramContext } from "../../context.ts";
import type { Step } from "./step.ts";

const NO_TEST_RUNNER = /^\s*(true|:|exit 0|echo\b[^;&|]*)\s*$/;
const NEEDS_DOWNLOAD = /GOPROXY=off|missing go\.sum entry|--offline|offline mode/;

/** Artifacts often share a test file, which then runs once. */
const verdictsOf = memoizeWeakly((context: ProgramContext) =>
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
  for (const path of testFiles) verdicts.push(await verdictsOf(context)(path));
  const evidence = listOf([...new Set(verdicts.map((verdict) => verdict.evidence.slice(0, -1)))]);
  return (
    verdicts.find(({ status }) => status === "fail") ??
    verdicts.find(({ status }) => status !== "pass") ?? { status: "pass", evidence: `${evidence}.` }
  );
}

async function verdictOn(context: ProgramContext, { head }: DiffContext, path: string): Promise<Step> {
  const file = languageOf(path) && (await head.file(path));
  // Node's runner counts a file with no test as one that passed.
  const tests = file?.tests() ?? [];
  const isSwitchedOff = tests.length > 0 && tests.every(({ skip }) => skip?.always);
  if (file && (isSwitchedOff || file.calls().length + file.assertions().length + tests.length === 0)) {
    return { status: "fail", evidence: `\`${path}\` holds no test that runs.` };
  }

  const own = file && (await runTestFile(context, file));
  const command = context.config.commands.test;
  // A runner that finds nothing alone may need the options that the project's own command gives it.
  if (own && (testsRun(own.output) || !command)) {
    return NEEDS_DOWNLOAD.test(own.output) && own.failure
      ? { status: "not-assessed", evidence: "The project's dependencies are not installed." }
      : stepOf(own, `\`${path}\``);
  }
  if (!command)
    return {
      status: "not-assessed",
      evidence: `No installed runner is known for \`${path}\`, and \`commands.test\` is not set.`,
    };
  const whole = NO_TEST_RUNNER.test(command)
    ? undefined
    : await runCommand(context)({ kind: "test", line: command, isDetected: false });
  const foundNothing = own && !own.failure && testsRun(own.output) === 0;
  return whole && !foundNothing
    ? stepOf(whole, "`commands.test`")
    : { status: "fail", evidence: `No test of \`${path}\` was run.`, output: own?.output };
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
