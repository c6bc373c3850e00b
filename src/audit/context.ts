import type { Config } from "../config/schema.ts";
import { isFixturePath, isGeneratedPath, isVendoredPath } from "../repo/file-kinds.ts";
import { pathMatcher } from "../repo/globs.ts";
import type { History } from "../repo/history.ts";
import type { Tree } from "../repo/tree.ts";

export interface AuditInput {
  tree: Tree;
  config: Config;
  history?: History;
}

export interface AuditContext extends AuditInput {
  /** The files that are judged: the tree without what is ignored, generated, vendored or a fixture. */
  files: readonly string[];
}

export function auditContext(input: AuditInput): AuditContext {
  const isIgnored = pathMatcher(input.config.ignore);
  const files = input.tree.paths.filter(
    (path) => input.tree.kindOf(path) !== "submodule" && !isIgnored(path) && !isLeftOut(path),
  );
  return { ...input, files };
}

function isLeftOut(path: string): boolean {
  // A skill called `pytest-fixtures` is about fixtures; it is not one.
  const plain = path.replace(/(^|\/)skills\/[\w-]+-\w+\//g, "$1skills/name/");
  return isVendoredPath(plain) || isGeneratedPath(plain) || isFixturePath(plain);
}

/** Runs `load` once for each audit and key, however many rules ask. */
export function perAudit<Value, Key extends [] | [string] = []>(
  load: (context: AuditContext, ...key: Key) => Value,
): (context: AuditContext, ...key: Key) => Value {
  const audits = new WeakMap<AuditContext, Map<string | undefined, Value>>();
  return (context, ...key) => {
    const values = audits.get(context) ?? new Map<string | undefined, Value>();
    audits.set(context, values);
    if (!values.has(key[0])) values.set(key[0], load(context, ...key));
    return values.get(key[0]) as Value;
  };
}
