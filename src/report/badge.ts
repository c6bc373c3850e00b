import type { Report } from "./model.ts";
import { isHealthy } from "./verdict.ts";

const LABEL = "sluice";
const PADDING = 6;
/** White text has a contrast of at least 4.5 on each. */
const COLOURS = { label: "#444d56", healthy: "#1a7f37", pass: "#9a6700", fail: "#cf222e", error: "#6e7781" };

/** Near enough for Verdana at 11 pixels; `textLength` makes any other font fit. */
const widthOf = (text: string) => Math.round(text.length * 7 - (text.match(/[ ·/filrt]/g)?.length ?? 0) * 3);

/** A high score can stand beside an error, so a failing run says so in words. Nothing from the repository is shown. */
export function renderBadge(report: Report): string {
  const { verdict, score, structure } = report;
  const facts = [
    `${score.total}/100`,
    structure?.grade && `grade ${structure.grade}`,
    verdict === "fail" && "failing",
  ];
  const value = verdict === "error" ? "could not run" : facts.filter(Boolean).join(" · ");
  const left = widthOf(LABEL) + 2 * PADDING;
  const width = left + widthOf(value) + 2 * PADDING;
  const text = (x: number, words: string) =>
    `<text x="${x + PADDING}" y="14" textLength="${widthOf(words)}" lengthAdjust="spacingAndGlyphs">${words}</text>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="20" viewBox="0 0 ${width} 20" role="img" aria-label="${LABEL}: ${value}">
  <title>${LABEL}: ${value}</title>
  <clipPath id="corners"><rect width="${width}" height="20" rx="3"/></clipPath>
  <g clip-path="url(#corners)">
    <rect width="${left}" height="20" fill="${COLOURS.label}"/>
    <rect x="${left}" width="${width - left}" height="20" fill="${COLOURS[isHealthy(report) ? "healthy" : verdict]}"/>
  </g>
  <g fill="#fff" font-family="Verdana, DejaVu Sans, sans-serif" font-size="11">
    ${text(0, LABEL)}
    ${text(left, value)}
  </g>
</svg>
`;
}
