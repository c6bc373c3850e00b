import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { findingsOf, lines, verifyRepo } from "../support/gauntlet.ts";
import { tempFolder, testRepo } from "../support/test-repo.ts";
import { lacks, PATH } from "../support/tools.ts";

async function lint(base, change, path = PATH) {
  const repo = testRepo(base);
  repo.write(change);
  const status = repo.git("status", "--porcelain");
  const report = await verifyRepo(repo, { noExec: undefined }, { PATH: path });
  expect(repo.git("status", "--porcelain")).toBe(status);
  return {
    report,
    checks: report.checks
      .filter(({ id }) => id.startsWith("lint"))
      .map(({ id, status }) => `${id} ${status}`),
  };
}

describe("JavaScript's tools", () => {
  const ESLINT = {
    "eslint.config.mjs": 'export default [{ rules: { "no-debugger": "error", "no-alert": "warn" } }];',
  };

  test("ESLint's errors are new on touched lines and existing on others", async () => {
    const { report, checks } = await lint(
      { ...ESLINT, "index.js": "debugger;\n" },
      { "index.js": "alert(1);\ndebugger;\nif (a) debugger;\n" },
    );
    expect(findingsOf(report)).toEqual([
      "error lint/eslint index.js:3",
      "existing error lint/eslint index.js:2",
    ]);
    expect(report.findings[0].message).toContain("no-debugger");
    expect(checks).toEqual(["lint/eslint failed"]);
  });

  test("an old error alone does not fail the change", async () => {
    const { report, checks } = await lint(
      { ...ESLINT, "index.js": "debugger;\n" },
      { "index.js": "debugger;\nrun();\n" },
    );
    expect([report.verdict, checks]).toEqual(["pass", ["lint/eslint passed"]]);
  });

  test("a config that crashes the tool is no pass", async () => {
    const { report, checks } = await lint(
      { "eslint.config.mjs": 'throw new Error("broken set-up");' },
      { "index.js": "run();\n" },
    );
    expect([report.verdict, checks]).toEqual(["error", ["lint/eslint error"]]);
    expect(report.reasons[0]).toContain("broken set-up");
  });

  test("Biome's lint and format reports carry lines", async () => {
    const { report } = await lint(
      { "biome.json": "{}", "index.js": "run(  1  );\n\nrun(2);\n" },
      { "index.js": "run(  1  );\n\nrun(2);\ndebugger;\nrun(  3);\n" },
    );
    expect(findingsOf(report)).toEqual([
      "error lint/biome index.js:4",
      "error lint/biome index.js:5",
      "existing error lint/biome index.js:1",
    ]);
  });

  test("Prettier runs in its package, and honours its ignore file", async () => {
    const base = {
      "web/.prettierrc": '{"semi":false}',
      "web/.prettierignore": "cli.js",
      "web/package.json": '{"name":"web"}',
    };
    const { report } = await lint(base, {
      "web/index.js": "run(1)\nrun(2);\n",
      "web/cli.js": "run(  );\n",
      "index.js": "run(  );\n",
    });
    expect(findingsOf(report)).toEqual(["error lint/prettier web/index.js:2"]);
  });

  test("a tool that the project does not configure is not run", async () => {
    expect(
      (await lint({ "package.json": '{"devDependencies":{"prettier":"^3"}}' }, { "index.js": "run(  );\n" }))
        .checks,
    ).toEqual([]);
  });
});

test("a tool that is not installed is skipped, with how to install it", async () => {
  const onlyGit = tempFolder();
  symlinkSync(
    spawnSync("sh", ["-c", "command -v git"], { encoding: "utf8" }).stdout.trim(),
    join(onlyGit, "git"),
  );
  const { report } = await lint(
    { "ruff.toml": "", gdformatrc: "" },
    { "main.py": "run()\n", "tools/a.gd": "extends Node\n" },
    onlyGit,
  );
  expect(report.checks.filter(({ id }) => id.startsWith("lint"))).toEqual([
    {
      id: "lint/gdformat",
      status: "skipped",
      reason: "gdformat is not installed. Install it with `pip install gdtoolkit`",
    },
    {
      id: "lint/ruff",
      status: "skipped",
      reason: "ruff is not installed. Install it with `pip install ruff`",
    },
  ]);
});

test.skipIf(lacks("black"))("black", async () => {
  const { report } = await lint(
    { "pyproject.toml": "[tool.black]\n", "main.py": "a=1\nb = 2\n" },
    { "main.py": "a=1\nb = 2\nc=3\n" },
  );
  expect(findingsOf(report)).toEqual(["error lint/black main.py:3", "existing error lint/black main.py:1"]);
});

test.skipIf(lacks("go"))("gofmt and go vet", async () => {
  const main = (...body) =>
    lines("package main", "", 'import "fmt"', "", "func main() {", "\tfmt.Println(1)", ...body, "}");
  const base = { "go.mod": "module example.test/a\n\ngo 1.19\n", "main.go": main() };
  const { report } = await lint(base, { "main.go": main('\tfmt.Printf("%d", "text")', "fmt.Println(2)") });
  expect(findingsOf(report)).toEqual(["error lint/go-vet main.go:7", "error lint/gofmt main.go:8"]);
});

test.skipIf(lacks("go"))("go vet downloads nothing", async () => {
  const base = { "go.mod": "module example.test/a\n\ngo 1.19\n\nrequire example.test/b v1.0.0\n" };
  const { checks } = await lint(base, { "main.go": lines("package main", "", 'import _ "example.test/b"') });
  expect(checks).toEqual(["lint/go-vet skipped", "lint/gofmt passed"]);
});

test.skipIf(lacks("cargo-clippy"))("cargo fmt, and clippy's errors and dead code in new files", async () => {
  const base = {
    "Cargo.toml": lines("[workspace]", 'members = ["app"]', 'resolver = "2"'),
    "app/Cargo.toml": lines("[package]", 'name = "app"', 'version = "0.1.0"', 'edition = "2021"'),
    "app/src/main.rs": lines("const OLD: u8 = 1;", "fn main() {}"),
  };
  const withModule = lines("mod tax;", "const OLD: u8 = 1;", "fn main() {}");
  const dead = await lint(base, { "app/src/main.rs": withModule, "app/src/tax.rs": "const RATE:u8 = 5;\n" });
  expect(findingsOf(dead.report)).toEqual([
    "error lint/cargo-fmt app/src/tax.rs:1",
    "error lint/clippy app/src/tax.rs:1",
  ]);

  const denied = await lint(base, {
    "app/src/main.rs": lines("fn main() {", "    let a = 1;", '    println!("{}", a == a);', "}"),
  });
  expect(findingsOf(denied.report)).toEqual(["error lint/clippy app/src/main.rs:3"]);
});
