import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ALL_RULES } from "../../src/engine/catalogue.ts";
import { renderSarif } from "../../src/report/sarif.ts";
import { errorReport } from "../../src/report/verdict.ts";
import { sluice } from "../support/cli.ts";
import { validRun } from "../support/sarif.ts";
import { testRepo } from "../support/test-repo.ts";
import { finding, fullReport, manyFindings, reportOf } from "./samples.ts";

const runOf = (report) => validRun(renderSarif(report, ALL_RULES));
const notesOf = ({ invocations }) =>
  invocations[0].toolExecutionNotifications.map(({ message }) => message.text);
const printsOf = ({ results }) =>
  results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);

test("the validator can fail", () => {
  const text = renderSarif(reportOf([finding()]), ALL_RULES);
  expect(() => validRun(text.replace('"level": "error"', '"level": "notice"'))).toThrow(/Not valid/);
  expect(() => validRun(text.replace("a.ts", "a b.ts"))).toThrow(/uri-reference/);
});

test("every rule has help, within GitHub's limits", () => {
  const { tool, results } = runOf(reportOf(ALL_RULES.map(({ id }) => finding({ rule: id }))));
  expect(results.map(({ ruleIndex }) => tool.driver.rules[ruleIndex].id)).toEqual(
    ALL_RULES.map(({ id }) => id),
  );
  for (const { name, shortDescription, fullDescription, help, properties } of tool.driver.rules) {
    expect(name.length).toBeLessThanOrEqual(255);
    expect(Math.max(shortDescription.text.length, fullDescription.text.length)).toBeLessThanOrEqual(1024);
    expect(help.markdown).toContain(shortDescription.text);
    expect(properties.tags.length).toBeLessThanOrEqual(10);
  }
});

test("states and severities carry over, and an accepted error fails nothing", () => {
  const { results } = runOf({ ...fullReport("é a.ts"), base: "b".repeat(40) });
  expect(
    results.map(({ level, baselineState, suppressions }) => [level, baselineState, suppressions]),
  ).toEqual([
    ["error", "new", undefined],
    ["note", "new", undefined],
    ["note", undefined, [{ kind: "inSource", justification: "é a.ts" }]],
    ["warning", "unchanged", undefined],
  ]);
  expect(results[0].locations[0].physicalLocation).toMatchObject({
    artifactLocation: { uri: "%C3%A9%20a.ts" },
    region: { startLine: 3 },
  });
});

test("a run that could not take place does not read as clean", () => {
  const run = runOf(errorReport("No base."));
  expect([run.invocations[0].executionSuccessful, notesOf(run)]).toEqual([false, ["No base."]]);
});

test("fingerprints survive moved lines, and tell findings apart", () => {
  const stub = (name) => `export function ${name}() {\n  throw new Error("Not implemented");\n}\n`;
  const map = "See [one](one.md).\n\nSee [two](two.md).\n";
  const repo = testRepo({ "src/index.ts": 'export * from "./a";\n', "src/a.ts": "" });
  const check = (padding) => {
    repo.write({
      "src/a.ts": padding + stub("first") + padding + stub("second"),
      "CLAUDE.md": padding + map,
    });
    return validRun(sluice(repo.root, ["check", "--format", "sarif"]).stdout);
  };
  const [before, after] = [check(""), check("\n\n\n")];
  const linesOf = ({ results }, rule) =>
    results
      .filter(({ ruleId }) => ruleId === rule)
      .map(({ locations }) => locations[0].physicalLocation.region.startLine);

  expect([before, after].map((run) => linesOf(run, "stub/not-implemented"))).toEqual([
    [1, 4],
    [4, 10],
  ]);
  expect([before, after].map((run) => linesOf(run, "context/broken-reference"))).toEqual([
    [1, 3],
    [4, 6],
  ]);
  expect(printsOf(after)).toEqual(printsOf(before));
  expect(new Set(printsOf(before)).size).toBe(before.results.length);
  expect(new Set(printsOf(runOf(reportOf([finding(), finding()])))).size).toBe(2);
});

test("past 25,000 results it says how many it left out", () => {
  const [run] = JSON.parse(renderSarif(reportOf(manyFindings(25_010)), ALL_RULES)).runs;
  expect([run.results.length, notesOf(run)]).toEqual([
    25_000,
    [expect.stringMatching(/^10 findings left out/)],
  ]);
});

test("text that does not compress is cut to GitHub's 10 MB", () => {
  const noise = (seed) => createHash("shake128", { outputLength: 740 }).update(seed).digest("base64");
  const findings = manyFindings(5000, (index) => ({
    message: `${noise(`a${index}`)}\n${noise(`b${index}`)}`,
    fix: noise(`c${index}`),
  }));
  const text = renderSarif(reportOf(findings), ALL_RULES);
  expect(gzipSync(text).length).toBeLessThanOrEqual(10_000_000);
  expect(notesOf(JSON.parse(text).runs[0])).toEqual([expect.stringMatching(/^2500 findings left out/)]);
});
