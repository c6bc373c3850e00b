import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { parseConfig } from "../../src/config/parse.ts";
import { parseMarkdown } from "../../src/text/markdown.ts";
import { PROJECT } from "../support/cli.ts";
import { errorsOf, github } from "../support/workflow-parser.ts";

const read = (path) => readFileSync(join(PROJECT, path), "utf8");
const listed = (folder) => readdirSync(join(PROJECT, folder)).map((name) => `${folder}/${name}`);

const SAMPLES = ["README.md", ...listed("docs").filter((path) => path.endsWith(".md"))].flatMap((path) =>
  parseMarkdown(read(path))
    .filter(({ kind, language }) => kind === "code" && language === "yaml")
    .map(({ line, text }) => [`${path}:${line}`, text]),
);
const WORKFLOWS = [
  ...listed(".github/workflows").map((path) => [path, read(path)]),
  ...SAMPLES.filter(([, text]) => /^jobs:/m.test(text)),
];

describe("workflows, in the repository and in the docs", () => {
  test("the validator can fail", () => {
    expect(errorsOf(github.parseWorkflow, "on: push\njobs: { a: { step: [] } }")).not.toEqual([]);
    expect(errorsOf(github.parseAction, "name: a\nruns: { using: cobol }")).not.toEqual([]);
  });

  test.each(WORKFLOWS)("%s is valid, and gives Sluice only inputs that it has", (_place, text) => {
    expect(errorsOf(github.parseWorkflow, text)).toEqual([]);
    const steps = Object.values(parse(text).jobs)
      .flatMap((job) => job.steps)
      .filter(({ uses = "" }) => uses === "./" || /sluice@/i.test(uses));
    expect(Object.keys(parse(read("action.yml")).inputs)).toEqual(
      expect.arrayContaining(steps.flatMap((step) => Object.keys(step.with ?? {}))),
    );
  });
});

test("action.yml is valid, and its inputs and outputs are documented", () => {
  expect(errorsOf(github.parseAction, read("action.yml"))).toEqual([]);
  const { inputs, outputs } = parse(read("action.yml"));
  expect(
    Object.keys({ ...inputs, ...outputs }).filter(
      (name) => !read("docs/action.md").includes(`| \`${name}\` |`),
    ),
  ).toEqual([]);
});

test.each([
  [".github/sluice.yml", read(".github/sluice.yml")],
  ...SAMPLES.filter(([, text]) => text.startsWith("# .github/sluice.yml")),
])("the config in %s is valid", (_place, text) => {
  expect(parseConfig(text).problems).toBeUndefined();
});
