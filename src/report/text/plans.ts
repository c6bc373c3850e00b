import { count } from "../../text/words.ts";
import { visible } from "../escape.ts";
import type { Plan } from "../model.ts";
import { inOrder, statusOf, tallyOf, taskText } from "../plans.ts";
import { mark, type Paint } from "./paint.ts";

const SHOWN_TASKS = 20;

export function planLines(plan: Plan, all: boolean, paint: Paint): string[] {
  const shown = inOrder(plan.tasks).filter(
    (task, index) => all || index < SHOWN_TASKS || statusOf(task) === "fail",
  );
  const hidden = plan.tasks.length - shown.length;
  return [
    `${paint("bold", `${visible(plan.tool)} plan`)} ${paint("dim", visible(plan.path))}`,
    `  ${tallyOf([plan])}`,
    ...shown.flatMap((task) => [
      `  ${mark(statusOf(task), paint)} ${visible(taskText(task))}`,
      ...task.files.map(
        ({ path, status, evidence }) =>
          `      ${mark(status, paint)} ${visible(path)} ${paint("dim", visible(evidence))}`,
      ),
    ]),
    ...(hidden > 0 ? [paint("dim", `  ${count(hidden, "more task")}; --all lists them.`)] : []),
  ];
}
