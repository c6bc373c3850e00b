import type { Dialect } from "../dialect.ts";
import type { Fact, FileFacts } from "../facts/fact.ts";
import { commentsEndingOn, commentsStartingOn, withoutDelimiters } from "./comments.ts";
import type { Suppression } from "./model.ts";

export function suppressionsOf(file: FileFacts, { directives, suppressions }: Dialect): Suppression[] {
  const isDirective = ({ text }: Fact) => directives.some(({ pattern }) => pattern.test(text));
  const inComments = file
    .all("comment")
    .filter(isDirective)
    .flatMap((comment) => {
      const { text, line } = comment;
      const rest = directives.reduce((left, { pattern }) => left.replace(pattern, ""), text);
      const own = isProse(rest) && !/^\W*<explanation>/.test(rest) ? trimmed(rest) : "";
      const reason = `${remarkBeside(comment, isDirective)} ${own}`.trim();
      return directives.flatMap(({ pattern, isBlanket }) => {
        const directive = pattern
          .exec(text)?.[0]
          .replace(/^[/*#\s]+/, "")
          .trim();
        return directive
          ? { directive, line, blanket: isBlanket?.(directive, comment) ?? false, reason }
          : [];
      });
    });
  return [...(suppressions?.(file) ?? []), ...inComments];
}

/** What the plain comments on a fact's line and on the two lines above it say. */
export function remarkBeside({ file, line }: Fact, isDirective = (_: Fact) => false): string {
  const isPlain = (comment: Fact) =>
    !isDirective(comment) && !/^(\/\/[/!]|\/\*\*|#!|##)/.test(comment.text) && isProse(comment.text);
  const near = commentsEndingOn(file, line - 1).filter(isPlain);
  const far = near.flatMap((comment) => commentsEndingOn(file, comment.line - 1).filter(isPlain));
  const passage = [...far, ...near, ...commentsStartingOn(file, line).filter(isPlain)];
  return passage.map(({ text }) => trimmed(text)).join(" ");
}

function trimmed(remark: string): string {
  return withoutDelimiters(remark).replace(/^[\s:#/-]+/, "");
}

/** Whether only comments come before a comment. */
export function precedesCode({ file, start }: Fact): boolean {
  return start < (file.root.children[0]?.start ?? Infinity);
}

function isProse(text: string): boolean {
  return /\p{L}{2}/u.test(text);
}
