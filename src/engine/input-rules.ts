import { uniqueBy } from "../collections.ts";
import { NOT_IN_CLONE } from "../repo/blobs.ts";
import { mayHideRenames } from "../repo/changes.ts";
import { isGeneratedPath, isLockFile, isVendoredPath } from "../repo/file-kinds.ts";
import type { Rule, RuleRun } from "../rules/rule.ts";
import type { Subject } from "./subject.ts";

type InputContext = Subject & { runs: readonly RuleRun[] };

const unreadableInput: Rule<InputContext> = {
  id: "input/unreadable",
  severity: "warning",
  dimension: "compliance",
  reason: "A file that cannot be read was not checked, and the report must say so.",
  details:
    "Raised for a file that a rule needed and could not read: too large, binary, closed to this user, a Git LFS pointer, or a link out of the repository; and for a changed file whose base version the clone lacks. The other files are still checked.",
  check({ head, base }) {
    const changed = new Set(base?.changes.map(({ path }) => path));
    const unread = [...head.tree.problems].map(([path, problem]) => ({
      path,
      message: `This file was not checked: ${problem}.`,
      fix: "Make it a readable text file in the repository, or list it under `ignore` in the config.",
      existing: base !== undefined && !changed.has(path),
    }));
    const uncompared = (base?.changes ?? [])
      .filter(({ previousPath = "" }) => base?.tree.problems.get(previousPath) === NOT_IN_CLONE)
      .map(({ path }) => ({
        path,
        message: "This file was not compared with the base's version, which is missing from this clone.",
        fix: "Run Sluice in a clone that was made without `--filter`, or let git reach the remote.",
      }));
    const findings = [...unread, ...uncompared].filter(
      ({ path }) => !isGeneratedPath(path) && !isVendoredPath(path) && !isLockFile(path),
    );
    return { examined: findings.map(({ path }) => path), findings };
  },
};

const limitReached: Rule<InputContext> = {
  id: "input/limit-reached",
  severity: "warning",
  dimension: "compliance",
  reason: "A check that stopped at a limit must not look as if it had seen everything.",
  details:
    "Raised wherever a rule met one of its limits, with what it left unchecked, and for a change with too many added and deleted files for git to find the renames among them.",
  check({ base, runs }) {
    const limits = runs.flatMap((run) => run.limits ?? []);
    if (base && mayHideRenames(base.changes))
      limits.push({
        path: ".",
        message:
          "The change adds and deletes too many files for git to pair them, so a file that was moved and edited counts as new",
      });
    const changed = new Set(base?.changes.map(({ path }) => path));
    const findings = uniqueBy(limits, ({ path, message }) => path + message).map(({ path, message }) => ({
      path,
      message: `${message}.`,
      fix: "Split the file or the change, or check that part by hand.",
      existing: base?.tree.has(path) && !changed.has(path),
    }));
    return { examined: findings.map(({ path }) => path), findings };
  },
};

export const INPUT_RULES = [unreadableInput, limitReached];
