import { flatMapAsync, uniqueBy } from "../../../collections.ts";
import { memoize, memoizeWeakly } from "../../../memo.ts";
import { isTestPath } from "../../../repo/file-kinds.ts";
import { nameOf } from "../../../repo/paths.ts";
import type { Limit } from "../../../rules/rule.ts";
import { TOO_MUCH_MARKDOWN } from "../../../text/markdown/parser.ts";
import type { DiffContext, ProgramContext } from "../../context.ts";
import { deliveryOf } from "./delivery.ts";
import type { TaskList } from "./lists.ts";
import type { Claim, Delivery } from "./model.ts";
import { filesNamedBy } from "./named-files.ts";
import { earlierSelf, readTasks, type Task } from "./tasks.ts";

/** Of one change, in all its lists. */
const MAX_TASKS = 500;
const MAX_FILES = 500;
const NO_PRODUCT_WORK =
  /^(\S+ ){0,3}(tests?|testing|document\w*|docs|readme|verify|run|validate|review|checkpoint)\b/i;
const UNDOES = /\b(delet|remov|renam|mov|replac|merg|consolidat)(e|ed|ing)\b/i;

export interface TickedList extends TaskList {
  ticked: { task: Task; files: Delivery[] }[];
  /** How many tasks are not ticked. */
  open: number;
}

/** The tasks that a change ticks, each with what became of its files. */
export async function tickedIn(context: ProgramContext, diff: DiffContext, lists: readonly TaskList[]) {
  const plans: TickedList[] = [];
  const limits: Limit[] = [];
  const left = { tasks: MAX_TASKS, files: MAX_FILES };
  for (const list of lists) {
    const { path } = list;
    const tasks = readTasks((await diff.head.tree.read(path)) ?? "");
    if (!tasks) {
      limits.push({ path, message: `Its tasks were not checked: ${TOO_MUCH_MARKDOWN}` });
      continue;
    }
    const before = earlierSelf(await flatMapAsync(list.earlier, tasksInBase(diff)));
    const claimsOf = claimsAmong(list, tasks);
    const ticked: TickedList["ticked"] = [];
    for (const task of tasks.filter((found) => found.isTicked && !before(found)?.isTicked)) {
      const claims = claimsOf(task, before(task) !== undefined);
      left.files -= claims.length;
      if (--left.tasks < 0 || left.files < 0) {
        const message = `The change ticks more than ${MAX_TASKS} tasks, or they name more than ${MAX_FILES} files, and those from line ${task.line} on were not checked`;
        limits.push({ path, message });
        break;
      }
      const files: Delivery[] = [];
      // One after another, since each may run tests.
      for (const claim of claims) files.push(...[(await deliveryOf(context, diff, claim)) ?? []].flat());
      ticked.push({ task, files: uniqueBy(files, (file) => file.path) });
    }
    plans.push({ ...list, ticked, open: tasks.filter(({ isTicked }) => !isTicked).length });
  }
  return { plans: plans.filter(({ ticked }) => ticked.length > 0), limits };
}

const tasksInBase = memoizeWeakly(({ base }: DiffContext) =>
  memoize(async (path: string) => readTasks((await base.tree.peek(path)) ?? "") ?? []),
);

const namesIn = (tasks: readonly Task[]) =>
  new Set(tasks.flatMap(filesNamedBy).map(({ written }) => nameOf(written)));

function claimsAmong(list: TaskList, tasks: readonly Task[]) {
  const open = tasks.filter(({ isTicked }) => !isTicked);
  const [unfinished, accounted] = [namesIn(open), namesIn(tasks)];
  const isMidway = open.some(isProductWork);
  const undoing = tasks.flatMap(({ line, text, details }) =>
    [text, ...details].filter((words) => UNDOES.test(words)).map((words) => ({ line, words })),
  );
  return (task: Task, wasPlanned: boolean): Claim[] =>
    filesNamedBy(task).map((file) => ({
      ...file,
      task,
      list,
      wasPlanned,
      isMidway,
      accounted,
      isUnfinished: unfinished.has(nameOf(file.written)),
      isSuperseded: undoing.some(
        ({ line, words }) => line > task.line && words.includes(nameOf(file.written)),
      ),
    }));
}

function isProductWork(task: Task): boolean {
  const files = filesNamedBy(task);
  if (task.isOptional) return false;
  return files.length > 0
    ? files.some(({ written }) => !isTestPath(written) && !written.endsWith(".md"))
    : !NO_PRODUCT_WORK.test(task.text);
}
