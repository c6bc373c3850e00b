import { describe, expect, test } from "vitest";
import { renderMarkdown } from "../../src/report/markdown/report.ts";
import { reportSchema } from "../../src/report/schema.ts";
import { renderText } from "../../src/report/text/report.ts";
import { cases, findingsOf, lines, verifyChange } from "../support/gauntlet.ts";
import { configWith, PROJECTS } from "../support/projects.ts";
import { lacks, PATH } from "../support/tools.ts";

const SPEC = "docs/specs/csv.md";
const spec = (artifacts, criteria = "- AC1: A comma is quoted.") => ({
  [SPEC]: lines(
    "---",
    "title: CSV export",
    "artifacts:",
    ...artifacts.map((entry) => `  - ${entry}`),
    "---",
    "## Acceptance criteria",
    criteria,
  ),
});
const RUN = { noExec: undefined, env: { PATH } };
const levelsOf = ({ specs }) =>
  specs[0].artifacts.map(
    ({ path, status, levels }) =>
      `${status} ${path} ${Object.values(levels)
        .map((level) => level.status)
        .join(" ")}`,
  );

const BASE = { "src/index.ts": 'export * from "./csv";\n', "src/csv.ts": "export const a = 1;\n" };
const CSV = { "src/csv.ts": "export const toCsv = (rows) => rows.join();\n" };
const csvTest = (opener = 'test("AC1 quotes"') => ({
  "src/csv.test.ts": lines(
    'import { toCsv } from "./csv";',
    `${opener}, () => { expect(toCsv([1])).toBe("1"); });`,
  ),
});
const WORK = { ...CSV, ...csvTest() };

