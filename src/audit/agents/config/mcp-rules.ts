import { parse as parseLoosely } from "jsonc-parser";
import { collect } from "../../../collections.ts";
import { childOf, folderOf, nameOf } from "../../../repo/paths.ts";
import { isRecord, type JsonPath, recordOf, stringOf } from "../../../text/json.ts";
import { type AuditContext, perAudit } from "../../context.ts";
import { type Fault, rulesOver } from "../../rule.ts";
import { code } from "../../wording.ts";
import { syntaxFault } from "../json-file.ts";
import { CLAUDE } from "../runtimes.ts";
import { SECRET_FIX, secretPlaces } from "./secrets.ts";
import { fileSource, lineIn, pluginSources, type Source } from "./sources.ts";

const listSources = perAudit(async (context): Promise<Source[]> => {
  const ofPlugins = await pluginSources(context, "mcpServers", ".mcp.json");
  const others = context.files.filter(
    (path) => nameOf(path) === ".mcp.json" && !ofPlugins.some((source) => source.path === path),
  );
  return [...ofPlugins, ...(await collect(others, (path) => fileSource(context, path, folderOf(path))))];
});
const mcpRule = rulesOver(listSources);

/** Other runtimes' plugins have a `.mcp.json` too, with rules of their own. */
function isForClaude({ path, plugin }: Source, { tree }: AuditContext): boolean {
  const beside = (name: string) => tree.hasFolder(childOf(folderOf(path), name));
  return (
    plugin !== undefined ||
    beside(".claude") ||
    (folderOf(path) === "" && !beside(".codex-plugin") && !beside(".cursor-plugin"))
  );
}

function serversOf({ value }: Source): { name: string; server: unknown; at: JsonPath }[] {
  const wrapper = ["mcpServers", "servers"].find((key) => key in recordOf(value));
  const servers = Object.entries(recordOf(wrapper ? recordOf(value)[wrapper] : value));
  return servers
    .filter(([name, server]) => !/^(\$|\/\/|_)/.test(name) || isRecord(server))
    .map(([name, server]) => ({ name, server, at: wrapper ? [wrapper, name] : [name] }));
}

function serverProblem(server: unknown): string | undefined {
  if (!isRecord(server)) return "is not an object";
  const { type, command, url, args, env } = server;
  if (CLAUDE.remoteTransports.includes(stringOf(type)))
    return stringOf(url) || url === "" ? undefined : "has no `url`";
  if ((type !== undefined && type !== "stdio") || (type === undefined && url !== undefined)) return undefined;
  if (stringOf(command) === "") return "has no `command` as text";
  if (args !== undefined && !(Array.isArray(args) && args.every((arg) => typeof arg === "string")))
    return "has `args` that are not a list of text";
  return env === undefined || isRecord(env) ? undefined : "has an `env` that is not an object";
}

const invalid = mcpRule(
  {
    id: "mcp/invalid",
    severity: "error",
    dimension: "compliance",
    reason: "The server is never started, and its tools are missing.",
    details:
      "`.mcp.json` is not valid JSON, a server lacks its `command` or `url`, or a project's file lacks the `mcpServers` key. A plugin's file may do without that key.",
  },
  (source, context) => {
    const { json, value, plugin } = source;
    if ("problem" in json) return syntaxFault(json, "none of its servers load");
    const doubtful = !isForClaude(source, context);
    const isWrapped = isRecord(recordOf(value).mcpServers);
    const needsWrapper =
      "mcpServers" in recordOf(value) || (!plugin && !doubtful && serversOf(source).length > 0);
    if (!isRecord(value) || (needsWrapper && !isWrapped)) {
      return {
        line: lineIn(source, []),
        message: "The servers are not in an object under `mcpServers`, so none load.",
        fix: 'Write `{"mcpServers": {"NAME": {"command": "…"}}}`.',
      };
    }
    return serversOf(source).flatMap(({ name, server, at }): Fault[] => {
      const problem = serverProblem(server);
      const fix = "Give it a `command` with a list of `args`, or a `type` and a `url`.";
      return problem
        ? [
            {
              line: lineIn(source, at),
              message: `The server ${code(name)} ${problem}, so it does not load.`,
              fix,
              identity: name,
              doubtful,
            },
          ]
        : [];
    });
  },
);

const urlWithoutType = mcpRule(
  {
    id: "mcp/url-without-type",
    severity: "error",
    dimension: "compliance",
    reason: "Claude Code takes a server with no `type` for a local command, and skips it.",
    details:
      "A server in Claude Code's `.mcp.json` has a `url` and no `type` or `command`. Other editors' files, which need none, are left alone.",
  },
  (source, context) =>
    serversOf(source)
      .filter(
        ({ server }) => isRecord(server) && "url" in server && !("type" in server) && !("command" in server),
      )
      .map(({ name, at }) => ({
        line: lineIn(source, at),
        message: `The server ${code(name)} has a \`url\` and no \`type\`, so Claude Code skips it.`,
        fix: 'Add `"type": "http"`, or `sse` or `ws` if the server speaks that.',
        identity: name,
        doubtful: !isForClaude(source, context),
      })),
);

const OTHER_CONFIG =
  /(^|\/)(\.(cursor|vscode|roo)\/mcp\.json|\.gemini\/settings\.json|opencode\.jsonc?|\.codex\/config\.toml)$/;

/** Other runtimes' files are searched for secrets only. They may hold comments, or be TOML. */
async function secretLines(context: AuditContext, path: string): Promise<number[]> {
  const lines = ((await context.tree.read(path)) ?? "").split("\n");
  const valueOn = (line: string) =>
    path.endsWith(".toml") ? line.replace(/\s*=\s*/g, "=") : [line, parseLoosely(`{${line.slice(0, 2000)}}`)];
  return lines.flatMap((line, index) => (secretPlaces(valueOn(line)).length > 0 ? index + 1 : []));
}

const literalSecret = rulesOver(
  async (context): Promise<{ path: string; source?: Source }[]> => [
    ...(await listSources(context)).map((source) => ({ path: source.path, source })),
    ...context.files.filter((path) => OTHER_CONFIG.test(path)).map((path) => ({ path })),
  ],
)(
  {
    id: "mcp/literal-secret",
    severity: "error",
    dimension: "compliance",
    reason: "Everyone who can read the repository has the secret.",
    details:
      "A server's settings for Claude Code, Codex, OpenCode, Cursor, VS Code or Gemini hold a token in a known format, or a random value under a name such as `API_KEY`. Variables and placeholders are fine. The secret is never shown.",
  },
  async ({ path, source }, context) => {
    const lines =
      source?.value !== undefined
        ? secretPlaces(source.value).map((at) => lineIn(source, at))
        : await secretLines(context, path);
    return lines.map((line) => ({
      line,
      message: "A secret is written out in a server's settings.",
      fix: SECRET_FIX,
    }));
  },
);

export const MCP_RULES = [invalid, urlWithoutType, literalSecret];
