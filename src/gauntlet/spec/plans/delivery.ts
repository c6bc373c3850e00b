// What became of one file that a ticked task names.

import { memoize, memoizeWeakly } from "../../../memo.ts";
import { isTestPath } from "../../../repo/file-kinds.ts";
import type { DiffContext, ProgramContext } from "../../context.ts";
import { stepsOf } from "../climb.ts";
import { fail, pass, type Step } from "../levels/step.ts";
import type { Steps } from "../model.ts";
import { testFilesOf } from "../own-tests.ts";
import { absence } from "./absence.ts";
import { changedSince, speaksOf } from "./earlier-work.ts";
import { hollow } from "./hollow.ts";
import { deliveredAs, spelledAs, touchedBy } from "./locate.ts";
import { type Claim, type Delivery, open, type Shortfall, textOf } from "./model.ts";
import { isCode } from "./named-files.ts";

const ASKS_FOR_FAILURE = /\b(fail(s|ing)?|red)\b/i;

/** Undefined if the words may not name a file at all. */
export async function deliveryOf(
  context: ProgramContext,
  diff: DiffContext,
  claim: Claim,
): Promise<Delivery | undefined> {
  const { written, act, list } = claim;
  const spelled = spelledAs(diff, list, written);
  if (act === "remove") return removal(diff, written, spelled);
  const present = spelled.filter(diff.head.tree.has);
  const found = spelled.length > 0 ? present : await deliveredAs(diff, written, claim.wasPlanned);
  if (found.length === 0)
    return spelled[0]
      ? { path: spelled[0], ...open("This change moves or removes it.") }
      : absence(diff, claim);
  const touched = found.filter((path) => touchedBy(diff).has(path));
  const [path = written, another] = touched.length > 0 ? touched : found;
  if (another) return { path: written, ...open("Several files have such a name.") };
  if (diff.scope.isIgnored(path)) return { path, ...open("The config ignores it.") };
  const delivery = await presence(context, diff, claim, path);
  if (spelled.length > 0) return delivery;
  return { ...delivery, evidence: `${delivery.evidence} It stands for \`${written}\`.`, doubtful: true };
}

function removal(diff: DiffContext, written: string, [path = written, another]: string[]): Delivery {
  if (!diff.head.tree.has(path)) return { path, ...pass("It is gone.") };
  if (another || touchedBy(diff).has(path) || !written.includes("/"))
    return { path: written, ...open("The task may mean a part of it, or another file of its name.") };
  return { path, ...fail("It is still there."), fix: "Remove the file" };
}

/** Many tasks name one file, which climbs once. Its tests are sought only if they may run. */
const stepsIn = memoizeWeakly((context: ProgramContext) =>
  memoize(async (path: string): Promise<Steps> => {
    const { noExec } = context;
    const [diff, artifact] = [context.diff as DiffContext, { path, exports: [], tests: [], line: 1 }];
    const steps = await stepsOf(context, diff, artifact, noExec ? [] : await testFilesOf(diff, artifact));
    return noExec && isCode(path) && steps.substantive.status !== "fail"
      ? { ...steps, functional: { status: "not-run", evidence: `${noExec}.` } }
      : steps;
  }),
);

async function presence(
  context: ProgramContext,
  diff: DiffContext,
  claim: Claim,
  path: string,
): Promise<Delivery> {
  const steps = await stepsIn(context)(path);
  const shortfall =
    (await hollow(diff, claim, path, steps.substantive)) ??
    (await untouched(context, diff, claim, path)) ??
    unwired(diff, claim, path, steps.wired) ??
    failing(claim, path, steps.functional);
  const substantive = shortfall?.substantive ?? steps.substantive;
  return { ...(shortfall ?? delivered(diff, claim, path)), path, steps: { ...steps, substantive } };
}

async function untouched(
  context: ProgramContext,
  diff: DiffContext,
  claim: Claim,
  path: string,
): Promise<Shortfall> {
  const { wasPlanned, act, list, task } = claim;
  if (touchedBy(diff).has(path) || !wasPlanned || act !== "edit") return undefined;
  const since = await changedSince(context)(list.earlier[0] ?? list.path);
  if (!since) return open("This change leaves it alone, and the clone is too shallow to tell more.");
  if (since.has(path) || speaksOf((await diff.head.tree.peek(path)) ?? "", task) !== false) return undefined;
  const fix = "Make the change, or name the file that holds it";
  return { ...fail("It has not changed since the plan was written."), doubtful: true, fix };
}

function unwired(diff: DiffContext, { isMidway, act }: Claim, path: string, step: Step): Shortfall {
  if (step.status !== "fail") return undefined;
  const isOlder = diff.basePathOf(path) !== undefined && act !== "create";
  if (isMidway || isOlder || step.doubtful) return open(step.evidence);
  return { ...step, doubtful: true, fix: "Use the file from live code" };
}

/** These tools have tests written first, to fail until a later task is done. */
function failing(claim: Claim, path: string, step: Step): Shortfall {
  if (step.status !== "fail") return undefined;
  if (claim.isMidway && (isTestPath(path) || ASKS_FOR_FAILURE.test(textOf(claim))))
    return open(step.evidence);
  return { ...step, doubtful: true, fix: "Make its tests run and pass" };
}

function delivered(diff: DiffContext, { act }: Claim, path: string): Step {
  if (touchedBy(diff).has(path)) return pass(`This change ${diff.basePathOf(path) ? "edits" : "adds"} it.`);
  return act === "create" ? pass("It was there before this change.") : open("This change leaves it alone.");
}
