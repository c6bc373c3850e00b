import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import type { Diff } from "../../analysis/diff.ts";
import { graphOf } from "../../analysis/graph/references.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { unique } from "../../collections.ts";
import { durationMs } from "../../config/duration.ts";
import { memoize } from "../../memo.ts";
import { isReallyInside } from "../../repo/disk.ts";
import { isTestSupport } from "../../repo/file-kinds.ts";
import { ancestorsOf, childOf } from "../../repo/paths.ts";
import type { Outcome } from "../runner.ts";
import { isBuildFailure, testsRun } from "../test-output.ts";
import type { Workspace } from "../workspace.ts";

export interface Emptied {
  file: SourceFile;
  name: string;
  /** The file's text with this function emptied. */
  emptied: string;
}

/** `elsewhere`: tests import the file, but load another copy of it. */
export type Trial = "noticed" | "unnoticed" | "no-build" | "elsewhere" | "not-reached";

/** A run this many times slower than a clean one hangs, and a hang is a way of noticing. */
const HANG_FACTOR = 4;
const HANG_MARGIN_MS = 5000;
const UNLOADABLE = "\n) this file was broken on purpose (\n";

/** Each candidate's result, or why none could be tried. */
export async function runTrials(
  context: Workspace,
  diff: Diff,
  copy: string,
  candidates: readonly Emptied[],
): Promise<Map<Emptied, Trial> | string> {
  const { config, runner, folder } = context;
  const env = environmentFor(context, diff, copy, candidates);
  let leftMs = durationMs(config.gauntlet["prove-budget"]);

  async function runTests(activity: string, limitMs: number): Promise<Outcome | undefined> {
    if (leftMs <= 0) return undefined;
    const isLastWord = leftMs < limitMs;
    const outcome = await runner.run(activity, {
      command: config.commands.test ?? "",
      shell: true,
      cwd: join(copy, folder),
      env,
      limitMs: Math.min(leftMs, limitMs),
    });
    leftMs -= outcome.tookMs;
    return isLastWord && "timedOut" in outcome.ending ? undefined : outcome;
  }

  const clean = await runTests("the tests in a scratch copy", durationMs(config.gauntlet.timeout));
  if (!clean) return new Map(candidates.map((candidate) => [candidate, "not-reached"]));
  if (clean.failure)
    return `the tests pass here but not in a scratch copy, where the command ${clean.failure}. They may need git or a path outside the repository`;
  if (testsRun(clean.output) === 0) return "`commands.test` executes no test";
  const hangMs = clean.tookMs * HANG_FACTOR + HANG_MARGIN_MS;

  async function runWith(path: string, text: string, activity: string): Promise<Outcome | undefined> {
    const file = join(copy, path);
    if (!isReallyInside(copy, dirname(file))) return undefined;
    const original = readFileSync(file);
    writeFileSync(file, text);
    return runTests(activity, hangMs).finally(() => writeFileSync(file, original));
  }

  const loaded = new Set<string>();
  // If the tests pass with a file that cannot even be parsed, they never loaded this copy of it.
  const survivorsIn = memoize(async (path: string): Promise<Trial> => {
    if (loaded.has(path) || !(await isImportedByTests(diff, path))) return "unnoticed";
    const outcome = await runWith(path, UNLOADABLE, `the tests, to see that they load ${path}`);
    return !outcome ? "not-reached" : outcome.failure ? "unnoticed" : "elsewhere";
  });

  const trials = new Map<Emptied, Trial>();
  for (const [index, candidate] of candidates.entries()) {
    const { file, name, emptied } = candidate;
    const outcome = await runWith(
      file.path,
      emptied,
      `the tests without ${name} (${index + 1} of ${candidates.length})`,
    );
    if (outcome?.failure) loaded.add(file.path);
    if (!outcome) trials.set(candidate, "not-reached");
    else if (outcome.failure) trials.set(candidate, isBuildFailure(outcome.output) ? "no-build" : "noticed");
    else trials.set(candidate, await survivorsIn(file.path));
  }
  return trials;
}

/** Directly, or through any chain of imports. */
async function isImportedByTests({ head }: Diff, path: string): Promise<boolean> {
  const seen = new Set([path]);
  for (const current of seen) {
    if (isTestSupport(current) || (await head.file(current))?.tests().length) return true;
    for await (const { from } of graphOf(head).referencesTo(current)) seen.add(from);
  }
  return false;
}

/** An editable install points at the original, so the copy's source folders go first on Python's path. */
function environmentFor({ runner }: Workspace, { head }: Diff, copy: string, candidates: readonly Emptied[]) {
  const modules = candidates.map(({ file }) => file.path).filter((path) => path.endsWith(".py"));
  const roots = unique(
    modules.map(
      (path) => ancestorsOf(path).find((folder) => !head.tree.has(childOf(folder, "__init__.py"))) ?? "",
    ),
  );
  const pythonPath = [...roots.map((root) => join(copy, root)), runner.env.PYTHONPATH]
    .filter(Boolean)
    .join(delimiter);
  return {
    ...(modules.length > 0 && { PYTHONPATH: pythonPath }),
    // Python trusts a cached module whose size and second are unchanged.
    PYTHONDONTWRITEBYTECODE: "1",
    CARGO_TARGET_DIR: join(copy, "..", "cargo-target"),
    PWD: undefined,
  };
}
