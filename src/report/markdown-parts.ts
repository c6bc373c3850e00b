import { markdownMessage, truncateBytes } from "./escape.ts";

export const MAX_FIELD_BYTES = 1000;

/** A message from the report, cut to size and escaped. */
export function field(text: string): string {
  return markdownMessage(truncateBytes(text, MAX_FIELD_BYTES));
}

export function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function fold(summary: string, content: string): string {
  return `<details><summary>${summary}</summary>\n\n${content}\n\n</details>`;
}
