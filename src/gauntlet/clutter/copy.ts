import type { Codebase } from "../../analysis/codebase.ts";
import { reachOf } from "../../analysis/graph/reach.ts";
import { standingOf } from "../../analysis/graph/standing.ts";
import { collect, someAsync, surplus } from "../../collections.ts";
import { isMachineMade, isTestPath } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import type { DiffContext } from "../context.ts";
import { addedFiles } from "./added.ts";
import { backedUpFile, type Claim, originalOf, unmarkedName } from "./originals.ts";

/** The share of lines, or of names, that a copy has in common with its original. */
const MIN_LIKENESS = 0.6;
/** Every script has these. */
const COMMON_NAME = /^(main|run|init|default|ready|process|setup|constructor|)$/;

export const copiedFile: Rule<DiffContext> = {
  id: "clutter/copy",
  severity: "warning",
  dimension: "efficiency",
  reason: "With two versions of one file, a fix lands in one and the other keeps the fault.",
  details:
    "Raised for an added file that is named like one beside it but for a mark such as `_fixed`, `_old`, `.bak`, ` copy`, `enhanced_` or `_v2`, and is largely the same text or defines the same names. A file that builds on the original, a second version that is in use beside the first, and test data are left alone.",
  async check(diff) {
    const findings = await collect(addedFiles(diff), async (path) => {
      const found = await copyOf(diff, path);
      return (
        found && {
          path,
          identity: found.original,
          message: `This file ${found.likeness} \`${found.original}\`, which is still there.`,
          fix: `Make the change in \`${found.original}\` and delete this file; git keeps the old version. If both are needed, move what they share into one place.`,
        }
      );
    });
    return { examined: findings.map(({ path }) => path), findings };
  },
};

async function copyOf(diff: DiffContext, path: string) {
  const { head } = diff;
  // A test's input and what it should become are meant to be alike.
  if (isTestPath(path) && !head.languageOf(path) && !/\.(bak|backup|orig)$/.test(path)) return undefined;
  const backedUp = backedUpFile(path, head.tree);
  if (backedUp) return { original: backedUp, likeness: "is a spare copy of" };
  const { original, claim } = originalOf(path, head.tree) ?? {};
  if (!original || !claim || (claim === "version" && !head.languageIn(path))) return undefined;
  const [text, earlier] = await Promise.all([path, original].map(head.tree.peek));
  if (!text || !earlier || isMachineMade(text)) return undefined;
  const isSameText = sharedLines(text, earlier) >= MIN_LIKENESS;
  if (!isSameText && !(await hasSameNames(head, path, original))) return undefined;
  if (await mayBothStay(diff, [path, original], claim, isSameText)) return undefined;
  return { original, likeness: isSameText ? "is largely the same text as" : "defines the same names as" };
}

function sharedLines(first: string, second: string): number {
  const [mine, theirs] = [first, second].map((text) =>
    text
      .split("\n")
      .map((line) => line.trim())
      .filter((line) => /\w/.test(line)),
  ) as [string[], string[]];
  return (2 * (mine.length - surplus(mine, theirs, String).length)) / (mine.length + theirs.length);
}

async function hasSameNames(code: Codebase, path: string, original: string): Promise<boolean> {
  const [copy, source] = await Promise.all([code.file(path), code.file(original)]);
  if (!copy || !source) return false;
  const [mine, theirs] = [copy, source].map(
    (file) =>
      new Set(
        file
          .definitions()
          .filter(({ kind }) => kind !== "class" || !file.dialect.classOf)
          .map(({ name }) => unmarkedName(name))
          .filter((name) => !COMMON_NAME.test(name)),
      ),
  ) as [Set<string>, Set<string>];
  if (!([...theirs].filter((name) => mine.has(name)).length / theirs.size >= MIN_LIKENESS)) return false;
  // What imports the original wraps or extends it.
  return !(await someAsync(copy.imports(), async (via) =>
    (await code.resolve(copy, via)).includes(original),
  ));
}

/** Two versions of a format, or two ways to meet one interface, are both in use. */
async function mayBothStay(
  diff: DiffContext,
  paths: readonly string[],
  claim: Claim,
  isSameText: boolean,
): Promise<boolean> {
  if (claim === "copy" || (claim === "rewrite" && isSameText)) return false;
  if (paths.some(isTestPath)) return true;
  const reach = await reachOf(diff.head, paths, (path) => diff.basePathOf(path) === undefined);
  const standings = await Promise.all(paths.map((path) => standingOf(diff.head, path)));
  return paths.every((path, index) => standings[index] || reach.get(path)?.status === "live");
}
