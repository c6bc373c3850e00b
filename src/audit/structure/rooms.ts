import { collect, groupBy, sum, unique } from "../../collections.ts";
import { folderOf, isInside, nameOf } from "../../repo/paths.ts";
import { lineCount } from "../../text/lines.ts";
import { inlinesOf } from "../../text/markdown.ts";
import { type AuditContext, perAudit } from "../context.ts";
import type { Document } from "../document.ts";
import { partsOf } from "../document-parts.ts";
import { withImports } from "../references/imports.ts";
import { endingIn, locate } from "../references/locate.ts";
import { barePathsOf, pathWordsOf } from "../references/path-words.ts";
import { isContextFile } from "./context-files.ts";
import { workShare } from "./persona.ts";

export const ROOM_LINE_LIMIT = 80;
export const MIN_WORK_SHARE = 0.8;
export const STALE_DAYS = 42;

/** A top-level content folder. */
export interface Workspace {
  folder: string;
  files: string[];
  guide: Guide | undefined;
}

/** A workspace's context file, with what it imports. */
export interface Guide {
  path: string;
  lines: number;
  workShare: number;
  saysWhatToAvoid: boolean;
  keyFiles: string[];
  /** How much later the folder last changed. Undefined without a commit log. */
  daysBehind: number | undefined;
}

export const readWorkspaces = perAudit((context): Promise<Workspace[]> => {
  const nested = context.files.filter((path) => path.includes("/") && !path.startsWith("."));
  return collect(
    [...groupBy(nested, (path) => path.slice(0, path.indexOf("/")))],
    async ([folder, files]) => {
      const guides = await collect(
        files.filter((path) => folderOf(path) === folder && isContextFile(path)),
        (path) => readGuide(context, path),
      );
      return { folder, files, guide: guides.toSorted((a, b) => merit(b) - merit(a))[0] };
    },
  );
});

function merit({ path, lines, workShare, saysWhatToAvoid, keyFiles, daysBehind = 0 }: Guide): number {
  const met = [
    lines < ROOM_LINE_LIMIT,
    workShare >= MIN_WORK_SHARE,
    saysWhatToAvoid,
    keyFiles.length,
    daysBehind <= STALE_DAYS,
  ];
  return met.filter(Boolean).length + (nameOf(path) === "CONTEXT.md" ? 0.5 : 0);
}

const AVOID_TITLE =
  /\b(avoid|don'?ts?|do not|never|not to do|pitfalls?|anti-?patterns?|gotchas?|mistakes|forbidden|prohibited|out of scope|evitar|vermeiden)\b|éviter|避免|禁止/;

async function readGuide(context: AuditContext, path: string): Promise<Guide | undefined> {
  const documents = await withImports(context, path);
  const lines = sum(documents.map(({ text }) => lineCount(text)));
  if (lines === 0) return undefined;
  const blocks = documents.flatMap((document) => document.blocks);
  return {
    path,
    lines,
    workShare: workShare(blocks),
    saysWhatToAvoid: partsOf(blocks).some((part) => AVOID_TITLE.test(part.title) && part.blocks.length > 0),
    keyFiles: unique(await collect(documents, (document) => keyFilesOf(context, document, folderOf(path)))),
    daysBehind: await daysBehind(context, folderOf(path), documents),
  };
}

const FILES_TITLE =
  /\b(files?|structure|layout|contents|entry ?points?|folders?|map|archivos|fichiers|dateien)\b/;

/** The existing paths that a list, a table or a section on files names. */
function keyFilesOf(context: AuditContext, { path, blocks }: Document, folder: string): Promise<string[]> {
  const parts = partsOf(blocks);
  const declared = parts.filter(({ title }) => /\b(key|important|main) files\b/.test(title));
  const listed = (
    declared.length > 0 ? declared : parts.filter(({ title }) => FILES_TITLE.test(title))
  ).flatMap((part) => part.blocks);
  const avoided = new Set(parts.flatMap((part) => (AVOID_TITLE.test(part.title) ? part.blocks : [])));
  const lists = blocks.filter(
    (block) =>
      declared.length === 0 &&
      !avoided.has(block) &&
      (block.kind === "table" || (block.kind === "paragraph" && block.inList)),
  );
  const words = [
    ...inlinesOf([...listed, ...lists]).flatMap(pathWordsOf),
    ...listed.flatMap((block) => (block.kind === "code" ? barePathsOf(block.text) : [])),
  ];
  return collect(unique(words), async (word) => {
    const found =
      (await locate(context, word, [folder, ""])) ??
      endingIn(context, word).find((inner) => isInside(inner, folder));
    return found && found !== path && found !== folder ? found : undefined;
  });
}

async function daysBehind(
  { commitLog }: AuditContext,
  folder: string,
  documents: Document[],
): Promise<number | undefined> {
  if (!commitLog) return undefined;
  const paths = documents.map(({ path }) => path);
  if (paths.some((path) => commitLog.isUncommitted(path))) return 0;
  const [changed = 0, ...written] = await Promise.all(
    [folder, ...paths].map((path) => commitLog.lastChange(path)),
  );
  const latest = Math.max(...written.map((time) => time ?? changed));
  return Math.max(0, Math.ceil((changed - latest) / 86_400));
}
