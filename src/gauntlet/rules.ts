import type { Rule } from "../rules/rule.ts";
import { ciWeakened } from "./ci/weakened.ts";
import { notInDiff } from "./claims/not-in-diff.ts";
import { scriptFailed } from "./commands/scripts.ts";
import { testCommand } from "./commands/test-command.ts";
import type { DiffContext, ProgramContext } from "./context.ts";
import { notAnalysed } from "./coverage.ts";
import { moduleMissing, noSourceSection } from "./docs/module-pages.ts";
import { staleReference } from "./docs/stale-reference.ts";
import { DOCUMENT_RULES } from "./documents.ts";
import { LINT_RULES } from "./lint/rules.ts";
import { untested } from "./prove/untested.ts";
import { SPEC_RULES } from "./spec/rules.ts";
import { elided } from "./stub/elided.ts";
import { notImplemented } from "./stub/not-implemented.ts";
import { todo } from "./stub/todo.ts";
import { addedSuppression, blanketSuppression } from "./suppress/suppressions.ts";
import { deleted } from "./tests/deleted.ts";
import { missing } from "./tests/missing.ts";
import { noAssertion } from "./tests/no-assertion.ts";
import { focused, skipped } from "./tests/switched-off.ts";
import { tautology } from "./tests/tautology.ts";
import { weakened } from "./tests/weakened.ts";
import { brokenImport } from "./wire/broken-import.ts";
import { unusedSymbol } from "./wire/unused-symbol.ts";
import { orphanFile, testOnly } from "./wire/unwired-files.ts";

/** Rules that read the diff and run nothing. */
export const DIFF_RULES: readonly Rule<DiffContext>[] = [
  orphanFile,
  testOnly,
  unusedSymbol,
  brokenImport,
  notImplemented,
  elided,
  todo,
  noAssertion,
  tautology,
  skipped,
  focused,
  deleted,
  weakened,
  missing,
  blanketSuppression,
  addedSuppression,
  ciWeakened,
  moduleMissing,
  noSourceSection,
  staleReference,
  ...DOCUMENT_RULES,
  notInDiff,
  notAnalysed,
];

/** Rules that run the repository's programs. */
export const PROGRAM_RULES: readonly Rule<ProgramContext>[] = [
  ...SPEC_RULES,
  ...LINT_RULES,
  scriptFailed,
  testCommand,
  untested,
];
