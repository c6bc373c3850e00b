import { groupBy, surplus, uniqueBy } from "../../collections.ts";
import { memoize } from "../../memo.ts";
import { lineAt } from "../../text/lines.ts";
import { excerpt } from "../../text/words.ts";
import type { Command } from "./commands.ts";
import type { Loss } from "./loss.ts";
import { SETTINGS } from "./steps.ts";

const MAIN_SCRIPT = /^(test|lint|check|ci)$/;
export const SIDE_SCRIPT = /watch|fix|format|fmt|debug|dev|ui|update|build|settings/;

const keyOf = ({ path, place, tool, filters, targets, excuse }: Command) =>
  JSON.stringify([path, place, tool, filters, targets, excuse]);
const isBeside = (a: Command, b: Command) => a.path === b.path && a.place === b.place;

/** The test and lint commands that are gone, run less or can no longer fail. `textOf` gives a file of the head. */
export function lostCommands(
  earlier: readonly Command[],
  after: readonly Command[],
  textOf: (path: string) => string,
): Loss[] {
  const before = [...earlier, ...impliedBefore(earlier, after)];
  const added = surplus(after, before, keyOf);
  const addedByTool = groupBy(added, ({ tool }) => tool);

  function lossOf(was: Command): Loss[] {
    const describe = ({ text, place }: Command, what: string) =>
      `The ${was.kind} command \`${excerpt(text)}\` in \`${place}\` ${what}.`;
    const heirs = addedByTool.get(was.tool) ?? [];
    const heir = heirs.find((other) => isBeside(other, was)) ?? heirs[0];
    if (!heir)
      return isReplaced(was, added, after) ? [] : [{ path: was.path, message: describe(was, "is gone") }];
    const what = weakening(was, heir, heirs);
    return what ? [{ path: heir.path, line: lineOf(heir), message: describe(heir, what) }] : [];
  }

  const lineOf = memoize((command: Command) => lineIn(textOf(command.path), command));
  const removed = surplus(before, after, keyOf).filter(({ kind }) => kind !== "other");
  return uniqueBy(removed.flatMap(lossOf), ({ path, message }) => path + message);
}

/** New settings narrow what ran with none. */
function impliedBefore(before: readonly Command[], after: readonly Command[]): Command[] {
  return after
    .filter((command) => command.place === SETTINGS && !before.some((was) => isBeside(was, command)))
    .map((command) => ({ ...command, filters: command.path.endsWith("conftest.py") ? [] : command.filters }));
}

function isReplaced(was: Command, added: readonly Command[], after: readonly Command[]): boolean {
  const isSideScript = !was.path.startsWith(".github/") && SIDE_SCRIPT.test(was.place);
  const takesItsPlace = (other: Command) =>
    !other.excuse && (other.kind === was.kind || (other.kind === "other" && isBeside(other, was)));
  if (was.excuse !== undefined || isSideScript || added.some(takesItsPlace)) return true;

  const inFile = after.filter(({ path }) => path === was.path);
  const task = `task ${was.place}`;
  const isRunByOthers = MAIN_SCRIPT.test(was.place) || inFile.some(({ tool }) => tool === task);
  return (
    !isRunByOthers &&
    inFile.some((other) => other.tool === was.tool && !other.excuse && !narrowing(was, [other]))
  );
}

function weakening(was: Command, heir: Command, heirs: readonly Command[]): string | undefined {
  const siblings = heirs.filter((other) => isBeside(other, heir));
  // A setting elsewhere may have let a failure through the base's pipe.
  const couldFail = !was.excuse || (was.excuse.startsWith("| ") && !heir.excuse?.startsWith("| "));
  if (couldFail && siblings.every(({ excuse }) => excuse))
    return `can no longer fail, because of \`${heir.excuse}\``;
  // A run that is split in several still covers what it did.
  const isSplit = heirs.length > siblings.length || (siblings.length > 1 && was.targets.length === 0);
  return isSplit ? undefined : narrowing(was, siblings);
}

function narrowing(was: Command, now: readonly Command[]): string | undefined {
  const filter = newFilter(was, now);
  if (filter) return `now runs less, because of \`${filter}\``;
  if (now.some(({ targets }) => targets.length === 0)) return undefined;
  const targets = now.flatMap((command) => command.targets);
  return coversLess(targets, was.targets) ? `now runs only \`${excerpt(targets.join(" "))}\`` : undefined;
}

/** Only if every run has one, and it does not just pick another package or binary. */
function newFilter(was: Command, now: readonly Command[]): string | undefined {
  const fresh = now.map(({ filters }) => filters.find((filter) => !was.filters.includes(filter)));
  const [first = ""] = fresh;
  const isSwapped =
    /^(-p|--(filter|test|bins?)) /.test(first) &&
    now.every(({ filters }) => filters.length <= was.filters.length);
  return isSwapped || fresh.includes(undefined) ? undefined : first;
}

function coversLess(targets: readonly string[], earlier: readonly string[]): boolean {
  if (earlier.length === 0) return true;
  const isCovered = (old: string) =>
    targets.some((target) => target === old || (!old.includes("*") && isWithin(old, target)));
  return targets.every((target) => earlier.some((old) => isWithin(target, old))) && !earlier.every(isCovered);
}

function isWithin(inner: string, outer: string): boolean {
  const folder = outer.includes("*") ? outer.replace(/\/?\*.*$/, "") : outer;
  return inner === outer || inner.startsWith(`${folder}/`) || inner.startsWith(`${outer}::`);
}

function lineIn(file: string, { text, filters, targets }: Command): number | undefined {
  const options = filters.map((filter) => filter.split(" ")[0] ?? filter);
  const clue = [text, JSON.stringify(text).slice(1, -1), ...options, ...targets].find((words) =>
    file.includes(words),
  );
  return clue === undefined ? undefined : lineAt(file, file.indexOf(clue));
}
