import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { renderHtml } from "../../src/report/html/page.ts";
import { renderMarkdown } from "../../src/report/markdown/report.ts";
import { reportSchema } from "../../src/report/schema.ts";
import { renderText } from "../../src/report/text/report.ts";
import { lines } from "../support/gauntlet.ts";
import { POSTAGE, postageFiles } from "../support/postage.ts";
import { configWith } from "../support/projects.ts";
import { prove } from "../support/prove.ts";
import { tempFolder } from "../support/test-repo.ts";
import { lacks } from "../support/tools.ts";

const { node, pytest, go } = POSTAGE;
const LIGHT = { light: ["postage(1) == 5"] };
const HEAVY = { heavy: ["postage(20) == 9", "postage(19) == 5"] };
const NO_FAULTS = "rules: { lint/*: off, prove/survived: off, prove/untested: off }";
const config = (command, more = "") => ({
  ".github/sluice.yml": `commands: { test: ${JSON.stringify(command)}${more} }\n${NO_FAULTS}\n`,
});
const RUN = "node --test src/*.test.js";
const BASE = { ...node.files, ...postageFiles(node, [], LIGHT), ...config(RUN) };
const FIX = postageFiles(node, [[20, 9]], { ...LIGHT, ...HEAVY });
const WEAK = postageFiles(node, [[20, 9]], { ...LIGHT, heavy: ["postage(20) > 0"] });
const saying = (text) => ({ statements: [{ source: "The title", text }] });

describe("a test that does not run", () => {
  test("a new one that the command's pattern misses", async () => {
    const { proofs, report } = await prove(BASE, {
      "src/heavy.spec.js": node.tests(LIGHT).replace("light", "feather"),
    });
    expect([proofs, report.proof.testsAdded, report.proof.passingNow]).toEqual([
      ["not-run src/heavy.spec.js:2"],
      1,
      0,
    ]);
  });

  test("an old one that the change leaves out of the script, and that the new product fails", async () => {
    const script = (line) => ({ "package.json": JSON.stringify({ scripts: { test: line } }) });
    const base = {
      ...BASE,
      ...script(RUN),
      ...config("npm test"),
      "src/flat.test.js": node.tests({ flat: ["postage(50) == 5"] }),
    };
    const { proofs, report } = await prove(base, { ...FIX, ...script(`node --test ${node.test}`) });
    expect(proofs.sort()).toEqual(["broke-test src/flat.test.js:2", "not-run src/flat.test.js:2"]);
    expect(renderText(report)).toContain("This change stopped running it.");
  });

  test("one that runs under a runner that reports nothing is not blamed", async () => {
    const script = lines(
      "const test = (_, body) => body();",
      node.tests(LIGHT).replace('test = require("node:test"), ', "").replace("light", "own"),
    );
    const command = `${RUN} && if [ -f src/own.spec.js ]; then node src/own.spec.js; fi`;
    const { proofs, activities } = await prove(
      { ...BASE, ...config(command) },
      { "src/own.spec.js": script },
    );
    expect([proofs, activities]).toEqual([
      [],
      expect.arrayContaining([expect.stringContaining("which of them run")]),
    ]);
  });

  test.skipIf(lacks("pytest"))("one that a new option of pytest's deselects", async () => {
    const base = {
      ...pytest.files,
      ...postageFiles(pytest, [], { ...LIGHT, flat: ["postage(9) == 5"] }),
      ...config("pytest"),
    };
    const { proofs } = await prove(base, { "pytest.ini": '[pytest]\naddopts = -k "not flat"\n' });
    expect(proofs).toEqual([`not-run ${pytest.test}:3`]);
  });

  test.skipIf(lacks("go"))("one behind a build tag", async () => {
    const base = { ...go.files, ...postageFiles(go, [], LIGHT), ...config(go.command) };
    const { proofs } = await prove(base, {
      "mail/slow_test.go": `//go:build slow\n\n${go.tests({ flat: ["postage(9) == 5"] })}`,
    });
    expect(proofs).toEqual(["not-run mail/slow_test.go:4"]);
  });
});

