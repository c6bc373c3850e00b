import type { Checker } from "../../../analysis/checkers.ts";
import { collect, groupBy, surplus, uniqueBy } from "../../../collections.ts";
import { memoize } from "../../../memo.ts";
import type { PathTest } from "../../../repo/globs.ts";
import { ancestorsOf } from "../../../repo/paths.ts";
import type { Limit } from "../../../rules/rule.ts";
import type { DiffContext } from "../../context.ts";
import type { Command } from "../commands.ts";
import type { Loss } from "../loss.ts";
import { checkersOf, isMainConfig, placeOf } from "./checkers.ts";
import { dialKey, type Slack, slackBetween } from "./compare.ts";
import {
  defaultsOver,
  isInstalled,
  isRun,
  ownSettings,
  settingsIn,
  settingsOver,
  versionsOf,
} from "./configs.ts";
import { lossesOf } from "./describe.ts";
import { type Dial, dialsOf } from "./dials.ts";
import type { Setting } from "./flatten.ts";
import { Unreadable } from "./formats.ts";
import { matcherOf } from "./patterns.ts";
import { filesUnder, type Unit, witnessOf } from "./witness.ts";

interface Comparison extends Unit {
  before: Dial[];
  after: Dial[];
  /** The dials that only the head has. */
  added: Dial[];
}

/** What the changed configs no longer check. `commands` are those that the change adds or edits. */
export async function loosenedConfigs(
  diff: DiffContext,
  paths: readonly string[],
  commands: { edited: readonly Command[]; added: readonly Command[] },
): Promise<{ losses: Loss[]; limits: Limit[] }> {
  const limits: Limit[] = [];
  const orLimit = <Result>({ path }: { path: string }, work: Promise<Result>) =>
    work.catch((error) => {
      if (!(error instanceof Unreadable || error instanceof RangeError)) throw error;
      limits.push({
        path,
        message: `Its settings were not compared with the base's, since ${error instanceof Unreadable ? error.message : "it is nested too deeply"}`,
      });
      return undefined;
    });
  const configs = uniqueBy(
    paths.flatMap((path) => checkersOf(path).map((checker) => ({ checker, path }))),
    ({ checker, path }) => {
      const { folder, name } = placeOf(path);
      return `${checker.name} ${checker.files[0]?.name} ${isMainConfig(checker, name) ? folder : path}`;
    },
  );
  const comparisons = await collect(configs, (config) =>
    orLimit(config, open(diff, config.checker, config.path, commands.edited)),
  );
  const byFolder = groupBy(comparisons, ({ folder }) => folder);
  const losses = await collect(
    comparisons.filter(({ isJudged }) => isJudged),
    (comparison) => orLimit(comparison, judge(diff, comparison, byFolder, commands.added)),
  );
  return { losses, limits };
}

/** Undefined if nothing that matters has changed. */
async function open(
  diff: DiffContext,
  checker: Checker,
  path: string,
  edited: readonly Command[],
): Promise<Comparison | undefined> {
  const { folder, name } = placeOf(path);
  const isMain = isMainConfig(checker, name);
  const [was, now] = await Promise.all(
    [diff.base, diff.head].map((code) =>
      isMain
        ? ownSettings(code, checker, folder)
        : code.tree.has(path)
          ? settingsIn(code, checker, path)
          : undefined,
    ),
  );
  if (JSON.stringify(was) === JSON.stringify(now) || (!isMain && !now)) return undefined;
  const [earlier, later] = await Promise.all(
    (
      [
        [diff.base, was],
        [diff.head, now],
      ] as const
    ).map(
      async ([code, own]): Promise<Setting[] | undefined> =>
        (isMain ? undefined : own) ??
        (await settingsOver(code, checker, folder)) ??
        ((await isRun(code, checker, folder)) ? [] : undefined),
    ),
  );
  const before = dialsOf(checker, [...(await defaultsOver(diff.base, checker, folder)), ...(earlier ?? [])]);
  const after = dialsOf(checker, [...(await defaultsOver(diff.head, checker, folder)), ...(later ?? [])]);
  const added = surplus(after, before, dialKey);
  // A second config changes nothing until a check is pointed at it.
  const isInUse = isMain || was !== undefined || edited.some(({ text }) => text.includes(name));
  const differs = added.length > 0 || before.length !== after.length;
  // A first config of a tool that was already installed is a start only if it asks for something.
  const onlyRelaxes = after.every(({ path: file, looseness, row }) => !file || looseness >= row.absent);
  const wasChecked =
    earlier !== undefined || (onlyRelaxes && (await isInstalled(diff.base, checker, folder)));
  const isJudged = differs && isInUse && wasChecked && later !== undefined;
  const coversTests =
    checker.buildKeys !== undefined && !later?.some(({ key }) => checker.buildKeys?.test(key));
  return { checker, path, folder, isNew: !was, coversTests, isJudged, before, after, added };
}

async function judge(
  diff: DiffContext,
  unit: Comparison,
  byFolder: ReadonlyMap<string, Comparison[]>,
  commands: readonly Command[],
): Promise<Loss[]> {
  const { before, after, added } = unit;
  const takersOf = memoize((folder: string) =>
    (byFolder.get(folder) ?? []).flatMap((other) => takenBy(other, unit)),
  );
  const isTaken = (file: string) =>
    ancestorsOf(file)
      .flatMap(takersOf)
      .some((takes) => takes(file));
  const shortName = ({ id }: Dial) => id.slice(id.lastIndexOf("/") + 1);
  /** A rule may give way to a plugin's rule of the same name, and a switch may move to the command line. */
  const isReplaced = ({ was, now }: Slack) =>
    added.some(
      (dial) =>
        dial.looseness < 2 &&
        dial.id !== (now ?? was)?.id &&
        shortName(dial) === shortName(now ?? (was as Dial)),
    ) ||
    (!now && commands.some(({ text }) => `${text} `.includes(` --${was?.name.replaceAll("_", "-")} `)));
  // A new version brings new checks, and to turn those off keeps things as they were.
  const [had, has] = await Promise.all(
    [diff.base, diff.head].map((code) => versionsOf(code, unit.checker, unit.folder)),
  );
  const isUpgrade = had?.length !== 0 && String(had) !== String(has);
  const slack = slackBetween(before, after, filesUnder(diff, unit), isUpgrade).filter(
    (found) => !isReplaced(found),
  );
  const proven = await collect(slack, async (found) => {
    const witness = await witnessOf(diff, unit, found, isTaken);
    return witness === undefined ? undefined : { ...found, witness };
  });
  return lossesOf(diff, unit, proven);
}

/** Files may be handed to another config, to another runner, or to one of the config's own projects. */
function takenBy(other: Comparison, unit: Comparison): PathTest[] {
  const isRival =
    other.checker !== unit.checker &&
    other.checker.tests &&
    unit.checker.tests &&
    other.checker.reads === unit.checker.reads;
  if (other.checker !== unit.checker && !isRival) return [];
  const picks = other.added.filter(
    ({ row, looseness }) => row.kind === "picks" && looseness === 0 && (other !== unit || row.isPartial),
  );
  if (isRival && other.isNew && picks.length === 0) return [() => true];
  return picks.flatMap(({ scope }) => (scope ? matcherOf(scope.patterns, scope.syntax, scope.folder) : []));
}
