// What became of one file that a ticked task names.
import { isTestPath } from "../../../repo/file-kinds.ts";
import { isGitIgnored } from "../../../repo/ignored.ts";
import { ancestorsOf, childOf, nameOf, withoutExtension } from "../../../repo/paths.ts";
import { holdsWord } from "../../../text/needles.ts";
import type { DiffContext, ProgramContext } from "../../context.ts";
import { stepsOf } from "../climb.ts";
import { fail, pass, type Step, sourceOf } from "../levels/step.ts";
import { substantive } from "../levels/substantive.ts";
import type { Steps } from "../model.ts";
import { testFilesOf } from "../own-tests.ts";
import { changedSince, speaksOf } from "./earlier-work.ts";
import type { TaskList } from "./lists.ts";
import { deliveredAs, spelledAs, touchedBy } from "./locate.ts";
import { isCode, type NamedFile } from "./named-files.ts";
import type { Task } from "./tasks.ts";

/** A ticked task's word on a file, with what the rest of its list says. */
export interface Claim extends NamedFile {
  task: Task;
  list: TaskList;
  /** The base had the task, and it was open. */
  wasPlanned: boolean;
  /** A task that is still open names the file too. */
  isUnfinished: boolean;
  /** Work on the product is still open, which may be what wires the file or makes its tests pass. */
  isMidway: boolean;
  /** A later task moves or removes the file. */
  isSuperseded: boolean;
}

export interface Delivery extends Step {
  path: string;
  steps?: Steps;
  fix?: string;
}

type Shortfall = Omit<Delivery, "path"> | undefined;

const ASKS_FOR_STUB = /\b(stubs?|skeletons?|placeholders?|scaffold\w*|empty|shell|structure|barrel)\b/i;
const ASKS_FOR_FAILURE = /\b(fail(s|ing)?|red)\b/i;
const textOf = ({ task }: Claim) => [task.text, ...task.details].join("\n");
const open = (evidence: string): Step => ({ status: "not-assessed", evidence });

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
  const found = spelled.length > 0 ? present : deliveredAs(diff, written, claim.wasPlanned);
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

async function absence(diff: DiffContext, claim: Claim): Promise<Delivery | undefined> {
  const { written, act, list, wasPlanned } = claim;
  const { tree } = diff.head;
  const isBare = !written.includes("/");
  // A bare name may be a library's, such as Chart.js, or a member's, such as `response.json`.
  if (
    written.startsWith("/") ||
    (isBare && (act !== "create" || !isCode(written) || /^[A-Z]\w*\.js$/.test(written)))
  )
    return undefined;
  const path = childOf(list.root, written);
  if (claim.isSuperseded) return { path, ...open("A later task moves or removes it.") };
  const isHidden =
    ancestorsOf(path).some(tree.has) || diff.scope.isIgnored(path) || (await isGitIgnored(tree, path));
  if (isHidden) return { path, ...open("It is ignored, or lies behind a link or in a submodule.") };
  // Work of the same kind that no task accounts for may be this task's, under another name.
  const isElsewhere = diff.account.changes.some(
    ({ status, path: other }) =>
      status === "added" && isCode(other) && isTestPath(other) === isTestPath(path),
  );
  const isPast = !wasPlanned && diff.present.length === 0;
  return {
    path,
    ...fail("There is no such file."),
    doubtful: isBare || act === "unknown" || !isCode(path) || isElsewhere || isPast,
    fix: "Write the file, or name the one that holds the work",
  };
}

async function presence(
  context: ProgramContext,
  diff: DiffContext,
  claim: Claim,
  path: string,
): Promise<Delivery> {
  const artifact = { path, exports: [], tests: [], line: claim.task.line };
  const steps = await stepsOf(context, diff, artifact, await testFilesOf(diff, artifact));
  // A stub from an earlier change counts too, if it is what the task speaks of.
  const exports = ((await sourceOf(diff.head, path))?.routines() ?? [])
    .map(({ name }) => name)
    .filter((name) => name && (holdsWord(textOf(claim), name) || name === withoutExtension(nameOf(path))));
  if (exports.length > 0) steps.substantive = await substantive(diff, { ...artifact, exports });

  const shortfall =
    (await hollow(diff, claim, path, steps.substantive)) ??
    (await untouched(context, diff, claim, path)) ??
    unwired(diff, claim, path, steps.wired) ??
    failing(claim, path, steps.functional);
  return { ...(shortfall ?? delivered(diff, claim, path)), path, steps };
}

async function hollow(diff: DiffContext, claim: Claim, path: string, step: Step): Promise<Shortfall> {
  if (step.status !== "fail") return undefined;
  const isBlank = isCode(path) || (await diff.head.tree.peek(path))?.trim() === "";
  if (!isBlank || claim.isUnfinished || ASKS_FOR_STUB.test(textOf(claim))) return open(step.evidence);
  const doubtful = step.doubtful || claim.act === "unknown";
  return { ...step, doubtful, fix: "Give the file the content that the task describes" };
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
  if (since.has(path) || speaksOf((await diff.head.tree.peek(path)) ?? "", task)) return undefined;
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
