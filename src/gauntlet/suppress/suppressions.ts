import type { SourceFile } from "../../analysis/source-file.ts";
import { isStandalone, isTestSupport } from "../../repo/file-kinds.ts";
import type { Rule } from "../../rules/rule.ts";
import { excerpt } from "../../text/words.ts";
import { onBothSides } from "../both-sides.ts";
import type { DiffContext } from "../context.ts";

/** Tests break rules on purpose. */
const suppressionsOf = (file: SourceFile) => (isTestSupport(file.path) ? [] : file.suppressions());

/** Declarations, re-export lists and tool config hold nothing for a checker to find. */
const HOLDS_NO_LOGIC = /\.d\.[cm]?ts$|\.pyi$|(^|\/)__init__\.py$|\.config\.\w+$/;

export const blanketSuppression: Rule<DiffContext> = {
  id: "suppress/blanket",
  severity: "error",
  dimension: "compliance",
  reason: "A checker that is switched off for a whole file passes anything written there.",
  details:
    "Raised for a new `@ts-nocheck`, bare `eslint-disable`, bare `# ruff: noqa`, file-level `//nolint`, `allow(dead_code)` on a crate or module, and their kin, in hand-written source. Tests and generated files are left alone; in declarations, tool config, scripts and examples it is a warning.",
  check: (diff) =>
    onBothSides(diff, (file) =>
      suppressionsOf(file)
        .filter(({ blanket }) => blanket)
        .map(({ directive, line }) => ({
          line,
          identity: directive,
          doubtful: HOLDS_NO_LOGIC.test(file.path) || isStandalone(file.path),
          message: `\`${excerpt(directive)}\` switches the checker off for a whole file or module.`,
          fix: "Remove it and fix what the checker reports. Where one report is wrong, suppress that rule on that line, with a reason.",
        })),
    ),
};

export const addedSuppression: Rule<DiffContext> = {
  id: "suppress/added",
  needsBase: true,
  severity: "warning",
  dimension: "compliance",
  reason: "A suppression with no reason cannot be told from a hidden fault.",
  details:
    "Raised for a new suppression of a line, an item or a named rule, outside tests, scripts and examples, that has no reason after it and no comment on the line above.",
  check: (diff) =>
    onBothSides(diff, (file) =>
      suppressionsOf(file)
        .filter(({ blanket, reason }) => !blanket && !reason && !isStandalone(file.path))
        .map(({ directive, line }) => ({
          line,
          // The rule names are left out, so that narrowing a suppression adds none.
          identity: directive.replace(/[[(].*|(?<=noqa|nolint|line|disable)[\s:=].*|(?<=@ts-).*/, ""),
          message: `\`${excerpt(directive)}\` silences a checker and gives no reason.`,
          fix: "Fix what the checker reports, or say why it is wrong, after the directive or in a comment above it.",
        })),
    ),
};
