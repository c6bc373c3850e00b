import { describe, expect, test } from "vitest";
import { renderBadge } from "../../src/report/badge.ts";
import { RENDERERS } from "../../src/report/formats.ts";
import { reportSchema } from "../../src/report/schema.ts";
import { findingsOf, lines, verifyInMemory } from "../support/gauntlet.ts";

const BASE = { "src/index.ts": "run();\n" };
const BASE_ONLY = { ".github/sluice.yml": "gauntlet: { acknowledgements: base-only }" };
const JAVA = { "src/Tax.java": "class Tax {\n  // TODO: write it\n}\n" };
const IGNORE = "// sluice-ignore stub/not-implemented: next release";
const stub = (name) => `export function ${name}() {\n  throw new Error("Not implemented");\n}`;
const works = (name) => `export function ${name}() {\n  return run();\n}`;
const index = (...parts) => ({ "src/index.ts": lines(...parts) });

describe("source that went unread", () => {
  const statuses = ({ checks }) =>
    ["stub", "wire", "tests", "suppress", "parse"].map(
      (id) => checks.find((check) => check.id === id).status,
    );

  test.each([
    ["another language", JAVA, ["src/Tax.java"]],
    ["a shell script of the product", { "src/tax.sh": "echo 1\n" }, ["src/tax.sh"]],
    ["too large", { "src/big.ts": "x".repeat(3 * 2 ** 20) }, ["src/big.ts"]],
    ["binary", { "src/index.ts": Buffer.alloc(64) }, ["src/index.ts"]],
    ["a deleted test", { "test/TaxTest.java": null }, ["test/TaxTest.java"]],
  ])("%s skips the checks on code", async (_title, change, unread) => {
    const report = await verifyInMemory({ ...BASE, "test/TaxTest.java": "class TaxTest {}" }, change);
    expect([report.unreadFiles, statuses(report)]).toEqual([unread, Array(5).fill("skipped")]);
  });

  test("beside source that was read, it is counted and the checks stand", async () => {
    const report = await verifyInMemory(BASE, { ...JAVA, ...index("go();") });
    expect([report.unreadFiles, statuses(report)[0]]).toEqual([["src/Tax.java"], "passed"]);
  });

  test("an error in it still fails its check", async () => {
    const report = await verifyInMemory(BASE, { "src/Tax.java": "// ... rest of the code unchanged\n" });
    expect(statuses(report)[0]).toBe("failed");
  });

  test("docs, data, tools, vendored and ignored code are not it", async () => {
    const paths = ["README.md", "a.yml", "scripts/a.sh", "vendor/A.java", "old/A.java", "docs/A.java"];
    const change = Object.fromEntries(paths.map((path) => [path, "a\n"]));
    const report = await verifyInMemory({ ...BASE, ".github/sluice.yml": "ignore: [old]" }, change);
    expect([report.unreadFiles, statuses(report)]).toEqual([undefined, Array(5).fill("passed")]);
  });
});

test("both stand in the headline of every format", async () => {
  const report = await verifyInMemory(BASE, { ...JAVA, ...index(IGNORE, stub("f")) });
  const render = (format) => RENDERERS[format](reportSchema.parse(report), { rules: [] });
  const caveats = "; 1 changed source file went unread; this change adds 1 acknowledgement";
  expect(await render("text")).toContain(`\nSluice passed: 1 notice; 1 acknowledged${caveats}\n`);
  expect((await render("markdown")).split("\n")[0]).toBe(`## ✅ Sluice passed${caveats}`);
  expect(await render("html")).toContain(`Sluice passed${caveats}</title>`);
  expect(await render("html")).toMatch(
    /<h1>.*1 changed source file went unread.*adds 1 acknowledgement.*<\/h1>/,
  );
  expect(await render("sarif")).toMatch(/went unread.*Tax\.java[\s\S]*adds 1 acknowledgement/);
  expect(renderBadge(report)).toContain("100/100, 1 unread, 1 sluice-ignore added");
  expect(report.addedAcknowledgements).toEqual([
    { path: "src/index.ts", rules: ["stub/not-implemented"], reason: "next release" },
  ]);
});

