import { count } from "../../text/words.ts";
import type { PipelineScore, Report } from "../model.ts";
import { pipelineLine } from "../summary.ts";
import { html, type Markup } from "./markup.ts";
import { GRADE_TONES, pill, type Section, sign } from "./parts.ts";
import { diagram, LINK_STATUSES, worstFirst } from "./pipeline-diagram.ts";
import { criterionItem, rubricParts, signedItem } from "./rubric.ts";

export function pipelinesSection(report: Report): Section | undefined {
  const { pipelines = [] } = report;
  if (pipelines.length === 0) return undefined;
  return {
    id: "pipelines",
    title: "Pipelines",
    content: html`${pipelines.map((pipeline) => card(pipeline, report))}`,
  };
}

function card(pipeline: PipelineScore, report: Report): Markup {
  const { root, stages, grade, criteria, handoffs = [] } = pipeline;
  const broken = handoffs.filter(({ status }) => status === "broken").length;
  const links = worstFirst(handoffs).map(({ from, to, file, status }) => {
    const { tone, meaning } = LINK_STATUSES[status];
    const title = html`${from} → ${to} ${status !== "ok" && pill(tone, meaning)}`;
    return html`<li>${sign(tone, meaning)}<div><b>${title}</b><p class="quiet"><code>${file}</code></p></div></li>`;
  });
  const unmet = criteria.filter(({ status }) => status === "fail");
  const listed = (paths: readonly string[]) =>
    paths.map((path) => `\`${path.replaceAll("`", "'")}\``).join(", ") || "nothing declared";
  const contracts = stages.map(({ name, inputs, outputs }, index) =>
    signedItem(
      html`<span class="sign muted">${index + 1}</span>`,
      name,
      `Reads ${listed(inputs)}. Writes ${listed(outputs)}.`,
    ),
  );
  return html`<article class="card pipeline">
    <h3>${root === "." ? "At the root" : root} ${pill(GRADE_TONES[grade], pipelineLine(pipeline, report))}
      ${broken > 0 && pill("bad", count(broken, "broken hand-off"))}</h3>
    <div class="flow">
      ${diagram(pipeline)}
      <div><h4>Hand-offs</h4>${links.length > 0 ? html`<ul class="signed">${links}</ul>` : html`<p class="quiet">No stage names a file from another.</p>`}</div>
      ${unmet.length > 0 && html`<div><h4>Criteria not met</h4><ul class="signed">${unmet.map(criterionItem)}</ul></div>`}
    </div>
    <details><summary>What each stage reads and writes</summary><ul class="signed">${contracts}</ul></details>
    ${
      criteria.length > 0 &&
      html`<details><summary>The whole rubric</summary>
        <div class="columns">${rubricParts(criteria, false)}</div></details>`
    }
  </article>`;
}
