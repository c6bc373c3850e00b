import { groupBy, unique } from "../../../collections.ts";
import { code, codeList } from "../../wording.ts";
import { nodesOfKind, type Topology } from "../model.ts";
import { blocksOf, firstOf, membersOf, textIn } from "../syntax/items.ts";
import { marked } from "./marker.ts";
import { agentBody, agentDescription, teamBody, teamDescription } from "./prose.ts";
import { mayEdit, quote, TARGETS, type TargetName, withFrontMatter } from "./runtimes.ts";

export interface Scaffolding {
  /** From the folder that holds the runtime's folder. */
  files: { path: string; text: string }[];
  /** What the topology says and the files do not. */
  notes: string[];
}

const SETTINGS = ["hooks", "mcp-servers", "settings", "schedule", "triggers", "memory", "env", "skill"];

/** A file for each agent, and a skill that leads the orchestrator through the flow. */
export function scaffoldingOf(topology: Topology, name: TargetName, source: string): Scaffolding {
  const target = TARGETS[name];
  const agents = nodesOfKind(topology, "agent").map((agent) => {
    const { id, item } = agent;
    const wanted = textIn(item, "model");
    const model = target.knowsModel(wanted) ? wanted : "";
    const { text, losses } = target.render(
      { name: id, item, description: agentDescription(topology, agent), body: agentBody(topology, agent) },
      model,
    );
    const cannotWrite = membersOf(firstOf(item, "writes")).length > 0 && !mayEdit(item);
    const modelLoss = model ? [] : [`${code(wanted)} is no model of this runtime, so its own is used`];
    return {
      path: `${target.agents}/${id}${target.extension}`,
      text,
      losses: [
        ...modelLoss,
        ...losses,
        ...(cannotWrite ? ["it has `writes`, but no tool that writes"] : []),
      ].map((loss) => ({ id, loss })),
    };
  });
  const skill = {
    path: `${target.skills}/${topology.name}/SKILL.md`,
    text: withFrontMatter(
      [`name: ${quote(topology.name)}`, `description: ${quote(teamDescription(topology))}`],
      teamBody(topology),
    ),
  };
  const unwritten = SETTINGS.filter((key) => blocksOf(topology.root, key).length > 0);
  return {
    files: [...agents, skill].map(({ path, text }) => ({ path, text: marked(text, source) })),
    notes: [
      ...[
        ...groupBy(
          agents.flatMap(({ losses }) => losses),
          ({ loss }) => loss,
        ),
      ].map(([loss, affected]) => `${codeList(unique(affected.map(({ id }) => id)))}: ${loss}.`),
      ...(nodesOfKind(topology, "gate").length > 0
        ? ["Gates are instructions in the skill; no hook enforces them."]
        : []),
      ...(unwritten.length > 0
        ? [`Not written, so set up by hand: ${codeList(unwritten, SETTINGS.length)}.`]
        : []),
    ],
  };
}
