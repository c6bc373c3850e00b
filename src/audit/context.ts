import type { Config } from "../config/schema.ts";
import { memoize, memoizeWeakly } from "../memo.ts";
import type { Change } from "../repo/changes.ts";
import type { CommitLog } from "../repo/commit-log.ts";
import { isFixturePath, isGeneratedPath, isVendoredPath } from "../repo/file-kinds.ts";
import { pathMatcher } from "../repo/globs.ts";
import { childOf, folderOf, nameOf } from "../repo/paths.ts";
import type { Tree } from "../repo/tree.ts";

export interface AuditInput {
  tree: Tree;
  config: Config;
  commitLog?: CommitLog;
  /** Where the tree lies in the repository, from whose root the config's paths start. */
  folder?: string;
  /** The tree before a change, for the rules that judge the change itself. */
  base?: { tree: Tree; changes: readonly Change[] };
}

export interface AuditContext extends AuditInput {
  /** The files that are judged: the tree without what is ignored, generated, vendored or a fixture. */
  files: readonly string[];
}

export function auditContext(input: AuditInput): AuditContext {
  const isIgnored = pathMatcher(input.config.ignore);
  const { tree, folder = "" } = input;
  const isLeftOut = memoize((holder: string) => {
    const plain = `${holder}/`.replace(/(?<=^|\/)skills\/[^/]+\//g, (skill, at) =>
      isSkillFolder(tree, holder.slice(0, at) + skill) ? "skills/name/" : skill,
    );
    return isVendoredPath(plain) || isGeneratedPath(plain) || isFixturePath(plain);
  });
  const files = tree.paths.filter(
    (path) =>
      tree.kindOf(path) !== "submodule" &&
      !isIgnored(childOf(folder, path)) &&
      !isLeftOut(folderOf(path)) &&
      !isGeneratedFile(nameOf(path)),
  );
  return { ...input, files };
}

/** A skill called `fixtures` or `pytest-fixtures` is about fixtures; it is not one. */
function isSkillFolder(tree: Tree, folder: string): boolean {
  return /\/[\w-]+-\w+\/$/.test(folder) || tree.has(`${folder}SKILL.md`);
}

/** `schema_gen.go` is generated, but `image_gen.md` is a command that generates. */
function isGeneratedFile(name: string): boolean {
  return isGeneratedPath(name) && !/_gen\.(md|toml)$/.test(name);
}

/** Runs `load` once for each audit and key, however many rules ask. */
export function perAudit<Value, Key extends [] | [string] = []>(
  load: (context: AuditContext, ...key: Key) => Value,
): (context: AuditContext, ...key: Key) => Value {
  const loaderOf = memoizeWeakly((context: AuditContext) =>
    memoize((key: string | undefined) => load(context, ...([key] as unknown as Key))),
  );
  return (context, ...key) => loaderOf(context)(key[0]);
}
