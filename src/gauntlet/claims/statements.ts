// Which texts speak of this change, and what they claim.
import type { Account, Statement } from "../context.ts";
import { PROSE } from "./changed-files.ts";
import { type Claim, claimsIn } from "./claims.ts";

export type SourcedClaim = Claim & { source: string };

/** Git's own words, and dependency updates, which quote another project's notes. */
const BORROWED =
  /^\W*(\w+(\([^)]*\))?!?: )?(revert|reapply|merge (branch|pull|remote|tag|commit)|bumps?|update dependency|squashed)\b|^\w+\(deps[\w-]*\)/i;
/** A release tells of earlier changes. */
const RELEASE = /^\W*(\w+\()?(release[\]):]|version packages)|\brelease notes\b|^(?=.*\breleas)(?=.*\d\.\d)/i;
const ABOUT_DOCUMENTS =
  /\b(docs?|document\w*|readme|changelog|specs?|roadmap|plan|summary|status|report|notes|research)\b/i;
const REVERTED = /^This reverts commit ([\da-f]{7})/gm;
/** GitHub lists the commits that it squashed. Later ones may have undone the earlier, and nothing shows it. */
const SQUASHED_LOG = /^.*\(#\d+\)\s+\* [\s\S]*\n\r?\n\* /;
const MAX_SUBJECT_LENGTH = 300;

const subjectOf = ({ text }: Statement) => text.trimStart().slice(0, MAX_SUBJECT_LENGTH).split("\n")[0] ?? "";

function isOwn(statement: Statement): boolean {
  const subject = subjectOf(statement);
  return subject !== "" && !BORROWED.test(subject) && !RELEASE.test(subject);
}

/** The given texts, unless the first, a title, disowns them; then the commits' from the oldest. */
export function statementsOf({ statements, range }: Account): Statement[] {
  const commits = typeof range === "object" ? range.commits : [];
  const reverted = new Set(
    commits.flatMap(({ message }) => [...message.matchAll(REVERTED)].map(([, id]) => id)),
  );
  const messages = commits
    .filter(
      ({ id, message, isMerge }) => !isMerge && !SQUASHED_LOG.test(message) && !reverted.has(id.slice(0, 7)),
    )
    .map(({ id, message }) => ({ source: `The message of commit ${id.slice(0, 7)}`, text: message }));
  const given = statements.filter(({ text }) => /\S/.test(text));
  return [...(given.slice(0, 1).every(isOwn) ? given : []), ...messages.reverse().filter(isOwn)];
}

/** A change that says it is documentation, and is, retells the work that it documents. Only its subject speaks of itself. */
export function claimsOf(statements: readonly Statement[], { changes }: Account): SourcedClaim[] {
  const retells =
    changes.length > 0 &&
    changes.every(({ path }) => PROSE.test(path)) &&
    statements.some(
      (statement) => !subjectOf(statement).startsWith("##") && ABOUT_DOCUMENTS.test(subjectOf(statement)),
    );
  return statements.flatMap((statement) =>
    claimsIn(statement.text)
      .filter(
        ({ name = "", sentence }) => !retells || PROSE.test(name) || subjectOf(statement).includes(sentence),
      )
      .map((claim) => ({ ...claim, source: statement.source })),
  );
}
