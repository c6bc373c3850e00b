import { markdownCode, markdownMessage, truncateBytes } from "../escape.ts";
import { linkTo } from "../links.ts";
import type { Finding } from "../model.ts";
import { locationOf } from "../summary.ts";

export const MAX_FIELD_BYTES = 1000;

/** A message from the report, cut to size and escaped. */
export function field(text: string): string {
  return markdownMessage(truncateBytes(text, MAX_FIELD_BYTES));
}

/** A name from the report, cut to size and set as code. */
export function codeField(text: string): string {
  return markdownCode(truncateBytes(text, MAX_FIELD_BYTES));
}

export function place(
  finding: Pick<Finding, "path" | "line" | "absent">,
  blobUrl: string | undefined,
): string {
  if (finding.path === ".") return "the repository";
  const [text, link] = [codeField(locationOf(finding)), linkTo(finding, blobUrl)];
  return link ? `[${text}](${link})` : text;
}

export function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function fold(summary: string, content: string): string {
  return `<details><summary>${summary}</summary>\n\n${content}\n\n</details>`;
}

export function paragraphs(parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** The texts of the first items, as many as fit with a blank line after each. */
export function firstThatFit<Item>(
  items: readonly Item[],
  maxBytes: number,
  render: (item: Item) => string,
): string[] {
  const texts: string[] = [];
  let left = maxBytes;
  for (const item of items) {
    const text = render(item);
    left -= Buffer.byteLength(text) + 2;
    if (left < 0) break;
    texts.push(text);
  }
  return texts;
}

/** Each part that still fits is kept whole. A part cut in the middle could leave a fold or a fence open. */
export function partsThatFit(parts: readonly (string | false | undefined)[], maxBytes: number): string[] {
  let left = maxBytes;
  return parts.flatMap((part) => {
    if (!part || Buffer.byteLength(part) + 2 > left) return [];
    left -= Buffer.byteLength(part) + 2;
    return [part];
  });
}
