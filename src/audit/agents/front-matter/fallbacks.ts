import type { Runtime } from "../runtimes.ts";
import { type Entry, isKeyLine } from "./entries.ts";

// Each runtime tries again after a YAML error, in its own way. This says which entries each can save.

const isQuoted = (value: string) => /^(["']).*\1$/.test(value);
const opensQuote = (value: string) => /^["']/.test(value);

const RECOVERS: Record<Runtime, (entry: Entry) => boolean> = {
  // Quotes a one-line value that holds a special character.
  "Claude Code": ({ value, lines }) =>
    lines.length === 1 && !isQuoted(value) && /[{}[\]*&#!|>%@`]|:( |$)/.test(value),
  // Quotes a one-line value with a colon in it, or that starts like a list, at any depth.
  Codex: ({ value, lines }) =>
    lines.length === 1
      ? !opensQuote(value) && /: |^[[{@`]/.test(value)
      : value === "" && lines.slice(1).every((line) => /^ /.test(line) && isKeyLine(line.trim())),
  // Turns a value with a colon on its first line into a block, which takes in the indented lines below.
  OpenCode: ({ value, lines }) =>
    !opensQuote(value) && value.includes(":") && lines.slice(1).every((line) => /^( {2}|$)/.test(line)),
};

export function cannotRecover(entry: Entry): Runtime[] {
  return (Object.keys(RECOVERS) as Runtime[]).filter((runtime) => !RECOVERS[runtime](entry));
}

/** Why an entry is not valid YAML, in the author's terms. It quotes no value, which could be a secret. */
export function causeOf({ key, value, lines }: Entry): string {
  if (lines.some((line) => /^[\w-]+:\u00a0/.test(line)))
    return "is followed by a key with a no-break space after its colon";
  if (key === "") return "is not a key and a value";
  if (lines.some((line) => /^ *\t/.test(line))) return "is indented with a tab";
  if (opensQuote(value)) return "has quotes that do not pair up";
  if (/^[*&!%@`[{]/.test(value))
    return `starts with ${value.startsWith("`") ? "a backtick" : `\`${value[0]}\``} and is not quoted`;
  if (lines.length > 1)
    return value === ""
      ? "has lines below it that are not valid YAML"
      : "runs over several lines that YAML cannot read as one value";
  return /:( |$)/.test(value) ? "holds a colon and is not quoted" : "is not valid YAML";
}
