import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { COMMENT_LIMIT_BYTES, renderMarkdown } from "../../src/report/markdown.ts";
import { scorecard } from "../../src/report/scorecard.ts";
import { renderText } from "../../src/report/text.ts";

const finding = (fields) => ({
  rule: "wire/orphan-file",
  severity: "error",
  state: "new",
  path: "a.ts",
  message: "m",
  fix: "f",
  ...fields,
});
const reportOf = (findings, checks = []) => ({
  schemaVersion: 1,
  verdict: "fail",
  score: { total: 50, dimensions: {} },
  checks,
  findings,
});

describe("the scorecard", () => {
  const run = (dimension, examined, ...findings) => ({
    dimension,
    examined,
    findings: findings.map(finding),
  });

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

describe("text from a repository", () => {
  const PIECES = [
    "<img src=x>",
    "</details>",
    "<!-- sluice",
    "-->",
    "|",
    "`",
    "```",
    "@ana",
    "#12",
    "\n",
    "\r",
    "::error",
    "[a](http://b.test)",
    "http://c.test",
    "www.d.test",
    "**",
    "\\",
    "\u001b[2J",
    " ",
    "&lt;",
    "# ",
  ];
  const hostile = fc
    .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 })
    .map((pieces) => `x${pieces.join("")}`);
  const reportWith = (text) =>
    reportOf(
      [finding({ path: text, message: `${text.replaceAll("\n", " ")}\n${text}`, fix: text })],
      [{ id: text, status: "failed", reason: text }],
    );
  const markdown = new MarkdownIt({ html: true, linkify: true });
  const tagsOf = (report) => markdown.render(renderMarkdown(report)).match(/<(?!\/?code)[!/\w]+/g);

  test("forms no markup, link, mention or marker in Markdown", () => {
    const property = fc.property(hostile, (text) => {
      expect(tagsOf(reportWith(text))).toEqual(tagsOf(reportWith("x")));
      const source = renderMarkdown(reportWith(text));
      expect(source).not.toContain("<!--");
      expect(source.replace(/ {2}```text[\s\S]*?\n {2}```/, "")).not.toContain("@ana");
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("starts no line and sends no control code in a terminal", () => {
    const property = fc.property(hostile, (text) => {
      const output = renderText(reportWith(text));
      expect(output.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
      expect(output).not.toMatch(/^\s*::/m);
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });
});

test("10,000 findings fit a comment, which keeps the verdict and counts the rest", () => {
  const findings = Array.from({ length: 10_000 }, (_, index) =>
    finding({ path: `src/é${index}.ts`, rule: `r/${index}`, message: "語".repeat(50) }),
  );
  const text = renderMarkdown(reportOf(findings), { maxBytes: COMMENT_LIMIT_BYTES });
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(COMMENT_LIMIT_BYTES);
  expect(text).toMatch(/^## ❌ Sluice failed/);
  expect(text.match(/^- \*\*error/gm).length + Number(/(\d+) more findings left out/.exec(text)[1])).toBe(
    10_000,
  );
});
