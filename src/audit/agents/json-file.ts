import { type JsonResult, jsonLimitProblem, parseJson } from "../../text/json.ts";
import { type AuditContext, perAudit } from "../context.ts";
import { reportLimit } from "../limits.ts";
import type { Fault } from "../rule.ts";

/** Whatever walks a whole document stops here, and `readJson` says so. */
export const MAX_JSON_DEPTH = 100;

function nestsDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => nestsDeeper(inner, levels - 1));
}

/** Undefined if the file is missing or cannot be read; the tree then records why. */
export const readJson = perAudit(
  async (context: AuditContext, path: string): Promise<JsonResult | undefined> => {
    const { tree } = context;
    const text = await tree.read(path);
    if (text === undefined) return undefined;
    const tooMuch = jsonLimitProblem(text);
    if (tooMuch) return tree.refuse(path, tooMuch);
    const json = parseJson(text);
    if (nestsDeeper(jsonValue(json), MAX_JSON_DEPTH))
      reportLimit(
        context,
        path,
        `What is nested over ${MAX_JSON_DEPTH} levels deep was not searched for secrets, tools or steps`,
      );
    return json;
  },
);

export function jsonValue(json: JsonResult | undefined): unknown {
  return json && "value" in json ? json.value : undefined;
}

/** `consequence` completes "…, so". */
export function syntaxFault(
  { problem, line }: { problem: string; line: number },
  consequence: string,
): Fault {
  return {
    line,
    message: `The file is not valid JSON (${problem}), so ${consequence}.`,
    fix: "Correct the JSON. It allows no comments and no comma after a last item.",
    identity: "syntax",
  };
}
