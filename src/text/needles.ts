const WORD_CHARACTER = /[\p{L}\p{N}_]/u;
/** Up to this many strings are quicker to look for one by one. */
const FEW = 64;

interface Branch {
  next: Map<number, Branch>;
  needle?: string;
}

/** Tells which of the strings a text holds, in a time that does not grow with their number. */
export function needleFinder(needles: readonly string[]): (text: string) => Iterable<string> {
  if (needles.length <= FEW) return (text) => needles.filter((needle) => text.includes(needle));
  const root: Branch = { next: new Map() };
  for (const needle of needles) {
    let branch = root;
    for (let index = 0; index < needle.length; index++) {
      const next = branch.next.get(needle.charCodeAt(index)) ?? { next: new Map() };
      branch.next.set(needle.charCodeAt(index), next);
      branch = next;
    }
    branch.needle = needle;
  }
  return (text) => {
    const found = new Set<string>();
    for (let start = 0; start < text.length; start++) {
      let branch = root.next.get(text.charCodeAt(start));
      for (let index = start + 1; branch; branch = branch.next.get(text.charCodeAt(index++))) {
        if (branch.needle !== undefined) found.add(branch.needle);
      }
    }
    return found;
  };
}

/** Whether a string stands somewhere in a text with the right things before and after it. */
export function holdsBetween(
  text: string,
  needle: string,
  fits: (before: string, after: string) => boolean,
): boolean {
  for (let at = text.indexOf(needle); at !== -1 && needle !== ""; at = text.indexOf(needle, at + 1)) {
    const end = at + needle.length;
    if (fits(text.slice(Math.max(0, at - 40), at), text.slice(end, end + 40))) return true;
  }
  return false;
}

export function holdsWord(text: string, word: string): boolean {
  return holdsBetween(
    text,
    word,
    (before, after) => !WORD_CHARACTER.test(before.slice(-1) + after.charAt(0)),
  );
}
