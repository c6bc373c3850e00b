// A ticked task names a file that is nowhere. The plan may only have guessed wrong where the work would go.
import { memoizeWeakly } from "../../../memo.ts";
import { isTestPath } from "../../../repo/file-kinds.ts";
import { isGitIgnored } from "../../../repo/ignored.ts";
import { ancestorsOf, childOf, isInside, nameOf, withoutExtension } from "../../../repo/paths.ts";
import type { DiffContext } from "../../context.ts";
import { fail } from "../levels/step.ts";
import { speaksOf } from "./earlier-work.ts";
import { changedLists } from "./lists.ts";
import { type Claim, type Delivery, open } from "./model.ts";
import { isCode } from "./named-files.ts";

const newLinesOf = memoizeWeakly(({ present }: DiffContext) =>
  present.map(({ path, before, after }) => {
    const older = new Set(before?.text.split("\n"));
    return {
      path,
      text: after.text
        .split("\n")
        .filter((line) => !older.has(line))
        .join("\n"),
    };
  }),
);

/** Undefined if the words may not name a file at all. */
export async function absence(diff: DiffContext, claim: Claim): Promise<Delivery | undefined> {
  const { written, act, list, wasPlanned } = claim;
  const { tree } = diff.head;
  const isBare = !written.includes("/");
  // A bare name may be a library's, such as Chart.js, or a member's, such as `response.json`.
  const isFileName = act === "create" && isCode(written) && !/^[A-Z]\w*\.js$/.test(written);
  if (written.startsWith("/") || (isBare && !isFileName)) return undefined;
  const path = isInside(written, list.root) ? written : childOf(list.root, written);
  if (claim.isSuperseded) return { path, ...open("A later task moves or removes it.") };
  if (ancestorsOf(path).some(tree.has) || diff.scope.isIgnored(path) || (await isGitIgnored(tree, path)))
    return { path, ...open("It is ignored, or lies behind a link or in a submodule.") };
  if (await mayHaveGone(diff, claim, path))
    return { path, ...open("Later work in this change may have moved or removed it.") };
  const holder = holderOf(diff, claim, path);
  if (holder) return { path, ...open(`There is no such file, but \`${holder}\` seems to hold the work.`) };

  const isPast = !wasPlanned && diff.present.length === 0;
  return {
    path,
    ...fail("There is no such file."),
    isMissing: true,
    doubtful: isBare || act === "unknown" || !isCode(path) || isPast || hasUnplannedWork(diff, claim, path),
    fix: "Write the file, or name the one that holds the work",
  };
}

/** Lists that arrive ticked together, as in a release, tell of several states of the code. */
async function mayHaveGone(diff: DiffContext, { wasPlanned }: Claim, path: string): Promise<boolean> {
  if (!wasPlanned && changedLists(diff).filter(({ path: list }) => !diff.basePathOf(list)).length > 1)
    return true;
  const { range } = diff.account;
  return typeof range === "object" && range.commits.length > 1 && (await range.paths()).includes(path);
}

/** A changed file whose new lines have the task's words. One that imports the missing file is only its user. */
function holderOf(diff: DiffContext, { act, task }: Claim, path: string): string | undefined {
  if (act === "create" && !isTestPath(path)) return undefined;
  const candidates = newLinesOf(diff).filter((other) => isTestPath(other.path) === isTestPath(path));
  const stem = withoutExtension(nameOf(path));
  if (
    !isCode(path) ||
    candidates.some(({ text }) => text.includes(`/${stem}`) || text.includes(`.${stem} import`))
  )
    return undefined;
  return candidates.find(({ text }) => speaksOf(text, task))?.path;
}

/** Code of the same kind that no task accounts for may be this task's, under another name. */
function hasUnplannedWork({ account }: DiffContext, { act, accounted }: Claim, path: string): boolean {
  return account.changes.some(
    ({ status, path: other }) =>
      (status === "added" || (status !== "deleted" && (act !== "create" || isTestPath(path)))) &&
      isCode(other) &&
      isTestPath(other) === isTestPath(path) &&
      !accounted.has(nameOf(other)),
  );
}
