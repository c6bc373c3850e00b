import type { Plan, Report } from "../model.ts";
import { inOrder, NO_FILE, statusOf, TASK_WORDS, tallyOf, taskText } from "../plans.ts";
import { html, type Markup, prose } from "./markup.ts";
import { place, type Section, sign } from "./parts.ts";

const TONES = { pass: "good", fail: "bad", "not-assessed": "muted" } as const;

export function plansSection({ plans = [] }: Report, blobUrl: string | undefined): Section | undefined {
  if (plans.length === 0) return undefined;
  return { id: "plans", title: "Ticked tasks", content: html`${plans.map((plan) => card(plan, blobUrl))}` };
}

function card(plan: Plan, blobUrl: string | undefined): Markup {
  const tasks = inOrder(plan.tasks).map((task) => {
    const status = statusOf(task);
    // Only a file that climbed the ladder is known to be there.
    const files = task.files.map(
      ({ path, evidence, levels }) =>
        html`<p class="quiet">${place({ path }, levels && blobUrl)} ${prose(evidence)}</p>`,
    );
    return html`<li>${sign(TONES[status], TASK_WORDS[status])}
      <div>${taskText(task)}${files.length > 0 ? files : html`<p class="quiet">${NO_FILE}</p>`}</div></li>`;
  });
  return html`<article class="card">
    <h3>${plan.tool} plan <small>${place(plan, blobUrl)}</small></h3>
    <p>${tallyOf([plan])}</p>
    <ul class="signed">${tasks}</ul>
  </article>`;
}
