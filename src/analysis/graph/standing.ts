import { someAsync } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import {
  hasGeneratedHeader,
  isGeneratedPath,
  isStandalone,
  isTestPath,
  isTestSupport,
} from "../../repo/file-kinds.ts";
import { nameOf } from "../../repo/paths.ts";
import type { Codebase } from "../codebase.ts";
import type { Standing } from "../project.ts";
import { graphOf } from "./references.ts";

/** Under a source or routes folder, `demo` is a page of the product. */
const SHOWCASE = /^((?!(src|app|pages|routes)\/)[^/]+\/)*(_?examples?|demos?)\/|\.stor(y|ies)\.\w+$/i;
const SCRIPT = /^((?!(src|lib|app)\/)[^/]+\/)*(scripts?|tools?|hack|bench\w*)\//;
const SHOWCASE_SUPPORT = /stor(y|ies)|sample|demo|example/i;
const IN_SOURCE = /(^|\/)(src|lib|app)\//;
const NAMED_FOR_ITS_TOPIC = /(^|\/)(src|lib|app)\/(.*\/)?tests?(\/[\w/-]+)?\.[cm]?[jt]sx?$/;

const standingsIn = memoizeWeakly((code: Codebase) =>
  memoize(async (path: string): Promise<Standing | undefined> => {
    const { scope, tree } = code;
    if (scope.isEntry(path)) return "entry";
    const standing = await code.projectOf(path).standingOf(path);
    // A route may well be called `test`, but `app/page.test.tsx` is no route.
    if (standing === "entry" && !isTestPath(nameOf(path))) return standing;
    if (standing === "test" || (isTestPath(path) && !(await isProductAboutTests(code, path)))) return "test";
    if (!code.languageOf(path) || isStandalone(path) || isGeneratedPath(path) || !scope.isSource(path))
      return "entry";
    const text = (await tree.read(path)) ?? "";
    return /^#![ /]/.test(text) || hasGeneratedHeader(text) ? "entry" : standing;
  }),
);

/** Why a file needs no importer, if it needs none. */
export function standingOf(code: Codebase, path: string): Promise<Standing | undefined> {
  return standingsIn(code)(path);
}

/** Whether an example, a story or a script that nothing runs would be all that keeps a module of the product alive. */
export async function onlyShows(code: Codebase, from: string, path: string): Promise<boolean> {
  const isShowcase = SHOWCASE.test(from);
  if ((!isShowcase && !SCRIPT.test(from)) || code.scope.isEntry(from) || !code.languageOf(from)) return false;
  if (SHOWCASE_SUPPORT.test(path) || isTestSupport(path) || (await standingOf(code, path)) === "entry")
    return false;
  if (isShowcase) return (await standingOf(code, path)) === undefined;
  return !(await someAsync(graphOf(code).referencesTo(from), async (user) => !isTestPath(user.from)));
}

/** A product that deals with tests, or exams, has modules named like tests. They hold none, and the product imports them. */
async function isProductAboutTests(code: Codebase, path: string, seen = new Set<string>()): Promise<boolean> {
  if (!NAMED_FOR_ITS_TOPIC.test(path) || seen.has(path) || !code.languageOf(path)) return false;
  seen.add(path);
  if ((await code.file(path))?.tests().length) return false;
  return someAsync(graphOf(code).referencesTo(path), async ({ from, via }) => {
    if (via?.kind !== "module") return false;
    return isTestPath(from)
      ? isProductAboutTests(code, from, seen)
      : IN_SOURCE.test(from) && !isTestSupport(from);
  });
}
