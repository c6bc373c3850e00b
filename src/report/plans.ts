// The tasks that a change ticks beside what it delivers, in words that every format shares.
import { count } from "../text/words.ts";
import type { Plan } from "./model.ts";

export type TickedTask = Plan["tasks"][number];

export const TASK_WORDS = { fail: "not done", pass: "delivered", "not-assessed": "not checked" } as const;
export const NO_FILE = "It names no file to check.";

export const taskText = ({ id, text }: TickedTask) => (id ? `${id} ${text}` : text);

export function statusOf({ files }: TickedTask): keyof typeof TASK_WORDS {
  if (files.some(({ status }) => status === "fail")) return "fail";
  return files.length > 0 && files.every(({ status }) => status === "pass") ? "pass" : "not-assessed";
}

/** What falls short comes first, so that a cut leaves it in. */
export function inOrder(tasks: readonly TickedTask[]): TickedTask[] {
  return tasks.toSorted((a, b) => Number(statusOf(b) === "fail") - Number(statusOf(a) === "fail"));
}

export function tallyOf(plans: readonly Plan[]): string {
  const statuses = plans.flatMap(({ tasks }) => tasks.map(statusOf));
  const parts = Object.entries(TASK_WORDS).flatMap(([status, words]) => {
    const amount = statuses.filter((found) => found === status).length;
    return amount > 0 ? `${amount} ${words}` : [];
  });
  const open = plans.reduce((total, plan) => total + plan.open, 0);
  return `${count(statuses.length, "task")} ticked: ${parts.join(", ")}${open > 0 ? `; ${open} still open` : ""}`;
}
