import { languageOf } from "../languages/registry.ts";
import { memoizeWeakly } from "../memo.ts";
import { isOwnWork, isStandalone, isTestPath } from "../repo/file-kinds.ts";
import { extensionOf } from "../repo/paths.ts";
import type { Check } from "../report/model.ts";
import type { Rule } from "../rules/rule.ts";
import { NOTHING_READ } from "../rules/run-rules.ts";
import { listOf } from "../text/words.ts";
import type { DiffContext } from "./context.ts";

const PROGRAM_EXTENSIONS = new Set(
  "c cc clj cpp cs cxx dart erl ex exs fs groovy h hpp hs java jl kt lua m ml mm nim php pl r rb scala sol swift zig"
    .split(" ")
    .map((extension) => `.${extension}`),
);

export function isProgramPath(path: string): boolean {
  return PROGRAM_EXTENSIONS.has(extensionOf(path));
}

/** Changed source in a language that is not supported. */
export function unsupportedFiles({ changes, scope }: DiffContext): string[] {
  return changes
    .filter(({ status, path }) => status !== "deleted" && scope.isSource(path) && isOwnWork(path))
    .map(({ path }) => path)
    .filter((path) => isProgramPath(path) && !languageOf(path));
}

/** Scripts, and languages that no rule treats as a program's. Among a project's tools they are not its source. */
const OTHER_CODE = /\.(sh|bash|zsh|ps1|kts|cljs|cu|hh|hxx|f90|vb|pm|cr|elm|gleam|rkt|pas|tcl|pyx|coffee)$/i;

/** The changed source files that no rule on code could read. A deleted one counts if it held tests. */
export const unreadFiles = memoizeWeakly(({ changes, scope, head, base }: DiffContext): string[] =>
  changes
    .filter(({ status, path }) => {
      const isDeleted = status === "deleted";
      if (!isOwnWork(path) || !(isTestPath(path) || (scope.isSource(path) && !isDeleted))) return false;
      if (languageOf(path)) return (isDeleted ? base : head).tree.problems.has(path);
      return isProgramPath(path) || (OTHER_CODE.test(path) && !isStandalone(path));
    })
    .map(({ path }) => path),
);

/** Why a rule on code could not look, if all the changed code went unread. */
export function languageGap(diff: DiffContext): string | undefined {
  const unread = diff.present.length === 0 ? unreadFiles(diff) : [];
  if (unread.length === 0) return undefined;
  return unread.some(languageOf) ? NOTHING_READ.unreadable : NOTHING_READ.unsupported;
}

export const notAnalysed: Rule<DiffContext> = {
  id: "parse/not-analysed",
  severity: "notice",
  dimension: "compliance",
  reason: "Code that was not understood must not look as if it had passed.",
  details:
    "Raised for a changed file with a part that does not parse; no rule blocks on that part. Files in other languages get the language-free checks only, the `parse` check names them, and the headline counts them.",
  check(diff) {
    const findings = diff.present.flatMap(({ path, before, after }) =>
      after
        .all("unparsed")
        .slice(0, 1)
        .map(({ line }) => ({
          path,
          line,
          message: `This part of the file does not parse as ${after.dialect.name}, so it was not analysed.`,
          fix: "Mend the syntax. If it is valid, the parser does not know it yet, and nothing needs to change.",
          existing: (before?.all("unparsed").length ?? 0) >= after.all("unparsed").length,
        })),
    );
    const others = unreadFiles(diff)
      .filter((path) => !languageOf(path))
      .map((path) => `\`${path}\``);
    const reason = `${listOf(others)} got the language-free checks only, being in no supported language`;
    const checks: Check[] | undefined =
      others.length > 0 ? [{ id: "parse", status: "skipped", reason }] : undefined;
    return { examined: diff.present.map(({ path }) => path), findings, checks, skipped: languageGap(diff) };
  },
};
