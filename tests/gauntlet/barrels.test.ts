import { describe, expect, test } from "vitest";
import { extractFacts } from "../../src/analysis/facts/extract.ts";
import { DEFAULT_CONFIG } from "../../src/config/defaults.ts";
import { openDiffContext } from "../../src/gauntlet/gauntlet.ts";
import { testFilesOf } from "../../src/gauntlet/spec/own-tests.ts";
import { lines } from "../support/gauntlet.ts";
import { memorySubject } from "../support/memory-tree.ts";

/** One test for each case: `[files, whether the test file is the artifact's]`. */
function ownTests(path, testPath, project, table) {
  test.each(Object.entries(table))("%s", async (_title, [source, isOwn, more]) => {
    const { head, base } = memorySubject(
      { ...project, ...more, [testPath]: source },
      { "notes.md": "# Notes\n" },
    );
    const diff = await openDiffContext(head.tree, base, DEFAULT_CONFIG, extractFacts);
    expect(await testFilesOf(diff, { path, exports: [], tests: [], line: 1 })).toEqual(
      isOwn ? [testPath] : [],
    );
  });
}

describe("in JavaScript", () => {
  const using = (imports, call) =>
    lines(imports, `test("works", () => { expect(${call}("a")).toBe("a"); });`);
  const barrel = (text) => ({ "src/index.ts": `${text}\nexport * from "./pad";\n` });
  ownTests(
    "src/text/trim.ts",
    "test/text.test.ts",
    {
      "package.json": '{ "name": "tidy", "exports": { ".": "./dist/index.mjs" } }',
      ...barrel('export * from "./text/trim";'),
      "src/text/trim.ts": "export const trim = (text) => text.trim();\nexport default (text) => text;\n",
      "src/pad.ts": "export const pad = (text) => text.padEnd(2);\n",
    },
    {
      "through the barrel": [using('import { trim } from "../src";', "trim"), true],
      "by the package's name": [using('import { trim as cut } from "tidy";', "cut"), true],
      "through a namespace": [using('import * as tidy from "../src/index";', "tidy.trim"), true],
      "through two barrels": [
        using('import { trim } from "tidy";', "trim"),
        true,
        { ...barrel('export * from "./text";'), "src/text/index.ts": 'export { trim } from "./trim";\n' },
      ],
      "under another name": [
        using('import { same } from "../src";', "same"),
        true,
        barrel('export { default as same } from "./text/trim";'),
      ],
      "imported, then exported": [
        using('import { trim } from "../src";', "trim"),
        true,
        barrel('import { trim } from "./text/trim";\nexport { trim };'),
      ],
      "through barrels that form a ring": [
        using('import { trim } from "../src";', "trim"),
        true,
        { "src/pad.ts": 'export * from "./index";\n' },
      ],
      "but not a test of types": [
        using('import { trim } from "../src";', "trim"),
        true,
        { "test/text.test-d.ts": using('import { trim } from "../src";', "trim") },
      ],
      "not if it uses another file's name": [using('import { pad } from "../src";', "pad"), false],
      "not if it imports the name and never uses it": [
        using('import { pad, trim } from "../src";', "pad"),
        false,
      ],
      "not if the name is a method of something else": [
        using('import { pad } from "../src";', 'pad("a").trim'),
        false,
      ],
      "not if the name comes from elsewhere": [
        using('import { pad } from "../src";\nimport { trim } from "lodash";', "trim"),
        false,
      ],
      "not if the barrel only uses the file": [
        using('import * as tidy from "../src";', "tidy.trim"),
        false,
        barrel('import { trim } from "./text/trim";\ntrim("a");'),
      ],
    },
  );

  describe("with CommonJS", () => {
    const index = (text) => ({ "index.js": `${text}\n` });
    const TRIM = using('const { trim } = require("..");', "trim");
    ownTests(
      "lib/trim.js",
      "test/text.test.js",
      { "package.json": '{ "name": "tidy" }', "lib/trim.js": "exports.trim = (text) => text.trim();\n" },
      {
        spread: [TRIM, true, index('module.exports = { ...require("./lib/trim") };')],
        listed: [TRIM, true, index('const { trim } = require("./lib/trim");\nmodule.exports = { trim };')],
        assigned: [TRIM, true, index('exports.trim = require("./lib/trim").trim;')],
      },
    );
  });
});

describe("in Python", () => {
  const using = (imports, call) => lines(imports, "", "def test_works():", `    assert ${call}("a") == "a"`);
  const barrel = (text) => ({ "src/tidy/__init__.py": `${text}\nfrom .padding import pad\n` });
  ownTests(
    "src/tidy/trimming.py",
    "tests/test_text.py",
    {
      "pyproject.toml": '[project]\nname = "tidy"\n',
      ...barrel("from .trimming import trim"),
      "src/tidy/trimming.py": "import re\n\ndef trim(text):\n    return re.sub(' ', '', text)\n",
      "src/tidy/padding.py": "def pad(text):\n    return text.ljust(2)\n",
    },
    {
      "from the package": [using("from tidy import trim", "trim"), true],
      "as the package's member": [using("import tidy as t", "t.trim"), true],
      "through stars": [using("from tidy import *", "trim"), true, barrel("from .trimming import *")],
      "under another name": [
        using("from tidy import cut", "cut"),
        true,
        barrel("from tidy.trimming import trim as cut"),
      ],
      "not if it uses another file's name": [using("import tidy", "tidy.pad"), false],
      "not for a name that the file only imports": [
        using("import re\nfrom tidy import *", "re.escape"),
        false,
        barrel("from .trimming import *"),
      ],
    },
  );
});

describe("in Rust", () => {
  const using = (name) =>
    `use tidy::${name};\n\n#[test]\nfn works() {\n    assert_eq!(${name}("a"), "a");\n}\n`;
  ownTests(
    "src/trimming.rs",
    "tests/text.rs",
    {
      "Cargo.toml": '[package]\nname = "tidy"\n',
      "src/lib.rs": "mod trimming;\npub use trimming::*;\npub fn pad(text: &str) -> &str { text }\n",
      "src/trimming.rs": "pub fn trim(text: &str) -> &str { text.trim() }\n",
    },
    {
      "through `pub use`": [using("trim"), true],
      "not if it uses another file's name": [using("pad"), false],
    },
  );
});

describe("in Go", () => {
  const using = (name) =>
    `package tidy_test\n\nimport (\n\t"testing"\n\n\t"example.com/tidy"\n)\n\nfunc TestWorks(t *testing.T) {\n\tif tidy.${name}("a") != "a" {\n\t\tt.Fail()\n\t}\n}\n`;
  ownTests(
    "trim.go",
    "text_test.go",
    {
      "go.mod": "module example.com/tidy\n",
      "trim.go": "package tidy\n\nfunc Trim(text string) string { return text[:1] }\n",
      "pad.go": "package tidy\n\nfunc Pad(text string) string { return text[0:] }\n",
    },
    {
      "by the module's name": [using("Trim"), true],
      "not if it uses another file's name": [using("Pad"), false],
    },
  );
});
