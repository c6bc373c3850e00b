import { relativeTo } from "../../repo/paths.ts";
import type { RawFinding } from "../../rules/rule.ts";
import { count } from "../../text/words.ts";
import { code, codeList, folderName } from "../wording.ts";
import { isContextFile } from "./context-files.ts";
import { type Criterion, type CriterionInfo, criterion, notAssessed } from "./criterion.ts";
import {
  type Guide,
  MIN_WORK_SHARE,
  ROOM_LINE_LIMIT,
  readWorkspaces,
  STALE_DAYS,
  type Workspace,
} from "./rooms.ts";

const NO_WORKSPACES = "There are no top-level content folders.";

interface RoomTest {
  /** Completes "3 of 4 workspaces …". */
  passing: string;
  needsCommitLog?: true;
  fault(guide: Guide, workspace: Workspace): Pick<RawFinding, "message" | "fix"> | false;
}

/** A workspace with no context file loses the point, and `structure/missing-context` alone says so. */
function roomCriterion(info: CriterionInfo, { passing, needsCommitLog, fault }: RoomTest): Criterion {
  return criterion(info, async (context) => {
    const workspaces = await readWorkspaces(context);
    if (workspaces.length === 0) return notAssessed(NO_WORKSPACES);
    if (needsCommitLog && !context.commitLog) return notAssessed("Ages need the full git history.");
    const examined = workspaces.flatMap(({ guide }) => guide?.path ?? []);
    const findings = workspaces.flatMap((workspace) => {
      const found = workspace.guide && fault(workspace.guide, workspace);
      return found && workspace.guide ? [{ ...found, path: workspace.guide.path, identity: "room" }] : [];
    });
    const passed = examined.length - findings.length;
    const failing = findings.length > 0 ? `; not ${codeList(findings.map(({ path }) => path))}` : "";
    const evidence = `${passed} of ${count(workspaces.length, "workspace")} ${passing}${failing}.`;
    return { points: passed / workspaces.length, evidence, examined, findings };
  });
}

const hasContext = criterion(
  {
    criterion: "rooms/context",
    tier: "structure",
    id: "structure/missing-context",
    severity: "notice",
    dimension: "completeness",
    reason: "A folder's own context file tells an agent what happens there, only when it works there.",
    details:
      "A top-level folder that is not hidden has no `CONTEXT.md`, `AGENTS.md` or `CLAUDE.md` with any text in it.",
    fixAll: (findings) =>
      `Add a \`CONTEXT.md\` to ${codeList(findings.map(({ path }) => folderName(path)))}: what happens there, the key files and what to avoid.`,
  },
  async (context) => {
    const workspaces = await readWorkspaces(context);
    if (workspaces.length === 0) return notAssessed(NO_WORKSPACES);
    const bare = workspaces.filter(({ guide }) => !guide).toSorted((a, b) => b.files.length - a.files.length);
    const passed = workspaces.length - bare.length;
    const failing = bare.length > 0 ? `; not ${codeList(bare.map(({ folder }) => folderName(folder)))}` : "";
    return {
      points: passed / workspaces.length,
      evidence: `${passed} of ${count(workspaces.length, "workspace")} with a context file${failing}.`,
      examined: workspaces.map(({ folder }) => folder),
      findings: bare.map(({ folder }) => ({
        path: folder,
        message: `${code(folderName(folder))} has no context file.`,
        fix: `Add ${code(`${folder}/CONTEXT.md`)}: what happens there, the key files and what to avoid.`,
        identity: "room",
      })),
    };
  },
);

