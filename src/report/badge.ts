import { caveatsOf } from "./caveats.ts";
import type { Report } from "./model.ts";
import { isHealthy } from "./verdict.ts";

const LABEL = "sluice";
const PADDING = 6;
/** White text has a contrast of at least 4.5 on each. */
const COLOURS = { label: "#444d56", healthy: "#1a7f37", pass: "#9a6700", fail: "#cf222e", error: "#6e7781" };
const GRADE_COLOURS = { A: "healthy", B: "healthy", C: "pass", F: "fail" } as const;

/** Near enough for Verdana at 11 pixels; `textLength` makes any other font fit. */
const widthOf = (text: string) => Math.round(text.length * 7 - (text.match(/[ ·/filrt]/g)?.length ?? 0) * 3);

interface Segment {
  words: string;
  colour: keyof typeof COLOURS;
}

/** The score and the grade measure different things, so each has its own colour. Nothing from the repository is shown. */
function segmentsOf(report: Report): Segment[] {
  const { verdict, score, structure } = report;
  if (verdict === "error") return [{ words: "could not run", colour: "error" }];
  const { unreadFiles, addedAcknowledgements } = caveatsOf(report);
  // A high score can stand beside an error, so a failing run says so in words.
  const words = `${score.total}/100${verdict === "fail" ? " · failing" : ""}`;
  return [
    { words, colour: isHealthy(report) ? "healthy" : verdict },
    ...(unreadFiles ? [{ words: `${unreadFiles} unread`, colour: "pass" } as const] : []),
    ...(addedAcknowledgements
      ? [{ words: `${addedAcknowledgements} sluice-ignore added`, colour: "pass" } as const]
      : []),
    ...(structure ? [{ words: `structure ${structure.grade}`, colour: GRADE_COLOURS[structure.grade] }] : []),
  ];
}

export function renderBadge(report: Report): string {
  const segments = segmentsOf(report);
  const title = `${LABEL}: ${segments.map(({ words }) => words).join(", ")}`;
  let width = 0;
  const shapes = [{ words: LABEL, colour: "label" } as const, ...segments].map(({ words, colour }, index) => {
    // A gap keeps two segments of one colour apart.
    const x = width + (index > 1 ? 1 : 0);
    width = x + widthOf(words) + 2 * PADDING;
    return `<rect x="${x}" width="${width - x}" height="20" fill="${COLOURS[colour]}"/>
    <text x="${x + PADDING}" y="14" textLength="${widthOf(words)}" lengthAdjust="spacingAndGlyphs">${words}</text>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="20" viewBox="0 0 ${width} 20" role="img" aria-label="${title}">
  <title>${title}</title>
  <clipPath id="corners"><rect width="${width}" height="20" rx="3"/></clipPath>
  <g clip-path="url(#corners)" fill="#fff" font-family="Verdana, DejaVu Sans, sans-serif" font-size="11">
    ${shapes.join("\n    ")}
  </g>
</svg>
`;
}
