import type { Finding } from "./model.ts";

/** GitHub shows these rendered, with no lines to point at, unless it is asked for the source. */
const RENDERED = /\.(md|mdx|markdown|rst|adoc|csv|tsv|svg|ipynb)$/i;
const MAX_PATH_LENGTH = 1000;

/** A path as part of a URL that is safe in Markdown and HTML too. */
export function encodePath(path: string): string {
  // The round trip replaces half of a surrogate pair, which cannot be encoded.
  const segments = Buffer.from(path).toString().split("/");
  return segments
    .map(encodeURIComponent)
    .join("/")
    .replace(/[()'*]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** The address of a finding's line, given that of the commit's files. */
export function linkTo(
  { path, line, absent }: Pick<Finding, "path" | "line" | "absent">,
  blobUrl: string | undefined,
): string | undefined {
  if (!blobUrl || absent || path === "." || path.length > MAX_PATH_LENGTH || path.split("/").includes(".."))
    return undefined;
  const file = `${blobUrl}/${encodePath(path)}`;
  return line ? `${file}${RENDERED.test(path) ? "?plain=1" : ""}#L${line}` : file;
}
