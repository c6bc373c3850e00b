// The things that follow a verb: "a.ts, `b()` and six tests in c.ts".
import { type Mention, mentionIn, pathIn } from "./mentions.ts";

/** `place` is the file that it is said to be in. */
export type Thing = Mention & { place?: string };

const WORD =
  /`[^`]+`|"[^"]+"|“[^”]+”|'[^']+'(?!\w)|[^\s(),]+\([^()]*\)|[(),]|:(?!\S)|[^\s(),]+?(?=:?(?:[\s(),]|$))/g;
/** Brackets that hold no path, and the full stop. */
const ASIDE = / \([^().]*\)(?!\.\w)|[.!]$/g;
const JOINT = /^(,|and|plus|&|\+)$/i;
/** These end the list. */
const BOUNDARY =
  /^(to|in|into|under|at|inside|for|from|with|without|of|on|as|by|via|that|which|so|when|where|while|because|since|but|if|after|before|instead|per|like|across|around|between|against|about|over|or|is|are|was|were|will|would|should|can|must|now|no|not|[-–—→=:()]+|->)$/i;
/** So do these. Other words in -ing may be nouns, as in "foo.json parsing". */
const PARTICIPLE =
  /^((cover|contain|us|document|describ|implement|provid|wrapp|expos|verify|test|check|ensur|show|explain|includ|call|hold|defin|exercis|assert|demonstrat|validat|prov|reproduc)ing|covers?|verif(y|ies)|pass(es)?)$/i;
/** What is added to such a file may be added on a machine, and not in the repository. */
const SETTINGS = /\.(json|ya?ml|toml|ini|cfg)$/;
const LOCATIVE = /^(to|in|into|under|at|inside|[-–—:(])$/i;
/** After a comma or an "and", these start another clause. */
const OTHER_CLAUSE =
  /^((updat|remov|delet|renam|mov|us|mak|enabl|disabl|improv|replac|ignor|handl|chang|leav|reus|wir|restor|migrat|rewrit)(e|es|ed)|(add|fix|drop|run|re-?run|keep|skip|refactor|call|pass|read|load|check|support|clean|adjust|extend|split|see|import|export)(s|es|ed|ped)?|verif(y|ies|ied)|modif(y|ies|ied)|ran|kept|made|left|all|existing|it|its|their)$/i;

export function objectsIn(text: string, topic?: string, goesOn = true): Thing[] {
  const words: string[] = text.replace(ASIDE, "").match(WORD) ?? [];
  const { mentions, end } = listIn(words);
  const tail = words.slice(end);
  const place = placeIn(
    tail,
    mentions.some(({ kind }) => kind === "tests"),
  );
  const isSetting = (kind: Mention["kind"]) =>
    kind === "name" && tail.some((word) => SETTINGS.test(pathIn(word) ?? ""));
  const things: Thing[] = mentions
    .filter(({ kind }) => !isSetting(kind))
    .map((mention) => ({ ...mention, place: place ?? topic }));
  // "Add a guide (docs/guide.md)" and "add retries in src/retry.ts" name the file after the thing.
  const isInRepository = place && !SETTINGS.test(place) && (place.includes("/") || things.length > 0);
  if (isInRepository) things.push({ kind: "file", name: place });
  const rest = goesOn ? tail.findIndex((word) => /^(with|and|plus)$/i.test(word)) : -1;
  if (rest < 0 || tail.slice(0, rest).some((word, index) => BOUNDARY.test(word) && (index > 0 || !place)))
    return things;
  // "Add b() to a.ts with six tests".
  const file = mentions.find(({ kind }) => kind === "file")?.name;
  const further = objectsIn(tail.slice(rest + 1).join(" "), file, false);
  const isAdded = (kind: Thing["kind"]) =>
    kind === "tests" || (kind === "file" && further[0]?.kind === "tests");
  return [...things, ...further.filter(({ kind }) => isAdded(kind))];
}

function listIn(words: readonly string[]): { mentions: Mention[]; end: number } {
  const mentions: Mention[] = [];
  let start = 0;
  for (let end = 0; ; end++) {
    const word = words[end] ?? ":";
    const isBoundary = BOUNDARY.test(word) || (end > start && PARTICIPLE.test(word));
    if (end === start && start > 0 && OTHER_CLAUSE.test(word)) return { mentions, end: words.length };
    if (!isBoundary && !JOINT.test(word)) continue;
    const phrase = words.slice(start, end);
    // "Add the parser and test" may end in a verb, and "add the parser, 500 tests" in a total.
    const isDoubtful =
      start > 0 && /^(and test|, test|, \d+\+? tests)$/.test(words.slice(start - 1, end).join(" "));
    const mention = isDoubtful ? undefined : mentionIn(phrase);
    if (mention) mentions.push(mention);
    if (isBoundary) return { mentions, end };
    start = end + 1;
  }
}

/** The file right after the things; for tests, also after what they are for. */
function placeIn(tail: readonly string[], looksFurther: boolean): string | undefined {
  for (const [index, word] of tail.entries()) {
    if (index > 0 && (!looksFurther || /^(,|and|but|like|as|from|than|similar|next)$/i.test(word))) break;
    const next = tail
      .slice(index + 1, index + 5)
      .find((other) => !/^(the|a|new|existing|file)$/i.test(other));
    const path = LOCATIVE.test(word) ? pathIn(next ?? "") : undefined;
    if (path) return path;
  }
  return undefined;
}
