import { someAsync } from "../../collections.ts";
import { isBookkeeping } from "../../repo/file-kinds.ts";
import { ancestorsOf, folderOf, isInside, nameOf, resolveInside } from "../../repo/paths.ts";
import { holdersOf } from "../derived/names.ts";
import { contentOf, lastName } from "../facts/expressions.ts";
import type { Fact } from "../facts/fact.ts";
import type { Project } from "../project.ts";
import type { SourceFile } from "../source-file.ts";

// A file can be wired by being named, not imported: in a manifest, a workflow, a template or a loader call.

const KNOWN_JSON =
  /^(package|manifest|angular|workspace|project|nest-cli|vercel|app|deno|jsr|function|host|composer|plugin|hooks|cdk|firebase|serverless|nodemon|turbo|typedoc|wrangler|pm2|processes|cypress|langgraph|opencode|launch)\.|config|settings|rc\.|mcp|ecosystem|template/i;
const SETTINGS_FILE =
  /(^|[/._-])(config|conf|settings|urls|routes|gulpfile|gruntfile|setup|manifest|webpack|rollup|esbuild|build|bundle)([/._-]|$)/i;
const LOADING =
  /resolve|join|fork|spawn|exec|worker|register|load|import|require|include|read|sendfile|url|path|open|run|entr(y|ies)|input|(?<!de)script|handler|plugin|module|route|middleware|backend|class|apps|page|component|^(src|main|file|filename|dir|target)$/i;