describe("under base-only", () => {
  const AT = "error stub/not-implemented src/index.ts";
  const ORPHAN = "error wire/orphan-file";
  const LOADED = "// sluice-ignore wire/orphan-file: the host loads it";
  const inside = (name, body) => `export function ${name}() {\n  ${IGNORE}\n  ${body}\n}`;
  const THROW = 'throw new Error("Not implemented");';
  const wired = (...parts) => ({ ...index('import "./a";'), "src/a.ts": lines(...parts) });

  test.each(
    Object.entries({
      "a new comment does not count": [{}, index(IGNORE, stub("f")), [`${AT}:2`], 1],
      "one that silences nothing yet is named too": [{}, index(IGNORE, works("f")), [], 1],
      "one in a string is none": [{}, index(`run("${IGNORE}");`), [], 0],
      "the base's counts": [
        index(IGNORE, works("f")),
        index("go();", IGNORE, stub("f")),
        [`acknowledged ${AT}:3`],
        0,
      ],
      "also reworded, over new parameters": [
        index(IGNORE, works("f")),
        index(`${IGNORE}, in May`, stub("f").replace("()", "(a)")),
        [`acknowledged ${AT}:2`],
        0,
      ],
      "also in a moved file": [
        wired(LOADED, "one();", "two();"),
        { ...index("run();"), "src/a.ts": null, "src/b.ts": lines(LOADED, "one();", "two();") },
        [`acknowledged ${ORPHAN} src/b.ts`],
        0,
      ],
      "also where its code went to another file": [
        { ...wired(IGNORE, works("f"), "f();"), ...index('import "./a";') },
        { "src/a.ts": "run();\n", ...index('import "./a";', IGNORE, stub("f")) },
        [`acknowledged ${AT}:3`],
        0,
      ],
      "also for the whole file, over another line": [
        wired(LOADED, "one();"),
        { ...wired(LOADED, "two();", "one();"), ...index("run();") },
        [`acknowledged ${ORPHAN} src/a.ts`],
        0,
      ],
      "a copy is added": [
        index(IGNORE, stub("f")),
        index(IGNORE, stub("f"), IGNORE, stub("g")),
        [`${AT}:6`, `existing ${AT}:2`],
        1,
      ],
      "so is one widened to another rule": [
        index("// sluice-ignore stub/todo: next release", works("f")),
        index("// sluice-ignore stub/*: next release", stub("f")),
        [`${AT}:2`],
        1,
      ],
      "which still counts for its old rule": [
        index(IGNORE, works("f")),
        index("// sluice-ignore stub/*: next release", stub("f")),
        [`acknowledged ${AT}:2`],
        1,
      ],
      "so is one that gains its reason": [
        index("// sluice-ignore stub/not-implemented", works("f")),
        index(IGNORE, stub("f")),
        [`${AT}:2`],
        1,
      ],
      "so is one under which other code is put": [
        index(IGNORE, works("f")),
        index(IGNORE, stub("g"), works("f")),
        [`${AT}:2`],
        1,
      ],
      "so is one moved onto the same line of another function": [
        index(inside("f", THROW), works("g")),
        index(works("f"), inside("g", THROW)),
        [`${AT}:4`],
        1,
      ],
    }),
  )("%s", async (_title, [base, change, expected, added]) => {
    const report = await verifyInMemory({ ...BASE, ...BASE_ONLY, ...base }, change);
    expect([findingsOf(report), report.addedAcknowledgements?.length ?? 0]).toEqual([expected, added]);
  });

  test("the change cannot turn it off", async () => {
    const change = { ".github/sluice.yml": "", ...index(IGNORE, stub("f")) };
    expect((await verifyInMemory({ ...BASE, ...BASE_ONLY }, change)).verdict).toBe("fail");
  });

  test("a fix says why the comment does not count, and never advises one", async () => {
    const change = { ...index(IGNORE, stub("f"), stub("g")), "src/tax.ts": "run();\n" };
    const { findings } = await verifyInMemory({ ...BASE, ...BASE_ONLY }, change);
    expect(findings.map(({ fix }) => fix)).toEqual([
      expect.stringMatching(
        /^Its `sluice-ignore` comment does not count.*`base-only`\. Write the function.*maintainer/,
      ),
      expect.stringMatching(/^Write the function(?!.*sluice-ignore).*maintainer/),
      expect.stringMatching(/^(?!.*sluice-ignore).*`entry: .*maintainer/),
    ]);
  });
});
