import { statementsOf } from "../../analysis/facts/expressions.ts";
import { contains } from "../../analysis/ranges.ts";
import { groupBy, unique } from "../../collections.ts";
import { once } from "../../memo.ts";
import { count } from "../../text/words.ts";
import { reactionTo } from "./faults.ts";
import type { Lab } from "./lab.ts";
import { type Mutant, mutantsOf, mutated } from "./mutants.ts";
import type { ChangedStep } from "./steps.ts";
import type { Reach } from "./uncovered.ts";
import { proveEmptyingIsNoticed } from "./untested.ts";

const TRIES_PER_LINE = 2;
const TRIES_PER_FUNCTION = 5;
const SHOWN_PER_FILE = 3;

/** Tries small faults in the changed lines of each function, and empties one in which the first is not noticed. */
export async function proveFaultsAreNoticed(
  lab: Lab,
  steps: readonly ChangedStep[],
  reach: Reach,
): Promise<void> {
  const functions = [...lab.waiting];
  // The condition of a branch that no test takes would only repeat that it is uncovered.
  const isReached = ({ step }: ChangedStep) =>
    [step, ...statementsOf(step.get("then")).slice(0, 1)].every((part) => reach(part) !== false);
  const byFile = groupBy(functions, ({ file }) => file);
  const groups = groupBy(
    lab.isWanted("survived") ? steps.filter(isReached).flatMap(mutantsOf) : [],
    ({ file, step }) =>
      byFile.get(file)?.find(({ fact }) => contains(fact, step))?.fact ?? step.closest("function"),
  );
  const candidates = new Map(functions.map((candidate) => [candidate.fact, candidate]));
  const all = unique([...candidates.keys(), ...groups.keys()]);
  let [untried, noticed] = [0, 0];
  for (const [index, fact] of all.entries()) {
    const [candidate, progress] = [fact && candidates.get(fact), `(${index + 1} of ${all.length})`];
    const mutants = inOrderOfWorth(groups.get(fact) ?? []);
    untried += mutants.splice(TRIES_PER_FUNCTION).length;
    const empty = async () =>
      candidate && lab.isWanted("untested")
        ? proveEmptyingIsNoticed(lab, candidate, reach, progress)
        : undefined;
    if ((await tryMutants(lab, mutants, progress, empty)) && candidate) noticed++;
    if (candidate) lab.waiting.delete(candidate);
  }
  if (noticed > 0 && lab.isWanted("untested"))
    lab.notes.unshift(
      `the tests noticed a fault in ${noticed} of ${count(functions.length, "changed function")}`,
    );
  if (untried > 0)
    lab.notes.push(`${count(untried, "further mutant")} left untried, at ${TRIES_PER_FUNCTION} a function`);
}

/** Whether the tests noticed any fault. */
async function tryMutants(
  lab: Lab,
  mutants: readonly Mutant[],
  progress: string,
  tryEmptied: () => Promise<boolean | undefined>,
): Promise<boolean> {
  const survivors: Mutant[] = [];
  let isNoticed = false;
  const emptied = once(tryEmptied);
  for (const mutant of mutants) {
    const { path } = mutant.file;
    const shown = lab.findings.filter((found) => found.proof === "survived" && found.path === path);
    // What lies in a branch that can be switched off unnoticed would only say the same again.
    const isSaid = survivors.some(
      ({ line, step, start }) =>
        line === mutant.line || (step.get("condition")?.start === start && contains(step, mutant)),
    );
    if (isSaid || shown.length >= SHOWN_PER_FILE) continue;
    const reaction = await reactionTo(
      lab,
      path,
      mutated(mutant),
      `the tests with a fault in ${path}:${mutant.line} ${progress}`,
    );
    if (reaction === "elsewhere") break;
    if (reaction === "no-build") continue;
    tally(lab, path, reaction === "noticed");
    isNoticed ||= reaction === "noticed";
    if (!isNoticed && (await emptied()) === false) return false;
    if (reaction === "unnoticed") survivors.push(report(lab, mutant));
  }
  return isNoticed || (await emptied()) === true;
}

/** Each line's best comes before any line's second. */
function inOrderOfWorth(mutants: readonly Mutant[]): Mutant[] {
  const byLine = [
    ...groupBy(
      mutants.toSorted((a, b) => a.rank - b.rank),
      ({ line }) => line,
    ).values(),
  ];
  return Array.from({ length: TRIES_PER_LINE }, (_, turn) => byLine.flatMap((own) => own[turn] ?? [])).flat();
}

function tally({ table, examined }: Lab, path: string, isCaught: boolean): void {
  examined.add(path);
  table.mutants = (table.mutants ?? 0) + 1;
  table.caughtMutants = (table.caughtMutants ?? 0) + Number(isCaught);
}

function report(lab: Lab, mutant: Mutant): Mutant {
  const { file, line } = mutant;
  const [before, after] = [file.text, mutated(mutant.isRemoval ? { ...mutant, text: "" } : mutant)].map(
    (text) => text.split("\n", line).at(-1)?.trim(),
  );
  lab.findings.push({
    proof: "survived",
    path: file.path,
    line,
    identity: before,
    message: `The tests still pass with this line changed.\n- ${before}\n+ ${after?.replace(/^;$/, "") || "(removed)"}`,
    fix: "Add a test that tells the two apart by their result. If no input can, the line does more than it needs to.",
  });
  return mutant;
}
