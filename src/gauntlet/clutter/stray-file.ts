import { graphOf } from "../../analysis/graph/references.ts";
import { collect, someAsync } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { isTestPath } from "../../repo/file-kinds.ts";
import { extensionOf, folderOf, nameOf } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import type { Rule } from "../../rules/rule.ts";
import type { DiffContext } from "../context.ts";
import { addedFiles, wordsOf } from "./added.ts";
import { backedUpFile } from "./originals.ts";
import { mayBeWorkReport, tellsOfWork } from "./work-report.ts";

/** Cargo itself puts a `Cargo.toml.orig` into each crate that it packs. */
const LEFTOVER =
  /(?<!Cargo\.toml)\.(orig|rej|sw[op]|tmp|bak|backup)$|~$|(^|\/)(\.#[^/]+|#[^/]+#|\.DS_Store|Thumbs\.db)$|_(BACKUP|BASE|LOCAL|REMOTE)_\d+\.\w+$/;
const TOOL_OUTPUT =
  /(^|\/)(nohup\.out|\.coverage|cover(age)?\.out|lcov\.info|junit\.xml|\.eslintcache)$|\.(log(\.\d+)?|pid|stackdump|profraw)$/;
const OUTPUT_NAME =
  /\b(out|output|debug|results?|errors?|failures?|warnings|stdout|stderr|trace|logs?|run)\b/;
const OUTPUT_LINE =
  /^\W{0,4}(DEBUG|INFO|WARN(ING)?|ERROR|TRACE|PASS(ED)?|FAIL(ED)?|RUN|ok|Traceback|npm (ERR|warn)|Compiling|Running|running \d+|collected \d+|Tests?( Suites| Files)?:? +\d|\w*Error:|error(\[|:)|warning:|\d{4}-\d\d-\d\d[T ]\d\d:)(?![a-z])|\.\.\. (ok|FAILED)|\b\d+ (passed|failed)\b|\berror TS\d|^\S+:\d+:(\d+:)? |^\s+at .*:\d+|^\s*[✓✔✗×] |\[\d+(;\d+)*m/;
/** A program that reads logs keeps some to try itself on. */
const SAMPLES =
  /(^|\/)(examples?|samples?|demos?|data|docs?|assets|resources|static|public)\/|sample|example|expected|golden/i;
const THROWAWAY_NAME =
  /^(debug|tmp|temp|scratch|repro(duce)?|quick (test|check|fix)|(test|verify|check) (\w+ )*(fix|fixes|bug|issue|debug|quick|manual))\b|\b(debug|tmp|scratch|repro)$/;
const PRINTS = /\b(print\w*!?|console\.\w+|Print\w*|dbg!)\(|^\s*echo /m;

const REMOVE = "Delete it; another name or folder does not help.";

export const strayFile: Rule<DiffContext> = {
  id: "clutter/stray-file",
  severity: "warning",
  dimension: "efficiency",
  reason: "What was left over from doing the work goes stale at once, and misleads whoever reads it next.",
  details:
    "Raised for an added file that by its name and its text is a summary or report of the work itself, for logs and captured output, for what an editor or a merge leaves behind, and for a debugging script at the root that nothing uses or mentions. Manuals, changelogs, phase documents, samples, test data, and reports in a folder where the project already keeps them are left alone.",
  async check(diff) {
    const paths = addedFiles(diff).filter((path) => !diff.scope.documentPhase(path));
    const findings = await collect(paths, async (path) => {
      const found = await faultOf(diff, path);
      return found && { path, identity: "stray", ...found };
    });
    return { examined: findings.map(({ path }) => path), findings };
  },
};

async function faultOf(diff: DiffContext, path: string) {
  const { head, base } = diff;
  if (LEFTOVER.test(path) && !isTestPath(folderOf(path).concat("/")) && !backedUpFile(path, head.tree))
    return {
      message: "This file is a backup, or was left behind by an editor, a merge or the desktop.",
      fix: REMOVE,
    };
  if (mayBeWorkReport(path, base.tree) && tellsOfWork(path, (await head.tree.peek(path)) ?? ""))
    return {
      message: "This file reports on the work that was done, and is no part of the product or its manual.",
      fix: `${REMOVE} Say what was done in the pull request's description, and put what stays true into the existing docs.`,
    };
  if (await isCapturedOutput(diff, path))
    return {
      message: "This file is the captured output of a run.",
      fix: `${REMOVE} If a tool writes it, list it in \`.gitignore\`.`,
    };
  if (await isThrowaway(diff, path))
    return {
      message: "This is a script for debugging, which nothing runs or mentions.",
      fix: `${REMOVE} If it shows a fault, turn it into a test that asserts the right result.`,
    };
  return undefined;
}

const extensionsIn = memoizeWeakly((tree: Tree) =>
  memoize((folder: string) => new Set(tree.filesIn(folder).map(extensionOf))),
);

async function isCapturedOutput({ head, base }: DiffContext, path: string): Promise<boolean> {
  const isNamedSo = TOOL_OUTPUT.test(path);
  if (!isNamedSo && !(/\.(txt|out|err|json)$/.test(path) && OUTPUT_NAME.test(wordsOf(path)))) return false;
  const folder = folderOf(path);
  if (
    isTestPath(path) ||
    SAMPLES.test(path) ||
    (folder !== "" && extensionsIn(base.tree)(folder).has(extensionOf(path)))
  )
    return false;
  const lines = ((await head.tree.peek(path)) ?? "").split("\n").filter((line) => line.trim() !== "");
  const printed = lines.filter((line) => OUTPUT_LINE.test(line.slice(0, 200))).length;
  const isLikely = /\b(debug|test|build|lint) (out|output|logs?|results)\b/.test(wordsOf(path));
  if (!isNamedSo && !isLikely && printed < Math.max(1, Math.min(5, lines.length / 5))) return false;
  return !(await someAsync(head.holdersOf(nameOf(path)), async (holder) => isTestPath(holder)));
}

async function isThrowaway({ head }: DiffContext, path: string): Promise<boolean> {
  const isScript = head.languageOf(path) || extensionOf(path) === ".sh";
  if (path.includes("/") || !isScript || !THROWAWAY_NAME.test(wordsOf(path))) return false;
  if (!PRINTS.test((await head.tree.peek(path)) ?? "")) return false;
  const file = await head.file(path);
  // Where a folder is compiled as one, only a program stands by itself.
  const isPartOfPackage =
    head.projectOf(path).isWiredByUse && !file?.definitions().some(({ name }) => name === "main");
  if (isPartOfPackage || (file?.tests().length && file.assertions().length)) return false;
  const isMentioned = (await head.tree.search([path])).some((holder) => holder !== path);
  return !isMentioned && !(await someAsync(graphOf(head).referencesTo(path), async ({ via }) => via));
}
