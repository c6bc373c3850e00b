import * as z from "zod";
import { withPlainSpaces } from "../text/as-typed.ts";
import { nearest } from "../text/words.ts";
import { parseFirstDocument } from "../text/yaml.ts";
import { type ConfigProblem, type ParsedConfig, sizeProblem } from "./problems.ts";
import { configSchema } from "./schema.ts";

/** A special space between two words may be meant, as in the name of a screenshot. */
const SPACE_IN_NAME = /(?<=[\p{L}\p{N}])([^\S \t\r\n\ufeff])(?=[\p{L}\p{N}])/u;
const SECOND_DOCUMENT = {
  message: "A second YAML document starts here, and was left out.",
  fix: "Remove the `---` or `...` line above the settings that should count.",
};

export function parseConfig(text: string): ParsedConfig {
  const tooLarge = sizeProblem(text);
  if (tooLarge) return { problems: [tooLarge] };
  const tidied = text
    .split(SPACE_IN_NAME)
    .map((piece, index) => (index % 2 === 1 ? piece : withPlainSpaces(piece)))
    .join("");
  const parsed = parseExactly(tidied);
  if ("config" in parsed || tidied === text) return parsed;
  // Replacing a special space after a colon can turn a value into a key, so the text is also tried as typed.
  const asTyped = parseExactly(text);
  return "config" in asTyped ? asTyped : parsed;
}

function parseExactly(text: string): ParsedConfig {
  const yaml = parseFirstDocument(text);
  if ("problem" in yaml) {
    const fix = /alias|reserved character [^`]|tag/i.test(yaml.problem)
      ? 'Mend the YAML. A value that starts with *, ! or @ needs quotes, as in "**/*.ts".'
      : "Mend the YAML.";
    return { problems: [{ line: yaml.line, message: `This is not valid YAML: ${yaml.problem}.`, fix }] };
  }
  const result = configSchema.safeParse(withoutEmptyKeys(yaml.value ?? {}, configSchema));
  if (result.success) {
    const line = yaml.secondDocumentLine;
    const skipped = line === undefined ? undefined : [{ line, ...SECOND_DOCUMENT }];
    return { config: result.data, lineOf: yaml.lineOf, skipped };
  }
  const problems = result.error.issues.flatMap((issue) => problemsOf(issue, yaml.lineOf));
  return { problems: problems.sort((a, b) => a.line - b.line) };
}

/** A known key whose lines are all commented out reads as null, and means "not set". */
function withoutEmptyKeys(value: unknown, schema: z.ZodType | undefined): unknown {
  const shape = shapeOf(schema);
  if (!shape || typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key, item]) => item !== null || !Object.hasOwn(shape, key))
      .map(([key, item]) => [key, withoutEmptyKeys(item, shape[key])]),
  );
}

function shapeOf(schema: unknown): Record<string, z.ZodType> | undefined {
  if (schema instanceof z.ZodObject) return schema.shape;
  const isWrapper = schema instanceof z.ZodOptional || schema instanceof z.ZodPrefault;
  return isWrapper ? shapeOf(schema.unwrap()) : undefined;
}

function problemsOf(
  issue: z.core.$ZodIssue,
  lineOf: (keys: readonly PropertyKey[]) => number,
): ConfigProblem[] {
  if (issue.code === "unrecognized_keys") {
    const parent = issue.path.reduce<unknown>((schema, key) => shapeOf(schema)?.[String(key)], configSchema);
    const known = Object.keys(shapeOf(parent) ?? {});
    return issue.keys.map((key) => ({
      line: lineOf([...issue.path, key]),
      message: `Unknown key \`${[...issue.path, key].join(".")}\`.`,
      fix: `Did you mean \`${nearest(key, known)}\`?`,
    }));
  }
  const setting = issue.path.length > 0 ? `\`${issue.path.join(".")}\`` : "The file";
  const expectation = issue.message
    .replace(/^Invalid (input|option): /, "")
    .replace(/\barray\b/g, "a list, such as [a, b]")
    .replace(/\b(object|record)\b/g, "keys and values");
  return [
    {
      line: lineOf(issue.path),
      message: `${setting} is not valid: ${expectation}.`,
      fix: "Correct the value, or remove it to get the default.",
    },
  ];
}
