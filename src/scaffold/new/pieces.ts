// Which files each kind is made of.
import { posix } from "node:path";
import type { Config } from "../../config/schema.ts";
import { UserError } from "../../errors.ts";
import {
  AGENT_TEMPLATES,
  COMMAND_TEMPLATE,
  PLUGIN_TEMPLATE,
  SKILL_TEMPLATE,
  TOPOLOGY_TEMPLATE,
} from "./agent-templates.ts";
import { DOCUMENT_TEMPLATES, templateWith } from "./document-templates.ts";
import type { Order } from "./kinds.ts";
import type { Piece } from "./piece.ts";
import { pipelinePieces } from "./pipeline.ts";

const SKILL_HOMES = { claude: ".claude", opencode: ".opencode", codex: ".agents" };

/** The folder that holds all of a kind's pieces, for the kinds that have one. */
export function ownFolderOf({ kind, name, runtime }: Order): string | undefined {
  if (kind === "skill") return `${SKILL_HOMES[runtime]}/skills/${name}`;
  return kind === "plugin" || kind === "pipeline" ? `${kind}s/${name}` : undefined;
}

/** The first is the one to open. */
export function piecesOf(order: Order, config: Config): Piece[] {
  const { kind, name, runtime } = order;
  const folder = ownFolderOf(order) ?? "";
  const skill = (home: string) => ({ path: `${home}/SKILL.md`, template: "skill.md", text: SKILL_TEMPLATE });
  switch (kind) {
    case "research":
    case "design":
    case "spec": {
      const { folder, sections } = config.documents[kind];
      const text = sections ? templateWith(sections) : DOCUMENT_TEMPLATES[kind];
      return [{ path: posix.join(folder, `${name}.md`), template: `${kind}.md`, text }];
    }
    case "plan":
      return [{ path: `docs/plans/${name}.md`, template: "plan.md", text: DOCUMENT_TEMPLATES.plan }];
    case "tasks":
      return [{ path: `docs/tasks/${name}.md`, template: "tasks.md", text: DOCUMENT_TEMPLATES.tasks }];
    case "skill":
      return [skill(folder)];
    case "agent": {
      const ending = runtime === "codex" ? "toml" : "md";
      const template = runtime === "claude" ? "agent.md" : `agent-${runtime}.${ending}`;
      return [{ path: `.${runtime}/agents/${name}.${ending}`, template, text: AGENT_TEMPLATES[runtime] }];
    }
    case "command":
      if (runtime === "codex") {
        throw new UserError(
          "Codex loads no commands from a repository.",
          `Make a skill: \`sluice new skill ${name} --runtime codex\`.`,
        );
      }
      return [{ path: `.${runtime}/commands/${name}.md`, template: "command.md", text: COMMAND_TEMPLATE }];
    case "plugin":
      return [
        skill(`${folder}/skills/${name}`),
        { path: `${folder}/.claude-plugin/plugin.json`, template: "plugin.json", text: PLUGIN_TEMPLATE },
      ];
    case "pipeline":
      return pipelinePieces(folder, order.stages);
    case "topology":
      return [{ path: `topologies/${name}.at`, template: "topology.at", text: TOPOLOGY_TEMPLATE }];
  }
}
