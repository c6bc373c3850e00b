import { collect } from "../../../collections.ts";
import { folderOf } from "../../../repo/paths.ts";
import { isRecord, type Json, type JsonPath, recordOf, stringOf } from "../../../text/json.ts";
import { perAudit } from "../../context.ts";
import { MAX_JSON_DEPTH, readJson } from "../json-file.ts";
import { isSampleFolder } from "../samples.ts";
import { jsonCandidates } from "./json-candidates.ts";

/** A tool for a model, in Anthropic's, OpenAI's or MCP's form. */
export interface Definition {
  path: string;
  isSample: boolean;
  json: Json;
  at: JsonPath;
  name: string;
  description: string;
  schemaKey: string;
  schema: unknown;
}

function definitionsIn(value: unknown, at: JsonPath): Omit<Definition, "path" | "json" | "isSample">[] {
  if (at.length > MAX_JSON_DEPTH) return [];
  if (Array.isArray(value)) return value.flatMap((item, index) => definitionsIn(item, [...at, index]));
  const fields = recordOf(value);
  const hasParameters =
    isRecord(fields.parameters) && (at.at(-1) === "function" || isRecord(fields.parameters.properties));
  const schemaKey =
    ["input_schema", "inputSchema"].find((key) => key in fields) ??
    (hasParameters ? "parameters" : undefined);
  if (schemaKey && typeof fields.name === "string") {
    return [
      {
        at,
        name: fields.name,
        description: stringOf(fields.description).trim(),
        schemaKey,
        schema: fields[schemaKey],
      },
    ];
  }
  return ["tools", "functions", "function", "result"].flatMap((key) =>
    key in fields ? definitionsIn(fields[key], [...at, key]) : [],
  );
}

export const listDefinitions = perAudit(
  async (context): Promise<Definition[]> =>
    collect(await jsonCandidates(context), async (path) => {
      const json = await readJson(context, path);
      return json && "value" in json
        ? definitionsIn(json.value, []).map((found) => ({
            ...found,
            path,
            json,
            isSample: isSampleFolder(folderOf(path)),
          }))
        : [];
    }),
);
