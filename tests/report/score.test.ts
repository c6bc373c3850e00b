import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { improvementsOf } from "../../src/report/improvements.ts";
import { scorecard } from "../../src/report/scorecard.ts";
import { finding } from "./samples.ts";

const run = (dimension, examined, ...findings) => ({ dimension, examined, findings: findings.map(finding) });

describe("the scorecard", () => {
  test("a dimension is the mean of its files' worst findings, and absent ones are left out", () => {
    const runs = [
      run("completeness", ["a", "b", "c"], { path: "a" }, { path: "b", severity: "warning" }),
      run("completeness", ["a", "d"], { path: "a", severity: "warning" }, { path: "d", severity: "notice" }),
      run("efficiency", ["a"]),
      run("quality", []),
    ];
    // (67.5 × 30 + 100 × 15) / 45
    expect(scorecard(runs)).toEqual({ total: 78, dimensions: { completeness: 68, efficiency: 100 } });
  });

  test("with a base, only changed files and new findings count", () => {
    const runs = [
      run("quality", ["a", "b", "old"], { path: "a", state: "existing" }, { path: "b", severity: "warning" }),
    ];
    expect(scorecard(runs, new Set(["a", "b"]))).toEqual({ total: 85, dimensions: { quality: 85 } });
  });
});

describe("the best fixes", () => {
  const warning = (rule, path) => ({ rule, path, severity: "warning" });
  const offered = (runs) => improvementsOf(runs).map(({ rules, gain, score }) => [rules.join(), gain, score]);

  test("are the three that gain most, which need not be those with most findings", () => {
    const runs = [
      run(
        "quality",
        [..."abcdefghij"],
        warning("r/many", "a"),
        warning("r/many", "b"),
        warning("r/many", "c"),
        { rule: "r/error", path: "d" },
        warning("r/least", "e"),
        { rule: "r/notice", path: "f", severity: "notice" },
      ),
      run("completeness", ["a"], warning("r/alone", "a")),
    ];
    expect(scorecard(runs).total).toBe(74);
    expect(offered(runs)).toEqual([
      ["r/alone", 15, 89],
      ["r/error", 5, 94],
      ["r/many", 4.5, 99],
    ]);
  });

  test("rules that hold the same file down are one fix, and what was accepted is none", () => {
    const accepted = { rule: "r/c", path: "b", state: "acknowledged" };
    expect(offered([run("quality", ["a", "b"], warning("r/b", "a"), warning("r/a", "a"), accepted)])).toEqual(
      [["r/a,r/b", 15, 100]],
    );
  });

  test("each promises the score that the scorecard then gives", () => {
    const path = fc.constantFrom(..."abcde");
    const findings = fc.array(
      fc.record({
        rule: fc.constantFrom("r/1", "r/2", "r/3", "r/4"),
        path,
        severity: fc.constantFrom("error", "warning", "notice"),
      }),
      { maxLength: 6 },
    );
    const anyRun = fc
      .tuple(fc.constantFrom("quality", "efficiency"), fc.array(path), findings)
      .map(([dimension, examined, found]) => run(dimension, examined, ...found));
    let promises = 0;
    const property = fc.property(fc.array(anyRun, { maxLength: 3 }), (runs) => {
      const cleared = [];
      for (const { rules, score } of improvementsOf(runs)) {
        cleared.push(...rules);
        const left = runs.map((each) => ({
          ...each,
          findings: each.findings.filter(({ rule }) => !cleared.includes(rule)),
        }));
        expect(scorecard(left).total).toBe(score);
        promises++;
      }
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
    expect(promises).toBeGreaterThan(300);
  });
});
