import { collect } from "../../../collections.ts";
import { childOf, folderOf, resolveInside } from "../../../repo/paths.ts";
import { arrayOf, isRecord, type JsonPath, recordOf, stringOf } from "../../../text/json.ts";
import { perAudit } from "../../context.ts";
import { isPattern, MAX_PATH_LENGTH } from "../../references/path-words.ts";
import { fileSource, pluginSources, type Source } from "./sources.ts";

const PROJECT_FILE = /(^|\/)(\.claude\/settings(\.local)?|\.codex\/hooks)\.json$/;

export const listHookSources = perAudit(
  async (context): Promise<Source[]> => [
    ...(await collect(
      context.files.filter((path) => PROJECT_FILE.test(path)),
      (path) => fileSource(context, path, folderOf(path)),
    )),
    ...(await pluginSources(context, "hooks", "hooks/hooks.json")),
  ],
);

export function isForCodex({ path }: Source): boolean {
  return path.endsWith(".codex/hooks.json");
}

/** The events of a source. A manifest may hold them with or without the `hooks` key around them. */
export function eventsOf({ value, at }: Source): { event: string; groups: unknown; at: JsonPath }[] {
  const isBare = at.length > 0 && !("hooks" in recordOf(value));
  const events = recordOf(isBare ? value : recordOf(value).hooks);
  return Object.entries(events).map(([event, groups]) => ({
    event,
    groups,
    at: isBare ? [event] : ["hooks", event],
  }));
}

export function handlersOf(
  source: Source,
): { event: string; handler: Record<string, unknown>; at: JsonPath }[] {
  return eventsOf(source).flatMap(({ event, groups, at }) =>
    arrayOf(groups).flatMap((group, outer) =>
      arrayOf(recordOf(group).hooks).flatMap((handler, inner) =>
        isRecord(handler) ? { event, handler, at: [...at, outer, "hooks", inner] } : [],
      ),
    ),
  );
}

const INTERPRETER =
  /^(.*\/)?(node|bun|deno|tsx|ts-node|python[\d.]*|bash|sh|zsh|ruby|perl|pwsh|php|uv|npx|run|exec|env|source)$/;
const ROOT_VARIABLE = /^\$\{?(CLAUDE_PLUGIN_ROOT|CLAUDE_PROJECT_DIR)(:-[^}]*)?\}?\//;
/** The command looks before it runs, moves elsewhere, or shrugs off a failure. */
const GUARDED = /(^|[\s;&(])(\[\[?|test|if|cd|command -v)\s|\|\|/;

/** The files of the repository that a hook runs, as far as its command shows them. */
export function scriptsOf(source: Source, handler: Record<string, unknown>): string[] {
  const command = stringOf(handler.command);
  if (GUARDED.test(command)) return [];
  const tokens = (command.match(/(?:"[^"]*"|'[^']*'|[^\s"';&|])+|[;&|]+/g) ?? []).map((word) =>
    word.replace(/["']/g, ""),
  );
  const words = Array.isArray(handler.args) ? [command, ...handler.args.map(stringOf)] : tokens;
  const scripts: string[] = [];
  let expectsProgram = true;
  for (const word of words) {
    if (/^[;&|]+$/.test(word)) expectsProgram = true;
    else if (/^-(c|e|m|p|-eval)$/.test(word)) expectsProgram = false;
    else if (expectsProgram && !INTERPRETER.test(word) && !/^-|^\w+=/.test(word)) {
      scripts.push(...pathOf(source, word));
      expectsProgram = false;
    }
  }
  return scripts;
}

function pathOf({ path, plugin }: Source, word: string): string[] {
  const [prefix = "", variable] = ROOT_VARIABLE.exec(word) ?? [];
  const inner = word.slice(prefix.length);
  // A plugin's hook runs in the user's project, of which nothing is known here.
  const isOurs = plugin
    ? variable === "CLAUDE_PLUGIN_ROOT"
    : variable === "CLAUDE_PROJECT_DIR" || (!variable && /^[\w.][^:]*\//.test(word));
  if (!isOurs || inner.length > MAX_PATH_LENGTH || isPattern(inner) || /[\\`()]/.test(inner)) return [];
  const script = resolveInside(plugin?.root ?? folderOf(folderOf(path)), inner);
  return script === undefined ? [] : [script];
}

/** The folder in which a source's scripts are kept by custom. */
export function scriptFolderOf({ path, plugin }: Source): string {
  return childOf(plugin?.root ?? folderOf(path), "hooks");
}
