import { openDiff } from "../analysis/diff.ts";
import type { Cache } from "../analysis/facts/cache.ts";
import { extractorFor } from "../analysis/facts/cache.ts";
import type { Extractor } from "../analysis/facts/extract.ts";
import { flatMapAsync } from "../collections.ts";
import type { Config } from "../config/schema.ts";
import { scopeOf } from "../config/scope.ts";
import { createRunner } from "../exec/runner.ts";
import { LANGUAGES } from "../languages/registry.ts";
import type { Change } from "../repo/changes.ts";
import type { Git } from "../repo/git.ts";
import { isInside } from "../repo/paths.ts";
import { createTree, type Tree } from "../repo/tree.ts";
import type { RuleRun } from "../rules/rule.ts";
import { runRules } from "../rules/run-rules.ts";
import type { System } from "../system/system.ts";
import type { Account, DiffContext, Statement } from "./context.ts";
import { unreadFiles } from "./coverage.ts";
import { DIFF_RULES, PROGRAM_RULES } from "./rules.ts";

export interface GauntletInput {
  config: Config;
  system: System;
  root: string;
  folder: string;
  head: { tree: Tree; commit?: string };
  base?: {
    tree: Tree;
    commit?: string;
    changes: readonly Change[];
    allChanges?: readonly Change[];
    range?: Account["range"];
  };
  /** With no base: every file is judged as if it were new. */
  wholeTree?: boolean;
  /** Leaves out the rules that run programs. */
  onlyReads?: boolean;
  statements?: readonly Statement[];
  trusted: Tree;
  noExec?: string;
  prove?: boolean;
  git?: Git;
  cache?: Cache;
  secrets?: readonly string[];
  onProgress?(activity: string): void;
}

const FILES_PER_PROGRESS = 250;
const NO_BASE = "there is no base, so there is no diff";

export async function runGauntlet(input: GauntletInput): Promise<{ runs: RuleRun[]; unread: string[] }> {
  const { config, head, base, onProgress } = input;
  onProgress?.(base ? "Reading the change" : "Reading the tree");
  const since = base ?? (input.wholeTree ? nothingBefore(head.tree, input.folder) : undefined);
  const extract = extractorFor(input.cache);
  const diff =
    since &&
    (await openDiffContext(head.tree, since, config, base ? extract : counting(extract, onProgress), input));
  // All at once, so that one rule computes while another waits for git.
  const read = await flatMapAsync(DIFF_RULES, async (rule) =>
    diff && (base || !rule.needsBase)
      ? runRules([rule], diff, config)
      : [{ rule, examined: [], findings: [], skipped: NO_BASE }],
  );
  // Programs run last, so that nothing they write can sway what is read.
  const ran = input.onlyReads ? [] : await runPrograms(input, base && diff);
  return { runs: [...read, ...ran], unread: diff ? unreadFiles(diff) : [] };
}

function runPrograms(input: GauntletInput, diff: DiffContext | undefined): Promise<RuleRun[]> {
  const { config, head, base } = input;
  const runner = createRunner({
    ...input,
    timeout: config.gauntlet.timeout,
    base: base?.commit,
    head: head.commit,
    changedFiles:
      base?.changes.filter(({ status }) => status !== "deleted").map(({ path }) => path) ?? head.tree.paths,
  });
  const prove = input.prove || config.gauntlet.prove;
  return runRules(PROGRAM_RULES, { ...input, runner, diff, prove }, config);
}

function counting(extract: Extractor, onProgress: GauntletInput["onProgress"]): Extractor {
  let read = 0;
  return async (text, grammar) => {
    const table = await extract(text, grammar);
    if (++read % FILES_PER_PROGRESS === 0) onProgress?.(`Judging the tree: ${read} files read`);
    return table;
  };
}

function nothingBefore({ paths, kindOf }: Tree, folder: string): NonNullable<GauntletInput["base"]> {
  return {
    tree: createTree({ entries: new Map(), load: async () => ({ problem: "it is missing" }) }),
    changes: paths
      .filter((path) => isInside(path, folder) && kindOf(path) !== "submodule")
      .map((path) => ({ status: "added", path })),
  };
}

export async function openDiffContext(
  head: Tree,
  base: NonNullable<GauntletInput["base"]>,
  config: Config,
  extract: Extractor,
  { statements = [], folder = "", wholeTree }: Partial<GauntletInput> = {},
): Promise<DiffContext> {
  const scope = scopeOf(config);
  return {
    ...(await openDiff(head, base.tree, base.changes, { languages: LANGUAGES, scope, extract })),
    config,
    scope,
    wholeTree,
    account: { statements, folder, changes: base.allChanges ?? base.changes, range: base.range },
  };
}
