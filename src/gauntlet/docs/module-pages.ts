import type { Codebase } from "../../analysis/codebase.ts";
import { filterAsync } from "../../collections.ts";
import { isStandalone, isTestSupport } from "../../repo/file-kinds.ts";
import { pathMatcher } from "../../repo/globs.ts";
import { isGitIgnored } from "../../repo/ignored.ts";
import { nameOf, resolveInside } from "../../repo/paths.ts";
import type { Rule } from "../../rules/rule.ts";
import { compareSides, type FileFinding } from "../both-sides.ts";
import type { TextFile } from "../changed-text.ts";
import type { DiffContext } from "../context.ts";
import { unsupportedFiles } from "../coverage.ts";
import { FOLDER, pagesOf, sourcesOf } from "./source-sections.ts";

const LOOKS_LIKE_PATH = /^[^\s:]*(\/[^\s:]*|\w\.[a-z]{1,6})$/;
const NOT_KEPT = `the base keeps no pages with Source sections in \`${FOLDER}\``;

async function isKept({ base }: DiffContext): Promise<boolean> {
  return (await pagesOf(base.tree)).some((page) => sourcesOf(page) !== undefined);
}

export const moduleMissing: Rule<DiffContext> = {
  id: "docs/module-missing",
  severity: "error",
  dimension: "completeness",
  reason: "Where every module has a page, a module without one is undocumented work.",
  details:
    "Applies where the base keeps pages `docs/modules/NAME.md` with Source sections. Raised for a new source file, other than a test, script or tool config, that no page names by path, folder or glob.",
  async check(diff) {
    if (!(await isKept(diff))) return { examined: [], findings: [], skipped: NOT_KEPT };
    const added = new Set(diff.changes.filter(({ status }) => status === "added").map(({ path }) => path));
    const paths = [...diff.present.map(({ path }) => path), ...unsupportedFiles(diff)].filter(
      (path) =>
        added.has(path) &&
        !isTestSupport(path) &&
        !isStandalone(path) &&
        !/\.(config|d)\.\w+$|(^|\/)__init__\.py$/.test(path),
    );
    const pages = await pagesOf(diff.head.tree);
    const isListed = pathMatcher(
      pages.flatMap((page) => sourcesOf(page) ?? []).map(({ path }) => path.replace(/^!/, "")),
    );
    const findings = paths
      .filter((path) => !isListed(path) && !pages.some(({ text }) => text.includes(path)))
      .map((path) => ({
        path,
        message: `No page in \`${FOLDER}\` names this file.`,
        fix: `List \`${path}\` in the Source section of its module's page, or add a page for it.`,
      }));
    return { examined: paths, findings };
  },
};

export const noSourceSection: Rule<DiffContext> = {
  id: "docs/no-source-section",
  severity: "warning",
  dimension: "compliance",
  reason: "A module's page is tied to the code by its Source section.",
  details:
    "Applies where the base keeps pages `docs/modules/NAME.md` with Source sections. Raised for a page with no such section, or one that names a file that is not there.",
  async check(diff) {
    if (!(await isKept(diff))) return { examined: [], findings: [], skipped: NOT_KEPT };
    const [before, after] = [await pagesOf(diff.base.tree), await pagesOf(diff.head.tree)];
    const earlierPath = (path: string) =>
      diff.changes.find((change) => change.path === path)?.previousPath ?? path;
    const pairs = after.map((page) => ({
      path: page.path,
      after: page,
      before: before.find(({ path }) => path === earlierPath(page.path)),
    }));
    return { examined: after.map(({ path }) => path), findings: await compareSides(diff, pairs, faultsOf) };
  },
};

async function faultsOf(page: TextFile, { tree }: Codebase): Promise<FileFinding[]> {
  const sources = sourcesOf(page);
  if (!sources) {
    return [
      {
        identity: `no section ${nameOf(page.path)}`,
        message: "This page has no Source section.",
        fix: "Add `## Source` and list the module's files under it.",
      },
    ];
  }
  const meant = sources.filter(
    ({ path, isMarked }) =>
      LOOKS_LIKE_PATH.test(path) && (isMarked ? path.includes("/") : /\/.*\.\w+$/.test(path)),
  );
  const absent = await filterAsync(meant, async ({ path }) => {
    const covers = pathMatcher([path, `**/${path}`]);
    return !tree.paths.some(covers) && !(await isGitIgnored(tree, resolveInside("", path) ?? ""));
  });
  return [...new Map(absent.map((mention) => [mention.path, mention])).values()].map(({ path, line }) => ({
    line,
    identity: path,
    message: `The Source section names \`${path}\`, which is not in the repository.`,
    fix: "Correct the path, or remove it from the page.",
  }));
}
