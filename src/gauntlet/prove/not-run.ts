import { filesAt } from "../../analysis/codebase.ts";
import { statementsOf } from "../../analysis/facts/expressions.ts";
import { flatMapAsync, groupBy, toArray, unique } from "../../collections.ts";
import type { Run } from "../../exec/prove/bench.ts";
import { probesAt } from "../../exec/prove/probes.ts";
import { agrees } from "../../exec/prove/selection.ts";
import type { Selection } from "../../exec/prove/suite.ts";
import { keyOf, passedIn, resultsOf } from "../../exec/results/matching.ts";
import { isTestFile } from "../../repo/file-kinds.ts";
import { count, listOf } from "../../text/words.ts";
import { type PlacedTest, testPairs } from "../tests/pairs.ts";
import type { Lab } from "./lab.ts";
import { fromBase, partOf } from "./sides.ts";

/** A project runs these apart, with a browser or on another system. */
const ANOTHER_SUITE = /(^|[/._-])(e2e|cy|cypress|playwright|test-d|bench|windows|darwin)([/._-]|$)/;
const ANOTHER_SYSTEM = /\b(win(32|dows)|darwin|mac_?os|nt)\b/i;

export interface Stopped {
  /** The test command on the base, if it had to be run. */
  base?: Selection;
  /** Tests that ran there, and still exist, and do not run now. */
  tests: PlacedTest[];
}

export async function proveNotRun(lab: Lab): Promise<Stopped> {
  const { diff, suite } = lab;
  const { present } = testPairs(diff);
  const hasNoResult = ({ test }: PlacedTest) =>
    test.body !== undefined &&
    !test.checksOtherwise &&
    resultsOf(suite.whole.clean.results, test).every(({ status }) => status === "skipped");
  const mayHaveStopped =
    diff.changes.some(
      ({ path, status }) => partOf(path) === "set-up" || (status === "renamed" && partOf(path) === "tests"),
    ) || present.some((pair) => pair.earlier && !pair.earlier.test.skip && hasNoResult(pair));
  const base = mayHaveStopped && suite.whole.clean.results.length > 0 ? await runBase(lab) : undefined;
  const older = base ? (await ranOnBase(lab, base.clean)).filter(hasNoResult) : [];
  const fresh = present.filter((pair) => !pair.earlier && hasNoResult(pair) && !isRunElsewhere(pair));
  const unrun = await withoutThoseThatRun(lab, [...fresh, ...older]);

  const isNew = new Set<PlacedTest>(fresh);
  lab.table.testsAdded += unrun.filter((placed) => isNew.has(placed)).length;
  for (const group of groupBy(unrun, (placed) => `${placed.place}\0${isNew.has(placed)}`).values()) {
    const [first] = group as [PlacedTest];
    const titles = listOf(group.map(({ test }) => `\`${test.title}\``));
    lab.findings.push({
      proof: "not-run",
      path: first.place,
      line: first.test.line,
      identity: String(isNew.has(first)),
      message: isNew.has(first)
        ? `The test command does not run ${count(group.length, "new test")} here: ${titles}.`
        : `The test command no longer runs ${count(group.length, "test")} that it ran on the base: ${titles}.`,
      fix: `Make \`${lab.table.command}\` run ${group.length > 1 ? "them" : "it"}: see to the file's name and folder, the runner's filters, and any skip.`,
    });
  }
  return { base, tests: unrun.filter((placed) => !isNew.has(placed)) };
}

function isRunElsewhere({ file, test }: PlacedTest): boolean {
  const lead = file.text.slice(
    Math.min(test.start, test.fact.children[0]?.start ?? test.start),
    test.body?.children[1]?.start,
  );
  return (
    [file.path, ...file.imports().map(({ specifier }) => specifier)].some((name) =>
      ANOTHER_SUITE.test(name),
    ) || ANOTHER_SYSTEM.test(lead.slice(0, 300).replace(test.title, ""))
  );
}

async function runBase({ diff, suite }: Lab): Promise<Selection> {
  const edits = await fromBase(diff, "product", "tests", "set-up", "dependencies");
  const trial = { ...suite.whole.trial, edits };
  return { trial, clean: await suite.bench.run("the tests on the base", trial) };
}

/** The head's tests whose old selves passed on the base, in the files whose results differ. */
async function ranOnBase({ diff, suite }: Lab, base: Run): Promise<PlacedTest[]> {
  const { head } = diff;
  const [before, now] = [passedIn(base.results), passedIn(suite.whole.clean.results)];
  const lost = base.results.filter((result) => before.has(keyOf(result)) && !now.has(keyOf(result)));
  const paths = await flatMapAsync(lost, async ({ path, names }) => {
    if (path === undefined) return toArray(head.holdersOf(names.at(-1) ?? ""));
    return head.tree.has(path) ? [path] : head.tree.filesIn(path).filter(isTestFile);
  });
  const untouched = await filesAt(
    head,
    unique(paths).filter((path) => !head.changed.has(path)),
  );
  const pairs = [
    ...testPairs(diff).present,
    ...untouched.flatMap((file) =>
      file
        .tests()
        .map((test) => ({ file, test, place: file.path }))
        .map((placed) => ({ ...placed, earlier: placed })),
    ),
  ];
  return pairs.filter(({ earlier }) => earlier && resultsOf(lost, earlier.test).length > 0);
}

/** A test may run under another name, or under a runner that reports nothing. A probe in it tells. */
async function withoutThoseThatRun(lab: Lab, suspects: PlacedTest[]): Promise<PlacedTest[]> {
  const { suite, all } = lab;
  const isSkipped = ({ test }: PlacedTest) => resultsOf(suite.whole.clean.results, test).length > 0;
  const stepOf = ({ test }: PlacedTest) =>
    statementsOf(test.body).find(({ kind }) => !/^(string|import)$/.test(kind)) ?? test.fact;
  const unseen = suspects.filter((placed) => !isSkipped(placed) && stepOf(placed) !== placed.test.fact);
  const probes = probesAt(
    suite.bench,
    unseen.map((placed) => ({ file: placed.file, step: stepOf(placed) })),
  );
  // A formatter in the command may refuse the probes, and then only the runners that were seen can be asked.
  for (const selection of probes.edits.size > 0 ? unique([suite.whole, all]) : []) {
    const run = await suite.run(selection, "the tests, to see which of them run", { edits: probes.edits });
    if (agrees(suite, run))
      return suspects.filter((placed) => isSkipped(placed) || probes.ran(stepOf(placed), run) === false);
  }
  if (probes.edits.size > 0)
    lab.notes.push(
      "could not tell whether each new test runs; name the runner's JUnit file in `commands.results`",
    );
  return suspects.filter(isSkipped);
}
