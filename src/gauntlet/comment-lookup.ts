import type { Cache } from "../analysis/facts/cache.ts";
import { extractorFor } from "../analysis/facts/cache.ts";
import { openSource } from "../analysis/source-file.ts";
import { languageOf } from "../languages/registry.ts";
import type { CommentLookup } from "../rules/acknowledgements.ts";
import { codeBlocksOf } from "../text/markdown.ts";

/** Tells a real comment from the same words in a string or a code sample. */
export async function commentLookup(path: string, text: string, cache?: Cache): Promise<CommentLookup> {
  const language = languageOf(path);
  if (!language) return /\.(md|markdown)$/i.test(path) ? markdownLookup(text) : undefined;
  const comments = (await openSource(path, text, language, extractorFor(cache))).all("comment");
  return (line, marker) =>
    comments.some(
      (comment) => comment.line <= line && line <= comment.lastLine && comment.text.includes(marker),
    );
}

function markdownLookup(text: string): CommentLookup {
  const lines = text.split("\n");
  const samples = codeBlocksOf(text);
  return (line, marker) => {
    const [opening = ""] = (lines[line - 1] ?? "").split(marker);
    const inSample = samples.some(
      (block) => block.line <= line && line < block.line + block.text.split("\n").length,
    );
    // Front matter takes YAML's comments.
    return !inSample && /(^|[^`])<!--\s*$|(^|\s)#\s*$/.test(opening);
  };
}
