import { collect, groupBy } from "../../../collections.ts";
import { memoizeWeakly } from "../../../memo.ts";
import { folderOf } from "../../../repo/paths.ts";
import { arrayOf, isRecord, type JsonPath, type JsonResult, recordOf } from "../../../text/json.ts";
import { perAudit } from "../../context.ts";
import { jsonValue, MAX_JSON_DEPTH, readJson } from "../json-file.ts";
import { isSampleFolder } from "../samples.ts";
import { jsonCandidates } from "./json-candidates.ts";

/** As of the exports of January 2026. */
export const GLEAN_TYPES = {
  step: ["TOOL", "AGENT", "BRANCH", "LOOP", "PARALLEL"],
  field: ["TEXT", "SELECT", "MULTI_SELECT", "NUMBER", "DATE", "BOOLEAN", "FILE", "ENTITY"],
  trigger: ["INPUT_FORM", "WEBHOOK", "SLACK_COMMAND", "CONTENT_TRIGGER", "CHAT_MESSAGE"],
};
export const SCHEMA_AT = ["rootWorkflow", "schema"];

export interface Text {
  text: string;
  at: JsonPath;
}

export interface Step {
  id: string;
  at: JsonPath;
  type: unknown;
  /** The steps that it waits for. */
  dependencies: Text[];
  /** The steps that its branches lead to. */
  targets: Text[];
  /** Every string in it that holds a `[[reference]]`. */
  templates: Text[];
}

/** An exported Glean agent. */
export interface Workflow {
  path: string;
  isSample: boolean;
  json: JsonResult;
  schema: Record<string, unknown>;
  steps: Step[];
}

export const listWorkflows = perAudit(
  async (context): Promise<Workflow[]> =>
    collect(await jsonCandidates(context), async (path) => {
      const json = await readJson(context, path);
      if (!json || !/"rootWorkflow"\s*:\s*\{/.test((await context.tree.read(path)) ?? "")) return undefined;
      const { rootWorkflow } = recordOf(jsonValue(json));
      if ("value" in json && !isRecord(rootWorkflow)) return undefined;
      const schema = recordOf(recordOf(rootWorkflow).schema);
      return {
        path,
        json,
        schema,
        steps: arrayOf(schema.steps).map(stepOf),
        isSample: isSampleFolder(folderOf(path)),
      };
    }),
);

function stepOf(value: unknown, index: number): Step {
  const at = [...SCHEMA_AT, "steps", index];
  const texts = textsIn(value, at).filter(({ text }) => text !== "");
  const under = (key: string, from: number) => texts.filter((text) => text.at.at(from) === key);
  return {
    id: texts.find((text) => text.at.length === at.length + 1 && text.at.at(-1) === "id")?.text ?? "",
    at,
    type: recordOf(value).type,
    dependencies: [...under("stepDependencies", -2), ...under("inputStepDependency", -1)],
    targets: under("stepId", -1).filter((text) => text.at.includes("branchConfig")),
    templates: texts.filter(({ text }) => text.includes("[[")),
  };
}

function textsIn(value: unknown, at: JsonPath): Text[] {
  if (typeof value === "string" || typeof value === "number") return [{ text: String(value), at }];
  if (at.length > MAX_JSON_DEPTH) return [];
  const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(recordOf(value));
  return entries.flatMap(([key, item]) => textsIn(item, [...at, key]));
}

/** For each step's id, the ids that run before it: what it depends on or is branched to from, at any remove. */
export const stepsBefore = memoizeWeakly(({ steps }: Workflow): Map<string, Set<string>> => {
  const edges = steps.flatMap(({ id, dependencies, targets }) => [
    ...dependencies.map(({ text }) => ({ first: text, next: id })),
    ...targets.map(({ text }) => ({ first: id, next: text })),
  ]);
  const into = groupBy(edges, ({ next }) => next);
  const direct = (id: string) => (into.get(id) ?? []).map(({ first }) => first);
  return new Map(
    steps.map(({ id }) => {
      const before = new Set(direct(id));
      for (const earlier of before) for (const first of direct(earlier)) before.add(first);
      return [id, before];
    }),
  );
});
