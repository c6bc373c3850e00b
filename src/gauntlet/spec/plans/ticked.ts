import { flatMapAsync } from "../../../collections.ts";
import { isTestPath } from "../../../repo/file-kinds.ts";
import { nameOf } from "../../../repo/paths.ts";
import type { Limit } from "../../../rules/rule.ts";
import { TOO_MUCH_MARKDOWN } from "../../../text/markdown/parser.ts";
import type { DiffContext, ProgramContext } from "../../context.ts";
import { type Delivery, deliveryOf } from "./delivery.ts";
import type { TaskList } from "./lists.ts";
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
    const text = await diff.head.tree.read(list.path);
    const tasks = text === undefined ? [] : readTasks(text);
    if (!tasks) limits.push({ path: list.path, message: `Its tasks were not checked: ${TOO_MUCH_MARKDOWN}` });
    if (!tasks?.length) continue;
    const before = earlierSelf(
      await flatMapAsync(
        list.earlier,
        async (path) => readTasks((await diff.base.tree.peek(path)) ?? "") ?? [],
      ),
    );
    const open = tasks.filter(({ isTicked }) => !isTicked);
    const unfinished = new Set(open.flatMap(filesNamedBy).map(({ written }) => nameOf(written)));
    const isMidway = open.some(isProductWork);
    const undoing = tasks.flatMap(({ line, text: title, details }) =>
      [title, ...details].filter((words) => UNDOES.test(words)).map((words) => ({ line, words })),
    );

    const ticked: TickedList["ticked"] = [];
    for (const task of tasks.filter((found) => found.isTicked && !before(found)?.isTicked)) {
      const named = filesNamedBy(task);
      left.files -= named.length;
      if (--left.tasks < 0 || left.files < 0) {
        const message = `The change ticks more than ${MAX_TASKS} tasks, or they name more than ${MAX_FILES} files, and those from line ${task.line} on were not checked`;
        limits.push({ path: list.path, message });
        break;
      }
      const files: Delivery[] = [];
      for (const file of named) {
        const name = nameOf(file.written);
        const delivery = await deliveryOf(context, diff, {
          ...file,
          task,
          list,
          wasPlanned: before(task) !== undefined,
          isUnfinished: unfinished.has(name),
          isMidway,
          isSuperseded: undoing.some(({ line, words }) => line > task.line && words.includes(name)),
        });
        if (delivery && !files.some(({ path }) => path === delivery.path)) files.push(delivery);
      }
      ticked.push({ task, files });
    }
    if (ticked.length > 0) plans.push({ ...list, ticked, open: open.length });
  }
  return { plans, limits };
}

function isProductWork(task: Task): boolean {
  const files = filesNamedBy(task);
  if (task.isOptional) return false;
  return files.length > 0
    ? files.some(({ written }) => !isTestPath(written) && !written.endsWith(".md"))
    : !NO_PRODUCT_WORK.test(task.text);
}
