/** One file of `git diff --raw`, as it is after the change. A removed file's blob is all zeros. */
export interface RawEntry {
  letter: string;
  mode: string;
  blob: string;
  path: string;
  previousPath?: string;
}

/** The options under which the index is listed the same whatever the user's settings are. */
export const RAW_INDEX_DIFF = ["diff-index", "--cached", "--raw", "-z", "--no-abbrev"];

export function parseRawDiff(fields: readonly string[]): RawEntry[] {
  const entries: RawEntry[] = [];
  for (let index = 0; index < fields.length; ) {
    const [, mode = "", , blob = "", status = ""] = (fields[index++] ?? "").split(" ");
    const previousPath = status.startsWith("R") ? fields[index++] : undefined;
    entries.push({ letter: status.charAt(0), mode, blob, path: fields[index++] ?? "", previousPath });
  }
  return entries;
}
