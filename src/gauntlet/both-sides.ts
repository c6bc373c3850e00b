import type { Codebase } from "../analysis/codebase.ts";
import type { SourceFile } from "../analysis/source-file.ts";
import { flatMapAsync, surplus } from "../collections.ts";
import type { RawFinding, RuleResult } from "../rules/rule.ts";
import type { DiffContext } from "./context.ts";
import { languageGap } from "./coverage.ts";

export type FileFinding = Omit<RawFinding, "path"> & { identity: string };
type Finder<File> = (file: File, code: Codebase) => FileFinding[] | Promise<FileFinding[]>;

/** Runs a check on each changed source file as it is and as it was. */
export async function onBothSides(diff: DiffContext, find: Finder<SourceFile>): Promise<RuleResult> {
  const parsedOnly: Finder<SourceFile> = async (file, code) =>
    (await find(file, code)).map((finding) =>
      isInUnparsedPart(file, finding.line) ? { ...finding, doubtful: true } : finding,
    );
  const findings = await compareSides(diff, diff.code, parsedOnly);
  return { examined: diff.present.map(({ path }) => path), findings, skipped: languageGap(diff) };
}

/** A finding is old if its own file had it, or if another changed file lost one like it: the code moved. */
export async function compareSides<File>(
  { head, base }: DiffContext,
  pairs: readonly { path: string; before?: File; after?: File }[],
  find: Finder<File>,
): Promise<RawFinding[]> {
  const side = (which: "before" | "after", code: Codebase, among: typeof pairs) =>
    flatMapAsync(among, async (pair) => {
      const file = pair[which];
      return file === undefined
        ? []
        : (await find(file, code)).map((finding) => ({ ...finding, path: pair.path }));
    });
  const after = await side("after", head, pairs);
  const inFile = ({ path, identity }: (typeof after)[number]) => `${path}\0${identity}`;
  const flagged = new Set(after.map(({ path }) => path));
  const earlier = (isFlagged: boolean) =>
    side(
      "before",
      base,
      pairs.filter(({ path }) => flagged.has(path) === isFlagged),
    );
  const before = await earlier(true);
  const unmatched = surplus(after, before, inFile);
  const lost = unmatched.length === 0 ? [] : [...surplus(before, after, inFile), ...(await earlier(false))];
  const fresh = new Set(surplus(unmatched, lost, ({ identity }) => identity));
  return after.map((finding) => ({ ...finding, existing: !fresh.has(finding) }));
}

function isInUnparsedPart(file: SourceFile, line: number | undefined): boolean {
  return (
    line !== undefined && file.all("unparsed").some((part) => part.line <= line && line <= part.lastLine)
  );
}
