import { uniqueBy } from "../../../collections.ts";
import { withTail } from "../../../exec/runner.ts";
import type { Plan } from "../../../report/model.ts";
import type { RawFinding, Rule } from "../../../rules/rule.ts";
import { excerpt, listOf } from "../../../text/words.ts";
import type { ProgramContext } from "../../context.ts";
import { levelsOf } from "../ladder.ts";
import { changedLists } from "./lists.ts";
import type { TickedList } from "./ticked.ts";

const MAX_TASK_TEXT = 160;
const MAX_ASTRAY = 10;

export const tickedNotDone: Rule<ProgramContext> = {
  id: "spec/ticked-not-done",
  severity: "error",
  dimension: "completeness",
  reason: "A ticked task tells the reviewer, and the next agent, that its work is there.",
  details:
    "Raised when the change ticks a task in a `tasks.md` of Spec Kit, OpenSpec or Kiro, and a file that the task is to write is missing or a stub, or one that it is to remove is still there. It is a warning if the work may lie under another name, or if the file is unwired, fails its tests, or has not changed since the plan was written. Files that a task only reads or mentions, tasks that say they were skipped, and what an open task will finish are left alone.",
  async check(context) {
    const { diff, config } = context;
    const lists = diff ? changedLists(diff) : [];
    if (!diff || lists.length === 0)
      return { examined: [], findings: [], skipped: "the change ticks no task" };
    const { plans, limits } = await (await import("./ticked.ts")).tickedIn(context, diff, lists);
    const files = plans.flatMap(({ ticked }) => ticked.flatMap((entry) => entry.files));
    const isUnrun = files.some(({ steps }) => steps?.functional.status === "not-run");
    const findings = plans.flatMap((plan) => findingsOf(plan, config.gauntlet.spec === "advisory"));
    return {
      examined: plans.map(({ path }) => path),
      findings: uniqueBy(findings, ({ identity, doubtful }) => `${identity} ${Boolean(doubtful)}`),
      plans: plans.length > 0 ? plans.map(reportOf) : undefined,
      limits,
      skipped: files.length === 0 ? "no task that the change ticks names a file" : undefined,
      note: isUnrun ? "the tests of the tasks' files were not run" : undefined,
    };
  },
};

function findingsOf({ path, ticked }: TickedList, isAdvisory: boolean): RawFinding[] {
  const failed = ticked.flatMap(({ task, files }) =>
    files.filter(({ status }) => status === "fail").map((file) => ({ ...file, task })),
  );
  // Many tasks may name one file, which gets one finding: the surest.
  const files = uniqueBy(
    failed.toSorted((a, b) => Number(a.doubtful ?? false) - Number(b.doubtful ?? false)),
    (file) => file.path,
  );
  const findings = (shown: typeof files) =>
    shown.map(({ task, path: file, evidence, output = "", fix, doubtful }) => ({
      path,
      line: task.line,
      identity: file,
      message: withTail(
        `${task.id ? `Task \`${task.id}\`` : "This task"} is ticked, and names \`${file}\`. ${evidence}`,
        output,
      ),
      fix: `${fix}. If the work is not done, untick the task.`,
      doubtful: isAdvisory || doubtful,
    }));
  // So many have one cause: the work took another shape, or lies in another repository.
  const astray = files.filter(({ isMissing }) => isMissing);
  if (astray.length <= MAX_ASTRAY) return findings(files);
  const names = listOf(astray.map((file) => `\`${file.path}\``));
  return [
    ...findings(files.filter((file) => !astray.includes(file))),
    {
      path,
      line: astray[0]?.task.line,
      identity: path,
      message: `Ticked tasks name ${astray.length} files that are not there: ${names}.`,
      fix: "Write the files, or name those that hold the work. Untick each task whose work is not done.",
      doubtful: isAdvisory || astray.some(({ doubtful }) => doubtful),
    },
  ];
}

function reportOf({ path, tool, open, ticked }: TickedList): Plan {
  return {
    path,
    tool,
    open,
    tasks: ticked.map(({ task: { id, text, line }, files }) => ({
      id,
      text: excerpt(text.replaceAll("`", ""), MAX_TASK_TEXT),
      line,
      files: files.map(({ path: file, status, evidence, steps }) => ({
        path: file,
        status,
        evidence,
        levels: steps && levelsOf(steps),
      })),
    })),
  };
}
