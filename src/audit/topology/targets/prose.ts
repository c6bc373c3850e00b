import { unique } from "../../../collections.ts";
import { entriesIn, type Node, nodeNamed, nodesOfKind, outputsOf, type Topology } from "../model.ts";
import { conditionText } from "../syntax/edges.ts";
import {
  choicesOf,
  type Edge,
  firstOf,
  type Item,
  idOf,
  membersOf,
  textIn,
  unquoted,
} from "../syntax/items.ts";

// The words are the same for every runtime. A change here makes every scaffolded file drift.

const MAX_DESCRIPTION = 800;

const span = (text: string) => `\`${text.replace(/[`\s]+/g, " ")}\``;
const sentence = (text: string) => (text === "" || /[.!?]$/.test(text) ? text : `${text}.`);

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`## ${title}`, lines.map((line) => `- ${line}`).join("\n")] : [];
}

function roleOf({ root }: Topology, item: Item): string {
  const role = textIn(item, "role") || idOf(item);
  const described = entriesIn(root, "roles").find(({ key }) => key === role);
  return described ? unquoted(described.value) : role.includes(" ") ? role : "";
}

export function agentDescription(topology: Topology, { id, item }: Node): string {
  return textIn(item, "description") || roleOf(topology, item) || `The ${id} of the ${topology.name} team.`;
}

function instructionsOf(topology: Topology, agent: Node): string {
  const prompt = firstOf(agent.item, "prompt");
  const text = prompt?.items ? prompt.value : textIn(agent.item, "prompt");
  if (!prompt?.items && /^\S+\.\w+$/.test(text)) return `Read ${span(text)}, and follow it.`;
  return text || sentence(roleOf(topology, agent.item) || textIn(agent.item, "description"));
}

export function agentBody(topology: Topology, agent: Node): string {
  const listed = (key: string) => membersOf(firstOf(agent.item, key));
  const scripts = entriesIn(topology.root, "tools").filter((tool) => listed("tools").includes(idOf(tool)));
  const outputs = outputsOf(agent).map((output) => {
    const [first, ...others] = choicesOf(output);
    if (first === undefined) return `${span(output.key)}: ${output.value}`;
    return `${span(output.key)}: one of ${[first, ...others].map(span).join(", ")}. Example: ${span(`${output.key}: ${first}`)}`;
  });
  return [
    `You are ${span(agent.id)}, in the ${span(topology.name)} team.`,
    instructionsOf(topology, agent),
    ...section("Read", listed("reads").map(span)),
    ...section("Write", listed("writes").map(span)),
    ...section(
      "Scripts",
      scripts.map((tool) => `${span(textIn(tool, "script"))}: ${textIn(tool, "description") || idOf(tool)}`),
    ),
    ...section("End your answer with a line for each of these", outputs),
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function teamDescription({ root, name }: Topology): string {
  const about = sentence(textIn(firstOf(root, "meta"), "description").slice(0, MAX_DESCRIPTION));
  return `${about} Use when asked to run the ${name} team, and not for a task that one agent can do.`.trim();
}

/** What the orchestrator follows. */
export function teamBody(topology: Topology): string {
  const steps = topology.nodes.filter(({ kind }) => kind !== "orchestrator" && kind !== "gate");
  const decisions = nodesOfKind(topology, "orchestrator").flatMap(outputsOf);
  return [
    `# ${topology.name}`,
    `You are the orchestrator. Start at ${startOf(topology)}, and follow the flow until no edge applies. Where several edges apply, take them all. Take no step that the flow does not lead to, unless the user asks for it.`,
    ...section(
      "Steps",
      steps.map((node) => `${span(node.id)}: ${stepText(topology, node)}`),
    ),
    ...section("Flow", topology.edges.map(edgeText)),
    ...section(
      "Decide yourself",
      decisions.map(({ key, value }) => `${span(`orchestrator.${key}`)}: ${span(value)}`),
    ),
    ...section(
      "Gates",
      nodesOfKind(topology, "gate").map((gate) => gateText(topology, gate)),
    ),
  ].join("\n\n");
}

function startOf({ edges }: Topology): string {
  const reached = new Set(edges.filter(({ attributes }) => !attributes.has("max")).map(({ to }) => to));
  const starts = unique(edges.map(({ from }) => from)).filter((name) => !reached.has(name));
  if (starts.length === 0) return "the step that the user names";
  return starts.length === 1
    ? span(starts.join())
    : `those of ${starts.map(span).join(", ")} that the request calls for`;
}

function stepText(topology: Topology, { kind, item }: Node): string {
  const commands = membersOf(firstOf(item, "commands")).map(span).join(", ");
  const rounds = textIn(item, "max-rounds");
  const isInline = textIn(nodeNamed(topology, "orchestrator")?.item, "delegation") === "inline";
  const how = {
    agent: isInline ? "follow that agent's instructions yourself." : "hand it to the agent of that name.",
    action: commands ? `run ${commands}.` : "do it yourself.",
    human: "stop, and ask the user.",
    group: `have ${membersOf(firstOf(item, "members")).map(span).join(", ")} answer each other in turn${rounds && `, for ${rounds} rounds at most`}.`,
    import: "run that team.",
  }[kind as string];
  const onFail = textIn(item, "on-fail");
  return [how, sentence(textIn(item, "description")), onFail && `If it fails: ${onFail}.`]
    .filter(Boolean)
    .join(" ");
}

function edgeText({ from, to, when, failure, attributes }: Edge): string {
  const start =
    failure === undefined
      ? `After ${span(from)}`
      : `If ${span(from)} fails${failure && ` with ${span(failure)}`}`;
  const notes = [...attributes].map(([name, value]) =>
    name === "max" ? `${value} times at most` : `${name} ${value}`.trim(),
  );
  return `${[start, ...(when ? [`when ${span(conditionText(when))}`] : []), `go to ${span(to)}`, ...notes].join(", ")}.`;
}

function gateText(topology: Topology, { id, item }: Node): string {
  const [after, before, run] = ["after", "before", "run"].map((key) => textIn(item, key));
  const checks = membersOf(firstOf(item, "checks")).join(", ");
  const place = [after && `after ${span(after)}`, before && `before ${span(before)}`]
    .filter(Boolean)
    .join(" and ");
  const bounces = textIn(item, "on-fail") === "bounce-back" && after && nodeNamed(topology, after);
  const onFail =
    textIn(item, "behavior") === "advisory"
      ? "say so and go on"
      : bounces
        ? `send the work back to ${span(after)}, ${textIn(item, "retry") || 1} times at most, and then stop`
        : "stop";
  return `${span(id)}${place && `, ${place}`}: ${run ? `run ${span(run)}` : `check ${checks || "the work"}`}. If it fails, ${onFail}.`;
}