describe("passing before", () => {
  test.each([
    ["a declared refactor", WEAK, "refactor: split the prices", []],
    [
      "a fix that also mentions tidying",
      WEAK,
      "fix: price heavy parcels, and tidy up",
      [`passes-before ${node.test}:3`],
    ],
    ["a change of tests only", { [node.test]: WEAK[node.test] }, "Cover heavy parcels", []],
    ["a new comment", { ...WEAK, [node.source]: `// Flat.\n${BASE[node.source]}` }, "Explain the price", []],
  ])("%s", async (_title, change, title, expected) => {
    expect((await prove(BASE, change, undefined, saying(title))).proofs).toEqual(expected);
  });

  test("a row added to a table counts as a new test", async () => {
    const table = (rows) => ({
      [node.test]: `${node.tests({})}const rows = [${rows}];\nfor (const [kilos, price] of rows) test(\`costs \${price}\`, () => assert.equal(postage(kilos), price));\n`,
    });
    const { proofs, report } = await prove(
      { ...BASE, ...table("[1, 5]") },
      { ...FIX, ...table("[1, 5], [20, 9]") },
    );
    expect([proofs, report.proof]).toMatchObject([[], { testsAdded: 1, failingBefore: 1 }]);
  });

  test("a row that passes before is counted, and blamed at its line", async () => {
    const table = (...rows) => ({
      [node.test]:
        node.tests({}) +
        lines(
          "const rows = [",
          ...rows,
          "];",
          "for (const [name, kilos] of rows) test(name, () => assert.ok(postage(kilos)));",
        ),
    });
    const { proofs, report } = await prove(
      { ...BASE, ...table('["letter", 1],') },
      { ...FIX, ...table('["letter", 1],', '["crate", 20],') },
    );
    expect([proofs, report.proof]).toMatchObject([
      [`passes-before ${node.test}:4`],
      { testsAdded: 1, failingBefore: 0 },
    ]);
  });

  test("a command that builds first is run whole", async () => {
    const built = (files) => ({
      ...files,
      [node.test]: files[node.test].replace("./postage.js", "../out/postage.js"),
    });
    const base = {
      ...built(BASE),
      ".gitignore": "out\n",
      ...config(`mkdir -p out && cp ${node.source} out && ${RUN}`),
    };
    const { proofs, report } = await prove(base, built(FIX));
    expect([proofs, report.proof]).toMatchObject([[], { failingBefore: 1, coveredLines: 1 }]);
  });
});

test("a removed test that the new product fails is listed", async () => {
  const base = {
    ...BASE,
    "src/flat.test.js": node.tests({ flat: ["postage(50) == 5"], same: ["postage(2) == 5"] }),
  };
  const { report } = await prove(base, { ...FIX, "src/flat.test.js": null });
  expect(report.findings.filter(({ rule }) => rule.startsWith("prove/"))).toMatchObject([
    {
      path: "src/flat.test.js",
      message: "`flat` passed on the base and fails on the new product. This change removed it.",
    },
  ]);
});

test("a flaky test is named, and blames nobody", async () => {
  const count = JSON.stringify(join(tempFolder(), "count"));
  const everyOther = `(fs.appendFileSync(${count}, "x"), fs.readFileSync(${count}).length % 2 == 1)`;
  const flaky = `const fs = require("node:fs");\n${node.tests({ wobbly: [everyOther] })}`;
  const { proofs, check } = await prove(
    { ...BASE, "src/wobbly.test.js": flaky },
    { ...FIX, "src/wobbly.test.js": null, "src/moved.test.js": flaky.replace("wobbly", "shaky") },
  );
  expect([proofs, check.reason]).toEqual([[], expect.stringMatching(/^flaky, so left out: `shaky`/)]);
});

test("logging and messages get no faults and need no test, and a subprocess's lines count", async () => {
  const product = lines(
    "function postage(kilos) {",
    "  if (kilos > 900) console.warn(`heavy: ${kilos - 900}`);",
    '  if (kilos < 0) throw new RangeError("below by " + (0 - kilos));',
    "  return 5;",
    "}",
    "module.exports = { postage };",
  );
  const exits = (kilos) =>
    `require("node:child_process").spawnSync(process.execPath, ["-e", "require('./src/postage.js').postage(${kilos})"]).status`;
  const tests = node.tests({ ...LIGHT, negative: [`${exits(-1)} == 1`, `${exits(0)} == 0`] });
  const { proofs, report } = await prove(
    { ...BASE, ...configWith(RUN) },
    { [node.source]: product, [node.test]: tests },
  );
  expect([proofs, report.proof]).toMatchObject([
    [],
    { changedLines: 1, coveredLines: 1, mutants: 2, caughtMutants: 2 },
  ]);
});

