// Paths and messages come from the repository, so they must reach the reader as plain text.

const ZERO_WIDTH_SPACE = "\u200b";
const INVISIBLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
/** Text that is inert in a code span, even in a table cell, an HTML block or a search for markers. */
const SAFE_IN_CODE = /^(?!.*(?:::|##\[))[^`|<>\\@]+$/;

/** One line, with control and direction characters spelled out. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (character) => {
    if (character === "\t") return " ";
    return character === "\n" ? "\\n" : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** A workflow's runner obeys `::command` at a line's start and `##[command]` anywhere in it. */
export function inert(text: string): string {
  return text.replace(/^(\s*:)(?=:)|#(?=#\[)/gm, `$&${ZERO_WIDTH_SPACE}`);
}

/** Markdown that shows the text and forms no markup, mention, reference or link. */
export function markdownText(text: string): string {
  return visible(text)
    .replace(/[\\`*_[\]|~$]|^[-+=]/g, "\\$&")
    .replace(/^(\s*\d+)([.)]\s)/, "$1\\$2")
    .replace(/@|#|:(?=\S)|www(?=\.)|\bgh(?=-\d)/gi, `$&${ZERO_WIDTH_SPACE}`)
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

export function markdownCode(text: string): string {
  const line = visible(text);
  return SAFE_IN_CODE.test(line) ? `\`${line}\`` : `<code>${markdownText(line)}</code>`;
}

/** A message whose backticked names become code, and whose other text stays text. */
export function markdownMessage(message: string): string {
  // Spaces at the start of a line could open a code block, or hide a list's sign from the escapes.
  return message
    .replace(/^(?=\s)/, ZERO_WIDTH_SPACE)
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? markdownCode(part) : markdownText(part)))
    .join("");
}

/** A fenced block that its content can neither close nor use to plant a marker or a command. */
export function markdownBlock(text: string): string {
  const lines = text.split("\n").map(visible).join("\n");
  const defused = lines.replace(
    /<(?=!--)|:(?=:)|#(?=#\[)|`(?=``)|^(?=\s*\/sluice)/gm,
    `$&${ZERO_WIDTH_SPACE}`,
  );
  return `\`\`\`text\n${defused}\n\`\`\``;
}

/** Cuts text to a number of UTF-8 bytes, as GitHub counts, and marks the cut. */
export function truncateBytes(text: string, maxBytes: number): string {
  const bytes = Buffer.from(text);
  if (bytes.length <= maxBytes) return text;
  const kept = bytes.subarray(0, Math.max(0, maxBytes - Buffer.byteLength("…"))).toString();
  return `${kept.replace(/\uFFFD+$/, "")}…`;
}
