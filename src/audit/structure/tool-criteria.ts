import { collect } from "../../collections.ts";
import type { RawFinding } from "../../rules/rule.ts";
import { lineAt } from "../../text/lines.ts";
import { count } from "../../text/words.ts";
import type { AuditContext } from "../context.ts";
import { isMarkdown } from "../document.ts";
import { code, codeList } from "../wording.ts";
import { readContextFiles } from "./context-files.ts";
import { type Assessment, type Criterion, type CriterionInfo, criterion, notAssessed } from "./criterion.ts";
import { readMaps } from "./map.ts";
import { mentionsIn } from "./mentions.ts";
import { listTools, listWork, type Tool } from "./tools.ts";

function toolCriterion(
  info: CriterionInfo,
  assess: (tools: Tool[], context: AuditContext) => Promise<Assessment>,
): Criterion {
  return criterion(info, async (context) => {
    const tools = listTools(context);
    return tools.length > 0
      ? assess(tools, context)
      : notAssessed("There are no skills, commands or playbooks.");
  });
}

/** The point needs every tool to pass. `passing` completes "3 of 4 tools …". */
function allOf(tools: readonly Tool[], passing: string, findings: RawFinding[]): Assessment {
  const failing = findings.length > 0 ? `; not ${codeList(findings.map(({ path }) => path))}` : "";
  return {
    points: findings.length === 0 ? 1 : 0,
    evidence: `${tools.length - findings.length} of ${count(tools.length, "tool")} ${passing}${failing}.`,
    examined: tools.map(({ path }) => path),
    findings: findings.map((finding) => ({ identity: "tool", ...finding })),
  };
}

const bornOfNeed = toolCriterion(
  {
    criterion: "tools/born-of-need",
    tier: "routing",
    id: "structure/unused-tool",
    severity: "notice",
    dimension: "efficiency",
    reason: "A tool that nothing points to and nobody revised was probably built before it was needed.",
    details:
      "A skill, command or playbook is named by no map or context file, and has changed in only one commit. Without history it is not judged.",
    fixAll: (findings) =>
      `Route to ${codeList(findings.map(({ path }) => path))} from the map or a context file, or remove them.`,
  },
  async (tools, context) => {
    if (listWork(context).length === 0) {
      const evidence = `The repository has ${count(tools.length, "tool")} and no work of its own.`;
      return { points: 0, evidence, examined: [], findings: [] };
    }
    const isMentioned = mentionsIn((await readContextFiles(context)).map(({ text }) => text).join("\n"));
    const unrouted = tools.filter((tool) => !isMentioned(tool));
    if (unrouted.length > 0 && !context.commitLog) {
      return notAssessed(
        `Nothing routes to ${count(unrouted.length, "tool")}, and revisions need the full git history.`,
      );
    }
    const commits = await context.commitLog?.commitCounts(unrouted.map(({ path }) => path));
    const revisions = (path: string) =>
      (commits?.get(path) ?? 0) + Number(context.commitLog?.isUncommitted(path));
    const findings = unrouted
      .filter(({ path }) => revisions(path) < 2)
      .map(({ path }) => ({
        path,
        message: "No map or context file names this tool, and it was never revised.",
        fix: `Route to ${code(path)} from the map or a context file, or remove it.`,
      }));
    return allOf(tools, "routed to or revised", findings);
  },
);

const onDemand = toolCriterion(
  {
    criterion: "tools/on-demand",
    tier: "routing",
    id: "structure/always-loaded-tool",
    severity: "warning",
    dimension: "efficiency",
    reason: "A tool that the map imports is loaded for every task.",
    details: "A map imports a skill, command or playbook with `@`, directly or through another file.",
  },
  async (tools, context) => {
    const maps = await readMaps(context);
    const findings = tools.flatMap(({ path }) => {
      const map = maps.find(({ documents }) => documents.some((document) => document.path === path));
      if (!map) return [];
      const fix = `Replace the \`@\` import of ${code(path)} with a row in the routing table.`;
      return [{ path, message: `${code(map.path)} imports this tool, so it is loaded for every task.`, fix }];
    });
    return allOf(tools, "loaded on demand", findings);
  },
);

const inMarkdown = toolCriterion(
  {
    criterion: "tools/markdown",
    tier: "wording",
    id: "structure/coded-tool",
    severity: "notice",
    dimension: "quality",
    reason: "Instructions in Markdown can be read and changed by anyone, and by any agent.",
    details:
      "A command is not a Markdown file, or a skill's folder has code and no `SKILL.md`. A skill's helper scripts are fine.",
  },
  async (tools) => {
    const findings = tools
      .filter(({ path }) => !isMarkdown(path))
      .map(({ path }) => ({
        path,
        message: "This tool's instructions are not written in Markdown.",
        fix: `Describe the steps of ${code(path)} in Markdown, and keep code for what must be exact.`,
      }));
    return allOf(tools, "written in Markdown", findings);
  },
);

const DATED_MODEL =
  /\b(?:claude|gpt|gemini|o\d|mistral|grok)(?:[-.][a-z\d]+){0,6}?[-@](?:20\d{6}|20\d\d-\d\d-\d\d)\b|\bgpt-[\w.-]{1,12}-(?:0[1-9]|1[0-2])[0-3]\d\b/;

/** `DATED_MODEL` is slow, so a cheap pattern rules out most texts first. */
function datedModelIn(text: string): RegExpExecArray | null {
  return /\w[-@]20\d\d-?\d\d|gpt-/.test(text) ? DATED_MODEL.exec(text) : null;
}

const noDatedModel = toolCriterion(
  {
    criterion: "tools/no-dated-model",
    tier: "wording",
    id: "structure/dated-model",
    severity: "notice",
    dimension: "quality",
    reason: "A date-stamped model is retired one day, and the tool breaks with it.",
    details:
      "A tool names a model id with a date in it, such as `claude-3-5-sonnet-20241022`. Aliases are fine.",
  },
  async (tools, { tree }) => {
    const findings = await collect(tools, async ({ path }) => {
      const text = (await tree.read(path)) ?? "";
      const match = datedModelIn(text);
      if (!match) return undefined;
      return {
        path,
        line: lineAt(text, match.index),
        message: `This tool pins the dated model ${code(match[0])}.`,
        fix: `Replace ${code(match[0])} in ${code(path)} with an alias, or leave the model out.`,
      };
    });
    return allOf(tools, "free of dated models", findings);
  },
);

export const TOOL_CRITERIA = [bornOfNeed, onDemand, inMarkdown, noDatedModel];
