// Stages stand in a column, which suits a phone as well as a desk. A hand-off to the next stage is a straight
// arrow, and any other runs down or up a lane at the side.
import { uniqueBy } from "../../collections.ts";
import { count, excerpt } from "../../text/words.ts";
import type { PipelineScore, StageLink } from "../model.ts";
import { html, type Markup } from "./markup.ts";
import { SIGNS } from "./parts.ts";

export const LINK_STATUSES = {
  broken: { tone: "bad", meaning: "broken" },
  doubtful: { tone: "fair", meaning: "in doubt" },
  feedback: { tone: "info", meaning: "feedback" },
  ok: { tone: "good", meaning: "sound" },
} as const;

const BOX = { width: 210, height: 50, gap: 44 };
const LANE_WIDTH = 22;
const NAME_LENGTH = 24;

interface Edge {
  from: number;
  to: number;
  status: StageLink["status"];
}

export function worstFirst(links: readonly StageLink[]): StageLink[] {
  const rank = ({ status }: StageLink) => Object.keys(LINK_STATUSES).indexOf(status);
  return links.toSorted((a, b) => rank(a) - rank(b));
}

const topOf = (index: number) => index * (BOX.height + BOX.gap);

export function diagram({ stages, handoffs = [] }: PipelineScore): Markup {
  const indexOf = (name: string) => stages.findIndex((stage) => stage.name === name);
  // One arrow stands for all files between two stages, and shows the worst.
  const edges = uniqueBy(
    worstFirst(handoffs).map(({ from, to, status }) => ({ from: indexOf(from), to: indexOf(to), status })),
    ({ from, to }) => `${from} ${to}`,
  ).filter(({ from, to }) => from >= 0 && to >= 0);
  const lanes = lanesOf(edges.filter(({ from, to }) => to !== from + 1));
  const arrows = [
    ...edges.filter(({ from, to }) => to === from + 1).map(straight),
    ...lanes.flatMap((members, lane) => members.map((edge) => around(edge, lane))),
  ];
  const boxes = stages.map(
    ({ name, inputs, outputs }, index) => html`<g class="stage" transform="translate(0 ${topOf(index)})">
      <title>${name}</title><rect width="${BOX.width}" height="${BOX.height}" rx="8"/>
      <text class="name" x="12" y="21">${excerpt(name, NAME_LENGTH)}</text>
      <text x="12" y="39">${count(inputs.length, "input")}, ${count(outputs.length, "output")}</text>
    </g>`,
  );
  const width = BOX.width + (lanes.length + 1) * LANE_WIDTH;
  const height = Math.max(0, topOf(stages.length) - BOX.gap) + 2;
  const label = `${count(stages.length, "stage")} in order: ${stages.map(({ name }) => name).join(", ")}`;
  // Sound arrows go first, so that none is drawn over a broken one.
  const ordered = arrows.toSorted((a, b) => Number(a.status !== "ok") - Number(b.status !== "ok"));
  return html`<svg class="diagram" width="${width}" viewBox="-1 -1 ${width} ${height}" role="img" aria-label="${label}">${boxes}${ordered.map(drawn)}</svg>`;
}

/** Short edges take the inner lanes. Two share a lane only if they pass no stage in common. */
function lanesOf(edges: readonly Edge[]): Edge[][] {
  const low = ({ from, to }: Edge) => Math.min(from, to);
  const high = ({ from, to }: Edge) => Math.max(from, to);
  const lanes: Edge[][] = [];
  for (const edge of edges.toSorted((a, b) => high(a) - low(a) - (high(b) - low(b)))) {
    const free = lanes.find((lane) =>
      lane.every((other) => high(other) < low(edge) || low(other) > high(edge)),
    );
    if (free) free.push(edge);
    else lanes.push([edge]);
  }
  return lanes;
}

interface Arrow {
  status: Edge["status"];
  line: string;
  head: string;
  middle: [x: number, y: number];
}

function straight({ from, to, status }: Edge): Arrow {
  const [x, start, end] = [BOX.width / 2, topOf(from) + BOX.height, topOf(to)];
  return {
    status,
    line: `M${x} ${start}V${end - 7}`,
    head: `M${x} ${end}l-5 -8h10z`,
    middle: [x, start + 18],
  };
}

function around({ from, to, status }: Edge, lane: number): Arrow {
  const x = BOX.width + (lane + 1) * LANE_WIDTH + 2;
  // Each direction leaves and enters a box at heights of its own, so that no two ends meet.
  const way = Math.sign(to - from);
  const offset = way > 0 ? 16 : -5;
  const start = topOf(from) + BOX.height / 2 + offset;
  const end = topOf(to) + BOX.height / 2 - offset;
  return {
    status,
    line: `M${BOX.width} ${start}H${x - 8}q8 0 8 ${way * 8}V${end - way * 8}q0 ${way * 8} -8 ${way * 8}H${BOX.width + 7}`,
    head: `M${BOX.width} ${end}l8 -5v10z`,
    middle: [x, way > 0 ? topOf(to) - BOX.gap / 2 : topOf(to) + BOX.height + BOX.gap / 2],
  };
}

function drawn({ status, line, head, middle: [x, y] }: Arrow): Markup {
  const { tone } = LINK_STATUSES[status];
  return html`<g class="arrow ${status} ${status === "ok" ? "muted" : tone}"><path class="line" d="${line}"/><path d="${head}"/>
    ${status !== "ok" && html`<circle cx="${x}" cy="${y}" r="9"/><text x="${x}" y="${y + 4}">${SIGNS[tone]}</text>`}</g>`;
}
