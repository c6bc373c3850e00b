// A task is often ticked after its work was merged. A file that this change leaves alone may hold that work.
import { memoize, memoizeWeakly } from "../../../memo.ts";
import { records } from "../../../repo/git.ts";
import type { ProgramContext } from "../../context.ts";
import { type Task, wordsIn } from "./tasks.ts";

const FILLER =
  /^(with|from|into|that|this|when|then|each|their|file|function|method|class|module|logic|support|update|implement|create|write|define|extend|modify|refactor|enhance|integrate|tests?|unit|integration|contract)$/;
const STEM = 5;

/** What changed from the commit that brought a list up to the base. Undefined if a shallow clone cannot tell. */
export const changedSince = memoizeWeakly(({ git, base }: ProgramContext) =>
  memoize(async (list: string): Promise<ReadonlySet<string> | undefined> => {
    if (!git || !base?.commit) return new Set();
    const log = ["log", "--no-follow", "--no-renames", "--first-parent", "--format=%H %P", base.commit];
    const [first, parent] =
      (await git.ask([...log, "--", list]))?.trim().split("\n").at(-1)?.trim().split(" ") ?? [];
    if (!first || (!parent && (await git.ask(["rev-parse", "--is-shallow-repository"])) === "true"))
      return undefined;
    const diff = [
      "diff",
      "--name-only",
      "--no-renames",
      "--no-relative",
      "-z",
      parent ?? first,
      base.commit,
      "--",
    ];
    return new Set(records(await git.run(diff)));
  }),
);

/** Whether a text has most of the words with which a task describes its work. Undefined if it has none. */
export function speaksOf(text: string, task: Task): boolean | undefined {
  const words = wordsIn(task.text.replace(/\S+\.\w+\S*/g, "")).filter(
    (word) => word.length > 3 && !FILLER.test(word),
  );
  const lower = text.toLowerCase();
  if (words.length === 0) return undefined;
  return words.filter((word) => lower.includes(word.slice(0, STEM))).length * 2 > words.length;
}
