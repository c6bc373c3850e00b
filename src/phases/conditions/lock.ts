import { listOf } from "../../text/words.ts";
import { type DiffSummary, NO_SOURCE } from "../diff-summary.ts";
import { type Ledger, LIMITS } from "../ledger.ts";
import { isDocumentPhase, locksSource } from "../model.ts";
import type { Pass } from "../pass.ts";

export function frozenEmpty(): Ledger["frozen"] {
  return { source: NO_SOURCE, marks: [] };
}

export function frozenAt({ source, sourceFiles }: DiffSummary): Ledger["frozen"] {
  return { source, marks: sourceFiles.slice(0, LIMITS.frozenFiles).map(({ mark }) => mark) };
}

export const hasSource = ({ facts }: Pass) => facts.diff.source !== NO_SOURCE;

export function isLockBroken(pass: Pass): boolean {
  const { track, phase, frozen } = pass.ledger;
  // In a document phase, a pull request with no source at all never breaks the lock.
  if (!locksSource(track, phase) || (isDocumentPhase(phase) && !hasSource(pass))) return false;
  return pass.facts.diff.source !== frozen.source;
}

/** The files that break the lock, as far as the frozen marks can tell. */
export function describeBreach({ facts, ledger: { frozen } }: Pass): string {
  const { sourceFiles } = facts.diff;
  const comparable =
    frozen.marks.length < LIMITS.frozenFiles ? sourceFiles : sourceFiles.slice(0, LIMITS.frozenFiles);
  const changed = comparable.filter(({ mark }) => !frozen.marks.includes(mark));
  return changed.length > 0
    ? listOf(
        changed.map(({ path }) => `\`${path}\``),
        5,
      )
    : "the set of source files";
}
