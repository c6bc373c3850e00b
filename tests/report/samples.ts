import { recordRun } from "../../src/history/trend.ts";
import { fingerprintOf } from "../../src/report/fingerprint.ts";

export function finding(fields = {}) {
  const whole = {
    rule: "wire/orphan-file",
    severity: "error",
    state: "new",
    path: "a.ts",
    message: "m",
    fix: "f",
    ...fields,
  };
  return { ...whole, fingerprint: fingerprintOf(whole) };
}

export const reportOf = (findings, fields = {}) => ({
  schemaVersion: 1,
  verdict: "fail",
  score: { total: 50, dimensions: {} },
  checks: [],
  findings,
  ...fields,
});

export const manyFindings = (amount, fieldsOf = (_index) => ({})) =>
  Array.from({ length: amount }, (_, index) =>
    finding({ path: `src/é${index}.ts`, line: index + 1, ...fieldsOf(index) }),
  );

export const week = (number) => new Date(Date.UTC(2026, 0, 5 + 7 * number));

/** Records the reports a week apart. Gives the entries, and the last report with its trend. */
export function historyOf(reports) {
  const entries = [];
  let last;
  for (const [index, report] of reports.entries()) {
    last = recordRun(report, { entries, problems: [] }, week(index));
    entries.push(last.entry);
  }
  return { entries, report: last.report };
}

/** A report with every section, and `text` in every field that a repository can fill. */
export function fullReport(text) {
  const criteria = [
    { id: "map/exists", status: "pass", evidence: text },
    { id: "map/short", status: "fail", evidence: text, points: 0.5 },
    { id: "tools/markdown", status: "not-assessed", evidence: text },
  ];
  const level = (status) => ({ status, evidence: text });
  const found = { path: text, line: 3, message: `${text}\n${text}`, fix: text };
  const link = (from, to, status) => ({ from: text + from, to: text + to, file: text, status });
  const findings = [
    finding(found),
    finding({ ...found, rule: "stub/todo", severity: "notice", message: text }),
    finding({ ...found, state: "acknowledged", rule: "stub/elided", acknowledgement: text }),
    finding({ ...found, state: "existing", rule: "tests/missing", severity: "warning" }),
  ];
  const report = reportOf(findings, {
    mode: "audit",
    head: "c".repeat(40),
    pullRequest: { number: 7, baseRef: text },
    reasons: [text],
    score: { total: 72, dimensions: { completeness: 40, quality: 70, compliance: 100 } },
    improvements: [
      { rules: ["wire/orphan-file"], findings: 1, gain: 4.25, score: 76, examples: findings.slice(0, 1) },
    ],
    checks: [
      { id: text, status: "failed", reason: text },
      { id: "lint", status: "skipped", reason: text },
    ],
    inventory: { skills: 2, agents: 1, commands: 0, plugins: 0 },
    specs: [
      {
        path: text,
        title: text,
        artifacts: [
          {
            path: text,
            status: "PARTIAL",
            levels: {
              exists: level("pass"),
              substantive: level("pass"),
              wired: level("fail"),
              functional: level("not-run"),
            },
          },
        ],
        criteria: [{ id: "AC1", text, tests: [{ path: text, line: 2, title: text }] }],
      },
    ],
    structure: {
      ...{ score: 7, max: 16, grade: "C", criteria, topFixes: [text] },
      antiPatterns: [{ id: "flat-dump", evidence: text }],
      metrics: [{ id: "depth-ratio", value: 1, unit: "%", ideal: "2-4", withinIdeal: false }],
    },
    pipelines: [
      {
        ...{ root: text, score: 12, max: 18, grade: "B", criteria },
        stages: [1, 2, 3].map((number) => ({ name: text + number, inputs: [text], outputs: [text] })),
        handoffs: [link(1, 2, "broken"), link(2, 3, "ok"), link(1, 3, "doubtful"), link(3, 1, "feedback")],
      },
    ],
  });
  const earlier = reportOf([finding({ ...found, rule: "stub/gone" })]);
  return historyOf([report, earlier, report]).report;
}
