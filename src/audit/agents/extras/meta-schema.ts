import { Ajv, type ErrorObject } from "ajv";

const ajv = new Ajv({ strict: false, logger: false });

/** The first way in which a value is no JSON Schema. The dialects agree on all that is checked here. */
export function schemaError({
  $schema: _dialect,
  ...schema
}: Record<string, unknown>): ErrorObject | undefined {
  return ajv.validateSchema(schema) ? undefined : ajv.errors?.[0];
}
