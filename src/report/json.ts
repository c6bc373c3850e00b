import type { Report } from "./model.ts";

/** A workflow's runner obeys `##[command]` anywhere in a log, so that is spelled in a way that parses the same. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2).replaceAll("##[", "#\\u0023[")}\n`;
}

export function renderJson(report: Report): string {
  return jsonText(report);
}
