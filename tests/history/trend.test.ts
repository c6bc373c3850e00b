import { expect, test } from "vitest";
import { withoutFindings } from "../../src/history/entry.ts";
import { recordRun } from "../../src/history/trend.ts";
import { sinceLastRunLine } from "../../src/report/summary.ts";
import { finding, historyOf, manyFindings, reportOf, week } from "../report/samples.ts";

const trendOf = (...runs) => historyOf(runs.map((findings) => reportOf(findings.map(finding)))).report.trend;
const changesOf = ({ added, fixed }) => [added.map(({ path }) => path), fixed.map(({ path }) => path)];
const [a, b, c] = [..."abc"].map((name) => ({
  rule: `r/${name}`,
  path: name,
  message: `${name} has 10 lines`,
}));

test.each([
  ["a first run has nothing new", [[a]], [[], []]],
  [
    "one comes and one goes",
    [
      [a, b],
      [b, c],
    ],
    [["c"], ["a"]],
  ],
  [
    "a moved line or a changed count is the same finding",
    [[a], [{ ...a, line: 9, message: "a has 12 lines" }]],
    [[], []],
  ],
  ["another fault in the same file is another finding", [[a], [{ ...a, message: "other" }]], [["a"], ["a"]]],
  ["a second of the same is new", [[a], [a, a]], [["a"], []]],
  ["an acknowledged finding is not fixed", [[a], [{ ...a, state: "acknowledged" }]], [[], []]],
])("%s", (_title, runs, expected) => {
  expect(changesOf(trendOf(...runs))).toEqual(expected);
});

test("rules that return come before those that stay, and one that was cleared for good is not listed", () => {
  const once = { rule: "r/once" };
  const notice = { rule: "r/notice", severity: "notice" };
  const trend = trendOf(
    [a, b, c, once, notice],
    [b, c, once],
    [a, b, { ...c, path: "d" }, once, notice],
    [b],
    [a, b, notice],
  );
  expect([trend.window, trend.recurring]).toEqual([
    5,
    [
      { rule: "r/a", runs: 3, returns: 2 },
      { rule: "r/c", runs: 3, returns: 1 },
      { rule: "r/b", runs: 5, returns: 0 },
    ],
  ]);
});

test("where the last run only counted, the change is a count, and no finding is called new", () => {
  const entries = historyOf([reportOf(manyFindings(30))]).entries.map(withoutFindings);
  const { trend } = recordRun(
    reportOf([...manyFindings(34), finding(a)]),
    { entries, problems: [] },
    week(1),
  ).report;
  expect([changesOf(trend), trend.counted]).toEqual([
    [["a"], []],
    [{ rule: "wire/orphan-file", before: 30, after: 34 }],
  ]);
  expect(sinceLastRunLine(trend)).toBe(
    "The score has stayed at 50 since 2026-01-05, with at least 5 new findings and 0 fixed.",
  );
});

test("a rule that was only counted is not fixed by turning it off, and another's fix still counts", () => {
  const { entries } = historyOf([reportOf([...manyFindings(30), finding(a)])]);
  const report = reportOf([], { unchecked: { rules: ["wire/orphan-file"], paths: [] } });
  const { trend } = recordRun(
    report,
    { entries: entries.map(withoutFindings), problems: [] },
    week(1),
  ).report;
  expect([trend.unchecked, trend.counted]).toEqual([30, [{ rule: "r/a", before: 1, after: 0 }]]);
});
