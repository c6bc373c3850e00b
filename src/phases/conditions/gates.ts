import { listOf } from "../../text/words.ts";
import type { DiffSummary } from "../diff-summary.ts";
import type { Gate } from "../model.ts";
import type { Pass } from "../pass.ts";
import { hasRole, isAnyApprover, isApprover } from "./approvers.ts";
import { isPatchSized } from "./tracks.ts";

/** What an approval of this gate is bound to. */
export function contentAt(gate: Gate, diff: DiffSummary): string {
  return gate === "verify" ? diff.whole : diff.documents[gate].content;
}

/** Why the last gate needs an approval whatever the track and the config say. */
export function reasonForScrutiny(pass: Pass): string | undefined {
  const quoted = (names: readonly string[]) => listOf(names.map((name) => `\`${name}\``));
  const { protectedPaths } = pass.facts.diff;
  const concerns = pass.ledger.verdict?.concerns ?? [];
  if (protectedPaths.length > 0)
    return `it changes how pull requests are checked (${quoted(protectedPaths)})`;
  if (concerns.length > 0) return `it weakens or silences a check (${quoted(concerns)})`;
  if (pass.ledger.track === "patch" && !isPatchSized(pass)) return "it is over the size limit of a patch";
  return undefined;
}

export function approvalsNeeded(pass: Pass, gate: Gate): number {
  const configured = pass.config.gates[gate].approvals;
  if (gate !== "verify") return configured;
  if (reasonForScrutiny(pass)) return Math.max(1, configured);
  return pass.ledger.track === "patch" ? 0 : configured;
}

/** Who has approved the present content, and is an approver under the present config. */
export function approvedBy(pass: Pass, gate: Gate): string[] {
  const content = contentAt(gate, pass.facts.diff);
  return pass.ledger.approvals
    .filter(
      (approval) =>
        approval.gate === gate && approval.content === content && isApprover(pass, approval.by, gate),
    )
    .map(({ by }) => by);
}

export function changeRequesters(pass: Pass): string[] {
  return [...pass.changeRequests.keys()].filter((login) => isAnyApprover(pass, login));
}

/** The admin whose approval passes a repair of the set-up, if one stands. */
export function repairedBy(pass: Pass): string | undefined {
  const { repair } = pass.ledger;
  const stands =
    repair &&
    pass.facts.isRepair &&
    repair.content === pass.facts.diff.whole &&
    hasRole(pass, repair.by, "admin") &&
    changeRequesters(pass).length === 0;
  return stands ? repair.by : undefined;
}
