// The file that a task means. A plan is written before the work, so its paths are often a little off.
import { filesAt } from "../../../analysis/codebase.ts";
import { groupBy } from "../../../collections.ts";
import { memoizeWeakly } from "../../../memo.ts";
import { isOwnWork, isTestPath } from "../../../repo/file-kinds.ts";
import { childOf, folderOf, nameOf, withoutExtension } from "../../../repo/paths.ts";
import { filesCalled } from "../../claims/changed-files.ts";
import type { DiffContext } from "../../context.ts";
import type { TaskList } from "./lists.ts";
import { isCode } from "./named-files.ts";

/** Names that say nothing without their folder. */
const GENERIC = /^(index|main|mod|lib|init|page|route|layout|types?|utils?|readme|skill)$/;

const squeezed = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** What stays of a name when its case, separators and ending, or its way of marking a test, change. */
function keyOf(path: string): string {
  const stem = squeezed(
    withoutExtension(nameOf(path)).replace(
      /^tests?_|[._-](tests?|spec)$|(?<=^\.\w+)rc$|(?<=eslint|prettier)\.config$/,
      "",
    ),
  );
  const name = GENERIC.test(stem)
    ? `${squeezed(nameOf(folderOf(path)))}${/index|mod|init/.test(stem) ? "" : stem}`
    : stem;
  const kind = /\.(mdx?|rst|txt)$/.test(path)
    ? "prose"
    : isCode(path) && isTestPath(path)
      ? "test"
      : "product";
  return `${kind} ${name.replace(/s$/, "")}`;
}

const alikeIn = memoizeWeakly(({ head }: DiffContext) => groupBy(head.tree.paths.filter(isOwnWork), keyOf));

const definersIn = memoizeWeakly(({ present }: DiffContext) => {
  const products = present.filter(({ path }) => !isTestPath(path));
  return new Map(
    products.flatMap(({ path, before, after }) => {
      const older = new Set(before?.definitions().map(({ name }) => name));
      return after
        .definitions()
        .flatMap(({ name }) => (older.has(name) ? [] : [[squeezed(name), path] as const]));
    }),
  );
});

export const touchedBy = memoizeWeakly(
  ({ account }: DiffContext) => new Set(account.changes.map(({ path }) => path)),
);

/** The files of either side that a path names: from the project's root, the plan's folder, or a package. */
export function spelledAs(diff: DiffContext, list: TaskList, written: string): string[] {
  const exact = [list.root, folderOf(list.path), ""]
    .map((folder) => childOf(folder, written))
    .find((path) => diff.head.tree.has(path) || diff.base.tree.has(path));
  if (exact && (written.includes("/") || touchedBy(diff).has(exact))) return [exact];
  const inPackages = filesCalled(diff, written.replace(/^\//, ""));
  if (inPackages.length > 0) return inPackages;
  // A path from the author's disk, or one that starts with the repository's name.
  const parts = written.split("/");
  const starts = written.startsWith("/") ? parts.keys() : parts.length > 2 ? [1] : [];
  const tails = [...starts].map((start) => childOf(list.root, parts.slice(start).join("/")));
  return tails.filter(diff.head.tree.has).slice(0, 1);
}

/** Where the work may lie if no file is spelled so: in one of a like name, or one that defines that name. */
export async function deliveredAs(
  diff: DiffContext,
  written: string,
  wasPlanned: boolean,
): Promise<string[]> {
  const alike = alikeIn(diff).get(keyOf(written)) ?? [];
  const touched = alike.filter((path) => touchedBy(diff).has(path));
  if (touched.length > 0) return touched;
  const definer = isCode(written) && !isTestPath(written) && (await definerOf(diff, written));
  if (definer) return [definer];
  return wasPlanned && diff.present.length > 0
    ? alike.filter((path) => folderOf(path) === folderOf(written))
    : alike;
}

async function definerOf(diff: DiffContext, written: string): Promise<string | undefined> {
  const name = squeezed(withoutExtension(nameOf(written)));
  // Where a folder is compiled as one, it matters little which of its files has a name.
  const unit = await filesAt(diff.head, diff.head.projectOf(written).unitOf?.(written) ?? []);
  const sibling = unit.find((file) => file.exports().some((exported) => squeezed(exported) === name));
  return definersIn(diff).get(name) ?? sibling?.path;
}
