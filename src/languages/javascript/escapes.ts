import type { Escape } from "../../analysis/derived/model.ts";
import type { Typing } from "../../analysis/dialect.ts";
import type { Fact, FileFacts } from "../../analysis/facts/fact.ts";
import { within } from "../../analysis/ranges.ts";

const IN_COMMENT = /^\/\*\*\s*@type\s*\{(any|\*|\?)\}\s*\*\/$/;
const bare = (type: string) => type.replace(/^<(.*)>$/, "$1");

export const typing: Typing = {
  unchecked: /\bany\b/,
  escapes: (file) => [...file.all("cast").flatMap(castEscape), ...file.all("comment").flatMap(commentEscape)],
};

function castEscape(cast: Fact): Escape[] {
  const value = cast.get("value");
  if (!value || (cast.role === "value" && cast.parent?.kind === "cast")) return [];
  const type = bare(cast.textOf("type"));
  const inner =
    value.kind === "cast" && /^(unknown|any|never)$/.test(bare(value.textOf("type"))) && value.get("value");
  if (inner) return [{ range: cast, fact: cast, value: inner, forcedTo: type === "any" ? undefined : type }];
  return /^(any(\[\])?|never|Record<string, any>)$/.test(type) ? [{ range: cast, fact: cast, value }] : [];
}

/** JSDoc casts the bracketed expression that follows it. */
function commentEscape({ file, text, start, end }: Fact): Escape[] {
  const opening = IN_COMMENT.test(text) ? /^\s*\(\s*/.exec(file.text.slice(end, end + 80)) : null;
  const value = opening ? expressionAt(file, end + opening[0].length) : undefined;
  return value ? [{ range: { start, end: value.end }, fact: value, value }] : [];
}

/** The widest that ends before the bracket around it does. */
function expressionAt(file: FileFacts, start: number): Fact | undefined {
  return within({ start, end: start + 1 }, file.all("name", "member", "call", "index", "record", "await"))[0];
}
