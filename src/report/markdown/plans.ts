import { count } from "../../text/words.ts";
import { LEVEL_WORDS } from "../ladder.ts";
import type { Plan } from "../model.ts";
import { inOrder, NO_FILE, statusOf, TASK_WORDS, tallyOf, taskText } from "../plans.ts";
import { codeField, field, firstThatFit, fold, paragraphs, table } from "./parts.ts";

const UNFOLDED_LINES = 15;

/** Whole lines that fit `maxBytes`. */
export function plansMarkdown(plans: readonly Plan[], maxBytes: number): string {
  const lines = plans.map(planMarkdown).join("\n\n").split("\n");
  const kept = firstThatFit(lines, maxBytes, (line) => line);
  const omitted = lines.length - kept.length;
  const text = paragraphs([
    kept.join("\n"),
    omitted > 0 && `${count(omitted, "more line")} of tasks left out.`,
  ]);
  return lines.length <= UNFOLDED_LINES ? text : fold(tallyOf(plans), text);
}

function planMarkdown(plan: Plan): string {
  const rows = inOrder(plan.tasks).map((task) => {
    const status = statusOf(task);
    const files = task.files.map(({ path, evidence }) => `${codeField(path)}: ${field(evidence)}`);
    const result =
      status === "not-assessed" ? TASK_WORDS[status] : `${LEVEL_WORDS[status]} ${TASK_WORDS[status]}`;
    return [field(taskText(task)), result, files.join("<br>") || NO_FILE];
  });
  return paragraphs([
    `**${field(plan.tool)} plan** ${codeField(plan.path)}: ${tallyOf([plan])}`,
    table(["Ticked task", "Result", "Files"], rows),
  ]);
}
