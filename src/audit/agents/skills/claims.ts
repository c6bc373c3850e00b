import { sum, unique } from "../../../collections.ts";
import { codeList } from "../../wording.ts";
import { keyWordsOf, likeness } from "../vocabulary.ts";

/** The requests that a skill lays claim to. */
export interface Claim {
  name: string;
  words: Set<string>;
  phrases: string[];
  /** The words of its name that its description repeats. */
  topic: string[];
}

const QUOTED_PHRASE = /(?<=^|[\s(])["“']([^"“”\n]{3,60}?),?["”'](?=[\s,.;)]|$)/g;
const SAME_WORDS = 0.8;

export function claimOf(name: string, text: string): Claim {
  const words = keyWordsOf(text);
  const phrases = unique(
    [...text.toLowerCase().matchAll(QUOTED_PHRASE)].map(([, phrase = ""]) => phrase),
  ).filter((phrase) => phrase.includes(" "));
  return {
    name,
    words,
    phrases,
    topic: [...keyWordsOf(name)].filter((word) => words.has(word)),
  };
}

/** Completes "The skill NAME …". Undefined if an agent can tell the two apart. */
export function overlapOf(a: Claim, b: Claim): string | undefined {
  // The skills of a series read alike, but each names its own topic.
  const standsApart = (one: Claim, other: Claim) => one.topic.some((word) => !other.words.has(word));
  if (a.name === b.name || standsApart(a, b) || standsApart(b, a)) return undefined;
  const shared = a.phrases.filter((phrase) => b.phrases.includes(phrase));
  if (shared.length >= 2) return `also claims ${codeList(shared)}`;
  return a.words.size >= 3 && likeness(a.words, b.words) >= SAME_WORDS
    ? "has nearly the same description"
    : undefined;
}

/** For each claim, the first earlier one that overlaps it. An index of the words avoids comparing every pair. */
export function firstRivals(claims: readonly Claim[]): (Claim | undefined)[] {
  const holders = new Map<string, number[]>();
  for (const [index, { words, phrases }] of claims.entries()) {
    for (const term of [...words, ...phrases]) holders.get(term)?.push(index) ?? holders.set(term, [index]);
  }
  const rarestFirst = (terms: Iterable<string>) =>
    [...terms].map((term) => holders.get(term) ?? []).sort((a, b) => a.length - b.length);
  const unshared = claims.map(
    ({ words }) => [...words].filter((word) => holders.get(word)?.length === 1).length,
  );

  return claims.map((claim, own) => {
    const { topic, phrases, words } = claim;
    // A rival has every word of the topic; and two of the phrases, or all but a fifth of the words.
    const byTopic = rarestFirst(topic).slice(0, 1);
    const byText = [...rarestFirst(phrases).slice(0, -1), ...rarestFirst(words).slice(0, words.size / 5 + 1)];
    const lists = byTopic.length > 0 && lengthOf(byTopic) < lengthOf(byText) ? byTopic : byText;
    const mayBeAlike = (other: number) =>
      5 * (words.size - (unshared[own] ?? 0)) >= 4 * (words.size + (unshared[other] ?? 0));
    const isRival = (other: number) =>
      (phrases.length >= 2 || mayBeAlike(other)) && overlapOf(claim, claims[other] ?? claim);
    const first = Math.min(
      own,
      ...lists.map((list) => list.find((other) => other >= own || isRival(other)) ?? own),
    );
    return first < own ? claims[first] : undefined;
  });
}

function lengthOf(lists: readonly number[][]): number {
  return sum(lists.map(({ length }) => length));
}
