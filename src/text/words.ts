import { distance } from "fastest-levenshtein";

const MAX_COMPARED = 200;

export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${amount} ${amount === 1 ? singular : plural}`;
}

/** "a, b and c", or "a, b, c and 4 more". */
export function listOf(items: readonly string[], limit = 3): string {
  const shown = items.length > limit ? [...items.slice(0, limit), `${items.length - limit} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : (shown[0] ?? "");
}

/** The candidate with the fewest edits from `word`. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  const edits = (candidate: string) =>
    distance(word.slice(0, MAX_COMPARED).toLowerCase(), candidate.toLowerCase());
  const distances = candidates.map(edits);
  return candidates[distances.indexOf(distances.reduce((least, next) => Math.min(least, next), Infinity))];
}

/** The nearest candidate, if it is close enough to be what a typo meant. */
export function nearMiss(word: string, candidates: readonly string[]): string | undefined {
  if (word.length > MAX_COMPARED) return undefined;
  const allowed = Math.max(1, Math.floor(word.length / 5));
  const match = nearest(
    word,
    candidates.filter(({ length }) => Math.abs(length - word.length) <= allowed),
  );
  return match !== undefined && distance(word.toLowerCase(), match.toLowerCase()) <= allowed
    ? match
    : undefined;
}

/** Orders by code unit, so that reports do not depend on the machine's locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** Code or prose as one short line that can stand between backticks. */
export function excerpt(text: string, length = 80): string {
  const line = text.replace(/\s+/g, " ").replaceAll("`", "'").trim();
  return line.length > length ? `${[...line].slice(0, length - 1).join("")}…` : line;
}

/** Names as lower-case words, however they are joined: `isDryRun` and `IS_DRY_RUN` are "is dry run". */
export function wordsOf(code: string): string {
  return code
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|[\W_]+/g, " ")
    .toLowerCase()
    .trim();
}
