import { CONFIG_PATHS, type ConfigFile } from "../config/find.ts";
import { scopeOf } from "../config/scope.ts";
import { slipIn, unreadConfigs } from "../config/slips.ts";
import { familyOf, type Rule } from "../rules/rule.ts";
import { matchesRule } from "../rules/severity.ts";
import { excerpt, nearMiss } from "../text/words.ts";
import type { ConfigChoice } from "./choose-config.ts";

export interface ConfigContext extends ConfigChoice {
  ruleIds(): Promise<readonly string[]>;
  hasBase: boolean;
  paths: readonly string[];
}

const examined = ({ proposed, applied }: ConfigChoice) =>
  [proposed ?? applied].flatMap((file) => file?.path ?? []);
const problemsOf = (file: ConfigFile | undefined) =>
  file && "problems" in file ? file.problems.map((problem) => ({ ...problem, path: file.path })) : [];

function skippedIn({ proposed, applied, hasBase }: ConfigContext) {
  const file = proposed ?? applied;
  if (!file || "problems" in file) return [];
  const existing = hasBase && !proposed;
  return (file.skipped ?? []).map((problem) => ({ ...problem, path: file.path, doubtful: true, existing }));
}

function unreadIn({ proposed, applied, paths }: ConfigContext) {
  // A config that was named for this run may lie anywhere.
  const file = proposed ?? applied;
  const unread = file && !CONFIG_PATHS.includes(file.path) ? [] : unreadConfigs(paths);
  return unread.map((path) => ({
    path,
    message: "This file is named like a config, but it is not read.",
    fix: `Keep one config, as \`${CONFIG_PATHS[0]}\`.`,
    doubtful: true,
  }));
}

const invalid: Rule<ConfigContext> = {
  id: "config/invalid",
  severity: "error",
  dimension: "compliance",
  binding: true,
  reason: "A broken config would stop every later run.",
  details:
    "An error when the change leaves an invalid config. A warning when the base's config is invalid and the change repairs it: that run uses the defaults. A warning too for what only a shell could work out in `.workflow/config`, for a second YAML document, and for a file such as `sluice.yml` that lies where no config is read.",
  check: (context) => ({
    examined: examined(context),
    note:
      context.proposed && `\`${context.proposed.path}\` counts once it is merged; \`--config\` tries it now`,
    findings: [
      ...problemsOf(context.proposed),
      ...skippedIn(context),
      ...unreadIn(context),
      ...problemsOf(context.applied)
        .slice(0, 1)
        .map(({ path, line, message }) => ({
          path,
          doubtful: true,
          message: `The base's config is not valid, so this run used the defaults. Line ${line}: ${message}`,
          fix: "Merge this repair; later runs will use it.",
        })),
    ],
  }),
};

function guessAt(key: string, ruleIds: readonly string[]): string {
  const guess = nearMiss(key, key.endsWith("/*") ? ruleIds.map((id) => `${familyOf(id)}/*`) : ruleIds);
  return guess ? `Did you mean \`${guess}\`?` : "Correct it, or remove it.";
}

const unknownRule: Rule<ConfigContext> = {
  id: "config/unknown-rule",
  severity: "warning",
  dimension: "compliance",
  reason: "A setting for a misspelt rule does nothing.",
  details:
    "Raised for a key under `rules` that matches no rule. It is no error, so that one config can serve several releases.",
  async check(context) {
    const file = context.proposed ?? context.applied;
    if (!file || !("config" in file)) return { examined: [], findings: [] };
    const keys = Object.keys(file.config.rules);
    const ruleIds = keys.length > 0 ? await context.ruleIds() : [];
    const unknown = keys.filter((key) => !ruleIds.some((id) => matchesRule(key, id)));
    return {
      examined: [file.path],
      findings: unknown.map((key) => ({
        path: file.path,
        line: file.lineOf(["rules", key]),
        message: `\`${key}\` matches no rule.`,
        fix: `${guessAt(key, ruleIds)} \`sluice explain\` lists the rules.`,
        existing: context.hasBase && !context.proposed,
      })),
    };
  },
};

const MAX_GLOBS_TRIED = 50;

const noSource: Rule<ConfigContext> = {
  id: "config/no-source",
  severity: "warning",
  dimension: "compliance",
  reason: "With no source, the gauntlet judges nothing and the bot locks nothing.",
  details:
    "Raised when `source` is set and matches no file, and for one of its globs that matches none through a slip, such as in letter case.",
  check({ applied, config, paths }) {
    if (!applied || !config.source) return { examined: [], findings: [] };
    const at = { path: applied.path, line: "lineOf" in applied ? applied.lineOf(["source"]) : 1 };
    const findings = config.source.slice(0, MAX_GLOBS_TRIED).flatMap((glob) => {
      const slip = slipIn(glob, paths);
      const message = `\`${excerpt(glob)}\` in the config's \`source\` matches no file: ${slip}.`;
      return slip ? [{ ...at, message, fix: "Correct it, so that those files are checked." }] : [];
    });
    if (findings.length === 0 && !paths.some(scopeOf(config).isSource)) {
      const message = "The config's `source` matches no file, so no product code was checked.";
      findings.push({ ...at, message, fix: "Correct its globs, or remove it." });
    }
    const message = `Only the first ${MAX_GLOBS_TRIED} globs of \`source\` were checked for slips`;
    const limits = config.source.length > MAX_GLOBS_TRIED ? [{ path: applied.path, message }] : [];
    return { examined: findings.length > 0 ? [applied.path] : [], findings, limits };
  },
};

export const CONFIG_RULES = [invalid, unknownRule, noSource];
