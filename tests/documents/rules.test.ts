import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { DESIGN, RESEARCH } from "../support/scenario/samples.ts";
import { testRepo } from "../support/test-repo.ts";

function verify(base, change) {
  const repo = testRepo(base);
  repo.write(change);
  const args = [resolve("dist/cli.js"), "verify", "--base", "HEAD", "--format", "json"];
  const { findings } = JSON.parse(
    spawnSync(process.execPath, args, { cwd: repo.root, encoding: "utf8" }).stdout,
  );
  return findings.map(({ rule, severity, state, path }) => `${state} ${severity} ${rule} ${path}`).sort();
}

const HALF = "## Approach\nA queue.\n";

test("the gauntlet reports the documents that a change adds or spoils", () => {
  const base = {
    ".github/sluice.yml": "documents: { design: { folder: rfcs } }",
    "rfcs/old.md": HALF,
    "rfcs/good.md": DESIGN,
  };
  const change = {
    "rfcs/old.md": `${HALF}It is durable.\n`,
    "rfcs/good.md": HALF,
    "rfcs/README.md": "Designs live here.\n",
    "rfcs/0000-template.md": "# {{TITLE}}\n",
    "docs/specs/empty.md": "",
    "docs/research/utf16.md": Buffer.from(`\uFEFF${RESEARCH.replaceAll("\n", "\r\n")}`, "utf16le"),
    "docs/research/long.md": RESEARCH + "Words. ".repeat(2000),
  };
  expect(verify(base, change)).toEqual([
    "existing error document/incomplete rfcs/old.md",
    "new error document/incomplete rfcs/good.md",
    "new error document/unwritten docs/specs/empty.md",
    "new warning document/too-long docs/research/long.md",
  ]);
});

test("in a project with no config they are warnings", () => {
  expect(verify({ "README.md": "Hi\n" }, { "docs/designs/a.md": HALF })).toEqual([
    "new warning document/incomplete docs/designs/a.md",
  ]);
});
