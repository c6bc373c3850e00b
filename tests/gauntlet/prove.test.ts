import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { CLI } from "../support/cli.ts";
import { lines } from "../support/gauntlet.ts";
import { configWith, PROJECTS } from "../support/projects.ts";
import { prove } from "../support/prove.ts";
import { tempFolder, testRepo } from "../support/test-repo.ts";
import { lacks } from "../support/tools.ts";

describe.each(Object.entries(PROJECTS).filter(([name]) => name !== "jest"))(
  "with %s",
  (_runner, { program, command, base, change, source, uncheckedLine }) => {
    test.skipIf(lacks(program))(
      "a function that is called and never checked is reported, and a checked one is not",
      async () => {
        const { findings, check, activities } = await prove({ ...base, ...configWith(command) }, change);
        expect(findings).toEqual([`warning prove/untested ${source}:${uncheckedLine}`]);
        expect(check).toEqual({
          id: "prove",
          status: "passed",
          reason: "the tests noticed a fault in 1 of 2 changed functions",
        });
        expect([...new Set(activities.join().match(/\(\d of 2\)/g))]).toEqual(["(1 of 2)", "(2 of 2)"]);
      },
    );
  },
);

describe("what proves nothing", () => {
  const { base, change, command, source, test: testFile } = PROJECTS["node's runner"];

  test.each([
    ["no test command", {}, /needs `commands.test`/],
    ["failing tests", configWith("false"), /the tests fail as they are/],
    ["tests that need git", configWith("test -d .git"), /not in a scratch copy/],
    [
      "a spent budget",
      configWith("sleep 1", "gauntlet: { prove-budget: 100ms }"),
      /not reached.*: `triple` and `double`$/,
    ],
  ])("%s", async (_title, config, reason) => {
    const { check, findings } = await prove({ ...base, ...config }, change);
    expect(check).toMatchObject({ status: "skipped", reason: expect.stringMatching(reason) });
    expect(findings.filter((found) => found.includes("prove/"))).toEqual([]);
  });

  test("tests that load the original are not blamed", async () => {
    const { check, findings } = await prove(
      { ...base, ...configWith(`cd "$ORIGINAL" && ${command}`) },
      change,
      (root) => ({ ORIGINAL: root }),
    );
    expect([findings, check.reason]).toEqual([
      [],
      expect.stringContaining("the tests do not load the scratch copy"),
    ]);
  });

  test.skipIf(lacks("cargo"))("code that does not build when emptied is inconclusive", async () => {
    const rust = PROJECTS["cargo test"];
    const code = lines(
      "pub struct Id(pub u8);",
      "pub fn id() -> Id { Id(1) }",
      "#[test] fn one() { assert_eq!(id().0, 1); }",
    );
    const { check, findings } = await prove(
      { ...rust.base, ...configWith(rust.command) },
      { ...rust.change, [rust.source]: code },
    );
    expect([findings, check.reason]).toEqual([
      [],
      "inconclusive, since the emptied code does not build: `id`",
    ]);
  });

  test("a test that hangs has noticed", async () => {
    const nap = "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)";
    const hanging = change[testFile].replace("triple(1);", `while (triple(1) !== 3) ${nap};`);
    const { check } = await prove({ ...base, ...configWith(command) }, { ...change, [testFile]: hanging });
    expect(check.reason).toBe("the tests noticed a fault in 2 of 2 changed functions");
  });

  test("a workspace's link leads to the copy", async () => {
    const workspace = {
      "packages/math/index.js": change[source],
      "node_modules/@shop/math": { symlink: "../../packages/math" },
      "app.test.js": change[testFile].replace("./math", "@shop/math"),
    };
    const manifests = { ".gitignore": "node_modules", "packages/math/package.json": '{"name":"@shop/math"}' };
    const { findings } = await prove(
      { ...base, ...manifests, ...configWith("node --test app.test.js") },
      workspace,
    );
    expect(findings).toEqual(["warning prove/untested packages/math/index.js:2"]);
  });

  test.skipIf(lacks("pytest"))("an editable install does not hide the copy", async () => {
    const python = PROJECTS.pytest;
    const inSrc = (files) =>
      Object.fromEntries(
        Object.entries(files).map(([path, text]) => [path.replace(/^shop/, "src/shop"), text]),
      );
    const { findings } = await prove(
      { ...inSrc(python.base), ...configWith(python.command) },
      inSrc(python.change),
      (root) => ({ PYTHONPATH: join(root, "src") }),
    );
    expect(findings).toEqual(["warning prove/untested src/shop/math.py:2"]);
  });

  test("an interrupt leaves the user's files untouched, and no copy behind", async () => {
    const [temp, signals] = [tempFolder(), tempFolder()];
    const waitsWhenEmptied = `if grep -q Boolean ${source}; then touch ${signals}/emptied; sleep 600; fi`;
    const repo = testRepo({ ...base, ...configWith(waitsWhenEmptied) });
    repo.write(change);
    const cli = spawn(process.execPath, [CLI, "verify", "--prove"], {
      cwd: repo.root,
      env: { ...process.env, TMPDIR: temp },
    });
    await vi.waitUntil(() => existsSync(join(signals, "emptied")), { timeout: 60_000 });
    cli.kill("SIGINT");
    await once(cli, "exit");
    expect([readFileSync(join(repo.root, source), "utf8"), readdirSync(temp)]).toEqual([change[source], []]);
  });
});
