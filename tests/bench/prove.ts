// Runs `verify --prove` on real bug fixes and on two fakes of each. docs/evidence.md says how the list is made.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { parseArgs } from "node:util";
import { withScratchFolder } from "../../src/system/scratch-folder.ts";
import { sluiceJson } from "../support/cli.ts";

process.env.SLUICE_GITHUB_API_URL = "http://127.0.0.1:9";

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: "" }, findings: { type: "boolean" } },
});
if (positionals.length !== 1)
  throw new Error("Usage: npm run bench:prove -- LIST.tsv [--only REGEX] [--findings]");

const rows = readFileSync(positionals[0], "utf8").trim().split("\n");
await withScratchFolder(async (scratch) => {
  for (const [number, clone, language, , , command, path] of rows.map((row) => row.split("\t"))) {
    const config = join(scratch, "sluice.yml");
    writeFileSync(
      config,
      JSON.stringify({ commands: { test: command }, rules: { "lint/*": "off", "command/typecheck": "off" } }),
    );
    for (const branch of ["merged", "vacuous", "bent"].map((kind) => `${number}-${kind}`)) {
      if (!new RegExp(values.only).test(branch)) continue;
      execFileSync("git", ["checkout", "-q", branch], { cwd: clone });
      const env = { PATH: [path, process.env.PATH].filter(Boolean).join(delimiter) };
      const started = performance.now();
      const { report } = sluiceJson(clone, ["verify", "--prove", "--base", "HEAD~", "--config", config], {
        env,
      });
      const seconds = ((performance.now() - started) / 1000).toFixed(1);
      const findings = report.findings.filter(({ rule }) => /^(prove|command)\//.test(rule));
      const { command: _, ...table } = report.proof ?? {};
      const note = report.checks.find(({ id }) => id === "prove")?.reason;
      console.log(
        [
          branch,
          language,
          seconds,
          [...new Set(findings.map(({ rule }) => rule))],
          JSON.stringify(table),
          note,
        ].join("\t"),
      );
      for (const { path, line, message } of values.findings ? findings : [])
        console.log(`    ${path}:${line} ${message}`);
    }
  }
});
