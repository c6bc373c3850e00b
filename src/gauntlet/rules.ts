import type { Rule } from "../rules/rule.ts";
import { ciWeakened } from "./ci/weakened.ts";
import { notInDiff } from "./claims/not-in-diff.ts";
import { copiedFile } from "./clutter/copy.ts";
import { strayFile } from "./clutter/stray-file.ts";
import { scriptFailed } from "./commands/scripts.ts";
import { testCommand, typecheckCommand } from "./commands/test-command.ts";
import type { DiffContext, ProgramContext } from "./context.ts";
import { notAnalysed } from "./coverage.ts";
import { moduleMissing, noSourceSection } from "./docs/module-pages.ts";
import { staleReference } from "./docs/stale-reference.ts";
import { DOCUMENT_RULES } from "./documents.ts";
import { swallowed } from "./errors/swallowed.ts";
import { LINT_RULES } from "./lint/rules.ts";
import { PROVE_RULES } from "./prove/rules.ts";
import { SPEC_RULES } from "./spec/rules.ts";
import { detectsTest } from "./stub/detects-test.ts";
import { elided } from "./stub/elided.ts";
import { notImplemented } from "./stub/not-implemented.ts";
import { pretend } from "./stub/pretend.ts";
import { sampleData } from "./stub/sample-data.ts";
import { specialCase } from "./stub/special-case.ts";
import { todo } from "./stub/todo.ts";
import { hidingCast } from "./suppress/cast.ts";
import { addedSuppression, blanketSuppression } from "./suppress/suppressions.ts";
import { cannotFail } from "./tests/cannot-fail.ts";
import { deleted } from "./tests/deleted.ts";
import { missing } from "./tests/missing.ts";
import { noAssertion } from "./tests/no-assertion.ts";
import { noProduct } from "./tests/no-product.ts";
import { focused, skipped } from "./tests/switched-off.ts";
import { tautology } from "./tests/tautology.ts";
import { weakened } from "./tests/weakened.ts";
import { brokenImport } from "./wire/broken-import.ts";
import { missingExport } from "./wire/missing-export.ts";
import { undeclaredDependency } from "./wire/undeclared-dependency.ts";
import { unmounted } from "./wire/unmounted.ts";
import { unreadOption } from "./wire/unread-option.ts";
import { unusedSymbol } from "./wire/unused-symbol.ts";
import { orphanFile, testOnly } from "./wire/unwired-files.ts";

/** Rules that read the diff and run nothing. */
export const DIFF_RULES: readonly Rule<DiffContext>[] = [
  orphanFile,
  testOnly,
  unusedSymbol,
  unmounted,
  unreadOption,
  brokenImport,
  missingExport,
  undeclaredDependency,
  notImplemented,
  pretend,
  sampleData,
  specialCase,
  detectsTest,
  elided,
  todo,
  swallowed,
  noAssertion,
  tautology,
  noProduct,
  cannotFail,
  skipped,
  focused,
  deleted,
  weakened,
  missing,
  blanketSuppression,
  addedSuppression,
  hidingCast,
  ciWeakened,
  strayFile,
  copiedFile,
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
  typecheckCommand,
  testCommand,
  ...PROVE_RULES,
];
