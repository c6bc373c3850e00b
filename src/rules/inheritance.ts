// Which acknowledgements of the head the base already had.
import { groupBy } from "../collections.ts";
import type { Acknowledgement } from "./acknowledgements.ts";
import { matchesRule } from "./severity.ts";

export interface CommentedFile {
  /** Its path in the head, which a rename does not change between the sides. */
  place: string;
  text: string;
  acknowledgements: readonly Acknowledgement[];
}

/** What the base's comment acknowledged. */
export interface Inheritance {
  rules: readonly string[];
  /** It stood on other code, so it still covers only a finding about the whole file. */
  isMoved: boolean;
}

interface Placed {
  comment: Acknowledgement;
  place: string;
  /** The line of code that it covers, and the start of the line that encloses that one. */
  code: string;
  scope: string;
}

const TRAILING_DIRECTIVE = /(\/\/|\{?\/\*|#|<!--|--|;)[^\w'"`]*sluice-ignore\b.*/;
/** How far above a line its enclosing one is sought. */
const MAX_SCOPE_LINES = 1000;

const plain = (line: string) => line.replace(TRAILING_DIRECTIVE, "").replace(/\s+/g, "");
/** What a line declares or calls, which an edit of its parameters or its value leaves alone. */
const startOf = (code: string) => code.replace(/(?<=\w)[({=:<].*/, "");

/** Pairs each comment of the head with at most one of the base, by the surest sign first. */
export function inheritances(
  head: readonly CommentedFile[],
  base: readonly CommentedFile[],
  isDeleted: (place: string) => boolean,
): Map<Acknowledgement, Inheritance> {
  const later = head.flatMap(placedIn);
  const earlier = new Set(base.flatMap(placedIn));
  const found = new Map<Acknowledgement, Inheritance>();
  function pair(
    keyOf: (placed: Placed) => unknown[],
    { isMoved = false, among = (_: Placed): boolean => true } = {},
  ) {
    const waiting = groupBy([...earlier].filter(among).reverse(), (old) => keyOf(old).join("\0"));
    for (const placed of later.filter(({ comment }) => !found.has(comment))) {
      const old = waiting.get(keyOf(placed).join("\0"))?.pop();
      if (old && earlier.delete(old)) found.set(placed.comment, { rules: old.comment.rules, isMoved });
    }
  }
  const lines = new Map(head.map(({ place, text }) => [place, new Set(text.split("\n").map(plain))]));
  const wasEdited = ({ place, code }: Placed) => !lines.get(place)?.has(code);

  pair(({ place, scope, code, comment }) => [place, scope, code, comment.rules]);
  pair(({ place, scope, code }) => [place, scope, code]);
  pair(({ place, scope, code }) => [place, scope, startOf(code)], { among: wasEdited });
  // The code went to another file, and took its comment along.
  pair(({ scope, code, comment }) => [scope, code, comment.rules], { among: wasEdited });
  pair(({ place, comment }) => [place, comment.rules], { isMoved: true });
  pair(({ place, comment }) => [place, comment.reason], { isMoved: true });
  // A file that was moved, and edited too much for git to see that.
  pair(({ comment }) => [comment.rules, comment.reason], {
    isMoved: true,
    among: ({ place }) => isDeleted(place),
  });
  return found;
}

export function isInherited(rule: string, inheritance: Inheritance | undefined): boolean {
  return inheritance?.rules.some((key) => key.includes("/") && matchesRule(key, rule)) ?? false;
}

function placedIn({ place, text, acknowledgements }: CommentedFile): Placed[] {
  const lines = text.split("\n");
  const indentOf = (line: string) => line.search(/\S/);
  return acknowledgements.map((comment) => {
    const line = lines[comment.reach - 1] ?? "";
    const above = lines.slice(Math.max(0, comment.reach - MAX_SCOPE_LINES), comment.reach - 1);
    const outer = above.findLast((other) => /^\s*\w/.test(other) && indentOf(other) < indentOf(line));
    return { comment, place, code: plain(line), scope: startOf(plain(outer ?? "")) };
  });
}
