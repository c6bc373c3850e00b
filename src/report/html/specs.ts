import { criterionStatus, criterionText, needsWords, resultText } from "../ladder.ts";
import { LEVELS, type Report, type Spec } from "../model.ts";
import { html, type Markup, prose, wordsOf } from "./markup.ts";
import { pill, place, type Section, sign } from "./parts.ts";

const STATUS_TONES = { PASS: "good", PARTIAL: "fair", FAIL: "bad" } as const;
const LEVEL_RESULTS = {
  pass: ["good", "holds"],
  fail: ["bad", "fails"],
  skipped: ["muted", "skipped"],
  "not-assessed": ["muted", "not assessed"],
  "not-run": ["muted", "not run"],
} as const;

export function specsSection({ specs = [] }: Report, blobUrl: string | undefined): Section | undefined {
  if (specs.length === 0) return undefined;
  return { id: "specs", title: "Specs", content: html`${specs.map((spec) => card(spec, blobUrl))}` };
}

function card(spec: Spec, blobUrl: string | undefined): Markup {
  const criteria = spec.criteria.map((criterion) => {
    const tests = criterion.tests.map((test, index) => html`${index > 0 && ", "}${place(test, blobUrl)}`);
    const [tone, meaning] = LEVEL_RESULTS[criterionStatus(criterion)];
    return html`<li>${tests.length > 0 ? sign(tone, meaning) : sign("fair", "not tested")}
      <div>${prose(criterionText(criterion))}<p class="quiet">${tests.length > 0 ? html`${tests}${resultText(criterion)}` : "No test names it."}</p></div></li>`;
  });
  return html`<article class="card">
    <h3>${spec.title} <small>${place(spec, blobUrl)}</small></h3>
    ${spec.artifacts.length > 0 && html`<ul class="artifacts">${spec.artifacts.map((artifact) => ladder(artifact, blobUrl))}</ul>`}
    ${criteria.length > 0 && html`<h4>Acceptance criteria</h4><ul class="signed">${criteria}</ul>`}
  </article>`;
}

function ladder({ path, status, levels }: Spec["artifacts"][number], blobUrl: string | undefined): Markup {
  const rungs = LEVELS.map((name) => {
    const [tone, meaning] = LEVEL_RESULTS[levels[name].status];
    return html`<li class="${tone}">${sign(tone, meaning)}${wordsOf(name)}</li>`;
  });
  const notes = LEVELS.filter((name) => needsWords(levels[name])).map(
    (name) =>
      html`<p class="quiet">${wordsOf(name)}, ${LEVEL_RESULTS[levels[name].status][1]}: ${prose(levels[name].evidence)}</p>`,
  );
  return html`<li>
    <div><p>${pill(STATUS_TONES[status], status)} ${place({ path }, status === "FAIL" ? undefined : blobUrl)}</p>${notes}</div>
    <ol class="ladder">${rungs}</ol>
  </li>`;
}
