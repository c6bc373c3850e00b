// What a noun phrase names: a file, something in code, a test by its title, or just tests.
import { extensionOf } from "../../repo/paths.ts";
import { hasComments } from "../stub/comments.ts";

export type Mention = { kind: "file" | "name" | "title"; name: string } | { kind: "tests"; name?: undefined };

/** A class of Unicode properties would take a millisecond to compile, on every run. */
const PATH =
  /^(?:\.\/)?((?:[\w\u00c0-\u1fff\u3040-\ud7a3.@+[\]-]+\/)*[\w\u00c0-\u1fff\u3040-\ud7a3@[][\w\u00c0-\u1fff\u3040-\ud7a3.@+[\]-]*\.[a-zA-Z]+)(?::[\d-]+)?$/;
const OTHER_FILE =
  /^\.(mdx?|rst|txt|json|xml|proto|graphql|prisma|tscn|tres|ini|cfg|bats|feature|csv|ipynb)$/;
const UNENDED_FILE = /^(\w[\w-]{0,40}\/){0,5}(Dockerfile|Makefile|\.env\.example)$/;
/** Outside the repository, an address, or two files as in `a.ts/b.ts`. */
const NO_PATH = /(^|\/)\.+\/|\w\.[a-z]{1,4}\//;
/** `this.m` and `res.json` are members, and Node.js is a product. */
const NO_FILE =
  /^[^/]*\.(\w|ex|fs|ml|mm|pl|cc|sol|less)$|^(res|req|response|request)\.json$|^[A-Z][a-z\d]*\.[Jj][Ss]$/;
const IDENTIFIER = /^(?:[A-Za-z_$][\w$]*(?:\.|::|#))*([A-Za-z_$][\w$]{2,})[!?]?(\(.*\))?$/;
/** No word of prose looks like `fareFor`, `fare_for` or `TestFare`. */
const CODE_SHAPE = /^_*[a-z]{2}[a-z\d]*[A-Z][a-z]|^_*[a-z][a-z\d]*_[a-z\d_]+$|^Test[A-Z_]/;
/** Products are spelled so too. */
const TWO_HUMPS = /^[A-Z]\w*[a-z][A-Z][a-z]|^[A-Z]{2,}[a-z]{2}/;
const TITLE = /^["“'`]\S+( \S+){2,}["”'`]\W*$/;

const FILE_NOUN =
  /^(files?|modules?|scripts?|tests?|suites?|specs?|helpers?|utilit(y|ies)|components?|workflows?|pages?|docs?|guides?|migrations?)$/i;
const CODE_NOUN =
  /^(func(tion)?s?|fn|methods?|class(es)?|helpers?|structs?|traits?|enums?|interfaces?|hooks?|components?|utilit(y|ies)|handlers?|decorators?|macros?)$/i;
const TEST_NOUN = /^(tests?|cases?)$/i;
const TESTS = /(^| )(tests?|test (cases?|coverage|suites?|files?)|unittests?)$/i;
/** A person or a workflow does these, or they are not there. */
const NO_TEST = /\b(manual|ci|a\/b|no|zero|0|hit|speed|connection|connectivity)\b[^,]*\btests?$/i;
const FILLER = /^(a|an|the|new|missing|also|\d+|one|two|three|four|five|six|seven|eight|nine|ten)$/i;
const MAX_WORDS = 7;
const MAX_ADJECTIVES = 3;
const MAX_PATH_LENGTH = 250;

const bare = (word: string) => word.replace(/^[`"'“‘*]+|[`"'”’*.,:!]{1,5}$/g, "");

/** The path that a word spells, from the repository's root or from some folder in it. */
export function pathIn(word: string): string | undefined {
  if (UNENDED_FILE.test(bare(word))) return bare(word);
  const path = word.length > MAX_PATH_LENGTH ? undefined : PATH.exec(bare(word).replaceAll("\\", "/"))?.[1];
  if (!path || NO_PATH.test(path) || NO_FILE.test(path)) return undefined;
  return hasComments(path) || OTHER_FILE.test(extensionOf(path)) ? path : undefined;
}

/** What a noun phrase is about. In "foo.json support" that is the support, and not the file. */
export function mentionIn(phrase: readonly string[]): Mention | undefined {
  if (phrase.length > MAX_WORDS) return undefined;
  const words = phrase.map(bare);
  const isTests =
    TESTS.test(words.join(" ")) && !NO_TEST.test(words.join(" ")) && !/^[`"'“]/.test(phrase.at(-1) ?? "");
  for (const [index, word] of phrase.entries()) {
    const before = words
      .slice(0, index)
      .filter((other) => !FILLER.test(other) && !/^(named|called)$/.test(other));
    const mention = mentionAt(word, before, words.slice(index + 1), isTests);
    if (mention) return mention;
  }
  return isTests ? { kind: "tests" } : undefined;
}

function mentionAt(word: string, before: string[], after: string[], isTests: boolean): Mention | undefined {
  const path = pathIn(word);
  // "fare.ts tests" are the tests of that file.
  const isSubject = isTests && after.at(-1) !== "test";
  if (path)
    return !isSubject && before.length <= MAX_ADJECTIVES && after.every((noun) => FILE_NOUN.test(noun))
      ? { kind: "file", name: path }
      : undefined;
  if (TEST_NOUN.test(before.at(-1) ?? "") && after.length === 0 && TITLE.test(word))
    return { kind: "title", name: bare(word) };

  return nameAt(word, before, after, isTests);
}

function nameAt(word: string, before: string[], after: string[], isTests: boolean): Mention | undefined {
  const previous = before.at(-1) ?? "";
  const [, name, call] = IDENTIFIER.exec(bare(word)) ?? [];
  if (!name || NO_FILE.test(bare(word))) return undefined;
  // In "toFare() mapping function", the words between only describe it.
  const isDescribed = before.length === 0 && /^(function|method|class)$/.test(after.at(-1) ?? "");
  const isTestName = isTests && /^test_|^Test[A-Z_]/.test(name);
  if (!isDescribed && !isTestName && !after.every((noun) => CODE_NOUN.test(noun))) return undefined;
  const noun = after.at(-1) ?? (CODE_NOUN.test(previous) || TEST_NOUN.test(previous) ? previous : undefined);
  const isCall = call !== undefined && call !== "(s)";
  return isCall ||
    isCode(name, {
      isQuoted: word.startsWith("`"),
      noun,
      isAlone: before.length === 0,
      isPlural: /[^s]s$/.test(after.at(-1) ?? ""),
    })
    ? { kind: "name", name }
    : undefined;
}

/** The signs are backticks, the shape of a name, and a noun such as "function". */
function isCode(
  name: string,
  signs: { isQuoted: boolean; noun?: string; isAlone: boolean; isPlural: boolean },
): boolean {
  const { isQuoted, noun, isAlone, isPlural } = signs;
  if (noun === undefined) return isAlone && (CODE_SHAPE.test(name) || (isQuoted && TWO_HUMPS.test(name)));
  // "TypeScript interfaces" names none of them.
  return isQuoted || CODE_SHAPE.test(name) || (TWO_HUMPS.test(name) && !isPlural);
}
