import { cellsOf, RANKING_COLUMNS, type Ranking, rankingTally, reasonLines } from "../ranking.ts";
import { hasScore, VERDICT_WORDS } from "../summary.ts";
import { targetOf } from "../verdict.ts";
import { framed } from "./frame.ts";
import { html, prose } from "./markup.ts";
import { bar, pill, scoreTone, VERDICT_TONES } from "./parts.ts";

const FIGURES = ["structure", "errors", "warnings"] as const;

export function rankingHtml(ranking: Ranking): string {
  const rows = ranking.repositories.map((entry) => {
    const { report } = entry;
    const cells = cellsOf(entry);
    const { total } = report.score;
    return html`<tr><td>${cells.rank}</td><th scope="row">${entry.name}</th>
      <td>${hasScore(report) ? html`<div class="total">${bar(total / 100, scoreTone(total, targetOf(report)))}<b>${total}</b></div>` : cells.score}</td>
      ${FIGURES.map((column) => html`<td data-title="${RANKING_COLUMNS[column]}">${cells[column]}</td>`)}
      <td class="verdict">${pill(VERDICT_TONES[report.verdict], VERDICT_WORDS[report.verdict])}</td>
      <td class="fix">${cells.fix && html`<code class="rule">${cells.fix}</code>`}</td></tr>`;
  });
  const reasons = reasonLines(ranking).map(
    ({ name, reason }) => html`<p><b>${name}</b>: ${prose(reason)}</p>`,
  );
  return framed({
    title: "Sluice audits",
    heading: html`Sluice audits`,
    facts: html`${rankingTally(ranking)}`,
    content: html`
      ${reasons.length > 0 && html`<div class="note fair">${reasons}</div>`}
      <div class="card ranking" role="region" aria-label="Repositories, best first" tabindex="0"><table>
        <thead><tr>${Object.values(RANKING_COLUMNS).map((title) => html`<th>${title}</th>`)}</tr></thead>
        <tbody>${rows}</tbody>
      </table></div>`,
  });
}