describe("the ladder", () => {
  test("shows each artifact's levels and each criterion's tests, in every format", async () => {
    const artifacts = [
      "{ path: src/csv.ts, exports: [toCsv] }",
      "src/gone.ts",
      "src/empty.ts",
      "src/loose.ts",
      "docs/csv.md",
    ];
    const files = {
      "src/empty.ts": "export {};\n",
      "src/loose.ts": "export const b = 2;\n",
      "docs/csv.md": "# CSV\n\nIt exports rows.\n",
    };
    const report = await verifyChange(BASE, {
      ...WORK,
      ...files,
      ...spec(artifacts, "- AC1: A comma is quoted.\n- AC2: So is a quote."),
    });

    expect(levelsOf(report)).toEqual([
      "PASS src/csv.ts pass pass pass not-run",
      "FAIL src/gone.ts fail skipped skipped skipped",
      "PARTIAL src/empty.ts pass fail fail skipped",
      "PARTIAL src/loose.ts pass pass fail not-assessed",
      "PASS docs/csv.md pass pass skipped skipped",
    ]);
    expect(report.specs[0].criteria).toEqual([
      {
        id: "AC1",
        text: "A comma is quoted.",
        tests: [{ path: "src/csv.test.ts", line: 2, title: "AC1 quotes" }],
      },
      { id: "AC2", text: "So is a quote.", tests: [] },
    ]);
    expect(findingsOf(report).filter((found) => found.includes(" spec/"))).toEqual([
      `error spec/missing ${SPEC}:5`,
      "error spec/stub src/empty.ts",
      "error spec/unwired src/empty.ts",
      "error spec/unwired src/loose.ts",
      `warning spec/uncovered-criterion ${SPEC}:12`,
    ]);
    expect(reportSchema.parse(report).specs).toEqual(report.specs);
    expect(renderText(report)).toContain(
      "  PARTIAL src/loose.ts\n          ✓ exists  ✓ substantive  ✗ wired  - functional",
    );
    expect(renderMarkdown(report)).toContain("| `src/csv.ts` | ✅ | ✅ | ✅ | not run | **PASS**");
  });

  const SKILL = lines(
    "---",
    "name: csv",
    "description: Use when exporting rows.",
    "---",
    "# CSV",
    "Export the rows.",
  );
  const promising = (entry, files = {}) => ({ ...WORK, ...files, ...spec(["src/csv.ts", entry]) });
  cases(BASE, {
    "a spec alone is a plan": [spec(["src/later.ts"]), []],
    "a missing export": [
      { ...WORK, ...spec(["{ path: src/csv.ts, exports: [toCsv, toTsv] }"]) },
      [`error spec/missing ${SPEC}:4`],
    ],
    "an export passed on by a barrel": [promising("{ path: src/index.ts, exports: [toCsv] }"), []],
    "an empty promised function": [
      {
        ...csvTest(),
        "src/csv.ts": "export function toCsv() {}\n",
        ...spec(["{ path: src/csv.ts, exports: toCsv }"]),
      },
      ["error spec/stub src/csv.ts"],
    ],
    "a document with only a heading": [
      promising("docs/csv.md", { "docs/csv.md": "# CSV\n" }),
      ["error spec/stub docs/csv.md"],
    ],
    "a named test that is not there": [
      { ...WORK, ...spec(["{ path: src/csv.ts, test: tests/csv.test.ts }"]) },
      ["error spec/failing src/csv.ts"],
    ],
    "a skill where its runtime looks": [
      promising(".claude/skills/csv/SKILL.md", { ".claude/skills/csv/SKILL.md": SKILL }),
      [],
    ],
    "a skill where none does": [
      promising("notes/csv/SKILL.md", { "notes/csv/SKILL.md": SKILL }),
      ["error spec/unwired notes/csv/SKILL.md"],
    ],
    "a hook that nothing registers": [
      promising(".claude/hooks/a.sh", { ".claude/hooks/a.sh": "exit 2\n" }),
      ["error spec/unwired .claude/hooks/a.sh"],
    ],
    "a registered hook": [
      promising(".claude/hooks/a.sh", {
        ".claude/hooks/a.sh": "exit 2\n",
        ".claude/settings.json": '{"command":".claude/hooks/a.sh"}',
      }),
      [],
    ],
    "a Go file that is compiled and never used": [
      promising("csv.go", { "csv.go": "package main\nfunc toCsv() string { return join() }\n" }),
      ["error spec/unwired csv.go", "warning wire/unused-symbol csv.go:2"],
      { "go.mod": "module a\n", "main.go": "package main\nfunc main() {}\n" },
    ],
    advisory: [
      promising("src/gone.ts"),
      [`warning spec/missing ${SPEC}:5`],
      { ".github/sluice.yml": "gauntlet: { spec: advisory }" },
    ],
    "source that the spec does not list": [
      { ...WORK, ...spec(["src/index.ts"]) },
      ["notice spec/out-of-scope src/csv.ts"],
    ],
    "a criterion named only by a longer id": [
      { ...CSV, ...csvTest('test("AC12"'), ...spec(["src/csv.ts"]) },
      [`warning spec/uncovered-criterion ${SPEC}:7`],
    ],
    "a path outside the repository": [
      spec(["../../etc/passwd", "/etc/hosts"]),
      [`error spec/invalid ${SPEC}:4`, `error spec/invalid ${SPEC}:5`],
    ],
    "a misspelt key in an entry": [
      spec(["{ path: src/csv.ts, export: [toCsv] }"]),
      [`error spec/invalid ${SPEC}:4`],
    ],
    "an entry of the wrong form": [spec(["{ file: src/csv.ts }"]), [`error spec/invalid ${SPEC}:3`]],
    "front matter that does not parse": [
      {
        [SPEC]: lines(
          "---",
          "artifacts: [a",
          "title: b: c",
          "---",
          "## Files",
          "- `src/csv.ts`",
          "## Acceptance criteria",
          "- AC1: It works.",
        ),
      },
      [`error spec/invalid ${SPEC}:3`],
    ],
    "artifacts listed under a heading": [
      {
        ...WORK,
        [SPEC]: lines(
          "## Artifacts",
          "- `src/csv.ts`: the writer",
          "- `src/gone.ts`",
          "## Acceptance criteria",
          "- AC1: It works.",
        ),
      },
      [`warning spec/missing ${SPEC}:3`],
    ],
  });
});

describe.each(Object.entries(PROJECTS))(
  "functional, with %s",
  (_runner, { program, command, base, change, source, test: testFile, unrelated }) => {
    async function functionalOf(files) {
      const config = {
        ".github/sluice.yml": `${configWith(command)[".github/sluice.yml"].replace("off", "off, command/test: off")}`,
      };
      const report = await verifyChange(
        { ...base, ...unrelated, ...config },
        { ...change, ...files, ...spec([source]) },
        RUN,
      );
      const [{ criteria, artifacts }] = report.specs;
      const { functional } = artifacts[0].levels;
      expect(criteria).toMatchObject([{ tests: { length: 1 }, result: `${functional.status}ed` }]);
      return functional;
    }

    test.skipIf(lacks(program))("only the artifact's own tests run, and they decide", async () => {
      expect(await functionalOf({})).toEqual({
        status: "pass",
        evidence: `1 test passed in \`${testFile}\`.`,
      });
      expect((await functionalOf({ [source]: change[source].replace("n * 2", "n * 5") })).status).toBe(
        "fail",
      );
    });
  },
);

