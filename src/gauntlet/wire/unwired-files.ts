import type { RawFinding, Rule, RuleResult } from "../../rules/rule.ts";
import { listOf } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { languageGap } from "../coverage.ts";
import { type UnwiredFile, unwiredFiles } from "./unwired.ts";

const ifLoaded = (rule: string, path: string) =>
  `If a framework loads it, have \`entry: [${JSON.stringify(path)}]\` added to the base branch's config. Or say so in a comment \`sluice-ignore ${rule}: REASON\`.`;

export const orphanFile: Rule<DiffContext> = {
  id: "wire/orphan-file",
  severity: "error",
  dimension: "completeness",
  reason: "A file that no live code reaches does nothing, however finished it looks.",
  details:
    "Raised for a source file that the change adds, moves or stops importing, when no chain of imports leads to it from an entry point. New files that only import each other are still orphans, and a name in a comment or an unrelated string is no wiring. It is a warning, which names the sign, where something suggests a loader: older files like it are not imported either, it only hands its export to a dependency, a config or command line names it or its folder, it imports a tool that runs files, or it is named as tools name their files. In a project's first code it is always a warning.",
  check: (diff) =>
    report(diff, orphanFile.id, "orphan", ({ users, wasLive, path }) => {
      if (users.length > 0)
        return `Only ${quoted(users)} ${users.length > 1 ? "import" : "imports"} this file, and no live code reaches ${users.length > 1 ? "them" : "that"}.`;
      return `${diff.head.projectOf(path).wiring.lack}${wasLive ? " any more" : ""}.`;
    }),
};

export const testOnly: Rule<DiffContext> = {
  id: "wire/test-only",
  severity: "error",
  dimension: "completeness",
  reason: "Code that only its tests reach passes them and never runs in the product.",
  details:
    "Raised for a source file that the change adds, moves or stops importing, when tests reach it and no live code does. Public API and test support (mocks, fakes, test helpers) are left alone.",
  check: (diff) =>
    report(
      diff,
      testOnly.id,
      "test-only",
      ({ users }) => `Only tests reach this file, through ${quoted(users)}. The product never runs it.`,
    ),
};

function quoted(paths: readonly string[]): string {
  return listOf(paths.map((path) => `\`${path}\``));
}

async function report(
  diff: DiffContext,
  rule: string,
  status: UnwiredFile["status"],
  describe: (file: UnwiredFile) => string,
): Promise<RuleResult> {
  const files = (await unwiredFiles(diff)).filter((file) => file.status === status && !file.isLoaded);
  const findings = files.map((file): RawFinding => {
    const { path, doubt, existing, wasLive } = file;
    const advice = wasLive
      ? "Restore the reference that this change removed"
      : diff.head.projectOf(path).wiring.advice;
    return {
      path,
      existing,
      doubtful: doubt !== undefined,
      message: doubt ? `${describe(file)} It is no error, since ${doubt}.` : describe(file),
      fix: `${advice}, or delete the file. ${ifLoaded(rule, path)}`,
    };
  });
  return { examined: diff.present.map(({ path }) => path), findings, skipped: languageGap(diff) };
}
