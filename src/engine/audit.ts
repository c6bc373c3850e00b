import { auditTree } from "../audit/audit.ts";
import type { Config } from "../config/schema.ts";
import { openHistory } from "../repo/history.ts";
import { childOf } from "../repo/paths.ts";
import { subtree } from "../repo/tree.ts";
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
  const after = await auditSnapshot(head, subject, config);
  if (!base?.commit) return after;

  const before = base.changes.length > 0 ? await auditSnapshot(base, subject, config) : after;
  const basePathOf = basePaths(base.changes, base.tree.hasFolder);
  const earlier = new Map(before.runs.map(({ rule, findings }) => [rule.id, findings]));
  const runs = after.runs.map((run) => ({
    ...run,
    findings: markExisting(run.findings, earlier.get(run.rule.id) ?? [], basePathOf),
  }));
  const { structure } = before.sections;
  const baseline = structure && {
    structure: { score: structure.score, max: structure.max, grade: structure.grade },
  };
  return { runs, sections: { ...after.sections, baseline } };
}

async function auditSnapshot(
  { tree, commit, uncommitted }: Snapshot,
  { git, folder }: Subject,
  config: Config,
) {
  const history = git && commit ? await openHistory(git, { commit, folder, uncommitted }) : undefined;
  const { runs, sections } = await auditTree({ tree: subtree(tree, folder), config, history });
  const fromRoot = (path: string) => (path === "." ? folder || "." : childOf(folder, path));
  return {
    sections,
    runs: runs.map((run) => ({
      ...run,
      examined: run.examined.map(fromRoot),
      findings: run.findings.map((finding) => ({ ...finding, path: fromRoot(finding.path) })),
    })),
  };
}
