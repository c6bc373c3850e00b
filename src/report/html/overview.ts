import { count } from "../../text/words.ts";
import { type Report, SEVERITIES } from "../model.ts";
import { amountOf, excusedCounts, gainOf, inventoryLine, shownImprovements } from "../summary.ts";
import { targetOf } from "../verdict.ts";
import { html, type Markup, prose, wordsOf } from "./markup.ts";
import { bar, GRADE_TONES, place, ring, SEVERITY_TONES, type Section, scoreTone } from "./parts.ts";

export function overview(report: Report): Markup {
  const { score, structure } = report;
  const before = report.baseline?.structure;
  const target = targetOf(report);
  const dimensions = Object.entries(score.dimensions).map(
    ([name, value]) =>
      html`<div><dt>${wordsOf(name)}</dt><dd>${bar(value / 100, scoreTone(value, target))}<b>${value}</b></dd></div>`,
  );
  return html`<section class="overview" aria-label="Scores">
    <div class="card score">
      <h2>Score <small>target ${target}</small></h2>
      ${ring(score.total / 100, scoreTone(score.total, target), String(score.total), "of 100")}
      ${dimensions.length > 0 ? html`<dl>${dimensions}</dl>` : html`<p class="quiet">No file was examined.</p>`}
    </div>
    ${
      structure &&
      html`<div class="card grade">
        <h2>Structure</h2>
        ${ring(structure.score / (structure.max || 1), GRADE_TONES[structure.grade], structure.grade, `${structure.score} of ${structure.max}`)}
        ${before && html`<p class="quiet">Base: ${before.score} of ${before.max}</p>`}
      </div>`
    }
    ${tallyCard(report)}
  </section>`;
}

function tallyCard(report: Report): Markup {
  const figures = SEVERITIES.map((severity) => {
    const amount = amountOf(report, severity);
    return html`<li class="${amount > 0 ? SEVERITY_TONES[severity] : "muted"}"><b>${amount}</b> ${severity}${amount !== 1 && "s"}</li>`;
  });
  const inventory = inventoryLine(report);
  return html`<div class="card tally">
    <h2>${report.base ? "New findings" : "Open findings"} <small>${excusedCounts(report).join(", ")}</small></h2>
    <ul>${figures}</ul>
    ${inventory && html`<p class="quiet">Agent files: ${inventory}</p>`}
  </div>`;
}

export function fixesSection(report: Report, blobUrl: string | undefined): Section | undefined {
  const cards = shownImprovements(report).map((improvement) => {
    const {
      rules,
      findings,
      score,
      examples: [first],
    } = improvement;
    return html`<li class="card">
      <p><b class="gain">${gainOf(improvement)}</b> <span class="quiet">to ${score}, by clearing ${count(findings, "finding")}</span></p>
      <p><code class="rule">${rules.join(", ")}</code></p>
      ${
        first &&
        html`<p>${prose(first.message ?? "")} ${prose(first.fix)}</p>
        <p class="quiet">${findings > 1 ? "Start in" : "In"} ${place(first, blobUrl)}</p>`
      }
    </li>`;
  });
  if (cards.length === 0) return undefined;
  return { id: "fixes", title: "Best fixes", content: html`<ol class="fixes">${cards}</ol>` };
}
