import { appendFileSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setOutput } from "@actions/core";
import { ALL_RULES } from "../src/engine/catalogue.ts";
import { RENDERERS } from "../src/report/formats.ts";
import { renderJson } from "../src/report/json.ts";
import { renderMarkdown } from "../src/report/markdown.ts";
import type { Report } from "../src/report/model.ts";
import { saveReport } from "../src/report/save.ts";
import { hasScore } from "../src/report/summary.ts";
import { renderText } from "../src/report/text.ts";
import type { Environment } from "../src/system/system.ts";
import { blobUrlOf } from "./client.ts";
import type { Inputs } from "./inputs.ts";
import { annotate, log } from "./log.ts";

/** GitHub drops a larger summary. */
const SUMMARY_LIMIT_BYTES = 1024 * 1024;

/** Everything that needs no permission: the report file, outputs, log, annotations and job summary. */
export function publish(report: Report, env: Environment): void {
  const file = join(mkdtempSync(join(env.RUNNER_TEMP || tmpdir(), "sluice-")), "sluice-report.json");
  writeFileSync(file, renderJson(report));
  setOutput("verdict", report.verdict);
  setOutput("score", report.score.total);
  setOutput("grade", report.structure?.grade ?? "");
  setOutput("report-file", file);

  if (report.checks.length > 0) log(renderText(report));
  annotate(report);
  if (env.GITHUB_STEP_SUMMARY) {
    const summary = renderMarkdown(report, {
      maxBytes: SUMMARY_LIMIT_BYTES,
      blobUrl: blobUrlOf(report, env),
    });
    appendFileSync(env.GITHUB_STEP_SUMMARY, summary);
  }
}

/** The files that the inputs ask for. */
export async function saveFiles(report: Report, inputs: Inputs, env: Environment): Promise<void> {
  const options = { name: env.GITHUB_REPOSITORY, blobUrl: blobUrlOf(report, env), rules: ALL_RULES };
  for (const [format, file] of [
    ["sarif", inputs.sarifFile],
    ["html", inputs.htmlFile],
  ] as const) {
    // Code scanning would read an empty log as every alert fixed.
    if (!file || (format === "sarif" && !hasScore(report))) continue;
    saveReport(
      resolve(env.GITHUB_WORKSPACE ?? "", file),
      await RENDERERS[format](report, options),
      `\`${format}-file\``,
    );
  }
}
