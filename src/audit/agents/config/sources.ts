import { collect, uniqueBy } from "../../../collections.ts";
import { childOf, folderOf, nameOf } from "../../../repo/paths.ts";
import { isRecord, type JsonPath, type JsonResult } from "../../../text/json.ts";
import type { AuditContext } from "../../context.ts";
import { perAudit } from "../../context.ts";
import { readJson } from "../json-file.ts";
import { declaredPaths, listPlugins, type Plugin } from "../plugins/find.ts";
import { isSampleFolder } from "../samples.ts";

/** A JSON file, or the part of a manifest, that sets up hooks or servers. */
export interface Source {
  path: string;
  json: JsonResult;
  /** Where the settings stand in a manifest; empty for a file of their own. */
  at: JsonPath;
  value: unknown;
  plugin?: Plugin;
  isSample: boolean;
}

export async function fileSource(
  context: AuditContext,
  path: string,
  home: string,
  plugin?: Plugin,
): Promise<Source | undefined> {
  const json = await readJson(context, path);
  // The runtimes take an empty file for no settings.
  if (!json || (await context.tree.read(path))?.trim() === "") return undefined;
  return {
    path,
    json,
    at: [],
    value: "value" in json ? json.value : undefined,
    plugin,
    isSample: isSampleFolder(home),
  };
}

const auditedFiles = perAudit(({ files }) => new Set(files));

/** A plugin's usual file for a field, the files that its manifest names, and what the manifest holds inline. */
export async function pluginSources(context: AuditContext, field: string, usual: string): Promise<Source[]> {
  const sources = await collect(await listPlugins(context), async (plugin) => {
    const paths = [childOf(plugin.root, usual), ...declaredPaths(plugin, field)].filter(
      (path) => path.endsWith(".json") && auditedFiles(context).has(path),
    );
    const inline = plugin.declarations.flatMap(({ path, json, at, fields, isSample }) =>
      isRecord(fields[field])
        ? { path, json, at: [...at, field], value: fields[field], plugin, isSample }
        : [],
    );
    return [...(await collect(paths, (path) => fileSource(context, path, plugin.root, plugin))), ...inline];
  });
  return uniqueBy(sources, ({ path, at }) => `${path} ${at.join()}`);
}

export function lineIn({ json, at }: Source, inner: JsonPath): number {
  return "value" in json ? json.lineOf([...at, ...inner]) : json.line;
}

export const listServerSources = perAudit(async (context): Promise<Source[]> => {
  const ofPlugins = await pluginSources(context, "mcpServers", ".mcp.json");
  const others = context.files.filter(
    (path) => nameOf(path) === ".mcp.json" && !ofPlugins.some((source) => source.path === path),
  );
  return [...ofPlugins, ...(await collect(others, (path) => fileSource(context, path, folderOf(path))))];
});