describe("a criterion is ticked only when its own test ran and passed", () => {
  const { base, change, source, test: testFile } = PROJECTS["node's runner"];
  const CRITERIA = "- AC1: Doubles.\n- AC2: Triples.";
  const withSecond = (rest) => ({ [testFile]: `${change[testFile]}test("AC2 triples", ${rest});\n` });
  const ticksOf = (report) => renderText(report).match(/(?<=^ {2})\S AC\d/gm);
  const verify = (files, request = RUN) =>
    verifyChange(base, { ...change, ...files, ...spec([source], CRITERIA) }, request);

  test.each([
    ["passes", "() => assert.equal(triple(1), 3)", "✓", "PASS"],
    ["fails, with no commands.test", "() => assert.equal(triple(1), 4)", "✗", "PARTIAL"],
    ["is skipped as it runs", "{ skip: !process.env.NEVER }, () => assert.equal(triple(1), 3)", "✗", "PASS"],
  ])("the second %s", async (_title, rest, tick, status) => {
    const report = await verify(withSecond(rest));
    expect([ticksOf(report), report.specs[0].artifacts[0].status]).toEqual([
      ["✓ AC1", `${tick} AC2`],
      status,
    ]);
  });

  test("none is where nothing may run", async () => {
    const report = await verify(withSecond("() => assert.equal(triple(1), 3)"), {});
    expect(ticksOf(report)).toEqual(["- AC1", "- AC2"]);
  });

  test("one that fails in a file that is no artifact's own is an error", async () => {
    const other = lines(
      'const test = require("node:test"), assert = require("node:assert");',
      'test("AC2 runs", () => assert.equal(process.argv.length, 99));',
    );
    expect(findingsOf(await verify({ "cli.test.js": other }))).toContain(`error spec/failing ${SPEC}:8`);
  });
});

describe("functional, with no runner of its own", () => {
  const project = PROJECTS["node's runner"];
  const plain = {
    [project.test]: lines(
      'const assert = require("assert");',
      'it("AC1", () => assert.ok(require("./math").double(1)));',
    ),
  };
  const statusUnder = async (config, files = plain) =>
    (
      await verifyChange(
        { ...project.base, ...config },
        { ...project.change, ...files, ...spec([project.source]) },
        RUN,
      )
    ).specs[0].artifacts[0].levels.functional.status;

  test.each([
    ["test ! -f ran && touch ran && echo '  1 passing'", "pass"],
    ["sh -c 'exit 1'", "fail"],
    ["sh -c \"echo '  0 passing'\"", "fail"],
    ["true", "fail"],
  ])("commands.test runs once: %s", async (command, status) => {
    expect(await statusUnder(configWith(command))).toBe(status);
  });

  test("with no way to run them, it is not assessed", async () => {
    expect(await statusUnder({})).toBe("not-assessed");
  });

  test("a run that executes no test is no pass", async () => {
    const skipped = project.change[project.test].replace(
      'test("AC1 doubles",',
      'test("AC1 doubles", { skip: !process.env.NEVER },',
    );
    expect(await statusUnder({}, { [project.test]: skipped })).toBe("fail");
  });
});

test.each([
  ["a blank line above the front matter", (text) => `\n${text}`, 5],
  ["a title above the front matter", (text) => `# CSV\n\n${text}`, 6],
  ["a key in capitals", (text) => text.replace("artifacts", "Artifacts"), 4],
  ["the British spelling", (text) => text.replace("artifacts", "artefacts"), 4],
  ["no-break spaces", (text) => text.replaceAll(" ", "\u00a0"), 4],
])("a spec with %s is still held to its promises", async (_, retype, line) => {
  const report = await verifyChange(BASE, {
    ...WORK,
    [SPEC]: retype(spec(["src/gone.ts", "src/csv.ts"])[SPEC]),
  });
  expect(findingsOf(report)).toEqual([`error spec/missing ${SPEC}:${line}`]);
  expect(report.specs[0].criteria).toMatchObject([{ id: "AC1", tests: [{ path: "src/csv.test.ts" }] }]);
});
