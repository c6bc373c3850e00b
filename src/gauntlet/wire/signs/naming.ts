import picomatch from "picomatch";
import type { Codebase } from "../../../analysis/codebase.ts";
import { isUnknownData, RUNNER } from "../../../analysis/graph/mentions.ts";
import type { SourceFile } from "../../../analysis/source-file.ts";
import { isStandalone, isWiringFile } from "../../../repo/file-kinds.ts";
import {
  ancestorsOf,
  childOf,
  folderOf,
  isInside,
  nameOf,
  relativeTo,
  resolveInside,
  withoutExtension,
} from "../../../repo/paths.ts";
import { isProgram } from "./looks.ts";
import { EMBEDS, OWN_FOLDER, type Place, placesOf } from "./places.ts";

const SOURCE_ROOT = /^(src|source|lib|app|packages|internal|pkg)$/;
const EVERYDAY =
  /^(components?|ui|hooks|utils?|helpers?|common|shared|core|types?|models?|services?|config|index|main|mod|test|build|client|server|data|api|constants|base|auth|cache|user|users)$/i;
/** After these a file's name is no sign, but proof. */
const DIRECTIVE = /^\s*(@(plugin|config) |go:(embed|generate) |:import |(Library|Variables) {2})/;
const FOLDERS_UP = 3;

/** The places that name a file by its path, its module or its stem. */
async function namersOf(code: Codebase, file: SourceFile): Promise<Place[]> {
  const places = await placesOf(code)(withoutExtension(nameOf(file.path)));
  return places.filter((place) => place.from !== file.path && meansFile(code, place, file));
}

/** Whether a directive in a file that the graph does not read, such as a style sheet, loads a file. */
export async function isNamedInDirective(code: Codebase, path: string): Promise<boolean> {
  const file = await code.file(path);
  return (file ? await namersOf(code, file) : []).some(
    ({ source, before }) => source !== "page" && DIRECTIVE.test(before),
  );
}

/**
 * A config, template, page, command line or loader call that names a file, a folder around it, or a pattern that fits it.
 * `isApart` tells whether the older files in a folder are mostly not imported.
 */
export async function namerOf(
  code: Codebase,
  file: SourceFile,
  isApart: (folder: string) => Promise<boolean>,
): Promise<string | undefined> {
  const { path } = file;
  const around = [...ancestorsOf(path).slice(0, FOLDERS_UP), ""];
  const folders = around.slice(
    0,
    around.findIndex((folder) => folder === "" || SOURCE_ROOT.test(nameOf(folder))),
  );
  const [, dot, suffix] = /([._-])(\w+\.)\w+$/.exec(nameOf(path)) ?? [];
  const [[namer], bySuffix, ...byFolder] = await Promise.all([
    namersOf(code, file),
    suffix ? placesOf(code)(suffix) : [],
    ...folders.map((folder) => placesOf(code)(nameOf(folder))),
  ]);
  if (namer) return `\`${namer.from}\` names it`;
  const pattern = bySuffix.find((place) =>
    place.word.includes(`*${dot}${suffix}`)
      ? fitsGlob(place, path)
      : /extensions|suffix/i.test(place.lead) && path.endsWith(`.${place.word.replace(/^\./, "")}`),
  );
  if (pattern) return `\`${pattern.from}\` has the pattern \`${pattern.word}\``;

  // What a known framework loads from its folder has been weighed.
  const known = (await code.projectOf(path).frameworksOf(path)).flatMap(({ moves }) => moves?.by ?? []);
  for (const [index, folder] of folders.entries()) {
    const found = byFolder[index]?.find(
      (place) =>
        place.source !== "page" &&
        !known.some((command) => command.test(place.before)) &&
        (fitsGlob(place, path) || meansFolder(code, place, folder)),
    );
    if (found && (await isApart(folderOf(path))) && (await isApart(folder)))
      return `\`${found.from}\` names its folder`;
  }
  return undefined;
}

