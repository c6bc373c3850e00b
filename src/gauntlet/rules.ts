import type { Rule } from "../rules/rule.ts";
import type { DiffContext, ProgramContext } from "./context.ts";
import { notAnalysed } from "./coverage.ts";
import { scriptFailed } from "./exec/scripts.ts";
import { testCommand } from "./exec/test-command.ts";
import { brokenImport } from "./wire/broken-import.ts";
import { unusedSymbol } from "./wire/unused-symbol.ts";
import { orphanFile, testOnly } from "./wire/unwired-files.ts";

/** Rules that read the diff and run nothing. */
export const DIFF_RULES: readonly Rule<DiffContext>[] = [
  orphanFile,
  testOnly,
  unusedSymbol,
  brokenImport,
  notAnalysed,
];

/** Rules that run the repository's programs. */
export const PROGRAM_RULES: readonly Rule<ProgramContext>[] = [scriptFailed, testCommand];
