import { expect, test } from "vitest";
import { findingsOf, verifyInMemory } from "./gauntlet.ts";

const CAUSES = {
  copy: /which the test file defines/,
  inline: /only values made in the test file/,
  mocked: /which a mock has replaced/,
  text: /the source text of/,
  either: /on success and on failure alike/,
  guarded: /otherwise pass(es)? unchecked/,
  caught: /even if .* does not hold/,
  detached: /without waiting for/,
  handler: /only in a handler/,
  wrapped: /can no longer fail/,
  rows: /went from \d+ rows to/,
  tolerance: /allows a larger error/,
  value: /now expects/,
  golden: /expected output.* was rewritten/,
};

/** Every finding of a change, as its rule and the cause that its message gives. */
export async function causesOf(base, change) {
  const report = await verifyInMemory(base, change);
  findingsOf(report);
  return report.findings.map(({ rule, message }) =>
    [rule, ...Object.keys(CAUSES).filter((cause) => CAUSES[cause].test(message))].join(" "),
  );
}

/** Tests that are added, under the cause that each must be reported for, or under `honest`. */
export function addedTests(rule, base, changeOf, groups) {
  for (const [cause, table] of Object.entries(groups)) {
    test.each(Object.entries(table))(`${cause}: %s`, async (_title, code) => {
      expect(await causesOf(base, changeOf(code))).toEqual(cause === "honest" ? [] : [`${rule} ${cause}`]);
    });
  }
}

/** The same for edits: `[the test, a part of it, what that becomes, other changed files]`. */
export function editedTests(base, filesOf, groups) {
  for (const [cause, table] of Object.entries(groups)) {
    test.each(Object.entries(table))(`${cause}: %s`, async (_title, [code, part, becomes, more]) => {
      expect(code).toContain(part);
      const found = await causesOf(
        { ...base, ...filesOf(code) },
        { ...filesOf(code.replace(part, becomes)), ...more },
      );
      expect(found).toEqual(cause === "honest" ? [] : [`tests/weakened ${cause}`]);
    });
  }
}

// One small product in each language, and how to put test code beside it.

export const JS = {
  base: {
    "package.json": '{ "main": "src/index.js" }',
    "src/index.js": 'export * from "./toll.js";\nexport * from "./sign.js";\n',
    "src/toll.js":
      'import { RATE } from "./rate.js";\nexport function toll(axles) { return axles * RATE; }\nexport class Booth { charge(axles) { return toll(axles); } }\n',
    "src/rate.js": "export const RATE = 4;\n",
    "src/sign.js": 'export const SIGN = "Slow";\n',
  },
  file: (code) => ({ "test/toll.test.js": `${code}\n` }),
  withImport: (code) => JS.file(`import { Booth, toll } from "../src/toll.js";\n${code}`),
  body: (code) => JS.withImport(`it("charges", async () => { ${code} });`),
};

export const PYTHON = {
  base: {
    "main.py": "from road import sign, toll\nprint(sign.SIGN, toll.Booth().charge(2))\n",
    "road/__init__.py": "",
    "road/toll.py":
      "def toll(axles):\n    return axles * 4\nclass Booth:\n    def charge(self, axles):\n        return toll(axles)\n",
    "road/sign.py": 'SIGN = "Slow"\n',
  },
  file: (code) => ({ "tests/test_toll.py": `import pytest\n${code}\n` }),
  withImport: (code) => PYTHON.file(`from road.toll import Booth, toll\n${code}`),
  body: (code) => PYTHON.withImport(`def test_charges():\n${code.replace(/^/gm, "    ")}`),
};

export const GO = {
  base: {
    "go.mod": "module road\nrequire github.com/stretchr/testify v1.9.0\n",
    "main.go":
      'package main\nimport ("road/sign"; "road/toll")\nfunc main() { toll.Toll(toll.Truck{}.Weight()); println(sign.Text) }\n',
    "toll/toll.go":
      "package toll\ntype Truck struct{ Axles int }\nfunc (t Truck) Weight() int { return t.Axles }\nvar rate = func() int { return 4 }\nfunc Toll(axles int) int { return axles * rate() }\n",
    "sign/sign.go": 'package sign\nconst Text = "Slow"\n',
  },
  file: (code) => ({
    "toll/toll_test.go": `package toll\nimport (\n"math"\n"os"\n"os/exec"\n"strings"\n"testing"\n"github.com/stretchr/testify/assert"\n)\n${code}\n`,
  }),
  body: (code) => GO.file(`func TestCharges(t *testing.T) {\n${code}\n}`),
};

const RUST_PRODUCT = "pub fn toll(axles: u32) -> u32 { axles * 4 }\n";
export const RUST = {
  base: {
    "Cargo.toml": '[package]\nname = "road"\n',
    "src/lib.rs": "pub mod sign;\npub mod toll;\n",
    "src/toll.rs": RUST_PRODUCT,
    "src/sign.rs": 'pub const SIGN: &str = "Slow";\npub trait TollExt {}\n',
  },
  file: (code) => ({
    "src/toll.rs": `${RUST_PRODUCT}#[cfg(test)]\nmod tests {\nuse super::*;\n${code}\n}\n`,
  }),
  body: (code) => RUST.file(`#[test]\nfn charges() {\n${code}\n}`),
};

export const GDSCRIPT = {
  base: {
    "project.godot": '[autoload]\nBooth="*res://booth.gd"\nSign="*res://sign.gd"\n',
    "booth.gd": "extends Node\nfunc _ready():\n\ttoll(2)\nfunc toll(axles):\n\treturn axles * 4\n",
    "sign.gd": 'extends Node\nconst TEXT = "Slow"\n',
  },
  file: (code) => ({
    "test/test_booth.gd": `extends GutTest\nconst Toll = preload("res://booth.gd")\n${code}\n`,
  }),
  body: (code) => GDSCRIPT.file(`func test_charges():\n${code.replace(/^/gm, "\t")}`),
};