const LISTS_A_FOLDER = /\b(readdir\w*|listdir|iterdir|r?glob(Sync)?|iter_modules|walk_packages)\(/;
const OWN_FOLDER = /__dirname|import\.meta\.(dirname|url)|__path__|__file__/;
/** Named by scripts that load a module or two from it, never all of it. */
const SOURCE_ROOT = /^(src|source|lib|app|packages)$/;
/** What these load by computed paths is their own. */
const SHOWCASE = /(^|\/)(examples?|playgrounds?|demos?|bench\w*)\//;
/** A bare word is a folder only where a path is expected. */
const TAKES_A_FOLDER =
  /resolve$|join(path)?$|load|import|require|glob(?!al)|walk|scan|dir|folder|path|url|package/i;
const TALKING =
  /\b(console|log|logg(er|ing)(?=\.)|print\w*|warn(ings)?|debug|\w*(Error|Exception))\b|ignore|exclude/;
const ONLY_HANDLES_TEXT =
  /^(includes|has|(starts|ends)with|push|append|replace|match|test|write\w*|exists\w*)$/i;
/** What stands before a file in a command line that runs it. */
export const RUNNER =
  /\b(node|tsx|ts-node|vite-node|bun|python3?|(deno|bun|uv|go|k6|streamlit) run)( +-[\w=-]+)* +$/;
const COMMENTS = /<!--[\s\S]*?-->|\{#[\s\S]*?#\}|(^|\s)(#|\/\/|;;?\s).*$/gm;
const PROSE_KEYS =
  /^\s*-?\s*"?(description|comment|\/\/|_comment|notes?|title|summary)"?\s*[:=].*$|\b(Bash|Read|Edit|Write)\([^)]*\)/gim;
const WORD = /[\p{L}\p{N}_@~$./:\\+[\]-]+/gu;

/** JSON is as often a record as a setting, so one that no tool is known to read counts only if something names it. */
export function isUnknownData(path: string): boolean {
  return /\.json[c5]?$/.test(path) && !KNOWN_JSON.test(nameOf(path));
}

export interface Target {
  path: string;
  needles: readonly string[];
  project: Project;
}

/** The lines of a manifest, workflow, script, scene or template, without its comments and prose. */
export const activeLinesOf = (text: string) => text.replace(COMMENTS, "").replace(PROSE_KEYS, "").split("\n");

/** Whether such a file names the target. */
export function isNamedInText(target: Target, from: string, text: string): Promise<boolean> {
  const words = activeLinesOf(text)
    .filter((line) => holdsNeedle(line, target))
    .flatMap(pathWordsOf);
  return someAsync(words, (word) => means(word, from, target, true));
}

/** `named`: a string that is loaded or run names the target. `possible`: one that might be does. */
export async function mentionInCode(
  target: Target,
  file: SourceFile,
): Promise<"named" | "possible" | undefined> {
  let mention: "possible" | undefined;
  for (const literal of file.strings().filter(({ text }) => holdsNeedle(text, target))) {
    const isWhole = await means(contentOf(literal), file.path, target, isSettings(file.path));
    const inCommand =
      !isWhole &&
      (await someAsync(pathWordsOf(contentOf(literal)), (word) => means(word, file.path, target, false)));
    if ((!isWhole && !inCommand) || holdersOf(literal).some((holder) => TALKING.test(holder))) continue;
    if ((isWhole && isLoaded(literal, file)) || isRun(literal)) return "named";
    if (isWhole && (isHandedOn(literal) || file.imports().some(({ kind }) => kind === "computed")))
      mention = "possible";
  }
  return mention;
}

/** Whether a file that loads computed paths names the folder of a path, or the one above, or lists its own. */
export function loadsFolderOf(loader: SourceFile, path: string): boolean {
  if (!loader.imports().some(({ kind }) => kind === "computed")) return false;
  if (folderOf(loader.path) === folderOf(path))
    return LISTS_A_FOLDER.test(loader.text) && OWN_FOLDER.test(loader.text);
  if (SHOWCASE.test(loader.path) && !SHOWCASE.test(path)) return false;
  // Its own folders are named for other reasons.
  const folders = [folderOf(path), folderOf(folderOf(path))]
    .filter((folder) => !isInside(loader.path, folder))
    .map(nameOf)
    .filter((name) => !SOURCE_ROOT.test(name));
  return loader.strings().some((literal) => {
    if (!folders.includes(contentOf(literal).split(/[/.]/).findLast(Boolean) ?? "")) return false;
    return /[/.]/.test(contentOf(literal))
      ? isLoaded(literal, loader)
      : TAKES_A_FOLDER.test(holdersOf(literal)[0] ?? "");
  });
}

function isLoaded(literal: Fact, file: SourceFile): boolean {
  return isSettings(file.path) || holdersOf(literal).some((holder) => LOADING.test(holder));
}

function isHandedOn(literal: Fact): boolean {
  const call = literal.closest("call", "new", "function", "lambda");
  // A path from the root with no ending is more likely a route.
  return (
    !/^\/[^.]*$/.test(contentOf(literal)) &&
    call?.is("call", "new") === true &&
    !ONLY_HANDLES_TEXT.test(lastName(call))
  );
}

function isSettings(path: string): boolean {
  return SETTINGS_FILE.test(path) && !isBookkeeping(nameOf(path));
}

function isRun(literal: Fact): boolean {
  const holders = holdersOf(literal);
  const [program = ""] = /^(npx )?[\w-]+( run)? /.exec(contentOf(literal)) ?? [];
  return (
    holders.some((holder) => /exec|spawn|system|popen|run|command|cmd|(?<!de)script|^\$$/i.test(holder)) ||
    (RUNNER.test(program) && !holders.some((holder) => /usage|help|hint|message|example|text/i.test(holder)))
  );
}

function holdsNeedle(text: string, { needles }: Target): boolean {
  return needles.some((needle) => text.includes(needle));
}

function pathWordsOf(line: string): string[] {
  const quoted = [...line.matchAll(/"([^"]*)"|'([^']*)'/g)].map((match) => match[1] ?? match[2] ?? "");
  return [...quoted, ...(line.match(WORD) ?? [])];
}

async function means(raw: string, from: string, target: Target, anywhere: boolean): Promise<boolean> {
  if (!holdsNeedle(raw, target)) return false;
  const word = raw.replaceAll("\\", "/").replace(/\?.*$|(?<=\w)#\w+$/, "");
  return spellsOut(word, from, target.path, anywhere) || target.project.isNamedBy(target.path, word, from);
}

function spellsOut(word: string, from: string, path: string, anywhere: boolean): boolean {
  const relative = word.replace(/^\/+/, "");
  if (ancestorsOf(from).some((folder) => resolveInside(folder, relative) === path)) return true;
  // The start of a path is often a variable, a mount point or a working directory.
  const tail = relative.replace(/^(\.+\/|\$[^/]*\/)+/, "");
  return (
    (path.includes("/") && word.endsWith(`/${path}`)) ||
    ((anywhere || tail.includes("/")) && path.endsWith(`/${tail}`))
  );
}
