import { collect, groupBy } from "../../collections.ts";
import { ancestorsOf, folderOf } from "../../repo/paths.ts";
import type { Structure } from "../../report/model.ts";
import type { RawFinding, Rule, RuleInfo } from "../../rules/rule.ts";
import { count } from "../../text/words.ts";
import { type AuditContext, perAudit } from "../context.ts";
import { code, codeList, folderName } from "../wording.ts";
import { bestMap, MAP_LINE_LIMIT } from "./map.ts";
import { mapIsShort, mapRoutes } from "./map-criteria.ts";
import { visibleFiles } from "./metrics.ts";
import { roomsAreFresh, roomsDescribeWork } from "./room-criteria.ts";
import { readWorkspaces } from "./rooms.ts";
import { listTools, listWork } from "./tools.ts";

const MANY_WORKSPACES = 5;
const FLAT_DUMP_FILES = 10;

function layoutRule(
  info: Pick<RuleInfo, "id" | "reason" | "details">,
  find: (context: AuditContext) => Promise<RawFinding[]>,
): Rule<AuditContext> {
  const check = perAudit(async (context) => ({
    examined: context.files.length > 0 ? ["."] : [],
    findings: (await find(context)).map((finding) => ({ ...finding, identity: "layout" })),
  }));
  return { ...info, severity: "notice", dimension: "efficiency", check };
}

const tooManyWorkspaces = layoutRule(
  {
    id: "structure/too-many-workspaces",
    reason: "Folders that were laid out before the work began rarely fit it.",
    details:
      "Five or more of today's workspaces were there after the first three commits of the first day. Without history it is not judged.",
  },
  async (context) => {
    const folders = (await readWorkspaces(context)).map(({ folder }) => folder);
    if (folders.length < MANY_WORKSPACES) return [];
    const first = (await context.commitLog?.firstFolders()) ?? [];
    const early = folders.filter((folder) => first.includes(folder)).map(folderName);
    if (early.length < MANY_WORKSPACES) return [];
    const message = `${early.length} workspaces date from the first commits: ${codeList(early)}.`;
    return [
      { path: ".", message, fix: `Merge those of ${codeList(early)} that hold the same kind of work.` },
    ];
  },
);

const flatDump = layoutRule(
  {
    id: "structure/flat-dump",
    reason: "In a long flat listing, only the names tell an agent what belongs together.",
    details: "A folder that is not hidden has ten or more files and no subfolder.",
  },
  async (context) => {
    const byFolder = groupBy(visibleFiles(context), folderOf);
    const parents = new Set([...byFolder.keys()].filter(Boolean).flatMap(ancestorsOf));
    return [...byFolder]
      .filter(([folder, files]) => files.length >= FLAT_DUMP_FILES && !parents.has(folder))
      .toSorted(([, a], [, b]) => b.length - a.length)
      .map(([folder, files]) => ({
        path: folder || ".",
        message: `${code(folderName(folder))} has ${files.length} files and no subfolder.`,
        fix: `Group the ${files.length} files of ${code(folderName(folder))} into subfolders by topic or stage.`,
      }));
  },
);

const builtBeforeUsed = layoutRule(
  {
    id: "structure/built-before-used",
    reason: "Tools and rooms that precede the work are guesses about it.",
    details: "There are tools, or three or more workspaces with context files, and no other content.",
  },
  async (context) => {
    const tools = listTools(context).length;
    const rooms = (await readWorkspaces(context)).filter(({ guide }) => guide).length;
    if (listWork(context).length > 0 || (tools === 0 && rooms < 3)) return [];
    const message = `There are ${count(tools, "tool")} and ${count(rooms, "context file")}, and no work made with them.`;
    return [
      { path: ".", message, fix: "Do one real task, and keep only the tools and folders that it needed." },
    ];
  },
);

const everythingInOneFile = layoutRule(
  {
    id: "structure/everything-in-one-file",
    reason: "Instructions for every folder are loaded for a task in any one of them.",
    details: "The map is oversized, and no workspace has a context file.",
  },
  async (context) => {
    const [map, workspaces] = await Promise.all([bestMap(context), readWorkspaces(context)]);
    if (
      !map ||
      map.lines < MAP_LINE_LIMIT ||
      workspaces.length === 0 ||
      workspaces.some(({ guide }) => guide)
    )
      return [];
    const folders = codeList(workspaces.map(({ folder }) => folderName(folder)));
    const message = `All instructions are in ${code(map.path)}; no workspace has its own.`;
    return [
      {
        path: map.path,
        message,
        fix: `Split ${code(map.path)} into a short map and context files for ${folders}.`,
      },
    ];
  },
);

/** The anti-patterns that need a fix of their own, since no criterion's fix covers them. */
export const OWN_FIX_RULES = [flatDump, builtBeforeUsed, tooManyWorkspaces];
export const LAYOUT_RULES = [...OWN_FIX_RULES, everythingInOneFile];

// Each is read from a rule's findings, so that it cannot disagree with a criterion.
const ANTI_PATTERNS = [
  mapIsShort,
  mapRoutes,
  tooManyWorkspaces,
  roomsDescribeWork,
  roomsAreFresh,
  flatDump,
  builtBeforeUsed,
  everythingInOneFile,
];

export function findAntiPatterns(context: AuditContext): Promise<Structure["antiPatterns"]> {
  return collect(ANTI_PATTERNS, async (rule) => {
    const id = rule.id.replace("structure/", "");
    if (rule === mapRoutes && !(await bestMap(context)))
      return { id, evidence: "There is no map to hold one." };
    const [first, ...others] = (await rule.check(context)).findings;
    const more = others.length > 0 ? ` Likewise ${codeList(others.map(({ path }) => path))}.` : "";
    return first && { id, evidence: first.message + more };
  });
}
