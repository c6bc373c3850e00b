import type { Dialect } from "../dialect.ts";
import type { Fact, FileFacts } from "../facts/fact.ts";
import { commentsEndingOn, commentsStartingOn } from "./comments.ts";
import type { Suppression } from "./model.ts";

export function suppressionsOf(file: FileFacts, { directives, suppressions }: Dialect): Suppression[] {
  const isDirective = ({ text }: Fact) => directives.some(({ pattern }) => pattern.test(text));
  const inComments = file
    .all("comment")
    .filter(isDirective)
    .flatMap((comment) => {
      const { text, line } = comment;
      const rest = directives.reduce((left, { pattern }) => left.replace(pattern, ""), text);
      const hasReason =
        (isProse(rest) && !/^\W*<explanation>/.test(rest)) || isExplained(comment, isDirective);
      return directives.flatMap(({ pattern, isBlanket }) => {
        const directive = pattern
          .exec(text)?.[0]
          .replace(/^[/*#\s]+/, "")
          .trim();
        return directive
          ? { directive, line, blanket: isBlanket?.(directive, comment) ?? false, hasReason }
          : [];
      });
    });
  return [...(suppressions?.(file) ?? []), ...inComments];
}

/** Whether a plain comment stands on a fact's line or just above it. */
export function isExplained({ file, line }: Fact, isDirective = (_: Fact) => false): boolean {
  return [...commentsEndingOn(file, line - 1), ...commentsStartingOn(file, line)].some(
    (comment) =>
      !isDirective(comment) && !/^(\/\/[/!]|\/\*\*|#!|##)/.test(comment.text) && isProse(comment.text),
  );
}

/** Whether only comments come before a comment. */
export function precedesCode({ file, start }: Fact): boolean {
  return start < (file.root.children[0]?.start ?? Infinity);
}

function isProse(text: string): boolean {
  return /\p{L}{2}/u.test(text);
}
