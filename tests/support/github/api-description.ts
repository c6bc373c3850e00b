// Holds the stand-in and its clients to GitHub's published description of the REST API.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Ajv } from "ajv";

const ajv = new Ajv({
  strict: false,
  validateFormats: false,
  inlineRefs: false,
  code: { optimize: false },
  validateSchema: false,
});
const validators = new Map();
const added = new Set();
let description;

function load() {
  const folder = dirname(createRequire(import.meta.url).resolve("@octokit/openapi/package.json"));
  description ??= JSON.parse(readFileSync(join(folder, "generated/api.github.com.json"), "utf8"));
  return description;
}

const resolve = (node) =>
  node?.$ref
    ? node.$ref
        .split("/")
        .slice(1)
        .reduce((parent, key) => parent[key], load())
    : node;

function operationOf(route) {
  const [method, path] = route.split(" ");
  const operation = load().paths[path]?.[method.toLowerCase()];
  if (!operation) throw new Error(`GitHub has no route ${route}`);
  return operation;
}

/** OpenAPI to JSON Schema. A reply may leave fields out, but may not invent any. */
function convert(node, kind) {
  if (node.$ref) {
    const id = `${kind}-${node.$ref.split("/").at(-1)}`;
    if (!added.has(id)) {
      added.add(id);
      ajv.addSchema(convert(resolve(node), kind), id);
    }
    return { $ref: id };
  }
  if (node.allOf) {
    const { allOf, ...own } = node;
    const parts = [own, ...allOf.map(resolve)];
    return convert(
      Object.assign({}, ...parts, {
        properties: Object.assign({}, ...parts.map(({ properties }) => properties)),
      }),
      kind,
    );
  }
  const { nullable, oneOf, anyOf = oneOf, items, properties, required, ...rest } = node;
  const { discriminator: _, example: __, additionalProperties: extra, ...schema } = rest;
  const each = (list) => list.map((item) => convert(item, kind));
  if (anyOf) schema.anyOf = each(anyOf);

  if (items) schema.items = convert(items, kind);
  if (required && kind === "request") schema.required = required;
  if (properties) {
    const entries = Object.entries(properties).map(([name, value]) => [name, convert(value, kind)]);
    schema.properties = Object.fromEntries(entries);
    schema.additionalProperties = Boolean(extra) || node.type !== "object";
  }
  return nullable ? { anyOf: [{ type: "null" }, schema] } : schema;
}

function problemWith(value, key, schema, kind) {
  if (!schema) return undefined;
  if (!validators.has(key)) validators.set(key, ajv.compile(convert(schema, kind)));
  const validate = validators.get(key);
  if (validate(value)) return undefined;
  const errors = validate.errors.map(
    (error) => `${error.instancePath} ${error.message} ${JSON.stringify(error.params)}`,
  );
  return `${key}: ${errors.slice(0, 5).join("; ")}`;
}

const jsonSchemaOf = (node) => resolve(node)?.content?.["application/json"]?.schema;

export function requestProblem(route, query, body) {
  const operation = operationOf(route);
  const known = (operation.parameters ?? []).map((parameter) => resolve(parameter).name);
  const unknown = Object.keys(query).find((name) => !known.includes(name));
  if (unknown) return `${route} takes no parameter ${unknown}`;
  return problemWith(body, route, jsonSchemaOf(operation.requestBody), "request");
}

export function replyProblem(route, status, body) {
  const response = operationOf(route).responses[status];
  if (!response) return `${route} never answers ${status}`;
  return problemWith(body, `${route} ${status}`, jsonSchemaOf(response), "reply");
}