describe("any other runner", () => {
  // A price list and its tests in a language that Sluice does not read.
  const RUNNER = lines(
    "mkdir -p out; . ./postage.lua; { echo '<testsuite>'",
    'while read -r name kilos price; do fault=; [ "$(postage $kilos)" = $price ] || { fault="<failure/>"; touch out/red; }',
    "echo \"<testcase file='tests/cases' name='$name'>$fault</testcase>\"; done <tests/cases; echo '</testsuite>'; } >out/junit.xml",
    "printf 'SF:postage.lua\\nDA:2,0\\nDA:3,4\\n' >out/lcov.info; ! rm out/red 2>/dev/null",
  );
  const product = (...more) => ({ "postage.lua": lines("postage() {", ...more, "echo 5", "}") });
  const base = { "run.sh": RUNNER, ".gitignore": "out\n", "tests/cases": "light 1 5\n", ...product() };
  const change = {
    ...product("[ $1 -lt 20 ] || { echo 9; return; }"),
    "tests/cases": "light 1 5\nsmall 2 5\n",
  };

  test("is read through commands.results and commands.coverage", async () => {
    const { proofs } = await prove(
      { ...base, ...config("sh run.sh", ", results: out/*.xml, coverage: out/lcov.info") },
      change,
    );
    expect(proofs).toEqual(["uncovered postage.lua:2", "passes-before tests/cases"]);
  });

  test("without them, its exit code counts, and the check names the keys", async () => {
    const { proofs, check } = await prove({ ...base, ...config("sh run.sh") }, change);
    expect([proofs, check.reason]).toEqual([
      ["passes-before tests/cases"],
      expect.stringMatching(/commands\.results.*commands\.coverage/),
    ]);
  });
});

describe("with no command in the config", () => {
  const manifest = (scripts) => ({
    "package.json": JSON.stringify({ scripts }),
    ".github/sluice.yml": NO_FAULTS,
  });

  test("the detected one is used, and every format shows the table", async () => {
    const { proofs, report } = await prove({ ...BASE, ...manifest({ test: RUN }) }, FIX);
    expect([proofs, reportSchema.parse(report).proof]).toEqual([[], report.proof]);
    expect(renderText(report)).toContain(
      lines(
        "Proved by running the detected command npm test",
        "  Tests added  Failing before  Passing now  Changed lines covered  Mutants caught",
        "  1            1               1            1 of 1                 -",
      ),
    );
    expect(renderMarkdown(report)).toContain("| 1 | 1 | 1 | 1 of 1 | - |");
    expect(renderHtml(report)).toContain('<th scope="row">Changed lines covered</th><td>1 of 1</td>');
  });

  test.each([
    ["a failing test blocks", { test: "node --test src/red.test.js" }, ["error command/test ."]],
    ["a runner that is not installed does not", { test: "no-such-runner" }, []],
    [
      "a failing type check warns",
      { test: "false", typecheck: "echo a.ts: error TS2322: no; false" },
      ["warning command/typecheck ."],
    ],
  ])("%s", async (_title, scripts, expected) => {
    const red = { "src/red.test.js": node.tests({ red: ["postage(1) == 0"] }) };
    expect((await prove({ ...BASE, ...red, ...manifest(scripts) }, FIX)).proofs).toEqual(expected);
  });

  test("none is run without --prove, but a type check in the config is", async () => {
    const base = {
      ...BASE,
      ...manifest({ test: RUN }),
      ".github/sluice.yml": "commands: { typecheck: 'false' }",
    };
    const { proofs, activities } = await prove(base, FIX, undefined, { prove: false });
    expect([proofs, activities.slice(1)]).toEqual([
      ["error command/typecheck ."],
      ["Running the type check"],
    ]);
  });
});
