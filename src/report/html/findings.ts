import { groupBy } from "../../collections.ts";
import type { RuleInfo } from "../../rules/rule.ts";
import { compareText, count } from "../../text/words.ts";
import { type Finding, type Report, SEVERITIES } from "../model.ts";
import { splitMessage } from "../summary.ts";
import { html, type Markup, preformatted, prose } from "./markup.ts";
import { pill, place, SEVERITY_TONES, type Section, sign } from "./parts.ts";
import { signedItem } from "./rubric.ts";
import { FIRST_PAGE } from "./script.ts";

/** Every finding is in the page, so it reads without a script. Those past the first few are not laid out until asked for. */
export function findingsSection(
  { findings }: Report,
  rules: readonly RuleInfo[],
  blobUrl: string | undefined,
): Section {
  const section = { id: "findings", title: "Findings" };
  if (findings.length === 0) return { ...section, content: html`<p class="card quiet">There are none.</p>` };
  return {
    ...section,
    content: html`<div class="card">
      ${filters(findings, rules)}
      <ol id="list">${findings.map((finding, index) => item(finding, index >= FIRST_PAGE, blobUrl))}</ol>
      <button id="more" class="scripted" type="button" hidden></button>
    </div>`,
  };
}

function filters(findings: readonly Finding[], rules: readonly RuleInfo[]): Markup {
  const severities = groupBy(findings, ({ severity }) => severity);
  const boxes = SEVERITIES.filter((severity) => severities.has(severity)).map(
    (severity) =>
      html`<label><input type="checkbox" name="severity" value="${severity}" checked> ${count(severities.get(severity)?.length ?? 0, severity)}</label>`,
  );
  const ruleOptions = [...groupBy(findings, ({ rule }) => rule)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([id, { length }]) => {
      const reason = rules.find((rule) => rule.id === id)?.reason.replaceAll("`", "");
      return html`<option value="${id}" data-reason="${reason}">${id} (${length})</option>`;
    });
  const states = [...groupBy(findings, ({ state }) => state)];
  const stateOptions = states.map(
    ([state, { length }]) => html`<option value="${state}">${state} (${length})</option>`,
  );
  return html`<form id="filters" class="scripted" role="search" autocomplete="off">
    <input type="search" name="words" aria-label="Search the findings" aria-keyshortcuts="/" placeholder="Search paths, rules and messages">
    <select name="rule" aria-label="Rule"><option value="">Every rule</option>${ruleOptions}</select>
    ${states.length > 1 && html`<select name="state" aria-label="State"><option value="">Every state</option>${stateOptions}</select>`}
    <div role="group" aria-label="Severity">${boxes}</div>
    <p id="status" class="quiet" role="status"></p>
  </form>`;
}

function item(finding: Finding, isLater: boolean, blobUrl: string | undefined): Markup {
  const { rule, severity, state, fix, acknowledgement } = finding;
  const { headline, output } = splitMessage(finding);
  const label =
    state === "new" ? pill(SEVERITY_TONES[severity], severity) : pill("muted", `${state} ${severity}`);
  return html`<li data-rule="${rule}" data-severity="${severity}" data-state="${state}"${isLater && html` class="later"`}>
    <p>${label} ${place(finding, blobUrl)} <code class="rule">${rule}</code></p>
    <p>${prose(headline)}</p>${output && preformatted(output)}
    <p class="quiet">${acknowledgement ? "Reason" : "Fix"}: ${prose(acknowledgement ?? fix)}</p>
  </li>`;
}

const CHECK_TONES = { error: "fair", failed: "bad", passed: "good", skipped: "muted" } as const;

export function checksSection({ checks }: Report): Section | undefined {
  if (checks.length === 0) return undefined;
  const items = Object.entries(CHECK_TONES).flatMap(([status, tone]) =>
    checks
      .filter((check) => check.status === status)
      .map(({ id, reason }) => signedItem(sign(tone, status), id, reason)),
  );
  return { id: "checks", title: "Checks", content: html`<ul class="card signed checks">${items}</ul>` };
}
