import { count } from "../../text/words.ts";
import type { PastRun, Report, Trend } from "../model.ts";
import { dayOf, recurrenceOf, scoreFloor, sinceLastRunLine } from "../summary.ts";
import { targetOf } from "../verdict.ts";
import { html, type Markup, prose } from "./markup.ts";
import { place, SEVERITY_TONES, type Section, sign } from "./parts.ts";

const MAX_LISTED = 5;
/** With more runs than this, the line alone is clearer. */
const MAX_DOTS = 40;
const MAX_TABLE_ROWS = 100;

export function trendSection(report: Report, blobUrl: string | undefined): Section | undefined {
  const { trend } = report;
  if (!trend) return undefined;
  return {
    id: "trend",
    title: "Trend",
    content: html`
      ${trend.problems.map((problem) => html`<div class="note fair"><p>${prose(problem)}</p></div>`)}
      <div class="card">
        <p>${sinceLastRunLine(trend)}</p>
        ${
          trend.runs.length > 1 &&
          html`${chart(trend.runs, targetOf(report))}
          <div class="columns">${addedAndFixed(trend, blobUrl)}</div>
          ${runTable(trend.runs)}`
        }
      </div>`,
  };
}

/** Places are in percent, so that the chart takes any width and its words keep their size. */
function chart(runs: readonly PastRun[], target: number): Markup {
  const [first, last] = [runs[0], runs.at(-1)];
  if (!first || !last) return html``;
  const floor = scoreFloor([...runs.map(({ score }) => score), target]);
  const round = (value: number) => Math.round(value * 100) / 100;
  const x = ({ run }: PastRun) =>
    last.run > first.run ? round(((run - first.run) / (last.run - first.run)) * 100) : 50;
  const y = (score: number) => round(((100 - score) / (100 - floor)) * 100);
  const points = runs.map((run) => `${x(run)},${y(run.score)}`).join(" ");
  const level = (score: number, kind: string) =>
    html`<line class="${kind}" x2="100%" y1="${y(score)}%" y2="${y(score)}%"/>`;
  const grid = [floor, (floor + 100) / 2, 100].map(
    (score) =>
      html`${level(score, "grid")}<text x="-10" y="${y(score)}%" dy="4" text-anchor="end">${score}</text>`,
  );
  const dots = (runs.length > MAX_DOTS ? [last] : runs).map(
    (run) =>
      html`<circle class="${run.errors > 0 && "failing"}" cx="${x(run)}%" cy="${y(run.score)}%" r="4"><title>${dayOf(run)}: ${run.score}, ${count(run.errors, "error")}</title></circle>`,
  );
  const label = `The score over ${count(runs.length, "run")}, from ${first.score} on ${dayOf(first)} to ${last.score} on ${dayOf(last)}`;
  return html`<div class="chart"><svg role="img" aria-label="${label}">
    ${grid}${level(target, "target")}
    <svg viewBox="0 0 100 100" preserveAspectRatio="none"><polygon points="${x(first)},100 ${points} ${x(last)},100"/><polyline points="${points}"/></svg>
    ${dots}
    <text y="100%" dy="20">${dayOf(first)}</text>
    <text x="${x(last)}%" y="100%" dy="20" text-anchor="end">${dayOf(last)}</text>
  </svg></div>
  <p class="legend quiet"><span class="target">target, ${target}</span><span class="failing">a run with errors</span></p>`;
}

function addedAndFixed(trend: Trend, blobUrl: string | undefined): Markup {
  const list = <Item>(title: string, items: readonly Item[], render: (item: Item) => Markup) =>
    items.length > 0 &&
    html`<div><h3>${title} <small>${items.length}</small></h3><ul class="signed">${items.slice(0, MAX_LISTED).map(render)}</ul>
      ${items.length > MAX_LISTED && html`<details><summary>${items.length - MAX_LISTED} more</summary><ul class="signed">${items.slice(MAX_LISTED).map(render)}</ul></details>`}</div>`;
  const item = (mark: Markup, rule: string, note: Markup | string) =>
    html`<li>${mark}<div><code class="rule">${rule}</code><p class="quiet">${note}</p></div></li>`;
  return html`
    ${list("New", trend.added, (finding) => item(sign(SEVERITY_TONES[finding.severity], finding.severity, "+"), finding.rule, place(finding, blobUrl)))}
    ${list("Fixed", trend.fixed, (finding) => item(sign("good", "fixed"), finding.rule, place(finding, undefined)))}
    ${list("Too many to follow one by one", trend.counted, ({ rule, before, after }) => item(sign("muted", "counted"), rule, `from ${before} to ${after}`))}
    ${list("Rules that keep coming back", trend.recurring, (entry) => item(sign("info", "recurring"), entry.rule, recurrenceOf(entry, trend)))}`;
}

function runTable(runs: readonly PastRun[]): Markup {
  const rows = runs
    .slice(-MAX_TABLE_ROWS)
    .reverse()
    .map(
      (run) =>
        html`<tr><th scope="row">${dayOf(run)}</th><td>${run.score}</td><td>${run.structure?.grade}</td><td>${run.errors}</td><td>${run.warnings}</td></tr>`,
    );
  return html`<details><summary>The last ${count(rows.length, "run")}, as a table</summary><table>
    <thead><tr><th>Date</th><th>Score</th><th>Grade</th><th>Errors</th><th>Warnings</th></tr></thead><tbody>${rows}</tbody>
  </table></details>`;
}
