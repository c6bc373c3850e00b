import { memoize, memoizeWeakly } from "../../memo.ts";
import { folderOf, nameOf } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import { wordsOf } from "./added.ts";

const PROSE = /\.(md|markdown|txt)$/i;
const REPORT_NAME =
  /\b(summary|report|results|status|progress|complete|completed|completion|done|success|fix|fixes|fixed|changes made|improvements|implemented|refactor(ing)?|verification|hand ?off|walkthrough|work ?log|session|resolution|solution)\b/;
/** No manual has a page of such a name. */
const PLAIN_NAME =
  /\b((fix(es)?|implementation|work|session|task|completion|changes?|refactor(ing)?|final|(phase|sprint|milestone) \w+) (summary|report|complete)|changes made|fixes applied)\b/;
/** Among the docs, this is a page on how something is built. */
const ROOT_NAME = /^[^/]*implementation[^/]*$/i;
const LASTING_NAME =
  /\b(readme|change ?log|release|template|guide|plan|spec|design|proposal|adr|rfc|post ?mortem|incident|how to|tutorial|reference)\b/;
/** Tools keep their state and their prompts in hidden folders, and a pipeline's stages their results in `output`. */
const LASTING_PLACE =
  /(^|\/)(\.(?!github\/[^/]+$)[^/]+|outputs?|templates?|examples?|samples?|blog|_?posts|news|releases?|changelogs?(\.d)?|adrs?|decisions|post-?mortems?|incidents?|skills|prompts|data|plans|planning|tasks|specs|reference|guides?|tutorials?)\//i;
const PLACE_FOR_REPORTS =
  /(^|[/_-])(reports?|summaries|status|audits?|reviews?|journal|logs?|sessions?|history)$/i;

/** Each is a way to speak of the work that was done, where a page of a manual speaks of the product. */
const SIGNS = [
  /^\W*(what (was|has been|i|we)('ve| have)? (done|did|changed|fixed|implemented|added|accomplished|built|delivered|completed|created)|what changed|work (done|completed)|accomplishments|(key )?achievements|deliverables)\b/im,
  /^\W*((summary of|key|code) (changes|fixes)|(new )?(changes|fixes|improvements|features|issues|problems|tasks|components) (made|applied|implemented|fixed|resolved|completed|added)|(completed|implemented) (tasks|features|work|changes))\b/im,
  /^\W*(files? (modified|changed|created|added|updated|touched)|(modified|changed|created|new) files)\b/im,
  /^\W*(root cause|(the )?(fix|solution)( applied| implemented)?\W*$)/im,
  /\bstatus\W{1,12}(all |fully |implementation )?(complete|done|fixed|resolved|implemented|success|ready|pass)/i,
  /\b(all (\d+ )?(\w+ )?(tests|checks) (now |are |still )*pass|\d+\/\d+ (tests )?pass|\d+ tests? pass(ed|ing))/i,
  /\b(ready (for|to) (production|review|merge|deploy)|(is|are|now) production[- ]ready)/i,
  /\b(successfully (implemented|completed|fixed|added|created|migrated|integrated|resolved|refactored)|(has|have) been (successfully |fully )?(implemented|completed|fixed|resolved|verified|refactored)|(implementation|work|task|fix|refactoring|migration) (is )?(now )?complete)/i,
  /\b(I|we)('ve| have)? (fixed|added|implemented|updated|changed|created|refactored|verified)\b|\bthis (pr|pull request|session|commit)\b|\b(document|report) summari[sz]es the (changes|work|fix|implementation)/i,
  /(^\W*(\d+\W+)?(Fixed|Added|Implemented|Updated|Created|Removed|Refactored|Replaced|Changed) .*\n(.*\n){0,8}?){2}/m,
  /✅[^✅]*✅/,
  /^#+ .*\b((fix(es)?|implementation|work|session|task|completion|changes?|refactor(ing)?|test(ing)?|verification) (summary|report|results)|complete[d!]?\W*$)/im,
];

const hasReportName = (path: string) =>
  PROSE.test(path) &&
  (REPORT_NAME.test(wordsOf(path)) || ROOT_NAME.test(path)) &&
  !LASTING_NAME.test(wordsOf(path));

/** The root is nobody's place for them, however many have been left there. */
const keepsReports = memoizeWeakly((base: Tree) =>
  memoize((folder: string) => {
    const files = folder === "" ? [] : base.filesIn(folder);
    const reports = files.filter(hasReportName).length;
    return (
      (files.length > 0 && PLACE_FOR_REPORTS.test(folder)) ||
      reports >= 2 ||
      (reports === 1 && files.length <= 2)
    );
  }),
);

export function mayBeWorkReport(path: string, base: Tree): boolean {
  const folder = folderOf(path);
  return (
    hasReportName(path) &&
    !LASTING_PLACE.test(path) &&
    ![folder, folderOf(folder)].some(
      (place, level) => (level === 0 || PLACE_FOR_REPORTS.test(place)) && keepsReports(base)(place),
    )
  );
}

/** A page that is named in capitals, or lies at the root, needs fewer signs than one in the manual's own style. */
export function tellsOfWork(path: string, text: string): boolean {
  // Blank lines and long ones would let the patterns backtrack.
  const prose = `${text
    .split("\n")
    .filter((line) => /\w/.test(line))
    .map((line) => line.slice(0, 300))
    .join("\n")}\n`;
  const standsOut = folderOf(path) === "" || /^[A-Z\d_-]+\./.test(nameOf(path));
  return (
    SIGNS.filter((sign) => sign.test(prose)).length >=
    (standsOut ? 2 : 3) - Number(PLAIN_NAME.test(wordsOf(path)))
  );
}
