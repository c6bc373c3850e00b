import { count } from "../../text/words.ts";
import type { AuditContext } from "../context.ts";
import { partsOf } from "../document-parts.ts";
import { code, codeList, folderName } from "../wording.ts";
import { MAP_FILES } from "./context-files.ts";
import { type Criterion, type CriterionInfo, criterion } from "./criterion.ts";
import { bestMap, MAP_LINE_LIMIT, type RepositoryMap } from "./map.ts";
import { observedPatterns } from "./naming.ts";
import { readWorkspaces } from "./rooms.ts";

type Verdict = { evidence: string; fix?: string };

/** A verdict with a fix has failed. With no map the point is lost, and `structure/missing-map` alone says so. */
function mapCriterion(
  info: CriterionInfo,
  inspect: (map: RepositoryMap, context: AuditContext) => Verdict | Promise<Verdict>,
): Criterion {
  return criterion(info, async (context) => {
    const map = await bestMap(context);
    if (!map) return { points: 0, evidence: "There is no map.", examined: [], findings: [] };
    const { evidence, fix } = await inspect(map, context);
    const findings = fix ? [{ path: map.path, message: evidence, fix, identity: "map" }] : [];
    return { points: fix ? 0 : 1, evidence, examined: [map.path], findings };
  });
}

async function folders(context: AuditContext): Promise<string[]> {
  const workspaces = await readWorkspaces(context);
  return workspaces
    .toSorted((a, b) => b.files.length - a.files.length)
    .map(({ folder }) => folderName(folder));
}

async function destinations(context: AuditContext): Promise<string> {
  return codeList(await folders(context)) || "the main files";
}

const exists = criterion(
  {
    criterion: "map/exists",
    tier: "structure",
    id: "structure/missing-map",
    severity: "warning",
    dimension: "completeness",
    reason: "Without a map, an agent starts every task by searching.",
    details:
      "The root has no `CLAUDE.md`, `.claude/CLAUDE.md`, `AGENTS.md`, `GEMINI.md`, `SYSTEM.md` or `.github/copilot-instructions.md` with any text in it.",
  },
  async (context) => {
    const map = await bestMap(context);
    if (map)
      return { points: 1, evidence: `The map is ${code(map.path)}.`, examined: [map.path], findings: [] };
    const blank = MAP_FILES.find((path) => context.tree.has(path));
    const evidence = blank
      ? `${code(blank)} has no text that can be read, so an agent has no map.`
      : "The root has no `CLAUDE.md`, `AGENTS.md` or other map for an agent.";
    const fix = `Add an \`AGENTS.md\` or \`CLAUDE.md\` that says what the project is and routes tasks to ${await destinations(context)}.`;
    return {
      points: 0,
      evidence,
      examined: ["."],
      findings: [{ path: ".", message: evidence, fix, identity: "map" }],
    };
  },
);

export const mapIsShort = mapCriterion(
  {
    criterion: "map/short",
    tier: "structure",
    id: "structure/oversized-map",
    severity: "warning",
    dimension: "efficiency",
    reason: "The map is loaded for every task, so every line of it is paid for each time.",
    details: `The map, with the files that it imports, has ${MAP_LINE_LIMIT} or more non-blank lines.`,
  },
  ({ path, lines, documents }) => {
    const size = `${code(path)} has ${count(lines, "non-blank line")}${documents.length > 1 ? " with its imports" : ""}`;
    if (lines < MAP_LINE_LIMIT) return { evidence: `${size}.` };
    const parts = documents.flatMap(({ blocks }) => partsOf(blocks).slice(1));
    const longest = parts.toSorted((a, b) => b.blocks.length - a.blocks.length)[0];
    const start = longest ? `, starting with the section ${code(longest.title)}` : "";
    return {
      evidence: `${size}; a map should have fewer than ${MAP_LINE_LIMIT}.`,
      fix: `Move ${count(lines - MAP_LINE_LIMIT + 1, "line")} or more out of ${code(path)} into the folders that they concern${start}.`,
    };
  },
);

export const mapRoutes = mapCriterion(
  {
    criterion: "map/routing-table",
    tier: "routing",
    id: "structure/no-routing-table",
    severity: "warning",
    dimension: "completeness",
    reason: "A routing table lets an agent load only what a task needs.",
    details:
      "The map has no table in which tasks lead to paths. A table that only describes folders does not count.",
  },
  async ({ path, routeCount }, context) =>
    routeCount > 0
      ? { evidence: `${code(path)} routes ${count(routeCount, "task")} to paths.` }
      : {
          evidence: `${code(path)} has no table that routes tasks to paths.`,
          fix: `Add a table to ${code(path)} with the columns Task, Go to and Read, and rows for ${await destinations(context)}.`,
        },
);

const naming = mapCriterion(
  {
    criterion: "map/naming",
    tier: "routing",
    id: "structure/no-naming-patterns",
    severity: "notice",
    dimension: "completeness",
    reason: "Stated patterns let an agent name a new file, and find an old one, without looking around.",
    details:
      "The map gives no pattern or case style for the names of files. “Follow the existing names” is not one.",
  },
  ({ path, naming }, context) =>
    naming.length > 0
      ? { evidence: `${code(path)} gives ${count(naming.length, "naming pattern")}.` }
      : {
          evidence: `${code(path)} gives no naming pattern for files.`,
          fix: `Add a Naming section to ${code(path)} with a pattern for each kind of file, such as ${code(observedPatterns(context.files, 1)[0] ?? "kebab-case.md")}.`,
        },
);

const identity = mapCriterion(
  {
    criterion: "map/identity",
    tier: "wording",
    id: "structure/no-identity",
    severity: "notice",
    dimension: "quality",
    reason: "An agent that knows what the project is makes better guesses about everything else.",
    details:
      "Neither the map's opening nor an early overview section has a sentence of five words or more that describes. Instructions, a persona and “This file provides guidance” do not.",
  },
  ({ path, identity }) =>
    identity
      ? { evidence: `${code(path)} opens with ${code(identity)}.` }
      : {
          evidence: `${code(path)} does not open by saying what the project is.`,
          fix: `Open ${code(path)} with two sentences on what the project is and whom it is for.`,
        },
);

export const LIKELY_READ_ONLY =
  /^_?(assets|references?|archive|public|static|data|migrations|dist|vendor|third[-_]?party|generated)\/$/i;

const readOnly = mapCriterion(
  {
    criterion: "map/read-only",
    tier: "routing",
    id: "structure/no-read-only-marks",
    severity: "notice",
    dimension: "completeness",
    reason: "An agent edits whatever it is not told to leave alone.",
    details:
      "No statement in the map names a path or a folder together with “read-only”, “do not edit” or the like.",
  },
  async ({ path, readOnly }, context) => {
    if (readOnly.length > 0)
      return { evidence: `${code(path)} has ${count(readOnly.length, "read-only mark")}.` };
    const likely = (await folders(context)).filter((folder) => LIKELY_READ_ONLY.test(folder));
    return {
      evidence: `${code(path)} marks no folder as read-only.`,
      fix: `Say in ${code(path)} which folders are read-only${likely.length > 0 ? `, such as ${codeList(likely)}` : ""}.`,
    };
  },
);

export const MAP_CRITERIA = [exists, mapIsShort, mapRoutes, naming, identity, readOnly];
