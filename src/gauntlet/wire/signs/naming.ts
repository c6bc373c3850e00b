import picomatch from "picomatch";
import type { Codebase } from "../../../analysis/codebase.ts";
import { isUnknownData } from "../../../analysis/graph/mentions.ts";
import type { SourceFile } from "../../../analysis/source-file.ts";
import { isBookkeeping, isStandalone, isWiringFile } from "../../../repo/file-kinds.ts";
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
import { PAGE, type Place, placesOf } from "./places.ts";

const TOOL_CONFIG = /\.(config|conf)\.\w+$|(^|\/)(settings|conf)\.py$/;
/** The configs of linters, stylers and test runners list files that they never load. */
const LISTER =
  /(^|\/)\.?(tailwind|uno|postcss|vitest|jest|playwright|[\w-]*lint|prettier|knip|components)[\w.-]*$/;
/** Only these make a page load what it names, and only these make it run. */
const EMBEDS =
  /^\s*(<<<|--8<--|:::|\.\. (literalinclude|automodule|plot)::|include::)|\{\{[#<]\s*\w*(include|playground)|\{%\s*include|\b(src|file|path)=/;
const RUNS = /\b(node|tsx|ts-node|bun|python3?|(deno|bun|uv|go|k6|streamlit) run)( +-[\w=-]+)* +$/;
const ONLY_LISTS =
  /lint|prettier|format|\b(tsc|mypy|ruff|black|pytest|vitest|jest|rm|mkdir|cp|mv|cd|ls|cat|echo|git|copy|watch|(go|cargo) \w+)\b|cov(erage)?\b|ignore|exclude|alias/i;
const LISTING_LEAD =
  /lint|cov(erage)?\b|ignore|exclude|alias|watch|volumes|content|members|workspaces|out|^(id|paths|keywords|context|\w*_APPS)$/i;
const OWN_NAME = /^(\t| {0,2})"?name"?\s*[:=]/;
const RECORD_LEAD = /^(file|path)s?$|creat|modif|chang|add|artifact|deliver|detail|evidence/i;
const LOADING_LEAD =
  /dir|folder|load|scan|discover|glob|extends|parser|plugin|transform|require|reporter|formatter|embed/i;
const OWN_FOLDER = /__dirname|import\.meta\.(dirname|url)|__file__|_all_from\b/;
const SOURCE_ROOT = /^(src|source|lib|app|packages|internal|pkg)$/;
const EVERYDAY =
  /^(components?|ui|hooks|utils?|helpers?|common|shared|core|types?|models?|services?|config|index|main|mod|test|build|client|server|data|api|constants|base|auth|cache|user|users)$/i;
const FOLDERS_UP = 3;

/** A config, template, page, command line or loader call that names a file, its stem, a folder around it or a glob that fits it. */
export async function namerOf(
  code: Codebase,
  file: SourceFile,
  mayMeanFolder: () => Promise<boolean>,
): Promise<string | undefined> {
  const { path } = file;
  const stem = withoutExtension(nameOf(path));
  const around = ancestorsOf(path).slice(0, FOLDERS_UP);
  const folders = around.slice(
    0,
    [...around, ""].findIndex((folder) => folder === "" || SOURCE_ROOT.test(nameOf(folder))),
  );
  const suffix = /[._-]\w+\.(?=\w+$)/.exec(nameOf(path))?.[0];
  const needles = [stem, ...folders.map(nameOf), ...(suffix ? [`*${suffix}`] : [])];
  const [own = [], ...others] = await Promise.all(needles.map(placesOf(code)));
  const mayLoad = (place: Place) => place.from !== path && isActive(code, place, file);

  const namer = own.find((place) => meansFile(code, place, path) && mayLoad(place));
  if (namer) return `\`${namer.from}\` names it`;
  const glob = others.flat().find((place) => fitsGlob(place, path) && mayLoad(place));
  if (glob && (glob.word.includes(`*${suffix}`) || (await mayMeanFolder())))
    return `\`${glob.from}\` has the glob \`${glob.word}\``;
  const [owner] = folders.flatMap(
    (folder, index) =>
      others[index]?.find((place) => meansFolder(code, place, folder) && mayLoad(place)) ?? [],
  );
  return owner && (await mayMeanFolder()) ? `\`${owner.from}\` names its folder` : undefined;
}

const isCode = (code: Codebase, from: string) =>
  !isWiringFile(from) && !TOOL_CONFIG.test(from) && code.languageOf(from) !== undefined;

/** Whether what stands at a place may be loaded, and is not just listed or spoken of. */
function isActive(code: Codebase, { from, line, before, lead }: Place, file: SourceFile): boolean {
  // Running a file that only defines things does nothing.
  if (PAGE.test(from)) return EMBEDS.test(line) || (RUNS.test(before) && isProgram(file));
  if (LISTING_LEAD.test(lead.replace(/route|layout/gi, "")) || /^\s*["'][@~#$][^"']*["']\s*:/.test(line))
    return false;
  if (OWN_NAME.test(line) || (isUnknownData(from) && RECORD_LEAD.test(lead))) return false;
  const isLoading = LOADING_LEAD.test(lead);
  if (isCode(code, from))
    return (
      !/^\s*(import|from|use|export .* from)\b|\b(require|import)\(/.test(line) &&
      (isLoading || OWN_FOLDER.test(line) || /^\s*(go:embed|\w+::\w+!)/.test(line)) &&
      !isStandalone(from)
    );
  if (LISTER.test(from) || isBookkeeping(from)) return isLoading && !/^(rootDir|director(y|ies)$)/.test(lead);
  return !ONLY_LISTS.test(line) || (isLoading && lead.startsWith("-"));
}

function meansFile(code: Codebase, place: Place, path: string): boolean {
  const { from, word } = place;
  const tail = word.replace(/^([@.]*\/)+/, "");
  const [stem, module] = [withoutExtension(nameOf(path)), `/${withoutExtension(path)}`];
  // The graph has weighed what the file's own language says of it, and a whole path in a manifest.
  if (isCode(code, from) && code.languageOf(from) === code.languageOf(path)) return false;
  if (tail === stem && word === tail)
    return isValue(place) && isNear(code, from, path) && stem.length > 3 && !EVERYDAY.test(stem);
  return (
    ((!isWiringFile(from) || isConfigData(from)) && `/${path}`.endsWith(`/${tail}`)) ||
    (!isUnknownData(from) &&
      [tail, tail.replaceAll(".", "/"), folderOf(tail.replaceAll(".", "/"))].some(
        (name) => (name === tail || name.includes("/")) && module.endsWith(`/${name}`),
      ))
  );
}

/** JSON that no tool is known to read is taken for a config if it lies at the top. */
const isConfigData = (from: string) => isUnknownData(from) && folderOf(from) === "";

/** A bare word says little, so it counts only in the config of the file's own part of the repository. */
function isNear(code: Codebase, from: string, path: string): boolean {
  return (
    (TOOL_CONFIG.test(from) ||
      (isWiringFile(from) && !code.languageIn(from) && (!isUnknownData(from) || isConfigData(from)))) &&
    (isInside(path, folderOf(from)) || (isInside(path, folderOf(folderOf(from))) && !isStandalone(from)))
  );
}

/** Whether a word is all of a setting's value, or a command's argument, and no key or part of a sentence. */
function isValue({ word, line, before, lead }: Place): boolean {
  if (lead.startsWith("-")) return true;
  const after = line.slice(before.length + word.length);
  return /^["']?\s*:/.test(after)
    ? false
    : (/(^\s*-?|[:=,[(]|\s-[\w-]+)\s*["']?$/.test(before) && /^(["',\]]|\s*$|\s+-)/.test(after)) ||
        /\b(run|serve|start|dev|exec|deploy) $/.test(before);
}

function meansFolder(code: Codebase, place: Place, folder: string): boolean {
  const { from, word, lead } = place;
  if (isInside(from, folder) || PAGE.test(from) || (isUnknownData(from) && !isConfigData(from))) return false;
  const isLoading = LOADING_LEAD.test(lead) || OWN_FOLDER.test(place.line);
  if (EVERYDAY.test(nameOf(folder)) && !isLoading) return false;
  const isBare = !/[/.]/.test(word);
  if (
    isBare &&
    !(isValue(place) && (isCode(code, from) ? /["']$/.test(place.before) : isNear(code, from, `${folder}/`)))
  )
    return false;
  // The path goes on, to one file in it.
  if (
    /^["']\s*[,/]\s*["']/.test(place.line.slice(place.before.length + word.length)) &&
    OWN_FOLDER.test(place.line)
  )
    return false;
  const name = word.replace(/^\$\{?\w+\}?\/|^\//, "");
  const starts =
    isBare && isCode(code, from) && !isInside(folder, folderOf(from)) && !OWN_FOLDER.test(place.line)
      ? [""]
      : ancestorsOf(from);
  const roots = [
    ...starts,
    ...(isBare && (!isLoading || isCode(code, from)) ? [] : starts.map((start) => childOf(start, "src"))),
  ];
  const meant = roots.flatMap((root) =>
    [name, name.replaceAll(".", "/")].flatMap((spelling) => resolveInside(root, spelling) ?? []),
  );
  return meant.find(code.tree.hasFolder) === folder;
}

function fitsGlob({ from, word, lead }: Place, path: string): boolean {
  // All that a folder holds is packed or watched more often than it is loaded.
  if (word.endsWith("*") && !LOADING_LEAD.test(lead)) return false;
  if (!word.includes("*") || PAGE.test(from) || (isUnknownData(from) && !isConfigData(from))) return false;
  const glob = word.replace(/^(\$\{?\w+\}?|\.)?\//, "").replace(/\.[cm]?[jt]s$/, ".*");
  return ancestorsOf(from).some(
    (start) =>
      isInside(path, start) &&
      picomatch.isMatch(relativeTo(start, path), [glob, glob.replace(/^(dist|build)\//, "src/")]),
  );
}
