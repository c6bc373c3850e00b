import { collect } from "../../collections.ts";
import type { Structure } from "../../report/model.ts";
import type { RawFinding } from "../../rules/rule.ts";
import type { AuditContext } from "../context.ts";
import { criterionResult, totalOf } from "../grade.ts";
import { brokenReferences } from "../references/broken-reference.ts";
import { codeList } from "../wording.ts";
import { findAntiPatterns, LAYOUT_RULES, OWN_FIX_RULES } from "./anti-patterns.ts";
import { type Criterion, TIERS } from "./criterion.ts";
import { MAP_CRITERIA } from "./map-criteria.ts";
import { measure } from "./metrics.ts";
import { ROOM_CRITERIA } from "./room-criteria.ts";
import { TOOL_CRITERIA } from "./tool-criteria.ts";

const SCALE = { of: 16, A: 15, B: 10, C: 6 };
const CRITERIA = [...MAP_CRITERIA, ...ROOM_CRITERIA, ...TOOL_CRITERIA];

export const STRUCTURE_RULES = [...CRITERIA, ...LAYOUT_RULES];

export async function scoreStructure(context: AuditContext): Promise<Structure> {
  const assessed = await collect(CRITERIA, async (rule) => ({
    id: rule.criterion,
    ...(await rule.check(context)),
  }));
  const points = assessed.flatMap((assessment) => assessment.points ?? []);
  return {
    ...totalOf(points, SCALE),
    criteria: assessed.map(({ id, points, evidence }) => criterionResult(id, points, evidence)),
    antiPatterns: await findAntiPatterns(context),
    metrics: await measure(context),
    topFixes: await topFixes(context),
  };
}

/** Fixes that win points or mend a reference come before those that only tidy. The three are then put in order. */
async function topFixes(context: AuditContext): Promise<string[]> {
  const offer = (tier: Criterion["tier"], findings: readonly RawFinding[], fixAll = firstAndOthers) => {
    const [first, second] = findings;
    return first && { tier: TIERS.indexOf(tier), text: second ? fixAll(findings) : first.fix };
  };
  const byTier = (a: { tier: number }, b: { tier: number }) => a.tier - b.tier;
  const broken = offer("routing", (await brokenReferences(context)).findings);
  const scoring = await collect(CRITERIA, async (rule) =>
    offer(rule.tier, (await rule.check(context)).findings, rule.fixAll),
  );
  const tidying = await collect(OWN_FIX_RULES, async (rule) =>
    offer("structure", (await rule.check(context)).findings),
  );
  return [...[...(broken ? [broken] : []), ...scoring].toSorted(byTier), ...tidying]
    .slice(0, 3)
    .toSorted(byTier)
    .map(({ text }) => text);
}

function firstAndOthers([first, ...rest]: readonly RawFinding[]): string {
  const others = [...new Set(rest.map(({ path }) => path))].filter((path) => path !== first?.path);
  return `${first?.fix}${others.length > 0 ? ` Likewise ${codeList(others)}.` : ""}`;
}
