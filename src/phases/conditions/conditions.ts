// What keeps a pull request in a phase, worded as the step that would let it go on.
import type { DocumentPhase } from "../../config/scope.ts";
import { needsOf } from "../../documents/needs.ts";
import { listOf } from "../../text/words.ts";
import { SHA_DIGITS } from "../commands.ts";
import { type Gate, isDocumentPhase, isGate, type Phase } from "../model.ts";
import type { Pass } from "../pass.ts";
import { describeApprovers } from "./approvers.ts";
import { failingRules, missingReport } from "./evidence.ts";
import { approvalsNeeded, approvedBy, changeRequesters, reasonForScrutiny } from "./gates.ts";
import { describeBreach, hasSource, isLockBroken } from "./lock.ts";

export interface Step {
  kind:
    | "obstacle"
    | "lock"
    | "changes"
    | "document"
    | "source"
    | "failure"
    | "report"
    | "running"
    | "approval"
    | "request"
    | "sibling";
  /** What is the matter, in a few words. */
  matter: string;
  /** What must happen. Names and commands go in backticks. */
  action: string;
  who: string;
}

export const theAuthor = ({ facts }: Pass) => `the author, ${facts.author}`;
export const approveLine = ({ facts }: Pass) => `\`/sluice approve ${facts.head.slice(0, SHA_DIGITS)}\``;

/** The first unmet condition for leaving the present phase. */
export function blockerOf(pass: Pass): Step | undefined {
  const { phase } = pass.ledger;
  // Source that arrives in spec fails the check, but advancing is the way to put it right.
  const lock = phase === "spec" ? undefined : lockStep(pass);
  return lock ?? changeRequestStep(pass) ?? lastingBlocker(pass, phase);
}

/** A condition of a phase that must stay true after the phase is left. */
export function lastingBlocker(pass: Pass, phase: Phase): Step | undefined {
  if (phase === "implement" && !hasSource(pass)) {
    const action = "Push the source change. With none to make, comment `/sluice advance done`.";
    return { kind: "source", matter: "no source has changed", action, who: theAuthor(pass) };
  }
  return (
    (isDocumentPhase(phase) ? documentStep(pass, phase) : undefined) ??
    (phase === "verify" ? (failureStep(pass) ?? reportStep(pass)) : undefined) ??
    (isGate(phase) ? approvalStep(pass, phase) : undefined)
  );
}

export function lockStep(pass: Pass): Step | undefined {
  if (!isLockBroken(pass)) return undefined;
  const { phase } = pass.ledger;
  const files = describeBreach(pass);
  const hasDocuments = Object.values(pass.facts.documents).some((documents) => documents.length > 0);
  const wayOn = hasDocuments
    ? "ask an approver to comment `/sluice waive lock REASON`"
    : "ask an approver to comment `/sluice track build`, which needs no documents";
  const action =
    phase === "spec"
      ? `Source is locked until the spec is finished, and ${files} changed. Finish the spec and comment \`/sluice advance\`, or undo that change.`
      : `Source is locked in the ${phase} phase. Remove the change to ${files}, or ${wayOn}.`;
  return { kind: "lock", matter: "source changed while it was locked", action, who: theAuthor(pass) };
}

export function changeRequestStep(pass: Pass): Step | undefined {
  const requesters = changeRequesters(pass);
  if (requesters.length === 0) return undefined;
  const names = listOf(requesters);
  return {
    kind: "changes",
    matter: `${names} requested changes`,
    action: `Make the changes that ${names} requested, and get their approving review.`,
    who: `${theAuthor(pass)}, then ${names}`,
  };
}

function documentStep(pass: Pass, phase: DocumentPhase): Step | undefined {
  const documents = pass.facts.documents[phase];
  if (documents.some(({ problems }) => problems.length === 0)) return undefined;
  const step = { kind: "document", who: theAuthor(pass) } as const;
  const [closest] = documents.toSorted((a, b) => a.problems.length - b.problems.length);
  if (closest) {
    const action = `Finish \`${closest.path}\`. ${closest.problems.slice(0, 4).join(" ")}`;
    return { ...step, matter: `the ${phase} document is not finished`, action };
  }
  const { folder, sections } = pass.config.documents[phase];
  const headings = needsOf(phase, sections).map(
    ({ heading, atLeast }) => `\`${heading}\`${atLeast ? ` (${atLeast} or more)` : ""}`,
  );
  const content = headings.length > 0 ? `, with the sections ${listOf(headings, 8)}` : "";
  const action = `Add a Markdown file to \`${folder.replace(/\/*$/, "/")}\`${content}.`;
  return { ...step, matter: `there is no ${phase} document`, action };
}

export function failureStep(pass: Pass): Step | undefined {
  const rules = failingRules(pass.ledger).map((rule) => `\`${rule}\``);
  if (rules.length === 0) return undefined;
  const action = `Fix what the automated checks found (${listOf(rules)}), and push.`;
  return { kind: "failure", matter: "the automated checks failed", action, who: theAuthor(pass) };
}

function reportStep(pass: Pass): Step | undefined {
  if (pass.ledger.verdict) return undefined;
  const { reason, running } = missingReport(pass.facts) ?? {
    reason: "The report is being read.",
    running: true,
  };
  if (running)
    return {
      kind: "running",
      matter: "the automated checks have not finished",
      action: reason,
      who: "nobody, for now",
    };
  const who = `${theAuthor(pass)}, or a maintainer`;
  return { kind: "report", matter: "the automated checks left no result", action: reason, who };
}

function approvalStep(pass: Pass, gate: Gate): Step | undefined {
  const [needed, given] = [approvalsNeeded(pass, gate), approvedBy(pass, gate)];
  if (given.length >= needed) return undefined;
  const toApprove = gate === "verify" ? "the whole change" : `the ${gate} document`;
  const scrutiny = gate === "verify" && reasonForScrutiny(pass);
  const action = [
    `Read ${toApprove} and submit an approving review, or comment ${approveLine(pass)}.`,
    needed > 1 &&
      `It has ${given.length} of ${needed} approvals${given.length > 0 ? ` (${listOf(given)})` : ""}.`,
    scrutiny && `This needs a person because ${scrutiny}.`,
  ];
  return {
    kind: "approval",
    matter: `${toApprove} needs ${needed > 1 ? `${needed} approvals` : "an approval"}`,
    action: action.filter(Boolean).join(" "),
    who: `an approver: ${describeApprovers(pass, gate)}`,
  };
}
