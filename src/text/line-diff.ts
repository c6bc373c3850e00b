import { library } from "../shipped.ts";

/** Past this many differing lines, a file counts as rewritten. */
const MAX_EDITS = 5000;

export interface LineRange {
  line: number;
  endLine: number;
}

/** The runs of lines in `text` that `other` lacks. With `gaps`, also where `other` has lines that `text` lacks. */
export function differingLines(text: string, other: string, gaps = false): LineRange[] {
  const lines = text.split("\n");
  const parts = library("diff").diffArrays(lines, other.split("\n"), { maxEditLength: MAX_EDITS });
  if (!parts) return [{ line: 1, endLine: lines.length }];
  const ranges: LineRange[] = [];
  let line = 1;
  for (const [index, { added, removed, count }] of parts.entries()) {
    if (removed) ranges.push({ line, endLine: line + count - 1 });
    else if (added && gaps && !parts[index - 1]?.removed)
      ranges.push({ line: Math.max(1, line - 1), endLine: Math.min(line, lines.length) });
    if (!added) line += count;
  }
  return ranges;
}
