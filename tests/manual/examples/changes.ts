// Examples that set a repository up, or judge a change in it.
import { cpSync, existsSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect } from "vitest";
import { PROJECT, sluice, sluiceJson } from "../../support/cli.ts";
import { POSTAGE, postageFiles } from "../../support/postage.ts";
import { configWith } from "../../support/projects.ts";
import { CSV, PROJECT as ORDERS } from "../../support/scenario/samples.ts";
import { tempFolder, testRepo } from "../../support/test-repo.ts";
import { expectShown, openShell } from "../shell.ts";

function verdictOn(repo) {
  const { verdict, findings } = sluiceJson(repo.root, ["verify"]).report;
  const errors = findings.filter(({ severity }) => severity === "error");
  return [verdict, ...errors.map(({ rule, state }) => `${state} ${rule}`)];
}

const CSV_TEST = `test("AC1: quotes a comma", () => assert.equal(quote("a,b"), '"a,b"'));
import assert from "node:assert";
import test from "node:test";
import { quote } from "../src/csv.js";
`;

export const CHANGE_EXAMPLES = [
  {
    page: "README.md",
    title: "installed from a clone, it checks a branch and sets the project up",
    blocks: ["npm install --global", "wire/orphan-file"],
    async run(commands, shown) {
      const [home, clone] = [tempFolder(), tempFolder()];
      for (const name of ["package.json", "dist"])
        cpSync(join(PROJECT, name), join(clone, name), { recursive: true });
      const repo = testRepo(ORDERS);
      repo.write({ "src/export/csv.ts": CSV });
      symlinkSync(repo.root, join(home, "your-project"));
      const shell = openShell(clone, {
        HOME: home,
        PATH: `${join(home, "bin")}${delimiter}${process.env.PATH}`,
        npm_config_prefix: home,
        npm_config_cache: join(home, "cache"),
        npm_config_offline: "true",
      });
      const [, , check, init] = await shell.run(commands, [0, 0, 1, 0]);
      expectShown(check, shown);
      expect(init).toContain("Created .git/hooks/pre-commit");
    },
  },
  {
    page: "docs/init.md",
    title: "init writes the files, and a second run changes nothing",
    blocks: ["sluice init"],
    async run(command) {
      const { root } = testRepo(ORDERS);
      const [, again] = await openShell(root).run(command + command);
      expect(readFileSync(join(root, ".github/workflows/sluice.yml"), "utf8")).toContain("acme/sluice@v1");
      expect(existsSync(join(root, ".claude/settings.json"))).toBe(true);
      expect(again).toContain("nothing was changed");
    },
  },
  {
    page: "docs/local-phases.md",
    title: "a task begins",
    blocks: ["sluice phase begin", "Task:"],
    async run(commands, shown) {
      const [, begin] = await openShell(testRepo(ORDERS).root).run(commands);
      expectShown(begin, shown);
    },
  },
  {
    page: "docs/gauntlet.md",
    title: "the script fails a change that adds a debugger, and no other",
    blocks: ["#!/bin/sh"],
    run(script) {
      const [, path] = /^# (\S+)$/m.exec(script);
      const repo = testRepo({ ...ORDERS, [path]: script });
      repo.write({ "src/index.ts": "console.log(1);\n" });
      expect(verdictOn(repo)).toEqual(["pass"]);
      repo.write({ "src/index.ts": "debugger;\n" });
      expect(verdictOn(repo)).toEqual(["fail", "new script/failed"]);
      repo.write({ "src/index.ts": "console.log(1);\n", "scripts/not tracked.js": "debugger;\n" });
      expect(verdictOn(repo)).toEqual(["fail", "new script/failed"]);
    },
  },
  {
    page: "docs/reports.md",
    title: "the comment acknowledges the stub",
    blocks: ["sluice-ignore"],
    run(source) {
      const repo = testRepo(ORDERS);
      repo.write({ "src/index.ts": source });
      expect(verdictOn(repo)).toEqual(["pass", "acknowledged stub/not-implemented"]);
    },
  },
  {
    page: "docs/evidence.md",
    title: "the spec gives that ladder",
    blocks: ["artifacts:", "✓ exists"],
    run(spec, shown) {
      const repo = testRepo({ "package.json": '{ "type": "module", "main": "src/index.js" }' });
      repo.write({
        "docs/specs/csv.md": spec,
        "src/index.js": 'export { quote } from "./csv.js";\n',
        "src/csv.js": 'export const quote = (cell) => (cell.includes(",") ? `"${cell}"` : cell);\n',
        "tests/csv.test.js": CSV_TEST,
      });
      expectShown(sluice(repo.root, ["verify"]).stdout, shown);
    },
  },
  {
    page: "docs/evidence.md",
    title: "the ticked tasks give that list",
    blocks: ["T003 Describe", "Spec Kit plan"],
    run(tasks, shown) {
      const repo = testRepo({ "package.json": '{ "type": "module", "main": "src/index.js" }' });
      repo.write({
        "specs/001-csv/tasks.md": tasks,
        "src/index.js": 'export { quote } from "./csv.js";\n',
        "src/csv.js": "export const quote = (cell) => JSON.stringify(cell);\n",
      });
      expectShown(sluice(repo.root, ["verify"]).stdout, shown);
    },
  },
  {
    page: "docs/prove.md",
    title: "a weak test gives that table",
    blocks: ["Proved by running"],
    run(shown) {
      const { node } = POSTAGE;
      const light = ["postage(1) == 5"];
      const repo = testRepo({
        ...node.files,
        ...postageFiles(node, [], { light }),
        ...configWith("npm test"),
      });
      repo.write(
        postageFiles(
          node,
          [
            [90, 12],
            [20, 9],
          ],
          { light, heavy: ["postage(30) > 0"] },
        ),
      );
      expectShown(sluice(repo.root, ["verify", "--prove"]).stdout, shown);
    },
  },
];
