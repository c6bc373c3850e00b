import { languageOf } from "../languages/registry.ts";
import { isOwnWork } from "../repo/file-kinds.ts";
import { extensionOf } from "../repo/paths.ts";
import type { Check } from "../report/model.ts";
import type { Rule } from "../rules/rule.ts";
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

/** Why a rule on code could not look, if all the changed code is in other languages. */
export function languageGap(diff: DiffContext): string | undefined {
  const unsupported = unsupportedFiles(diff);
  return diff.code.length === 0 && unsupported.length > 0
    ? "the changed code is in no supported language"
    : undefined;
}

export const notAnalysed: Rule<DiffContext> = {
  id: "parse/not-analysed",
  severity: "notice",
  dimension: "compliance",
  reason: "Code that was not understood must not look as if it had passed.",
  details:
    "Raised for a changed file with a part that does not parse; no rule blocks on that part. Files in other languages get the language-free checks only, and the `parse` check names them.",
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
    const others = unsupportedFiles(diff).map((path) => `\`${path}\``);
    const reason = `${listOf(others)} got the language-free checks only, being in no supported language`;
    const checks: Check[] | undefined =
      others.length > 0 ? [{ id: "parse", status: "skipped", reason }] : undefined;
    return { examined: diff.present.map(({ path }) => path), findings, checks };
  },
};
