import { groupBy } from "../../../collections.ts";
import { readAsMeant } from "../../../text/markdown/as-meant.ts";

export interface Task {
  id?: string;
  /** Its first paragraph, without the box, the id and the tags. */
  text: string;
  /** The bullets and paragraphs under it that are not tasks themselves. */
  details: string[];
  line: number;
  isTicked: boolean;
  isOptional: boolean;
}

/** Kiro has `[-]` for a task in progress, `[~]` for a queued one, and a star after the box for an optional one. */
const BOX = /^\[([ xX~-]?)\](?!\()(\\?\*(?!\*|\S))?\s*/;
const ID = /^\[?([A-Z]{1,4}-?\d+[a-z]?(?:[.-]\d+)*|\d+(?:\.\d+)*[a-z]?)\]?[.:)]?\s+/;
const TAGS = /^(?:(?:\[[\w ,+-]{1,20}\](?!\()|\(P\))\s*)+/;
const MAX_PARAGRAPH = 2000;

/** Emphasis is kept unless it has two stars, since `__init__.py` is no emphasis. */
function plain(source: string): string {
  return source
    .slice(0, MAX_PARAGRAPH)
    .replace(/<!--.*?-->|\*\*(?!\/)|\\(?=[_*[\]])/gs, "")
    .replace(/\[([^[\]]+)\]\([^()\s]*\)/g, "$1")
    .replace(/\s+/g, " ")
    .trim();
}

/** Undefined past the limit on Markdown. */
export function readTasks(text: string): Task[] | undefined {
  const blocks = readAsMeant(text)?.blocks;
  if (!blocks) return undefined;
  const tasks: Task[] = [];
  let open: { task: Task; depth: number }[] = [];
  for (const block of blocks) {
    if (block.kind === "code") continue;
    if (block.kind !== "paragraph" || !block.inList || block.quoted) {
      open = [];
      continue;
    }
    const { itemDepth, source, line } = block;
    if (itemDepth > 0) open = open.filter(({ depth }) => depth < itemDepth);
    const box = itemDepth > 0 && BOX.exec(source);
    if (!box) {
      open.at(-1)?.task.details.push(plain(source));
      continue;
    }
    const rest = plain(source.slice(box[0].length)).replace(/^\[P\] /, "");
    const task = {
      id: ID.exec(rest)?.[1],
      text: rest.replace(ID, "").replace(TAGS, ""),
      details: [],
      line,
      isTicked: /x/i.test(box[1] ?? ""),
      isOptional: box[2] !== undefined,
    };
    tasks.push(task);
    open.push({ task, depth: itemDepth });
  }
  return tasks;
}

export const wordsIn = (text: string) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const keyOf = ({ text }: Task) => wordsIn(text).join(" ");

/** Finds a task among those of the base, also after it was renumbered or reworded. */
export function earlierSelf(before: readonly Task[]): (task: Task) => Task | undefined {
  const [byText, byId] = [groupBy(before, keyOf), groupBy(before, ({ id }) => id)];
  return (task) => {
    const alike = byText.get(keyOf(task));
    if (alike) return alike.find(({ id }) => id === task.id) ?? alike[0];
    const words = new Set(wordsIn(task.text));
    return (task.id ? byId.get(task.id) : undefined)?.find(({ text }) => {
      const older = new Set(wordsIn(text));
      return [...older].filter((word) => words.has(word)).length * 2 >= Math.min(older.size, words.size);
    });
  };
}
