// The report on a pull request, written for a contributor who has never heard of Sluice.
import type { Config } from "../config/schema.ts";
import { withCaveats } from "../report/caveats.ts";
import { markdownCode, markdownMessage, markdownText, truncateBytes } from "../report/escape.ts";
import { fold, table } from "../report/markdown/parts.ts";
import { renderMarkdownBody } from "../report/markdown/report.ts";
import { count } from "../text/words.ts";
import { approversOf } from "./conditions/approvers.ts";
import { compareRuns } from "./conditions/evidence.ts";
import { type Decision, FAILED_HEADS_LIMIT } from "./decide.ts";
import type { Facts } from "./facts.ts";
import { NEEDS_HUMAN } from "./labels.ts";
import type { Ledger } from "./ledger.ts";
import { isBefore, phasesOf } from "./model.ts";

export interface RenderOptions {
  maxBytes: number;
  /** The address of the head's files. */
  blobUrl?: string;
}

const ICONS = { success: "✅", in_progress: "⏳", action_required: "🟡", failure: "❌" } as const;
const MAX_STEP_BYTES = 1200;
const MAX_TITLE_BYTES = 200;
const MAX_FINDINGS = 10;
const HELP = table(
  ["Comment", "Who", "Effect"],
  [
    ["`/sluice advance [PHASE]`", "author, write access", "Moves on as far as the conditions allow"],
    ["`/sluice recheck`", "anyone", "Looks at everything again"],
    ["`/sluice approve SHA`", "approver", "Counts as an approving review of that commit"],
    ["`/sluice fix`, `/sluice reset`", "approver", "Sends it back one step, or to the start"],
    ["`/sluice track NAME`", "approver", "Chooses `patch`, `build`, `refactor` or `evolve`"],
    ["`/sluice waive lock REASON`", "approver", "Accepts the source as it is now"],
    ["`/sluice waive RULE REASON`", "approver", "Accepts what that rule found"],
  ],
);

const message = (text: string) => markdownMessage(truncateBytes(text, MAX_STEP_BYTES));

/** One plain line, as the title of a check. */
export function titleOf({ steps: [step], phase, repairedBy, ledger }: Decision): string {
  const done = repairedBy ? `a repair of the set-up, approved by ${repairedBy}` : "every condition holds";
  const caveats = withCaveats("", ledger.verdict);
  const state = step ? `In ${phase}: ${step.matter}` : `Done: ${done}`;
  return truncateBytes(state, MAX_TITLE_BYTES - caveats.length) + caveats;
}

export function renderStatus(
  decision: Decision,
  facts: Facts,
  config: Config,
  options: RenderOptions,
): string {
  const { ledger } = decision;
  const top = [
    firstLines(decision, facts),
    ...decision.steps.slice(1, 6).map(({ action }) => `**Also:** ${message(action)}`),
    ...ledger.notices.map(
      ({ by, text }) => `> ⚠️ ${by ? `**To ${markdownText(by)}:** ` : ""}${message(text)}`,
    ),
    decision.labels.includes(NEEDS_HUMAN) ? escalation(config, facts) : "",
    ledger.track === "patch" ? "" : progress(decision),
    ledger.waivers
      .map(
        ({ subject, by, reason }) =>
          `- ${markdownCode(subject)} waived by ${markdownText(by)}: ${markdownText(reason)}`,
      )
      .join("\n"),
  ];
  const about = fold(
    "What is this?",
    `Sluice keeps unfinished work from merging. A small change only has to pass the automated checks; a larger one moves through phases, and some need an approval. The \`Sluice\` check turns green at the end.\n\n${HELP}`,
  );
  const room = options.maxBytes - Buffer.byteLength(top.join("\n\n") + about) - 100;
  const log = logFold(ledger, room / 2);
  const results = scores(ledger, facts, { ...options, maxBytes: room - Buffer.byteLength(log) });
  return truncateBytes([...top, results, log, about].filter(Boolean).join("\n\n"), options.maxBytes);
}

/** Where it stands, what must happen next, and who must do it. */
function firstLines({ outcome, phase, ledger, steps: [step], repairedBy }: Decision, facts: Facts): string {
  const place = `phase \`${phase}\`, track \`${ledger.track}\``;
  const done = repairedBy
    ? `${markdownText(repairedBy)} approved it as a repair of the set-up`
    : "every condition holds";
  const state = step ? `Not ready to merge: ${message(step.matter)}` : `Ready to merge: ${done}`;
  const isDraftTurn = facts.draft && (!step || step.kind === "approval");
  const { action, who } = isDraftTurn
    ? { action: "Mark this draft as ready for review.", who: `the author, ${facts.author}` }
    : (step ?? { action: "Merge it. A new push is checked again.", who: "a maintainer" });
  return [
    `### ${ICONS[outcome]} ${withCaveats(state, ledger.verdict)} (${place})`,
    `**Next:** ${message(action)}  `,
    `**Who:** ${message(who)}`,
  ].join("\n");
}

function escalation(config: Config, { draft }: Facts): string {
  const { users, teams } = approversOf(config);
  const names = draft
    ? []
    : [...users, ...teams].filter((name) => /^[\w.-]{1,60}(\/[\w.-]{1,60})?$/.test(name));
  const mentions = names.slice(0, 10).map((name) => `@${name} `);
  return `> 🚨 ${mentions.join("")}The automated checks failed on ${FAILED_HEADS_LIMIT} commits in a row. This needs a person to look.`;
}

function progress({ phase: current, ledger }: Decision): string {
  return phasesOf(ledger.track)
    .map((phase) => {
      if (phase === current) return `**${phase}**`;
      if (ledger.leftOut.includes(phase)) return `~~${phase}~~`;
      return isBefore(phase, current) ? `✓ ${phase}` : phase;
    })
    .join(" → ");
}

function scores({ verdict }: Ledger, { evidence }: Facts, options: RenderOptions): string {
  if (!verdict) return "";
  if ("report" in evidence && compareRuns(evidence.run, verdict.run) === 0) {
    return renderMarkdownBody(evidence.report, { ...options, maxFindings: MAX_FINDINGS });
  }
  return `Score: **${verdict.score}**/100. The full report has expired; run the workflow again to see it.`;
}

function logFold({ log, forgotten }: Ledger, maxBytes: number): string {
  const rows = log.map(({ at, by, from, to, why, commit }) => [
    at.slice(0, 16).replace("T", " "),
    by ? markdownText(by) : "Sluice",
    from ?? "",
    to,
    markdownMessage(why),
    markdownCode(commit),
  ]);
  while (rows.length > 1 && Buffer.byteLength(rows.flat().join(" | ")) > maxBytes - 500) rows.shift();
  const omitted = forgotten + log.length - rows.length;
  const summary = `Log${omitted > 0 ? ` (without ${count(omitted, "older entry", "older entries")})` : ""}`;
  return fold(summary, table(["When (UTC)", "Who", "From", "To", "Why", "Commit"], rows));
}
