import { describeApprovers, hasRole, isApprover, sameLogin } from "../conditions/approvers.ts";
import { approveLine } from "../conditions/conditions.ts";
import { contentAt } from "../conditions/gates.ts";
import type { DiffSummary } from "../diff-summary.ts";
import { LIMITS } from "../ledger.ts";
import { gateAt, isBefore } from "../model.ts";
import { log, note, type Pass, tell } from "../pass.ts";

export interface Approval {
  key: string;
  by: string;
  commit?: string | undefined;
}

function diffAt({ facts }: Pass, commit: string | undefined): DiffSummary | undefined {
  return commit === facts.head ? facts.diff : facts.earlier.get(commit ?? "")?.diff;
}

/** Records an approval for the gate of the present phase, bound to what its author saw. */
export function approve(pass: Pass, { key, by, commit }: Approval): string | undefined {
  const { ledger, facts } = pass;
  const gate = gateAt(ledger.phase);
  if (!gate)
    return `The ${ledger.phase} phase has no gate, so your approval opens nothing. Approve again when one is due.`;
  if (!isApprover(pass, by, gate)) {
    const reason = sameLogin(by, facts.author)
      ? "An author cannot approve their own work"
      : "You are not an approver here";
    return `${reason}, so your approval does not count. The ${gate} gate needs ${describeApprovers(pass, gate)}.`;
  }
  const seen = diffAt(pass, commit);
  const content = contentAt(gate, facts.diff);
  if (!seen || contentAt(gate, seen) !== content) {
    const reason = seen
      ? "What you approved has changed since"
      : "The commit that you approved cannot be compared with the head";
    return `${reason}, so your approval does not count. Review the latest commit, or comment ${approveLine(pass)}.`;
  }
  const others = ledger.approvals.filter((old) => old.gate !== gate);
  const atGate = ledger.approvals.filter((old) => old.gate === gate && !sameLogin(old.by, by));
  ledger.approvals = [...others, ...[...atGate, { gate, by, key, content }].slice(-LIMITS.approvalsPerGate)];
  return undefined;
}

export function isRepairBy(pass: Pass, by: string): boolean {
  return pass.facts.isRepair && hasRole(pass, by, "admin");
}

/** An admin's approval of a change to the set-up passes it, since a broken set-up could pass nothing. */
export function approveRepair(pass: Pass, { by, commit }: Approval): void {
  const content = pass.facts.diff.whole;
  if (diffAt(pass, commit)?.whole !== content) {
    tell(pass, by, `That is not the present change. To approve this one, comment ${approveLine(pass)}.`);
    return;
  }
  Object.assign(pass.ledger, { repair: { by, content }, notices: [] });
  log(pass, pass.ledger.phase, "done", {
    by,
    why: "a repair of the set-up, approved by an admin with no other check",
  });
}

/** A request for changes takes back its author's approvals of what is still to be passed. */
export function requestChanges({ ledger }: Pass, by: string): void {
  const from = gateAt(ledger.phase) ?? ledger.phase;
  ledger.approvals = ledger.approvals.filter((old) => !sameLogin(old.by, by) || isBefore(old.gate, from));
}

export function dismiss(pass: Pass, review: string, by: string): void {
  const { ledger } = pass;
  const approval = ledger.approvals.find(({ key }) => key === review);
  if (!approval) return;
  ledger.approvals = ledger.approvals.filter((other) => other !== approval);
  note(pass, { by, why: `dismissed ${approval.by}'s approval of ${approval.gate}` });
}
