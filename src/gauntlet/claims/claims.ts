// What a text says was added. Only plain statements count: a doubtful sentence claims nothing.
import { pathIn } from "./mentions.ts";
import { objectsIn, type Thing } from "./objects.ts";
import { type Passage, passagesOf } from "./passages.ts";

export type Claim = Thing & { sentence: string };

const VERBS = "add(?:s|ed)?|creat(?:es?|ed)|introduc(?:es?|ed)|implement(?:s|ed)?|write|wrote|new";
const HINT = new RegExp(`(${VERBS}|written|additions)\\b|\\| ?A ?\\|`, "i");
const VERB = new RegExp(`(?<![\\w\`'"/.-])(${VERBS}):?\\s+`, "gi");
/** What may stand before the verb: nothing, a label, the author, or an earlier clause. */
const LEAD_IN =
  /(^|:|\s[-–—]|\]|,|\band|&|\+|\b(i|we)(.ve| have)?|\bthis|\b(this|the) (pr|commit|change|patch|mr|pull request)|^it)\s*((also|then|just|finally|additionally),? )?$/i;
const AUTHOR = /\b(i|we|this (pr|commit|change|patch|pull request))\b/i;
/** Before the verb, these make it a plan, a condition, a denial or a story. */
const HEDGE =
  /\b(will|would|should|could|can|cannot|may|might|must|needs?|want|plan(s|ned)?|todo|later|next|future|follow[- ]?up|not|never|nothing|if|when(ever)?|while|unless|once|until|whether|previously|earlier|already|originally|initially|revert\w*|rejected|considered|alternatives?|please|you|users? (to|who)|e\.g|example|usage|instead|rather|which|that|was|were|says?|said)\b|\b(for|of|about) (issue )?#\d+:|n['’]t\b|['’]ll\b|^(to|no|without|in #\d)\b/i;
/** And these do so after it. */
const DISCLAIMER =
  /\b(later|separately|follow[- ]?up|to follow|(future|next|separate|another|previous|earlier|other) (pr|pull request|commit|change|release|branch|repo\w*)|(if|where|as|when) (applicable|appropriate|necessary|needed|relevant|required|any)|not (needed|applicable|necessary|required|committed|included|done|yet)|(then|and|but|since|now) (removed|deleted|dropped|reverted)( it| them| again|\W*$)|todo|tbd|planned|upstream|temporar\w+|at (run ?time|startup|build time)|on (first|each|every)|(to|in) (your|ci)|in (pr )?#\d+|or (updated?|modif\w+|adjust\w+|expla\w+|this|existing|no))\b|\bn\/a\b|\?$|: (no|none)\W*$/i;
const PASSIVE =
  /^(?:[\w ]{1,20}: )?((?:[^:]|::){3,200}?)(?: (?:was|were|has been|have been))?(?: also)? (?:added|created|(?<=tests? (?:were |was )?)written)(\W*$| (?:to|in|for|with|under|at) .*)/i;
const MARKED_NEW =
  /^(\S+) (?:\((?:new|added|created)(?: file)?[,)]|\[new\]|[-–—] (?:new file|new|added|created)$)/i;

export function claimsIn(text: string): Claim[] {
  if (!HINT.test(text)) return [];
  // Scratch files are not meant for the change.
  return passagesOf(text)
    .filter((passage) => !/\W\/tmp\//.test(passage.text))
    .flatMap((passage) =>
      [...afterVerbs(passage.text), ...withoutVerb(passage)].map((thing) => ({
        ...thing,
        sentence: passage.text,
      })),
    );
}

/** With quoted words and paths blanked, since `todo.ts` hedges nothing. */
const prose = (text: string) =>
  text.replace(/`[^`]*`|"[^"]*"|(?<!\S)(?!n\/a|e\.g)[^\s./_]*[./_]\w[^\s,:]*/gi, "X");

function afterVerbs(sentence: string): Thing[] {
  // "test/a.ts: add two tests" says where.
  const topic = pathIn(/^(\S+?)(:| [-–—]) /.exec(sentence)?.[1] ?? "");
  return [...sentence.matchAll(VERB)].flatMap(({ 0: whole, 1: verb = "", index }) => {
    const [before, after] = [sentence.slice(0, index), sentence.slice(index + whole.length)];
    const things = isStatement(before, verb) && !DISCLAIMER.test(prose(after)) ? objectsIn(after, topic) : [];
    // A product writes files too.
    return /^write$/i.test(verb) && things[0]?.kind !== "tests" ? [] : things;
  });
}

function isStatement(before: string, verb: string): boolean {
  const words = prose(before);
  const isInQuotes = /["`“]/.test(words);
  if (isInQuotes || HEDGE.test(words)) return false;
  if (/^new$/i.test(verb))
    return /(^|: |\b(includes?|with) )(\d+ |(an?|one|two|three|four|five|six|seven|eight|nine|ten) )?$/i.test(
      words,
    );
  // "Reads the list and creates index.json" tells what the product does.
  if (/^creates$/i.test(verb) && !AUTHOR.test(words)) return false;
  return LEAD_IN.test(words);
}

/** An item of a list of additions, "a.ts (new)", or "a.ts was added". */
function withoutVerb({ text, listed }: Passage): Thing[] {
  if (DISCLAIMER.test(prose(text))) return [];
  if (listed !== undefined) return objectsIn(listed);
  const [, subject, rest = ""] = MARKED_NEW.exec(text) ?? PASSIVE.exec(text) ?? [];
  const isPlain = subject && !HEDGE.test(prose(text.slice(0, text.indexOf(subject) + subject.length)));
  return isPlain && !/ (is|are|be|gets?|being)$/.test(subject) ? objectsIn(subject + rest) : [];
}
