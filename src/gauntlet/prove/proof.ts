import { unique } from "../../collections.ts";
import { BudgetSpent, openBench } from "../../exec/prove/bench.ts";
import { probesAt } from "../../exec/prove/probes.ts";
import { withScratchCopy } from "../../exec/prove/scratch.ts";
import { select } from "../../exec/prove/selection.ts";
import { openSuite, type Suite } from "../../exec/prove/suite.ts";
import { keyOf, passedIn, resultsIn, titleOf } from "../../exec/results/matching.ts";
import { testsRun } from "../../exec/test-output.ts";
import { type Command, runCommand } from "../../exec/workspace.ts";
import { isTestFile } from "../../repo/file-kinds.ts";
import type { Git } from "../../repo/git.ts";
import { nameOf } from "../../repo/paths.ts";
import { listOf } from "../../text/words.ts";
import type { DiffContext, ProgramContext } from "../context.ts";
import { proveBrokeTest } from "./base-tests.ts";
import { candidatesOf } from "./candidates.ts";
import type { Evidence, Lab } from "./lab.ts";
import { proveNotRun } from "./not-run.ts";
import { provePassesBefore } from "./passes-before.ts";
import { partOf, sidesOf } from "./sides.ts";
import { changedSteps } from "./steps.ts";
import { proveFaultsAreNoticed } from "./survived.ts";
import { proveUncovered } from "./uncovered.ts";

const MAX_LISTED = 20;

export interface Order {
  diff: DiffContext;
  git: Git;
  command: Command;
  isWanted: Lab["isWanted"];
}

/** Runs every proof, cheapest evidence first. Gives the reason if none can be made. */
export async function prove(context: ProgramContext, order: Order): Promise<Evidence | string> {
  const { diff, git, command } = order;
  const { product, unread, tests } = sidesOf(diff);
  if (
    product.length + unread.length + tests.length === 0 &&
    !diff.changes.some(({ path }) => partOf(path) === "set-up")
  )
    return "the change touches no code and no test";
  const first = await runCommand(context)(command);
  if (first.failure) return "the tests fail as they are";
  if (testsRun(first.output) === 0 && tests.length === 0) return "the test command executes no test";

  const evidence: Evidence = {
    findings: [],
    examined: new Set(tests.map(({ path }) => path).filter(diff.head.tree.has)),
    notes: [],
    waiting: new Set(candidatesOf(diff)),
    table: { command: command.line, detected: command.isDetected || undefined, testsAdded: 0 },
  };
  return withScratchCopy(git, async (copy) => {
    let suite: Suite | string | undefined;
    try {
      suite = await openSuite(
        openBench(context, diff, copy, command.line),
        context.config.commands.results !== undefined,
      );
      if (typeof suite !== "string") await runProofs(suite, order, evidence);
    } catch (error) {
      if (!(error instanceof BudgetSpent)) throw error;
      const left = [...evidence.waiting].map(({ name }) => `\`${name}\``);
      evidence.notes.unshift(
        `not reached within \`gauntlet.prove-budget\`: ${listOf(left, MAX_LISTED) || "the last proofs"}`,
      );
    }
    return typeof suite === "object" ? withCaveats(evidence, suite, context) : (suite ?? evidence);
  });
}

async function runProofs(suite: Suite, { diff, isWanted }: Order, evidence: Evidence): Promise<void> {
  const steps = changedSteps(diff);
  const probes = probesAt(suite.bench, steps);
  const { product, unread } = sidesOf(diff);
  const paths = [...product.map(({ path }) => path), ...unread];
  const { probed, ...selections } = await select(suite, diff, {
    product: paths,
    tests: nearestTests(diff, suite),
    probes: probes.edits,
  });
  const loaded = new Set(
    steps.filter(({ step }) => probed && probes.ran(step, probed)).map(({ file }) => file.path),
  );
  const loadsCopy = async (path: string) => loaded.has(path) || selections.loadsCopy(path);
  const lab: Lab = { ...evidence, ...selections, diff, suite, loaded, loadsCopy, isWanted };

  await provePassesBefore(lab);
  await proveBrokeTest(lab, await proveNotRun(lab));
  const reach = await proveUncovered(lab, steps, probes, probed);
  await proveFaultsAreNoticed(lab, steps, reach);
}

/** The changed tests, or else those named after the changed code. None if any test may read a changed helper or fixture. */
function nearestTests(diff: DiffContext, { whole }: Suite): string[] {
  const { product, tests } = sidesOf(diff);
  const runs = (path: string) =>
    resultsIn(whole.clean.results, path).some((result) => result.path !== undefined);
  const changed = tests.map(({ path }) => path).filter(diff.head.tree.has);
  if (
    changed.some((path) => !runs(path) && !isTestFile(path)) ||
    changed.some((path) => path.endsWith("conftest.py"))
  )
    return [];
  const stemOf = (path: string) => nameOf(path).replace(/^test_|(_test)?\..*$/g, "");
  const stems = new Set(product.map(({ path }) => stemOf(path)));
  const namesakes = diff.head.tree.paths.filter((path) => isTestFile(path) && stems.has(stemOf(path)));
  return unique([...changed, ...namesakes]).filter(runs);
}

function withCaveats(evidence: Evidence, { whole, flaky }: Suite, { config }: ProgramContext): Evidence {
  const { results } = whole.clean;
  const named = (tests: typeof results) => listOf(unique(tests.map((test) => `\`${titleOf(test)}\``)), 10);
  const failing = results.filter((result) => result.status === "failed" && !flaky.has(keyOf(result)));
  const file = config.commands.results;
  const caveats = [
    flaky.size > 0 && `flaky, so left out: ${named([...flaky.values()])}`,
    failing.length > 0 && `failing in a scratch copy, so left out: ${named(failing)}`,
    passedIn(results).size === 0 &&
      whole.clean.calls.length === 0 &&
      (file
        ? `the test command wrote no JUnit results to \`${file}\`, so only its exit code counts; see to \`commands.results\``
        : "the runner reports no single tests, so only its exit code counts; have it write JUnit XML, and name that in `commands.results`"),
  ];
  return { ...evidence, notes: unique([...caveats.flatMap((caveat) => caveat || []), ...evidence.notes]) };
}
