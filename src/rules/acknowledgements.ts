import type { RawFinding } from "./rule.ts";
import { matchesRule } from "./severity.ts";

export interface Acknowledgement {
  rules: string[];
  reason: string;
  line: number;
  /** The last line that it covers: its own, or the first line of code below it. */
  reach: number;
}

/** The lines on which the file's parser saw a comment; undefined if there is no parser for it. */
export type CommentLookup = ((line: number, marker: string) => boolean) | undefined;

export const IGNORE_MARKER = "sluice-ignore";
/** For advice that is given without the config at hand. */
export const IF_BASE_ONLY =
  "Under `gauntlet.acknowledgements: base-only`, it counts only once the base has it.";
const DIRECTIVE = /sluice-ignore\s+([\w/*-]+(?:\s*,\s*[\w/*-]+)*)\s*(?::(.*)|(?=\W*$))/;
const COMMENT_OPENER = /(^|\s)(\/\/|\/\*|#|<!--|--|;|\{\/\*)|^\s*\*/;
const COMMENT_CLOSER = /\s*(\*\/|-->).*$/;
/** Comments, decorators and attributes may stand between a directive and its line. */
const PREAMBLE = /^\s*(\/\/|\/\*|\*|#|<!--|@|\{\/\*)/;

export function acknowledgementsIn(text: string, inComment: CommentLookup): Acknowledgement[] {
  const lines = text.split("\n");
  return lines.flatMap((content, index) => {
    const match = DIRECTIVE.exec(content);
    if (!match) return [];
    const [directive, rules = "", rest = ""] = match;
    const reason = rest.replace(COMMENT_CLOSER, "").trim();
    const opening = content.slice(0, match.index);
    const isComment =
      inComment?.(index + 1, directive.slice(0, directive.length - rest.length)) ??
      COMMENT_OPENER.test(opening);
    if (!isComment) return [];

    let last = index;
    const standsAlone = !/[\p{L}\p{N}]/u.test(opening);
    if (standsAlone)
      do last++;
      while (PREAMBLE.test(lines[last] ?? ""));
    return [
      {
        rules: rules.split(/[\s,]+/),
        reason: /[\p{L}\p{N}]/u.test(reason) ? reason : "",
        line: index + 1,
        reach: last + 1,
      },
    ];
  });
}

/** The comments that are meant for a finding. One with no line may be acknowledged anywhere in its file. */
export function commentsFor(
  all: readonly Acknowledgement[],
  rule: string,
  { line, lastLine = line }: RawFinding,
): Acknowledgement[] {
  const covers = (item: Acknowledgement) =>
    line === undefined || (item.line <= (lastLine ?? line) && line <= item.reach);
  return all.filter(
    (item) => item.rules.some((key) => key.includes("/") && matchesRule(key, rule)) && covers(item),
  );
}

/** The reason given for a finding; "" if its comment gives none. */
export function reasonFor(
  all: readonly Acknowledgement[],
  rule: string,
  finding: RawFinding,
): string | undefined {
  const reasons = commentsFor(all, rule, finding).map(({ reason }) => reason);
  return reasons.find(Boolean) ?? reasons[0];
}
