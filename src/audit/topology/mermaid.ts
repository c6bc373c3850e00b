import { unique } from "../../collections.ts";
import { type Node, nodeNamed, nodesOfKind, type Topology } from "./model.ts";
import { conditionText } from "./syntax/edges.ts";
import { type Edge, firstOf, membersOf, textIn } from "./syntax/items.ts";

const SHAPES: Record<Node["kind"], [string, string]> = {
  agent: ["[", "]"],
  action: ["([", "])"],
  gate: ["{", "}"],
  human: ["[/", "/]"],
  group: ["[[", "]]"],
  orchestrator: ["{{", "}}"],
  import: ["[(", ")]"],
};
const KEYWORD =
  /^(end|graph|flowchart|subgraph|class(Def)?|style|linkStyle|click|call|href|default|direction|interpolate|acc(Title|Descr)|[ox])$/;

interface Arrow {
  from: string;
  to: string;
  line: "-->" | "-.->" | "-.-";
  label: string;
}

/** The flow as a Mermaid flowchart. A name that is not declared is drawn too, and says so. */
export function mermaidOf(topology: Topology): string {
  const arrows = arrowsOf(topology);
  const drawn = topology.nodes.filter(({ kind }) => kind !== "orchestrator").map(({ id }) => id);
  const names = unique([...arrows.flatMap(({ from, to }) => [from, to]), ...drawn]);
  const ids = new Map(names.map((name, index) => [name, idFor(name, index)]));
  const nodes = names.map((name) => {
    const kind = nodeNamed(topology, name)?.kind;
    const [open, close] = SHAPES[kind ?? "agent"];
    return `${ids.get(name)}${open}${quoted(kind ? name : `${name} (not declared)`)}${close}`;
  });
  const links = arrows.map(
    ({ from, to, line, label }) => `${ids.get(from)} ${line}${label && `|${quoted(label)}|`} ${ids.get(to)}`,
  );
  return ["flowchart TD", ...nodes, ...unique(links)].join("\n  ");
}

function arrowsOf(topology: Topology): Arrow[] {
  const gates = nodesOfKind(topology, "gate").map(({ id, item }) => ({
    id,
    after: textIn(item, "after"),
    before: textIn(item, "before"),
  }));
  const onEdges = new Set<string>();
  const flow = topology.edges.flatMap((edge) => {
    const isRoute = edge.failure === undefined;
    const passed = gates.filter(({ after, before }) => isRoute && after === edge.from && before === edge.to);
    const stops = [edge.from, ...passed.map(({ id }) => id)];
    for (const { id } of passed) onEdges.add(id);
    return stops.map(
      (from, index): Arrow => ({
        from,
        to: stops[index + 1] ?? edge.to,
        line: isRoute ? "-->" : "-.->",
        label: index === 0 ? labelOf(edge) : "",
      }),
    );
  });
  const tie = (from: string, to: string, label: string): Arrow[] =>
    from && to ? [{ from, to, line: "-.-", label }] : [];
  return [
    ...flow,
    ...gates
      .filter(({ id }) => !onEdges.has(id))
      .flatMap(({ id, after, before }) => [...tie(after, id, "check"), ...tie(id, before, "before")]),
    ...nodesOfKind(topology, "group").flatMap(({ id, item }) =>
      membersOf(firstOf(item, "members")).flatMap((member) => tie(id, member, "member")),
    ),
  ];
}

function labelOf({ when, failure, attributes }: Edge): string {
  return [
    ...(failure === undefined ? [] : [`on ${failure || "failure"}`]),
    ...(when ? [conditionText(when)] : []),
    ...[...attributes].map((attribute) => attribute.join(" ").trim()),
  ].join(", ");
}

/** Only a name with no underscore keeps its letters, so no two names can share an id. */
function idFor(name: string, index: number): string {
  return /^[A-Za-z][A-Za-z\d]*(-[A-Za-z\d]+)*$/.test(name) && !KEYWORD.test(name)
    ? name.replaceAll("-", "_")
    : `node__${index}`;
}

/** Whatever could end the label, or be taken for markup or a directive, becomes an entity. */
function quoted(text: string): string {
  return `"${text.replace(/[^\p{L}\p{M}\d .,=!()/-]/gu, (character) => `#${character.codePointAt(0)};`)}"`;
}
