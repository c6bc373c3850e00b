import { groupBy, sum } from "../../collections.ts";
import type { Report, Structure } from "../model.ts";
import { metricValue } from "../summary.ts";
import { html, type Markup, prose, wordsOf } from "./markup.ts";
import { type Section, sign, type Tone } from "./parts.ts";

type Criterion = Structure["criteria"][number];

const pointsOf = ({ status, points }: Criterion) => points ?? Number(status === "pass");

function resultOf(criterion: Criterion): [Tone, string] {
  if (criterion.status === "not-assessed") return ["muted", "not assessed"];
  if (criterion.status === "pass") return ["good", "met"];
  return pointsOf(criterion) > 0 ? ["fair", "partly met"] : ["bad", "not met"];
}

/** Criteria by the first part of their ids, each with its evidence. */
export function rubricParts(criteria: readonly Criterion[], boxed: boolean): Markup[] {
  return [...groupBy(criteria, ({ id }) => id.split("/")[0] ?? "")].map(([part, members]) => {
    const assessed = members.filter(({ status }) => status !== "not-assessed");
    const earned = Math.round(sum(assessed.map(pointsOf)) * 10) / 10;
    const title = html`${wordsOf(part)} <small>${assessed.length > 0 ? `${earned} of ${assessed.length}` : "not assessed"}</small>`;
    const rows = members.map(criterionItem);
    return boxed
      ? html`<div class="card"><h3>${title}</h3><ul class="signed">${rows}</ul></div>`
      : html`<div><h4>${title}</h4><ul class="signed">${rows}</ul></div>`;
  });
}

export function criterionItem(criterion: Criterion): Markup {
  const { id, evidence } = criterion;
  return signedItem(sign(...resultOf(criterion)), wordsOf(id.slice(id.indexOf("/") + 1)), evidence);
}

export function signedItem(mark: Markup, title: Markup | string, evidence: string | undefined): Markup {
  return html`<li>${mark}<div><b>${title}</b>${evidence && html`<p class="quiet">${prose(evidence)}</p>`}</div></li>`;
}

export function structureSection({ structure }: Report): Section | undefined {
  if (!structure) return undefined;
  const { criteria, antiPatterns, metrics, topFixes } = structure;
  const metricItems = metrics.map((metric) => {
    const mark =
      metric.withinIdeal === null
        ? sign("muted", "not assessed")
        : sign(
            metric.withinIdeal ? "good" : "fair",
            `${metric.withinIdeal ? "within" : "outside"} the ideal`,
          );
    return signedItem(
      mark,
      wordsOf(metric.id),
      `${wordsOf(metricValue(metric))}; the ideal is ${metric.ideal}.`,
    );
  });
  const patternItems = antiPatterns.map(({ id, evidence }) =>
    signedItem(sign("bad", "found"), wordsOf(id), evidence),
  );
  const card = (title: string, content: Markup) => html`<div class="card"><h3>${title}</h3>${content}</div>`;
  return {
    id: "structure",
    title: "Structure",
    content: html`<div class="columns">
      ${rubricParts(criteria, true)}
      ${topFixes.length > 0 && card("To raise the grade", html`<ol class="steps">${topFixes.map((fix) => html`<li>${prose(fix)}</li>`)}</ol>`)}
      ${card("Anti-patterns", patternItems.length > 0 ? html`<ul class="signed">${patternItems}</ul>` : html`<p class="quiet">None was found.</p>`)}
      ${metrics.length > 0 && card("Metrics", html`<ul class="signed">${metricItems}</ul>`)}
    </div>`,
  };
}
