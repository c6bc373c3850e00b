// Where Spec Kit, OpenSpec and Kiro keep their task lists.
import { memoizeWeakly } from "../../../memo.ts";
import { isOwnWork, isTestPath } from "../../../repo/file-kinds.ts";
import { childOf } from "../../../repo/paths.ts";
import type { DiffContext } from "../../context.ts";

const PLACES = [
  { tool: "Kiro", pattern: /(?:^|\/)\.kiro\/specs\/.+\/tasks\.md$/ },
  { tool: "OpenSpec", pattern: /(?:^|\/)openspec\/changes\/(?:archive\/)?[^/]+\/tasks\.md$/ },
  { tool: "Spec Kit", pattern: /(?:^|\/)(?:\.specify\/)?specs\/[^/]+\/tasks\.md$/ },
];
const SAMPLE = /(^|\/)(templates?|examples?|samples?)(\/|$)/i;

export interface TaskList {
  path: string;
  tool: string;
  /** The folder of the project that it plans. */
  root: string;
  /** Where the base may have its tasks. */
  earlier: string[];
}

function placeOf(path: string): Pick<TaskList, "tool" | "root"> | undefined {
  if (!path.endsWith("/tasks.md")) return undefined;
  const { tool, pattern } = PLACES.find((place) => place.pattern.test(path)) ?? {};
  if (!tool || !pattern) return undefined;
  const root = path.replace(pattern, "");
  const beside = childOf(root, "plan");
  return isOwnWork(beside) && !isTestPath(beside) && !SAMPLE.test(root) ? { tool, root } : undefined;
}

export const changedLists = memoizeWeakly(({ changes }: DiffContext): TaskList[] => {
  // A list that is archived and ticked at once may differ too much for git to see the move.
  const deleted = changes.flatMap(({ status, path }) => (status === "deleted" && placeOf(path) ? path : []));
  return changes.flatMap(({ status, path, previousPath }) => {
    const place = status !== "deleted" && placeOf(path);
    return place ? { ...place, path, earlier: previousPath ? [previousPath] : deleted } : [];
  });
});
