// What a check loads when it starts, and that it loses nothing when it ends.
import { spawn } from "node:child_process";
import { existsSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, test } from "vitest";
import { CLI, sluice } from "../support/cli.ts";
import { tempFolder, testRepo } from "../support/test-repo.ts";

function changedRepo(files) {
  const repo = testRepo({ "README.md": "# Shop\n", "src/index.ts": "run();\n" });
  repo.write(files);
  return repo.root;
}

describe("the start", () => {
  const SPY = `process.on("exit", () => require("fs").writeFileSync(__dirname + "/loaded", Object.keys(require.cache).join("\\n")));`;

  test.each([
    ["verify", /^audit-|yaml|markdown-it|jsonc-parser/, "web-tree-sitter.cjs"],
    ["audit", /^gauntlet-(?!audit)|tree-sitter|yaml/, "commands.cjs"],
  ])("%s loads a few files, and none that it has no use for", (command, unwanted, wanted) => {
    const folder = tempFolder({ "spy.cjs": SPY });
    const env = {
      XDG_CACHE_HOME: folder,
      NODE_OPTIONS: `--require ${JSON.stringify(join(folder, "spy.cjs"))}`,
    };
    sluice(changedRepo({ "src/tax.ts": "export const rate = 5;\n" }), [command, "--format", "json"], { env });
    const names = readFileSync(join(folder, "loaded"), "utf8")
      .replace(/^.*[\\/]/gm, "")
      .split("\n");
    expect(names).toContain(wanted);
    expect(names.filter((name) => unwanted.test(name))).toEqual([]);
    expect(names.length).toBeLessThan(25);
  });
});

describe("the end", () => {
  test("a report larger than a pipe reaches a slow reader whole", async () => {
    const root = changedRepo({ "src/index.ts": "// TODO: round\n".repeat(2000) });
    const child = spawn(process.execPath, [CLI, "verify", "--format", "json"], { cwd: root });
    await new Promise((resolve) => child.stdout.once("readable", () => setTimeout(resolve, 300)));
    expect(JSON.parse(await text(child.stdout)).findings).toHaveLength(2000);
  });

  test.runIf(existsSync("/dev/full"))("a report that cannot be written is no pass", () => {
    const stdio = ["ignore", openSync("/dev/full", "w"), "pipe"];
    const { status, stderr } = sluice(changedRepo({}), ["verify"], { stdio });
    expect(status).toBe(2);
    expect(stderr).toBe(
      "sluice: Standard output cannot be written: the disk is full. Send it somewhere else.\n",
    );
  });
});
