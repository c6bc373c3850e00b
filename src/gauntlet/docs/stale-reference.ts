import { flatMapAsync, groupBy } from "../../collections.ts";
import type { Change } from "../../repo/changes.ts";
import { isOwnWork } from "../../repo/file-kinds.ts";
import { isGitIgnored } from "../../repo/ignored.ts";
import { ancestorsOf, folderOf, nameOf, resolveInside } from "../../repo/paths.ts";
import type { RawFinding, Rule } from "../../rules/rule.ts";
import { needleFinder } from "../../text/needles.ts";
import type { DiffContext } from "../context.ts";

const DOCUMENT = /\.(md|mdx|markdown|rst|adoc)$|(^|\/)(readme|contributing)(\.txt)?$/i;
/** These tell of the past, when the path was right. */
const HISTORY =
  /(^|\/)(change(s|log|set)s?|history|news|releases?([-_]?notes)?|migrat(ion|ing)|upgrad(e|ing)|blog|adrs?|decisions)([./_-]|$)|(^|\/)\.changeset\//i;
const PATH_CHARACTER = "[\\p{L}\\p{N}_@./:~-]";

export const staleReference: Rule<DiffContext> = {
  id: "docs/stale-reference",
  needsBase: true,
  severity: "warning",
  dimension: "compliance",
  reason: "A document that names a file which is gone sends its readers, and agents, the wrong way.",
  details:
    "Raised for a document that still names, or links to, a path that the change deleted or renamed. Changelogs, release notes, migration guides, decision records and the phase documents are left alone.",
  async check(diff) {
    const { changes, head, scope } = diff;
    const gone = changes.filter(
      ({ previousPath }) => previousPath !== undefined && !head.tree.has(previousPath),
    );
    const byName = groupBy(gone, ({ previousPath = "" }) => nameOf(previousPath));
    const names = [...byName.keys()];
    const namesIn = needleFinder(names);
    const isCurrentDocument = (path: string) =>
      DOCUMENT.test(path) && !HISTORY.test(path) && isOwnWork(path) && !scope.documentPhase(path);
    const documents =
      names.length === 0 ? [] : await head.tree.search(names, head.tree.paths.filter(isCurrentDocument));
    const findings = await flatMapAsync(documents, async (document) => {
      const text = (await head.tree.read(document)) ?? "";
      const lines = text.split("\n");
      return flatMapAsync(
        [...namesIn(text)].flatMap((name) => byName.get(name) ?? []),
        (change) => staleIn(diff, document, lines, change),
      );
    });
    return { examined: documents, findings };
  },
};

async function staleIn(
  { head }: DiffContext,
  document: string,
  lines: readonly string[],
  change: Change,
): Promise<RawFinding[]> {
  const { previousPath: gone = "", path, status } = change;
  const name = nameOf(gone);
  const pattern = new RegExp(
    `(?<!${PATH_CHARACTER})(${PATH_CHARACTER}*${name.replace(/[^\p{L}\p{N}_-]/gu, (c) => `\\u{${c.codePointAt(0)?.toString(16)}}`)})(?![\\p{L}\\p{N}_/-]|\\.\\w)`,
    "gu",
  );
  const names = (written: string, before: string) => {
    const starts =
      written.startsWith(".") && written.includes("/") ? [folderOf(document)] : ancestorsOf(document);
    const places = starts.flatMap((folder) => resolveInside(folder, written.replace(/^\//, "")) ?? []);
    // A bare name may be anyone's file, unless it is linked or no other file has it.
    const isSpecific =
      written.includes("/") ||
      before.endsWith("](") ||
      (before.endsWith("`") &&
        !head.tree.paths.some((other) => nameOf(other) === name) &&
        folderOf(gone) === folderOf(document) &&
        !name.startsWith("."));
    return isSpecific && places.includes(gone) && !places.some(head.tree.has);
  };
  const index = lines.findIndex(
    (line) =>
      line.includes(name) &&
      !(status === "renamed" && line.includes(path) && !gone.includes(path)) &&
      ([...line.matchAll(pattern)].some((match) => names(match[0], line.slice(0, match.index))) ||
        (/\s/.test(gone) && line.includes(gone))),
  );
  if (index === -1 || (await isGitIgnored(head.tree, gone))) return [];
  return [
    {
      path: document,
      line: index + 1,
      message: `This document names \`${gone}\`, which the change ${status === "renamed" ? `moved to \`${path}\`` : "deleted"}.`,
      fix:
        status === "renamed"
          ? `Write \`${path}\` instead.`
          : "Remove the mention, or name what replaced the file.",
    },
  ];
}
