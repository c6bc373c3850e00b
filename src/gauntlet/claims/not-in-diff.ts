import { uniqueBy } from "../../collections.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import { isInside } from "../../repo/paths.ts";
import type { RawFinding, Rule } from "../../rules/rule.ts";
import { excerpt } from "../../text/words.ts";
import type { DiffContext } from "../context.ts";
import { filesCalled } from "./changed-files.ts";
import type { Claim } from "./claims.ts";
import { neverThere, withoutTrace } from "./evidence.ts";
import { claimsOf, type SourcedClaim, statementsOf } from "./statements.ts";

/** Each of these is sought in the commits and in the whole repository. */
const MAX_CLAIMS = 100;
const CUT =
  "the clone is too shallow to tell which commits belong to the change, so their messages were not read";

export const notInDiff: Rule<DiffContext> = {
  id: "claims/not-in-diff",
  needsBase: true,
  severity: "warning",
  dimension: "completeness",
  reason: "A reviewer who is told that something was added does not look whether it was.",
  details:
    "Raised when a commit message, or the pull request's title or description, says that a named file, function, class or test was added and the change has no trace of it; or that tests were added, to a named file or at all, and none was. Plans, denials, unticked boxes, quotations, code blocks, reverts, merges, releases, files that git ignores, what the repository already had, and what one commit added and a later one removed are left alone. It reads English only.",
  // The text is in no file, so there is no line for a comment to stand on.
  binding: true,
  async check(diff) {
    const statements = statementsOf(diff.account);
    const note = diff.account.range === "cut" ? CUT : undefined;
    if (statements.length === 0)
      return {
        examined: [],
        findings: [],
        skipped: note ?? "no commit message or description speaks of the change",
      };

    const claims = claimsOf(statements, diff.account);
    const open = await withoutTrace(diff, uniqueBy(claims, identityOf));
    const unmet = await neverThere(diff, open.slice(0, MAX_CLAIMS));
    const missing = new Set(unmet.flatMap(({ kind, name }) => (kind === "file" ? name : [])));
    const saysWhichTests = unmet.some(({ kind, name, place }) =>
      isTestPath((kind === "file" ? name : place) ?? ""),
    );
    const findings = unmet
      // What a missing file was to hold needs no finding of its own.
      .filter(({ kind, place = "" }) => kind === "file" || !missing.has(place))
      .filter(({ kind, place = "" }) => kind !== "tests" || isTestPath(place) || !saysWhichTests)
      .map((claim) => findingOf(diff, claim))
      .filter(({ path }) => isJudged(diff, path));
    const message = `${open.length} claims have no trace in the changed files, and only the first ${MAX_CLAIMS} were followed up`;
    return { examined: [], findings, note, limits: open.length > MAX_CLAIMS ? [{ path: ".", message }] : [] };
  },
};

function identityOf({ kind, name, place = "" }: Claim): string {
  return `${kind} ${name ?? (isTestPath(place) ? place : "")}`;
}

/** A path whose first folder is not at the root may start in the judged folder. */
function isJudged({ scope, account, head }: DiffContext, path: string): boolean {
  const isFromRoot = head.tree.has(path) || head.tree.hasFolder(path.split("/")[0] ?? "");
  return !scope.isIgnored(path) && (!isFromRoot || isInside(path, account.folder));
}

function findingOf(diff: DiffContext, claim: SourcedClaim): RawFinding {
  const { kind, name, place, source, sentence } = claim;
  const finding = (path: string, claimed: string, work: string): RawFinding => ({
    path,
    absent: path === "." || diff.head.tree.has(path) ? undefined : true,
    identity: identityOf(claim),
    message: `${source} says that ${claimed}. Its words: \`${excerpt(sentence, 120)}\``,
    fix: `${work} and commit it, or check that git has it. If it is not part of this change, correct the text to say plainly that it was not done.`,
  });
  if (kind === "file")
    return finding(name, `\`${name}\` was added, and there is no such file`, "Write the file");
  const [file = ".", another] = place === undefined ? [] : filesCalled(diff, place);
  const path = another ? "." : file;
  if (kind !== "tests")
    return finding(path, `\`${excerpt(name)}\` was added, and no changed file holds that name`, "Write it");
  return place !== undefined && isTestPath(place)
    ? finding(path, `tests were added to \`${place}\`, and the change adds none there`, "Write each test")
    : finding(".", "tests were added, and the change touches no test", "Write each test");
}
