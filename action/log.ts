import { error, info, notice, warning } from "@actions/core";
import { inert, visible } from "../src/report/escape.ts";
import { type Report, SEVERITIES } from "../src/report/model.ts";
import { newFindings } from "../src/report/summary.ts";

/** GitHub shows no more of each level from one step. */
const MAX_ANNOTATIONS = 10;
const ANNOTATORS = { error, warning, notice };

export function log(text: string): void {
  info(inert(text));
}

export function annotate(report: Report): void {
  for (const severity of SEVERITIES) {
    const findings = newFindings(report).filter((finding) => finding.severity === severity);
    for (const { rule, path, line, message, fix } of findings.slice(0, MAX_ANNOTATIONS)) {
      const place = path === "." ? {} : { file: path, startLine: line ?? 1 };
      const text = `${message}\nFix: ${fix}`.split("\n").map(visible).join("\n");
      ANNOTATORS[severity](inert(text), { title: rule, ...place });
    }
  }
}
