import { appendFileSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setOutput } from "@actions/core";
import { renderJson } from "../src/report/json.ts";
import { renderMarkdown } from "../src/report/markdown.ts";
import type { Report } from "../src/report/model.ts";
import { renderText } from "../src/report/text.ts";
import type { Environment } from "../src/system/system.ts";
import { blobUrlOf } from "./comment.ts";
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
