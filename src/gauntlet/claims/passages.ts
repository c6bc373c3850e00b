// The sentences in which a text speaks of the change itself, by what their headings and labels say.
import { type Item, itemsOf, LABEL_DEPTH } from "./items.ts";

export interface Passage {
  text: string;
  /** The part of it that is an item of a list or a table of what was added. */
  listed?: string;
}

interface Scope {
  depth: number;
  isLabel: boolean;
  /** Nothing under it is a claim. */
  isAside: boolean;
  /** What stands under it was added. */
  lists: boolean;
}

const MAX_SENTENCE_LENGTH = 600;
/** What follows is another project's history, or that of earlier changes. */
const HISTORY = /^\W*(release notes|releases|\[?v?\d+\.\d+\.\d+\]?\s*\(|original (prompt|issue))/i;

const THINGS =
  "(files?|modules?|scripts?|functions?|methods?|class(es)?|components?|helpers?|tests?|docs|documentation|additions)";
const ADDED_LABEL = new RegExp(
  `^(what(.s| was| is| i| we) )?(added|adds?|created|new|additions)( new)?(( \\w+)? ${THINGS})?$|^(\\w+ )?${THINGS} (added|created)$`,
  "i",
);
/** Work for another day or another person, and what is no longer there. */
const ASIDE_LABEL =
  /\b(future|to[- ]?dos?|next|follow[- ]?ups?|later|planned|roadmap|remaining|pending|deferred|out of scope|not|no|non-goals?|missing|will|would|should|could|can|must|needs?|remov\w+|delet\w+|dropped|revert\w*|rejected|alternatives?|propos\w+|suggest\w+|recommend\w+|how to|to (use|test|reproduce|try|run|verify|enable)|usage|steps|instructions|examples?|reproduc\w+|repro|migration guide|before|previous\w*|problems?|background|output|logs?|upstream|related|depends)\b/i;

const OTHER_CHANGE =
  /\b(modif|chang|updat|edit|fix|renam|mov|existing|unchanged|untouched|use|depend|call|require|see)/i;
const ADDED_STATUS = /^\W*(new( file)?|added|created|A)\W*$/i;

export function passagesOf(text: string): Passage[] {
  const open: Scope[] = [];
  const passages: Passage[] = [];
  for (const [position, item] of itemsOf(text).entries()) {
    if (item.depth <= LABEL_DEPTH && HISTORY.test(item.text)) break;
    while ((open.at(-1)?.depth ?? 0) >= item.depth) open.pop();
    const outer = open.at(-1);
    const scope = scopeOf(item, outer, position === 0 && item.depth === 1);
    open.push(scope);
    // A heading such as "Tests added" comes with the template, whatever stands under it.
    if (outer?.isAside || (scope.isLabel && scope.lists && !/\d/.test(item.text))) continue;
    const isListed = outer?.lists === true;
    const sentences = sentencesOf(item.text).map((text, index) => passageOf(text, isListed && index === 0));
    passages.push(...(item.row ? rowPassage(item.row, isListed) : sentences));
  }
  return passages;
}

/** "New module: a.ts" is a list of one line. */
function passageOf(text: string, isListed: boolean): Passage {
  const [, label = "", rest = ""] = /^([\w ]{1,30}): (.+)/.exec(text) ?? [];
  return ADDED_LABEL.test(label) ? { text, listed: rest } : { text, listed: isListed ? text : undefined };
}

function scopeOf({ text, depth }: Item, outer: Scope | undefined, isTitle: boolean): Scope {
  const last = sentencesOf(text).at(-1) ?? "";
  const isLabel = depth <= LABEL_DEPTH || last.endsWith(":");
  // "Backend", under "Added", only sorts the list.
  const sorts = isLabel && /^[A-Za-z &]{1,30}( \(.*\))?:?$/u.test(last) && !OTHER_CHANGE.test(last);
  return {
    depth,
    isLabel,
    isAside: outer?.isAside || text === "" || (isLabel && !isTitle && ASIDE_LABEL.test(labelOf(last))),
    lists: ADDED_LABEL.test(labelOf(last)) || (sorts && outer?.lists === true),
  };
}

function sentencesOf(text: string): string[] {
  return text
    .split(/(?<=[.!?])(?<!\b(?:e\.g|i\.e|etc|vs)\.) |; /)
    .map((sentence) => sentence.slice(0, MAX_SENTENCE_LENGTH));
}

function labelOf(text: string): string {
  return text
    .slice(0, MAX_SENTENCE_LENGTH)
    .replace(/\([^()]*\)|\b(the following|these)\b|[^a-z' -]/gi, "")
    .replace(/ +/g, " ")
    .trim();
}

function rowPassage({ cells, header }: NonNullable<Item["row"]>, isInList: boolean): Passage[] {
  const statuses = cells.filter((cell) => /^[^`./]{1,20}$/.test(cell));
  if (statuses.some((cell) => ASIDE_LABEL.test(cell) || /[❌⏳🚧]/u.test(cell))) return [];
  const isListed =
    isInList ||
    ADDED_LABEL.test(labelOf(header[0] ?? "")) ||
    statuses.some((cell) => ADDED_STATUS.test(cell));
  const others = cells
    .filter((cell) => !ADDED_STATUS.test(cell))
    .join(" - ")
    .slice(0, MAX_SENTENCE_LENGTH);
  return [{ text: cells.join(" - ").slice(0, MAX_SENTENCE_LENGTH), listed: isListed ? others : undefined }];
}
