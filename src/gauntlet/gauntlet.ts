import { openDiff } from "../analysis/diff.ts";
import type { Cache } from "../analysis/facts/cache.ts";
import { extractorFor } from "../analysis/facts/cache.ts";
import type { Extractor } from "../analysis/facts/extract.ts";
import type { Config } from "../config/schema.ts";
import { scopeOf } from "../config/scope.ts";
import { createRunner } from "../exec/runner.ts";
import { LANGUAGES } from "../languages/registry.ts";
import type { Change } from "../repo/changes.ts";
import type { Git } from "../repo/git.ts";
import type { Tree } from "../repo/tree.ts";
import type { RuleRun } from "../rules/rule.ts";
import { runRules, runRulesTogether } from "../rules/run-rules.ts";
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
  statements?: readonly Statement[];
  trusted: Tree;
  noExec?: string;
  prove?: boolean;
  git?: Git;
  cache?: Cache;
  secrets?: readonly string[];
  onProgress?(activity: string): void;
}

const NO_BASE = "there is no base, so there is no diff";

export async function runGauntlet(input: GauntletInput): Promise<{ runs: RuleRun[]; unread: string[] }> {
  const { config, head, base } = input;
  input.onProgress?.("Reading the change");
  const diff = base && (await openDiffContext(head.tree, base, config, extractorFor(input.cache), input));
  const runner = createRunner({
    ...input,
    timeout: config.gauntlet.timeout,
    base: base?.commit,
    head: head.commit,
    changedFiles:
      base?.changes.filter(({ status }) => status !== "deleted").map(({ path }) => path) ?? head.tree.paths,
  });
  // Programs run last, so that nothing they write can sway what is read.
  const read = diff
    ? await runRulesTogether(DIFF_RULES, diff, config)
    : DIFF_RULES.map((rule) => ({ rule, examined: [], findings: [], skipped: NO_BASE }));
  const prove = input.prove || config.gauntlet.prove;
  const ran = await runRules(PROGRAM_RULES, { ...input, runner, diff, prove }, config);
  return { runs: [...read, ...ran], unread: diff ? unreadFiles(diff) : [] };
}

export async function openDiffContext(
  head: Tree,
  base: NonNullable<GauntletInput["base"]>,
  config: Config,
  extract: Extractor,
  { statements = [], folder = "" }: Partial<Pick<GauntletInput, "statements" | "folder">> = {},
): Promise<DiffContext> {
  const scope = scopeOf(config);
  return {
    ...(await openDiff(head, base.tree, base.changes, { languages: LANGUAGES, scope, extract })),
    config,
    scope,
    account: { statements, folder, changes: base.allChanges ?? base.changes, range: base.range },
  };
}
