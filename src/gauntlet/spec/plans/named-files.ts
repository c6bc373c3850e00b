// Which files a task says that it writes or removes. One that it reads, runs or takes as a model is no claim.
import { uniqueBy } from "../../../collections.ts";
import { languageOf } from "../../../languages/registry.ts";
import { extensionOf } from "../../../repo/paths.ts";
import { isProgramPath } from "../../coverage.ts";
import type { Task } from "./tasks.ts";

/** `create`: the file is what the task makes. `edit`: the work goes into it. `unknown`: no English verb says. */
type Act = "create" | "edit" | "remove" | "unknown";

export interface NamedFile {
  written: string;
  act: Act;
}

const anyOf = (words: string) => `(?:${words.replaceAll(" ", "|")})`;
const CREATE = anyOf(
  "creat(?:e|ed) add(?:ed)? write wrote implement(?:ed)? buil[dt] introduced? defined? author draft scaffold set.?up new",
);
const EDIT = anyOf(
  "updated? modif(?:y|ied) edit extend(?:ed)? refactor(?:ed)? rewrite fix(?:ed)? changed? wired? register(?:ed)? integrated? configured? " +
    "documented? document test (?:re-)?export expose enhance replace extract move rename migrate split convert apply handle mount connect",
);
const REMOVE = anyOf("deleted? removed? drop(?:ped)?");
const READ = anyOf(
  "read review(?:ed)? verif(?:y|ied) check(?:ed)? confirm(?:ed)? ensure validated? (?:re-?)?run ran execute audit(?:ed)? inspect study " +
    "analy[sz]e investigate research identify compare search (?:re)?use follow keep leave see note import load parse call generate save store",
);
/** A verb counts where a clause starts. */
const VERB = new RegExp(
  `(?:^|[:;,(—–+] ?|[.!?] | - |\\b(?:and|then) )(?:(${CREATE})|(${EDIT})|(${REMOVE})|(${READ}))\\b(?![-./_]\\w)`,
  "gi",
);
/** Such as "Contract test for POST /users in", which has no verb. */
const TEST_TASK = /^(?:[\w-]+ ){0,2}tests?\b/i;
const LABEL = /^[_*]*(?:(?:new|test|target|output) )?(?:files?|paths?|location)(?:\(s\))?[_*]*: ?$/i;
const PLACE = /\b(?:in|into|at|to|under|as)(?: (?:the|a|new|existing|file))* $|(?:→|->) ?$/i;
const OBJECT =
  /^:? (?:(?:a|an|the|new|old|unused|obsolete|legacy|deprecated|dead|file|files|module|script|test|tests):? )*$/i;
