import { linkTo } from "../links.ts";
import type { Finding, Grade } from "../model.ts";
import { locationOf } from "../summary.ts";
import { html, type Markup } from "./markup.ts";

/** A class that sets the colour. Colour never stands alone: a word or a sign says the same. */
export type Tone = "good" | "fair" | "bad" | "info" | "muted";

export const GRADE_TONES: Record<Grade, Tone> = { A: "good", B: "good", C: "fair", F: "bad" };
export const SEVERITY_TONES = { error: "bad", warning: "fair", notice: "info" } as const;
export const VERDICT_TONES = { pass: "good", fail: "bad", error: "fair" } as const;

export interface Section {
  id: string;
  title: string;
  content: Markup;
}

const POOR_SCORE = 60;

export function scoreTone(score: number, target: number): Tone {
  if (score >= target) return "good";
  return score >= POOR_SCORE ? "fair" : "bad";
}

export function pill(tone: Tone, text: string): Markup {
  return html`<span class="pill ${tone}">${text}</span>`;
}

export const SIGNS = { good: "✓", fair: "!", bad: "✕", info: "↺", muted: "–" } as const;

export function sign(tone: Tone, meaning: string, symbol: string = SIGNS[tone]): Markup {
  return html`<span class="sign ${tone}" role="img" aria-label="${meaning}" title="${meaning}">${symbol}</span>`;
}

/** `share` is from 0 to 1. The number stands beside it, so a screen reader passes it by. */
export function bar(share: number, tone: Tone): Markup {
  return html`<svg class="bar ${tone}" aria-hidden="true"><rect width="${Math.round(share * 100)}%" height="100%" rx="4"/></svg>`;
}

export function ring(share: number, tone: Tone, figure: string, caption: string): Markup {
  return html`<svg class="ring ${tone}" viewBox="0 0 120 120" role="img" aria-label="${figure} ${caption}">
    <circle class="track" cx="60" cy="60" r="52"/>
    ${share > 0 && html`<circle cx="60" cy="60" r="52" pathLength="100" stroke-dasharray="${Math.round(share * 100)} 100" transform="rotate(-90 60 60)"/>`}
    <text class="figure" x="60" y="65">${figure}</text><text class="caption" x="60" y="83">${caption}</text>
  </svg>`;
}

export function place(
  finding: Pick<Finding, "path" | "line" | "absent">,
  blobUrl: string | undefined,
): Markup {
  if (finding.path === ".") return html`<span class="place">the repository</span>`;
  const link = linkTo(finding, blobUrl);
  return link
    ? html`<a class="place" href="${link}">${locationOf(finding)}</a>`
    : html`<span class="place">${locationOf(finding)}</span>`;
}
