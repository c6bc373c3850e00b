import { groupBy, unique } from "../../../collections.ts";
import { memoizeWeakly } from "../../../memo.ts";
import { perAudit } from "../../context.ts";
import { code, codeList, wordCount } from "../../wording.ts";
import { type Component, fileNameOf, lineOf, textOf } from "../components.ts";
import { isEnglish, keyWordsOf, likeness } from "../prose.ts";
import { listSkills, skillRule } from "./loading-rules.ts";

/** What the agent sees when it chooses. Empty for a skill that only a person can start. */
const triggerText = memoizeWeakly((skill: Component): string => {
  const isManual = /^(true|yes|on|1)$/i.test(
    String(
      skill.header.data["disable-model-invocation"] === true || textOf(skill, "disable-model-invocation"),
    ),
  );
  return isManual || textOf(skill, "description") === ""
    ? ""
    : `${textOf(skill, "description")} ${textOf(skill, "when_to_use")}`.trim();
});

const isVague = (text: string) =>
  wordCount(text.slice(0, 200)) < 5 ||
  /^(a |an |this )?(skill|helper|tool)? ?(that )?(helps?|assists?|does|handles|useful for) (you )?(with )?(various|many|different|some|general|things|stuff)\b/i.test(
    text,
  );
const SAYS_WHEN =
  /\b(when|whenever|if|before|after|during|while|triggers?|triggered|proactively|(use|used|useful|invoke|apply|ideal|best|activates?)( \w+){0,2} (for|to|on|in|at|any ?time))\b/i;
const SAYS_WHEN_NOT =
  /\b(not|never|don't|skip|except|excludes?|excluding|instead|unless|only|avoid|rather than|anti-triggers?)\b/i;

function adviceRule(
  name: string,
  reason: string,
  details: string,
  applies: (text: string) => boolean,
  advice: { message: string; fix: string },
) {
  return skillRule(
    { id: `skill/${name}`, severity: "notice", dimension: "quality", reason, details },
    (skill) => {
      const text = triggerText(skill);
      return text !== "" && applies(text) && { line: lineOf(skill, "description"), ...advice };
    },
  );
}

const vagueDescription = adviceRule(
  "vague-description",
  "A description that says little is matched to the wrong tasks, or to none.",
  "The description has fewer than five words, or opens like “Helps with various things”.",
  isVague,
  {
    message: "The description is too vague to choose the skill by.",
    fix: "Say what the skill does, with the words that a request for it would use.",
  },
);

const noWhen = adviceRule(
  "no-when",
  "An agent needs to know when a skill applies, not only what it does.",
  "An English description has no “when”, “use for” or the like. A skill with `disable-model-invocation` is left alone.",
  (text) => !SAYS_WHEN.test(text) && isEnglish(text) && !isVague(text),
  {
    message: "The description does not say when to use the skill.",
    fix: "Add a sentence that starts “Use when”.",
  },
);

const noExclusion = adviceRule(
  "no-exclusion",
  "Saying what a skill is not for keeps it out of neighbouring tasks.",
  "An English description says when to use the skill, but has no “not”, “only”, “instead” or the like.",
  (text) => SAYS_WHEN.test(text) && !SAYS_WHEN_NOT.test(text) && isEnglish(text) && !isVague(text),
  {
    message: "The description does not say what the skill is not for.",
    fix: "Add a sentence that starts “Not for”.",
  },
);

/** The requests that a skill lays claim to. */
interface Claim {
  skill: Component;
  name: string;
  words: Set<string>;
  phrases: string[];
  /** The words of its name that its description repeats. */
  subject: string[];
}

const QUOTED_PHRASE = /(?<=^|[\s(])["“']([^"“”\n]{3,60}?),?["”'](?=[\s,.;)]|$)/g;
const SAME_WORDS = 0.8;

function claimOf(skill: Component): Claim {
  const text = triggerText(skill);
  const words = keyWordsOf(text);
  const phrases = unique(
    [...text.toLowerCase().matchAll(QUOTED_PHRASE)].map(([, phrase = ""]) => phrase),
  ).filter((phrase) => phrase.includes(" "));
  return {
    skill,
    name: fileNameOf(skill),
    words,
    phrases,
    subject: [...keyWordsOf(fileNameOf(skill))].filter((word) => words.has(word)),
  };
}

/** Each skill's overlap with the first earlier one in its folder that it has any with. */
const overlaps = perAudit(async (context) => {
  const found = new Map<Component, string>();
  for (const claims of groupBy(
    (await listSkills(context)).map(claimOf),
    ({ skill }) => skill.home,
  ).values()) {
    const rivalsOf = rivalFinder(claims);
    for (const mine of claims) {
      const rival = rivalsOf(mine).find((other) => overlapOf(mine, other));
      if (rival) found.set(mine.skill, `The skill ${code(rival.name)} ${overlapOf(mine, rival)}.`);
    }
  }
  return found;
});

/** Gives the earlier claims that could overlap one, so that not every pair has to be compared. */
function rivalFinder(claims: readonly Claim[]): (claim: Claim) => Claim[] {
  const order = new Map(claims.map((claim, index) => [claim, index]));
  const holders = new Map<string, Claim[]>();
  for (const claim of claims) {
    for (const term of [...claim.words, ...claim.phrases])
      holders.get(term)?.push(claim) ?? holders.set(term, [claim]);
  }
  const rarestFirst = (terms: Iterable<string>) =>
    [...terms].map((term) => holders.get(term) ?? []).sort((a, b) => a.length - b.length);
  return (claim) => {
    // A rival has every word of the subject; and a phrase, or all but a fifth of the words.
    const lists =
      claim.subject.length > 0
        ? rarestFirst(claim.subject).slice(0, 1)
        : [
            ...rarestFirst(claim.phrases),
            ...rarestFirst(claim.words).slice(0, claim.words.size * (1 - SAME_WORDS) + 2),
          ];
    const place = (other: Claim) => order.get(other) ?? 0;
    return unique(lists.flat())
      .filter((other) => place(other) < place(claim))
      .sort((a, b) => place(a) - place(b));
  };
}

function overlapOf(a: Claim, b: Claim): string | undefined {
  // The skills of a series read alike, but each names its own subject.
  const standsApart = (one: Claim, other: Claim) => one.subject.some((word) => !other.words.has(word));
  if (a.name === b.name || standsApart(a, b) || standsApart(b, a)) return undefined;
  const shared = a.phrases.filter((phrase) => b.phrases.includes(phrase));
  if (shared.length >= 2) return `also claims ${codeList(shared)}`;
  return a.words.size >= 3 && likeness(a.words, b.words) >= SAME_WORDS
    ? "has nearly the same description"
    : undefined;
}

const sameTriggers = skillRule(
  {
    id: "skill/same-triggers",
    severity: "notice",
    dimension: "quality",
    reason: "An agent cannot choose between two skills that claim the same requests.",
    details:
      "Two skills in one folder share two quoted trigger phrases of several words, or four fifths of their descriptions' words, and neither names a subject of its own. The later one is reported.",
  },
  async (skill, context) => {
    const message = (await overlaps(context)).get(skill);
    return (
      message !== undefined && {
        line: lineOf(skill, "description"),
        message,
        fix: "Say in each description what sets it apart, or merge the two.",
      }
    );
  },
);

export const SKILL_TRIGGER_RULES = [vagueDescription, noWhen, noExclusion, sameTriggers];
