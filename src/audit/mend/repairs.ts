import { collect, groupBy, surplus } from "../../collections.ts";
import type { Tree } from "../../repo/tree.ts";
import { acknowledgementsIn, reasonFor } from "../../rules/acknowledgements.ts";
import { configuredSeverity } from "../../rules/severity.ts";
import { editLines, overlaps } from "../../text/edit.ts";
import { compareText } from "../../text/words.ts";
import { type AuditInput, auditContext } from "../context.ts";
import type { AuditFinding, Repair } from "../rule.ts";
import { AUDIT_RULES } from "../rules.ts";
import { overlay } from "./overlay.ts";

type Found = AuditFinding & { rule: string };

export interface PlannedRepair {
  path: string;
  line: number | undefined;
  rule: string;
  action: string;
}

interface Rewrite {
  path: string;
  bytes: Uint8Array;
  repairs: PlannedRepair[];
}

export interface RepairPlan {
  files: Map<string, Uint8Array>;
  repairs: PlannedRepair[];
  /** Files with a repair that is not safe to make, and why. */
  withheld: Map<string, string>;
}

/** Repairs that touch the same lines take turns, so a file may need a few rounds. */
const MAX_ROUNDS = 8;

/** Works out every safe repair in memory. A repair is safe only if no new finding follows it. */
export async function planRepairs({ tree, config, folder }: AuditInput): Promise<RepairPlan> {
  const plan: RepairPlan = { files: new Map(), repairs: [], withheld: new Map() };
  const auditWith = (rewrites: readonly Rewrite[]) =>
    findingsIn({
      config,
      folder,
      tree: overlay(
        tree,
        new Map([...plan.files, ...rewrites.map(({ path, bytes }) => [path, bytes] as const)]),
      ),
    });
  let findings = await auditWith([]);

  /** Adds the rewrites to the plan. If they raise new findings, it bisects them to withhold only those at fault. */
  async function adopt(rewrites: readonly Rewrite[]): Promise<void> {
    const [first, second] = rewrites;
    if (!first) return;
    const after = await auditWith(rewrites);
    const harms = surplus(after, findings, ({ rule, path, identity, message, doubtful }) =>
      JSON.stringify([rule, path, identity ?? message, !doubtful]),
    );
    if (harms.length === 0) {
      for (const { path, bytes } of rewrites) plan.files.set(path, bytes);
      plan.repairs.push(...rewrites.flatMap(({ repairs }) => repairs));
      findings = after;
      return;
    }
    const blamed = groupBy(harms, ({ path }) => (second ? path : first.path));
    const guilty = rewrites.filter(({ path }) => blamed.has(path));
    for (const { path } of guilty)
      plan.withheld.set(path, `the repair would raise ${blamed.get(path)?.[0]?.rule}`);
    if (guilty.length > 0) return adopt(rewrites.filter((rewrite) => !guilty.includes(rewrite)));
    await adopt(rewrites.slice(0, rewrites.length >> 1));
    await adopt(rewrites.slice(rewrites.length >> 1));
  }

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const open = groupBy(
      findings.filter(({ repair, path }) => repair && !plan.withheld.has(path)),
      ({ path }) => path,
    );
    const rewrites = await collect([...open], ([path, found]) =>
      rewriteOf(overlay(tree, plan.files), path, found, plan),
    );
    if (rewrites.length === 0) break;
    await adopt(rewrites);
  }
  plan.repairs.sort((a, b) => compareText(a.path, b.path) || (a.line ?? 0) - (b.line ?? 0));
  return plan;
}

async function findingsIn(input: AuditInput): Promise<Found[]> {
  const context = auditContext(input);
  const rules = AUDIT_RULES.filter((rule) => configuredSeverity(rule, input.config) !== "off");
  return collect(rules, async (rule) =>
    (await rule.check(context)).findings.map((finding) => ({ ...finding, rule: rule.id })),
  );
}

async function rewriteOf(
  tree: Tree,
  path: string,
  findings: readonly Found[],
  plan: RepairPlan,
): Promise<Rewrite | undefined> {
  const acknowledgements = acknowledgementsIn((await tree.read(path)) ?? "", undefined);
  const chosen: (Found & { repair: Repair })[] = [];
  for (const { repair, ...finding } of findings) {
    const taken = chosen.flatMap((earlier) => earlier.repair.edits);
    const isFree = repair?.edits.every((edit) => !taken.some((other) => overlaps(edit, other)));
    if (repair && isFree && !reasonFor(acknowledgements, finding.rule, finding))
      chosen.push({ ...finding, repair });
  }
  if (chosen.length === 0) return undefined;

  const isLink = (await tree.realPath(path)) !== path;
  const before = isLink ? undefined : await tree.readBytes(path);
  const bytes =
    before &&
    editLines(
      before,
      chosen.flatMap(({ repair }) => repair.edits),
    );
  if (bytes)
    return {
      path,
      bytes,
      repairs: chosen.map(({ line, rule, repair }) => ({ path, line, rule, action: repair.action })),
    };
  plan.withheld.set(
    path,
    isLink ? "it is a link to another file" : "its encoding would not survive the edit",
  );
  return undefined;
}
