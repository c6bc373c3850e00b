import { surplus, uniqueBy } from "../../collections.ts";
import { memoizeWeakly } from "../../memo.ts";
import { folderOf } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import type { Limit, Rule } from "../../rules/rule.ts";
import { changedText, pathsOf, type TextChange, type TextFile } from "../changed-text.ts";
import type { DiffContext } from "../context.ts";
import { type Command, commandsOf, hasPipefail, TOO_MANY_COMMANDS } from "./commands.ts";
import { editedCommands, loosenedFlags } from "./flags.ts";
import type { Loss } from "./loss.ts";
import { lostCommands, SIDE_SCRIPT } from "./lost-commands.ts";
import { checkersOf } from "./settings/checkers.ts";
import { loosenedConfigs } from "./settings/loosened.ts";
import { holdsSteps, stepsOf, workflowFault } from "./steps.ts";
import { loweredThresholds } from "./thresholds.ts";

const TEST_CONFIG =
  /(^|\/)((vitest?|jest|karma|playwright)\.(config|conf|workspace)\.\w+|\.(nycrc|c8rc|mocharc)(\.\w+)?|\.coveragerc|\.?codecov\.ya?ml|\.?tarpaulin\.toml|\.testcoverage\.ya?ml)$/;
const FIX =
  "Restore the check and fix what it reports; another setting or a suppression that hides the same is no fix. If the change is deliberate, say why in a comment `sluice-ignore ci/weakened: REASON`, or, in JSON, to your reviewer.";

const commandsIn = memoizeWeakly(commandsOf);

export const ciWeakened: Rule<DiffContext> = {
  id: "ci/weakened",
  needsBase: true,
  severity: "warning",
  dimension: "compliance",
  reason: "A check that no longer runs, or cannot fail, passes anything.",
  details:
    "Raised when a test or lint command in a workflow, package script, Makefile or test config is removed with nothing in its place, narrowed to fewer tests, or made unable to fail, and when a coverage threshold is lowered or dropped. Also raised when the config or the options of a type checker, linter, test runner or coverage tool are loosened for hand-written code that they checked, by an edit, a deletion or a new config that overrides the old: a strict switch off, a rule off or demoted, files excluded, a hook removed. Left alone are a command that moved, a tool swapped for another, a tool's or a package's first config, a move between formats, exceptions that come with a new preset or version, rules of layout, and exclusions of generated, vendored or built files, scripts and examples.",
  async check(diff) {
    const holdsThresholds = (path: string) => holdsSteps(path) || TEST_CONFIG.test(path);
    const all = await changedText(diff, (path) => holdsThresholds(path) || checkersOf(path).length > 0);
    // A package that is deleted whole takes its checks along.
    const changes = all.filter(
      ({ after, path }) => after || path.startsWith(".github/") || diff.head.tree.hasFolder(folderOf(path)),
    );
    // Most edits of a manifest leave its commands alone.
    const stepsIn = (file?: TextFile) =>
      JSON.stringify(file && [stepsOf(file), workflowFault(file), hasPipefail(file)]);
    const scripts = changes.some(({ before, after }) => stepsIn(before) !== stepsIn(after)) ? changes : [];
    const { before, after } = commandsOn(scripts, diff.head.tree);
    const edits = editedCommands(before, after).filter(
      ([{ place }]) => !SIDE_SCRIPT.test(place) || /test|lint|check/.test(place),
    );
    const configs = await loosenedConfigs(
      diff,
      changes.flatMap(({ path, previousPath = path }) => [path, previousPath]),
      { edited: edits.map(([, now]) => now), added: surplus(after, before, ({ text }) => text) },
    );
    const texts = new Map(changes.map((change) => [change.path, change.after?.text]));
    const direct = [
      ...lostCommands(before, after, (path) => texts.get(path) ?? ""),
      ...loweredThresholds(changes.filter(({ path }) => holdsThresholds(path))),
    ];
    // One edit may show both in a command and in the settings.
    const placeOf = ({ path, line }: Loss) => `${path}:${line}`;
    const others = uniqueBy(
      [...loosenedFlags(edits, changes), ...configs.losses],
      (loss) => placeOf(loss) + loss.message,
    );
    const taken = new Set(direct.map(placeOf));
    return {
      examined: pathsOf(changes),
      findings: [...direct, ...others.filter((loss) => !taken.has(placeOf(loss)))].map((loss) => ({
        ...loss,
        fix: FIX,
      })),
      limits: [...scripts.flatMap(limitsOf), ...configs.limits],
    };
  },
};

function limitsOf({ path, before, after }: TextChange): Limit[] {
  if (before && !commandsIn(before) && (!after || commandsIn(after)))
    return [{ path, message: `The base's version was not compared, since ${TOO_MANY_COMMANDS}` }];
  const isCut = [before, after].some((file) => file && stepsOf(file).some((step) => step.isCut));
  return isCut
    ? [{ path, message: "Its variables grow too long, so some commands were read without them" }]
    : [];
}

/** A file of the head that cannot be understood runs nothing, as far as anyone can tell. */
function commandsOn(changes: readonly TextChange[], head: Tree) {
  const commandsInHead = (file: TextFile): Command[] => {
    const commands = commandsIn(file);
    const fault = commands ? workflowFault(file) : TOO_MANY_COMMANDS;
    if (fault) head.refuse(file.path, fault);
    return commands ?? [];
  };
  // A renamed file's commands go by its new path.
  const before = changes.flatMap(({ path, before: file }) =>
    ((file && commandsIn(file)) ?? []).map((command) => ({ ...command, path })),
  );
  const after = changes.flatMap(({ after: file }) => (file ? commandsInHead(file) : []));
  return { before, after };
}
