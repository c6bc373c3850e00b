import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text as textOf } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { cachedExtractor } from "../../src/analysis/facts/cache.ts";
import { extractFacts } from "../../src/analysis/facts/extract.ts";
import { python } from "../../src/languages/python/python.ts";
import { CLI, sluiceJson } from "../support/cli.ts";
import { findingsOf } from "../support/gauntlet.ts";
import { tempFolder, testRepo } from "../support/test-repo.ts";

const [GRAMMAR] = python.grammars;
/** It cannot parse, so what is extracted with it comes from the cache. */
const BROKEN = { ...GRAMMAR, queries: ["./nowhere.scm"] };
const CODE = "def pay(sum):\n    return sum\n";

const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => join(folder, name))
    .filter((path) => statSync(path).isFile());
const entriesIn = (folder) => filesIn(folder).filter((path) => !path.endsWith("tally"));

test("a text is extracted once for each build", async () => {
  const folder = tempFolder();
  const facts = await cachedExtractor({ folder, build: "1" })(CODE, GRAMMAR);
  expect(facts).toEqual(await extractFacts(CODE, GRAMMAR));
  expect(await cachedExtractor({ folder, build: "1" })(CODE, BROKEN)).toEqual(facts);
  await expect(cachedExtractor({ folder, build: "2" })(CODE, BROKEN)).rejects.toThrow("nowhere.scm");
  await expect(cachedExtractor({ folder, build: "1" })(`${CODE}\n`, BROKEN)).rejects.toThrow("nowhere.scm");
});

test.each([
  ["emptied", () => ""],
  ["cut short", (bytes) => bytes.subarray(0, -20)],
  ["changed in one bit", (bytes) => bytes.map((byte, index) => (index === 60 ? byte ^ 1 : byte))],
  ["swapped with another", (_, other) => other],
])("an entry that was %s is made anew", async (_how, damage) => {
  const folder = tempFolder();
  const extract = cachedExtractor({ folder, build: "1" });
  const facts = await extract(CODE, GRAMMAR);
  const [entry] = entriesIn(folder);
  await extract("pass\n", GRAMMAR);
  writeFileSync(
    entry,
    damage(readFileSync(entry), readFileSync(entriesIn(folder).find((path) => path !== entry))),
  );
  expect(await extract(CODE, GRAMMAR)).toEqual(facts);
  expect(await extract(CODE, BROKEN)).toEqual(facts);
});

test("it stays within its size, and keeps what is in use", async () => {
  const [folder, maxBytes] = [tempFolder(), 20 * 4096];
  const extract = cachedExtractor({ folder, build: "1", maxBytes });
  await extract(CODE, GRAMMAR);
  for (let index = 0; index < 100; index++) {
    await extract(`x = ${index}\n`, GRAMMAR);
    await extract(CODE, BROKEN);
    expect(entriesIn(folder).length * 4096).toBeLessThanOrEqual(maxBytes);
  }
});

describe("the CLI", () => {
  const VERIFY = ["verify", "--no-exec"];
  const FINDINGS = ["error stub/not-implemented __main__.py:1"];
  function changed() {
    const repo = testRepo({ "__main__.py": "pass\n" });
    repo.write({ "__main__.py": "def pay():\n    raise NotImplementedError\npay()\n" });
    return repo;
  }
  const verify = ({ root }, env, ...flags) =>
    findingsOf(sluiceJson(root, [...VERIFY, ...flags], { env }).report);

  test("reports the same from two runs at once, from the cache, and after an edit", async () => {
    const [repo, home] = [changed(), tempFolder()];
    const env = { XDG_CACHE_HOME: home };
    const start = () =>
      spawn(process.execPath, [CLI, ...VERIFY, "--format", "json"], {
        cwd: repo.root,
        env: { ...process.env, ...env },
      });
    const outputs = await Promise.all([start(), start()].map(({ stdout }) => textOf(stdout)));
    expect(outputs.map((output) => findingsOf(JSON.parse(output)))).toEqual([FINDINGS, FINDINGS]);
    expect(entriesIn(home)).toHaveLength(2);
    expect(verify(repo, env)).toEqual(FINDINGS);
    repo.write({ "__main__.py": "def pay():\n    print(1)\npay()\n" });
    expect(verify(repo, env)).toEqual([]);
  });

  test("keeps its own compiled code from the second run on, and makes a damaged entry anew", () => {
    const [repo, home] = [changed(), tempFolder()];
    const env = { XDG_CACHE_HOME: home };
    const code = join(home, "sluice", "code");
    expect([verify(repo, env), existsSync(code)]).toEqual([FINDINGS, false]);
    expect(verify(repo, env)).toEqual(FINDINGS);
    const [build] = readdirSync(code);
    const entry = join(
      code,
      build,
      readdirSync(join(code, build)).find((name) => name.startsWith("gauntlet")),
    );
    const damaged = readFileSync(entry).fill(7, 100);
    writeFileSync(entry, damaged);
    expect([verify(repo, env), readFileSync(entry).equals(damaged)]).toEqual([FINDINGS, false]);
  });

  test("reads no code from a folder in a checkout", () => {
    const repo = changed();
    repo.write({ ".gitignore": ".*\n", ".cache/sluice/recent/tally": "" });
    expect(verify(repo, { XDG_CACHE_HOME: join(repo.root, ".cache") })).toEqual(FINDINGS);
    expect(readdirSync(join(repo.root, ".cache/sluice"))).toEqual(["recent"]);
  });

  test("keeps nothing with --no-cache, in a workflow, or in the work tree, and needs no writable folder", () => {
    const [repo, home] = [changed(), tempFolder({ taken: "a file" })];
    expect(verify(repo, { XDG_CACHE_HOME: home }, "--no-cache")).toEqual(FINDINGS);
    expect(verify(repo, { XDG_CACHE_HOME: home, GITHUB_ACTIONS: "true" })).toEqual(FINDINGS);
    expect(verify(repo, { XDG_CACHE_HOME: join(home, "taken") })).toEqual(FINDINGS);
    expect(verify(repo, { XDG_CACHE_HOME: join(repo.root, ".cache") })).toEqual(FINDINGS);
    expect([readdirSync(home), existsSync(join(repo.root, ".cache"))]).toEqual([["taken"], false]);
  });
});
