import { auditTree } from "../audit/audit.ts";
import type { AuditInput } from "../audit/context.ts";
import type { Config } from "../config/schema.ts";
import { childOf, isInside, relativeTo } from "../repo/paths.ts";
import { subtree } from "../repo/subtree.ts";
import type { Report } from "../report/model.ts";
import { basePaths, markExisting } from "../rules/ratchet.ts";
import type { RuleRun } from "../rules/rule.ts";
import type { Snapshot, Subject } from "./subject.ts";

/** Audits the head, and the base too, so that only what the change made worse is new. */
export async function runAudit(
  subject: Subject,
  config: Config,
): Promise<{ runs: RuleRun[]; sections: Partial<Report> }> {
  const { head, base } = subject;
  const after = await auditSnapshot(head, subject, config, baseWithin(subject));
  if (!base?.commit) return after;

  const before = base.changes.length > 0 ? await auditSnapshot(base, subject, config) : after;
  const basePathOf = basePaths(base.changes, base.tree.hasFolder);
  const earlier = new Map(before.runs.map(({ rule, findings }) => [rule.id, findings]));
  const runs = after.runs.map((run) => ({
    ...run,
    findings: markExisting(run.findings, earlier.get(run.rule.id) ?? [], basePathOf),
  }));
  const { structure, pipelines } = before.sections;
  const baseline = structure && {
    structure: { score: structure.score, max: structure.max, grade: structure.grade },
    pipelines: pipelines?.map(({ root, score, max, grade }) => ({ root, score, max, grade })),
  };
  return { runs, sections: { ...after.sections, baseline } };
}

/** The base as seen from the audited folder. */
function baseWithin({ base, folder }: Subject): AuditInput["base"] {
  if (!base?.commit) return undefined;
  const inner = (path: string | undefined) =>
    path !== undefined && isInside(path, folder) ? relativeTo(folder, path) : undefined;
  const changes = base.changes.flatMap((change) => {
    const path = inner(change.path) ?? inner(change.previousPath);
    return path === undefined ? [] : { ...change, path, previousPath: inner(change.previousPath) };
  });
  return { tree: subtree(base.tree, folder), changes };
}

async function auditSnapshot(
  { tree, commitLog }: Snapshot,
  { folder }: Subject,
  config: Config,
  base?: AuditInput["base"],
) {
  const { runs, sections } = await auditTree({
    tree: subtree(tree, folder),
    config,
    commitLog,
    folder,
    base,
  });
  if (folder === "") return { runs, sections };
  const fromRoot = (path: string) => (path === "." ? folder : childOf(folder, path));
  return {
    sections,
    runs: runs.map((run) => ({
      ...run,
      examined: run.examined.map(fromRoot),
      findings: run.findings.map((finding) => ({ ...finding, path: fromRoot(finding.path) })),
      limits: run.limits?.map((limit) => ({ ...limit, path: fromRoot(limit.path) })),
    })),
  };
}
