import { unique } from "../../../collections.ts";
import { memoizeWeakly } from "../../../memo.ts";
import { folderOf } from "../../../repo/paths.ts";
import { perAudit } from "../../context.ts";
import { code, wordCount } from "../../wording.ts";
import type { Component } from "../component.ts";
import { fileNameOf } from "../component.ts";
import { agentRule, listAgents, listSkills } from "../components.ts";

const MIN_LINE_LENGTH = 40;
const MIN_REPEATED_WORDS = 40;

/** The lines of prose that are long enough not to recur by chance. Every other piece between fences is code. */
function longLines(text: string): string[] {
  const lines: string[] = [];
  for (const prose of text.split(/\n[ \t]*```/).filter((_, index) => index % 2 === 0)) {
    for (const line of prose.split("\n")) {
      if (line.length >= MIN_LINE_LENGTH && line.trim().length >= MIN_LINE_LENGTH) lines.push(line.trim());
    }
  }
  return lines;
}

const promptLines = memoizeWeakly(({ header }: Component) => unique(longLines(`\n${header.body}`)));

/** The skills of a project or plugin that hold each line of its agents. */
const skillsByLine = perAudit(async (context, project: string) => {
  const belongs = ({ home }: Component) => folderOf(home) === project;
  const lines = (await listAgents(context)).filter(belongs).flatMap(promptLines);
  const holders = new Map(lines.map((line) => [line, new Set<Component>()]));
  for (const skill of (await listSkills(context)).filter(belongs)) {
    for (const line of longLines(skill.text)) holders.get(line)?.add(skill);
  }
  return holders;
});

export const repeatsSkill = agentRule(
  {
    id: "agent/repeats-skill",
    severity: "notice",
    dimension: "efficiency",
    reason: "Two copies of a text drift apart.",
    details:
      "Forty words or more of an agent's prompt are whole lines of a skill in the same project or plugin.",
  },
  async (agent, context) => {
    const holders = await skillsByLine(context, folderOf(agent.home));
    const shared = new Map<Component, number>();
    for (const line of promptLines(agent)) {
      const words = wordCount(line);
      for (const skill of holders.get(line) ?? []) shared.set(skill, (shared.get(skill) ?? 0) + words);
    }
    const [most] = [...shared]
      .map(([skill, words]) => ({ skill, words }))
      .toSorted((a, b) => b.words - a.words);
    return (
      most !== undefined &&
      most.words >= MIN_REPEATED_WORDS && {
        message: `The agent repeats ${most.words} words of the skill ${code(fileNameOf(most.skill))}.`,
        fix: "Keep the text in the skill, and have the agent load it.",
      }
    );
  },
);