function meansFile(code: Codebase, place: Place, file: SourceFile): boolean {
  const [{ from, source, word, before, after, lead }, { path }] = [place, file];
  // Running a file that only defines things does nothing.
  if (source === "page" && !EMBEDS.test(before + word) && !(RUNNER.test(before) && isProgram(file)))
    return false;
  // The graph has weighed what the file's own language says of it, and a whole path in a manifest.
  if (source === "code" && code.languageOf(from) === code.languageOf(path) && !DIRECTIVE.test(before))
    return false;
  if (word === withoutExtension(nameOf(path))) {
    const isMeant =
      source === "other" ? lead.startsWith("data-") && /[a-z][A-Z_-]/.test(word) : isNear(place, path);
    return isMeant && !isUnknownData(from) && isValue(place) && word.length > 3 && !EVERYDAY.test(word);
  }
  const tail = word.replace(/^([@.]*\/)+/, "");
  const dotted = tail.replaceAll(".", "/");
  if (
    (!isWiringFile(from) || isUnknownData(from)) &&
    (`/${path}`.endsWith(`/${tail}`) || (path.includes("/") && tail.endsWith(`/${path}`)))
  )
    return true;
  const modules =
    word.startsWith("/") || /^["']?\s*:/.test(after)
      ? []
      : [tail, dotted, ...(dotted.split("/").length > 2 ? [folderOf(dotted)] : [])];
  return modules.some((module) => `/${withoutExtension(path)}`.endsWith(`/${module}`));
}

/** A bare word says little, so it counts only in a config of the file's own part of the repository. */
function isNear({ from, source }: Place, path: string): boolean {
  return (
    source === "config" &&
    (isInside(path, folderOf(from)) ||
      (isInside(path, folderOf(folderOf(from))) &&
        /(^|\/)(conf\w*|settings|etc)\/[^/]+$/.test(from) &&
        !isStandalone(from)))
  );
}

/** Whether a word is all of a setting's value, or a command's argument, and no key or part of a sentence. */
function isValue({ before, after, lead }: Place): boolean {
  return (
    lead.startsWith("-") ||
    /\b(run|serve|start|dev|exec|deploy) $/.test(before) ||
    (/(^\s*-?|[:=,[(]|": "[\w-]+ )\s*["']?$/.test(before) && /^(["'](?!\s*:)|[,\]]|\s*$|\s+-)/.test(after))
  );
}

function meansFolder({ tree }: Codebase, place: Place, folder: string): boolean {
  const { from, source, word, before, after, isLoading } = place;
  // A key, such as a package's subpath, is a name and no place.
  if (isInside(from, folder) || /^["']\s*:/.test(after)) return false;
  if (!isLoading && (EVERYDAY.test(nameOf(folder)) || word.startsWith("/"))) return false;
  // The path goes on, to one file in it.
  if (OWN_FOLDER.test(before) && /^["']\s*[,/]\s*["']/.test(after)) return false;
  const isBare = !/[/.]/.test(word);
  if (isBare && !(isValue(place) && (source === "code" ? /["']$/.test(before) : isNear(place, `${folder}/`))))
    return false;
  const name = word.replace(/^\$\{?\w+\}?\/|^\//, "");
  const starts =
    isBare && source === "code" && !OWN_FOLDER.test(before) ? [folderOf(from), ""] : ancestorsOf(from);
  // A config may speak from the source root, or of the built files.
  const mayBeInSource = !isBare || (isLoading && source !== "code");
  const roots = [...starts, ...(mayBeInSource ? starts.map((start) => childOf(start, "src")) : [])];
  const spellings = [name, name.replaceAll(".", "/"), name.replace(/^(\.\/)?(dist|build|lib)\//, "")];
  const meant = roots.flatMap((root) => spellings.flatMap((spelling) => resolveInside(root, spelling) ?? []));
  return meant.find(tree.hasFolder) === folder;
}

function fitsGlob({ from, source, word, isLoading }: Place, path: string): boolean {
  // All that a folder holds is packed or watched more often than it is loaded.
  if (!word.includes("*") || source === "page" || (word.endsWith("*") && !isLoading)) return false;
  const glob = word.replace(/^(\$\{?\w+\}?\/|\.*\/)+/, "").replace(/\.[cm]?[jt]s$/, ".*");
  const globs = [glob, glob.replace(/^(dist|build)\//, "src/")];
  return ancestorsOf(from).some(
    (start) => isInside(path, start) && picomatch.isMatch(relativeTo(start, path), globs),
  );
}