/** "Remove a.js from the build" leaves the file where it is. */
const ENDS_OBJECT = /^(?:$|[,;]| ?[(—–]| (?:and|file|entirely|completely|after|once)\b| - )/;
/** The object of these is what the work starts from. */
const TAKES_SOURCE = /^(?:move|rename|migrate|split|convert|replace|extract|test)$/i;
const POINTER = /\b(?:links?|references?|points?|pointing|calls?|imports?|paths?|output) (?:to|at) $/i;
const LIST_GAP = /^(?: \([^()]*\))?(?:,|,? and| &| \+) $/;
/** After one of these, the rest of the sentence describes the work and does not place it. */
const ASIDE =
  /\b(?:e\.g|i\.e|such as|like|similar to|same as|based on|according to|refer(?:ring)? to|see|per|following|mirror(?:s|ing)?|matching|instead of|rather than|that|which|when|if|unless|so|not|never|no longer|without|(?:defined|described|specified|documented|listed|found|used|shown|done|as|already|currently) in)\b/i;
/** The task itself says that it was not done as planned, or leaves that open. */
const WAIVED =
  /~~|\bN\/A\b|\((?:optional|skip)|[(:—–-] ?(?:skipped|deferred|cancell?ed|dropped|obsolete|superseded|moved to|merged into|(?:covered|handled) (?:by|in|via|through)|(?:done|implemented) (?:via|as|inline)|inlined|already)\b|\b(?:not (?:needed|required|applicable|necessary)|no (?:\w+ )?changes? (?:is |are |was |were )?(?:needed|required)|(?:if|as|where) (?:needed|necessary|required|applicable|any|present|missing)|if (?:it |not |they )*exists?|or (?:equivalent|similar))\b/i;
const SHOUTED = /\b(?:SKIP(?:PED)?|DEFERRED|CANCELL?ED|SUPERSEDED|OBSOLETE|WONTFIX)\b/;

const TOKEN = /[\w@~$.*<>{}[\]()/\\:+-]+/g;
const FILE = /^(?:[\w@.[\]()+$-]*\/)*[\w@.[\]+$-]*[\w\]]\.([a-z][a-z\d]{0,6})$/;
const DOCUMENT = /^(?:mdx?|rst|html|s?css|sql|sh|proto|prisma|graphql|tf|tscn)$/;
/** A program may as well write such a file when it runs. */
const DATA = /^(?:jsonc?|ya?ml|toml|ini|cfg|xml|txt)$/;

export const isCode = (path: string) =>
  languageOf(path) !== undefined || isProgramPath(path) || /\.(vue|svelte|astro)$/.test(path);

function pathIn(token: string): string | undefined {
  const path = token
    .replace(/^[*(]+(?![^/]*\)\/)/, "")
    .replace(/(?:::.*|:\d[\d:-]*)?[_*).:]*$/, "")
    .replaceAll("\\", "/")
    .replace(/^(?:\.\/|@\/)/, "");
  const ending = FILE.exec(path)?.[1];
  if (
    !ending ||
    /(?:^|\/)\.{2,}\/|^[\w.-]+\.(?:com|org|io|dev|net)\/|\w\.[a-z]{2,3}\/.*\.|XXX|NNN|YYYY/.test(path)
  )
    return undefined;
  return isCode(path) || DOCUMENT.test(ending) || DATA.test(ending) ? path : undefined;
}

export function filesNamedBy({ text, details }: Task): NamedFile[] {
  const isWaived = (line: string) => WAIVED.test(line) || SHOUTED.test(line);
  // A note under the task speaks for all of it; a hedge, only for its own line.
  if (isWaived(text) || details.some((line) => SHOUTED.test(line))) return [];
  const lines = [text, ...details.filter((line) => !isWaived(line))];
  return uniqueBy(
    lines.flatMap((line, index) => filesIn(line.replaceAll("`", ""), index === 0)),
    ({ written }) => written,
  );
}

function filesIn(line: string, isTitle: boolean): NamedFile[] {
  const found: NamedFile[] = [];
  let last: { end: number; act?: Act } | undefined;
  for (const { 0: token, index } of line.matchAll(TOKEN)) {
    const written = pathIn(token);
    if (!written) continue;
    const end = index + token.length;
    const isListed = last && LIST_GAP.test(line.slice(last.end, index));
    const act = isListed ? last?.act : actOn(written, line.slice(0, index), line.slice(end), isTitle);
    if (act && !/^,? \(?or\b/.test(line.slice(end))) found.push({ written, act });
    last = { end, act };
  }
  return found;
}

function actOn(path: string, before: string, after: string, isTitle: boolean): Act | undefined {
  if (LABEL.test(before)) return /^ \((?:delete|remove)/i.test(after) ? "remove" : "unknown";
  const verb = [...before.matchAll(VERB)].at(-1);
  const between = before.slice(verb ? verb.index + verb[0].length : 0);
  if (ASIDE.test(between) || /[.!?] |\([^)]*$/.test(between)) return undefined;
  if (!verb) return actWithNoVerb(path, before, after, isTitle);
  const [, creates, edits, removes] = verb;
  if (removes) return OBJECT.test(between) && ENDS_OBJECT.test(after) ? "remove" : undefined;
  const word = creates ?? edits;
  if (!word) return undefined;
  if (OBJECT.test(between)) return actOnObject(word, creates !== undefined, after);
  if (!isPlace(path, word, between)) return undefined;
  return /creat|write|wrote|new/i.test(word) ? "create" : "edit";
}

function actOnObject(verb: string, creates: boolean, after: string): Act | undefined {
  if (!creates) return TAKES_SOURCE.test(verb) ? undefined : "edit";
  // "Add a.js to the manifest" is about another file.
  return /^(?:'s| (?:\w+ )?(?:to|from|in|into) (?:the |\S+\.))/.test(after) ? undefined : "create";
}

function isPlace(path: string, verb: string, between: string): boolean {
  if (/export$/i.test(verb) && between.endsWith(" from ")) return true;
  if (DATA.test(extensionOf(path).slice(1))) return / (?:in|at) $/.test(between);
  return PLACE.test(between) && !POINTER.test(between);
}

function actWithNoVerb(path: string, before: string, after: string, isTitle: boolean): Act | undefined {
  if (TEST_TASK.test(before) && PLACE.test(before)) return "edit";
  // In another language, only a path of code with its folder is taken for the task's own.
  const isForeign = !/\b(?:the|to|of|for|from|with|and|is|are|by)\b/i.test(before + after);
  const isPlaced = isTitle && (before === "" || PLACE.test(before));
  return isCode(path) && path.includes("/") && (isForeign || isPlaced) ? "unknown" : undefined;
}
