import type { Report } from "../model.ts";
import { proofColumns, proofSource } from "../proof.ts";
import { html } from "./markup.ts";
import type { Section } from "./parts.ts";

export function proofSection({ proof }: Report): Section | undefined {
  if (!proof) return undefined;
  const rows = proofColumns(proof).map(
    ([heading, value]) => html`<tr><th scope="row">${heading}</th><td>${value}</td></tr>`,
  );
  const content = html`<div class="card"><p>${proofSource(proof)} <code>${proof.command}</code></p><table><tbody>${rows}</tbody></table></div>`;
  return { id: "proof", title: "Proof", content };
}
