import { extensionOf } from "../repo/paths.ts";
import type { Check } from "../report/model.ts";
import type { Rule } from "../rules/rule.ts";
import { listOf } from "../text/words.ts";
import { type DiffContext, presentFiles } from "./context.ts";
import { isOwnWork } from "./diff.ts";
import { languageOf } from "./languages/registry.ts";

const PROGRAM_EXTENSIONS = new Set(
  "astro c cc clj cpp cs cxx dart erl ex exs fs groovy h hpp hs java jl kt lua m ml mm nim php pl r rb scala sol svelte swift vue zig"
    .split(" ")
    .map((extension) => `.${extension}`),
);

export function isProgramPath(path: string): boolean {
  return PROGRAM_EXTENSIONS.has(extensionOf(path));
}

/** Changed source in a language that has no adapter. */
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
    const findings = presentFiles(diff).flatMap(({ path, before, after }) =>
      after
        .unparsed()
        .slice(0, 1)
        .map(({ line }) => ({
          path,
          line,
          message: `This part of the file does not parse as ${after.language.name}, so it was not analysed.`,
          fix: "Mend the syntax. If it is valid, the parser does not know it yet, and nothing needs to change.",
          existing: (before?.unparsed().length ?? 0) >= after.unparsed().length,
        })),
    );
    const others = unsupportedFiles(diff).map((path) => `\`${path}\``);
    const reason = `${listOf(others)} got the language-free checks only, being in no supported language`;
    const checks: Check[] | undefined =
      others.length > 0 ? [{ id: "parse", status: "skipped", reason }] : undefined;
    return { examined: presentFiles(diff).map(({ path }) => path), findings, checks };
  },
};
