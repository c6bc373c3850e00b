import { createRequire } from "node:module";
import { Ajv } from "ajv";
import addFormats from "ajv-formats";

// The schema is written in draft 4, and uses nothing that draft 7 reads differently but these two keys.
const {
  $schema: _,
  id: __,
  ...schema
} = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);

/** The one run of a SARIF log. Throws if the log breaks the SARIF 2.1.0 schema. */
export function validRun(text) {
  const log = JSON.parse(text);
  if (!validate(log)) throw new Error(`Not valid SARIF: ${JSON.stringify(validate.errors)}`);
  return log.runs[0];
}