const isShort = roomCriterion(
  {
    criterion: "rooms/short",
    tier: "structure",
    id: "structure/oversized-context",
    severity: "warning",
    dimension: "efficiency",
    reason: "A long context file buries what matters for the task.",
    details: `A workspace's context file, with the files that it imports, has ${ROOM_LINE_LIMIT} lines or more.`,
  },
  {
    passing: `with a context file under ${ROOM_LINE_LIMIT} lines`,
    fault: ({ path, lines }) =>
      lines >= ROOM_LINE_LIMIT && {
        message: `${code(path)} has ${lines} lines; a context file should have fewer than ${ROOM_LINE_LIMIT}.`,
        fix: `Move ${count(lines - ROOM_LINE_LIMIT + 1, "line")} or more of ${code(path)} into reference files, and link to them.`,
      },
  },
);

export const roomsDescribeWork = roomCriterion(
  {
    criterion: "rooms/about-the-work",
    tier: "wording",
    id: "structure/persona-over-context",
    severity: "warning",
    dimension: "quality",
    reason: "Facts about the work change an agent's output more than a personality does.",
    details:
      "More than a fifth of a context file's sentences say who the agent is or how it should sound (“You are…”, “Be friendly”), or stand under a heading such as Persona.",
  },
  {
    passing: "with a context file that is about the work",
    fault: ({ path, workShare }) =>
      workShare < MIN_WORK_SHARE && {
        message: `Only ${Math.floor(workShare * 100)}% of ${code(path)} is about the work; the rest is a persona.`,
        fix: `Replace the persona in ${code(path)} with the audience, the constraints and what good work looks like.`,
      },
  },
);

const saysWhatToAvoid = roomCriterion(
  {
    criterion: "rooms/what-to-avoid",
    tier: "wording",
    id: "structure/no-avoid-section",
    severity: "notice",
    dimension: "completeness",
    reason: "Known mistakes are the cheapest ones to prevent.",
    details:
      "A context file has no section, with text in it, headed Avoid, Don't, Pitfalls, Gotchas or the like.",
  },
  {
    passing: "with a section on what to avoid",
    fault: ({ path, saysWhatToAvoid }) =>
      !saysWhatToAvoid && {
        message: `${code(path)} has no section on what to avoid.`,
        fix: `Add a "What to avoid" section to ${code(path)} with the mistakes that were made there.`,
      },
  },
);

export const roomsAreFresh = roomCriterion(
  {
    criterion: "rooms/fresh",
    tier: "wording",
    id: "structure/stale-context",
    severity: "warning",
    dimension: "quality",
    reason: "An agent believes a context file even after the folder has moved on.",
    details:
      "A workspace's last commit is more than six weeks later than its context file's. The clock plays no part, and a shallow clone is not judged.",
  },
  {
    passing: "with a context file changed within six weeks of the folder",
    needsCommitLog: true,
    fault: ({ path, daysBehind = 0 }, { folder }) =>
      daysBehind > STALE_DAYS && {
        message: `${code(path)} last changed ${daysBehind} days before ${code(folderName(folder))} did.`,
        fix: `Bring ${code(path)} up to date with what changed in ${code(folderName(folder))}.`,
      },
  },
);

const listsKeyFiles = roomCriterion(
  {
    criterion: "rooms/key-files",
    tier: "routing",
    id: "structure/no-key-files",
    severity: "notice",
    dimension: "completeness",
    reason: "Naming the key files saves an agent from opening them all.",
    details: "No list, table or section on files in a context file names a path that exists.",
  },
  {
    passing: "with a list of key files",
    fault({ path, keyFiles }, { folder, files }) {
      if (keyFiles.length > 0) return false;
      const sample = files.filter((file) => !isContextFile(file) && !file.includes("/.")).slice(0, 2);
      const hint =
        sample.length > 0 ? `, such as ${codeList(sample.map((file) => relativeTo(folder, file)))}` : "";
      return {
        message: `${code(path)} lists no key file that exists.`,
        fix: `Add a "Key files" list to ${code(path)}${hint}.`,
      };
    },
  },
);

export const ROOM_CRITERIA = [
  hasContext,
  isShort,
  roomsDescribeWork,
  saysWhatToAvoid,
  roomsAreFresh,
  listsKeyFiles,
];
