import type { Account, Statement } from "../context.ts";

/** Git's own words, and changes that tell of other changes: releases, updates and reports. */
const BORROWED =
  /^\W*(\w+(\([^)\n]{0,40}\))?!?: )?(revert|reapply|merge (branch|pull|remote|tag|commit)|bumps?|release v?\d|version packages|update dependency|squashed)\b|^(\w+\(deps[\w-]*\)|release)!?:|^docs\b.*\b(release|changelog|status|summary|report|v\d+\.\d)/i;
const REVERTED = /^This reverts commit ([\da-f]{7})/gm;
/** GitHub lists the commits that it squashed. Later ones may have undone the earlier, and nothing shows it. */
const SQUASHED_LOG = /^.*\(#\d+\)\s+\* [\s\S]*\n\r?\n\* /;

/** The texts in which the author speaks of this change: the given ones, then the commits' from the oldest. */
export function statementsOf({ statements, range }: Account): Statement[] {
  const commits = typeof range === "object" ? range.commits : [];
  const reverted = new Set(
    commits.flatMap(({ message }) => [...message.matchAll(REVERTED)].map(([, id]) => id)),
  );
  const messages = commits
    .filter(
      ({ id, message, isMerge }) => !isMerge && !SQUASHED_LOG.test(message) && !reverted.has(id.slice(0, 7)),
    )
    .map(({ id, message }) => ({
      source: `The message of commit ${id.slice(0, 7)}`,
      text: message,
    }));
  return [...statements, ...messages.reverse()].filter(({ text }) => /\S/.test(text) && !BORROWED.test(text));
}
