import { join } from "node:path";
import { expect, test } from "vitest";
import { sluice, sluiceJson } from "../support/cli.ts";
import { findingsOf, verifyRepo } from "../support/gauntlet.ts";
import { tempFolder, testRepo } from "../support/test-repo.ts";

const DEBT = {
  "package.json": '{ "private": true, "main": "src/index.ts" }',
  "src/index.ts": 'import { pay } from "./pay/pay";\npay();\n',
  "src/pay/pay.ts": 'export function pay() {\n  throw new Error("Not implemented");\n}\n',
  "src/refund.ts": "export const refund = (sum: number) => -sum;\n",
};
const STUB = "error stub/not-implemented src/pay/pay.ts:1";
const ORPHAN = "error wire/orphan-file src/refund.ts";
const GAUNTLET = { ".github/sluice.yml": "audit:\n  gauntlet: true\n" };
const gauntletErrors = (report) => findingsOf(report).filter((finding) => /^error (wire|stub)/.test(finding));

test("--whole-tree fails on what is already merged, which a plain run passes", () => {
  const { root } = testRepo(DEBT);
  expect(sluice(root, ["verify"]).status).toBe(0);
  const { status, report } = sluiceJson(root, ["verify", "--whole-tree"]);
  expect([status, report.wholeTree, report.base]).toEqual([1, true, undefined]);
  expect(findingsOf(report)).toEqual([STUB, ORPHAN]);
});

test("a folder is judged alone, and what imports it from outside still counts", () => {
  const { root } = testRepo(DEBT);
  expect(findingsOf(sluiceJson(root, ["verify", "--whole-tree", "src/pay"]).report)).toEqual([STUB]);
});

test("it needs no repository, and says how much it could not read", () => {
  const root = tempFolder({ ...DEBT, "src/Legacy.hs": "main = pure ()\n" });
  const { status, stdout } = sluice(root, ["verify", "--whole-tree"]);
  expect([status, stdout]).toEqual([1, expect.stringContaining("1 source file went unread")]);
});

test("an acknowledgement counts, and is not called new", () => {
  const { root } = testRepo({
    ...DEBT,
    ".github/sluice.yml": "gauntlet:\n  acknowledgements: base-only\n",
    "src/refund.ts": `// sluice-ignore wire/orphan-file: the billing job loads it\n${DEBT["src/refund.ts"]}`,
  });
  const { report } = sluiceJson(root, ["verify", "--whole-tree"]);
  expect([gauntletErrors(report), report.addedAcknowledgements]).toEqual([[STUB], undefined]);
});

test.each([["--base", "main"], ["--prove"]])("it refuses %s, which needs a change", (...flag) => {
  const { status, stderr } = sluice(testRepo(DEBT).root, ["verify", "--whole-tree", ...flag]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(new RegExp(`--whole-tree.*${flag[0]}`))]);
});

test("it tells how far it has come", async () => {
  const files = Array.from({ length: 250 }, (_, index) => [`lib/m${index}.py`, `X = ${index}\n`]);
  const told = [];
  await verifyRepo(testRepo(Object.fromEntries(files)), {
    base: "none",
    wholeTree: true,
    onProgress: (activity) => told.push(activity),
  });
  expect(told).toContain("Judging the tree: 250 files read");
});

test("audit.gauntlet adds the debt to an audit and its trend, and turning it off mends nothing", () => {
  const repo = testRepo({ ...DEBT, ...GAUNTLET });
  const args = ["audit", "--history", join(tempFolder(), "audits.jsonl")];
  const audit = () => sluiceJson(repo.root, args).report;
  expect(gauntletErrors(audit())).toEqual([STUB, ORPHAN]);
  repo.write({ "src/refund.ts": null });
  expect(audit().trend.fixed).toEqual([
    { rule: "wire/orphan-file", severity: "error", path: "src/refund.ts" },
  ]);
  repo.write({ ".github/sluice.yml": "audit:\n  gauntlet: false\n" });
  const off = audit();
  expect([gauntletErrors(off), off.trend.fixed]).toEqual([[], []]);
});

test.each(["audit", "check"])("with audit.gauntlet, old debt does not block %s of a change", (mode) => {
  const repo = testRepo({ ...DEBT, ...GAUNTLET });
  repo.write({ "notes.txt": "Pay by card.\n" });
  const { status, report } = sluiceJson(repo.root, [mode, "--base", "main"]);
  expect([status, report.wholeTree, gauntletErrors(report)]).toEqual([0, undefined, []]);
});
