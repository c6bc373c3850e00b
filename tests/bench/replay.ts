// Replays merged commits, each against its parent, and counts what the gauntlet raises.
// Usage: npm run bench:replay -- FOLDER_OF_CLONES [--commits 200] [--only NAME] [--findings]
import "../support/isolate.ts";
import { execFileSync } from "node:child_process";
import { parseArgs } from "node:util";
import { clonesIn, verify } from "./corpus.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    commits: { type: "string", default: "200" },
    only: { type: "string", multiple: true },
    findings: { type: "boolean" },
  },
});

const rows = [];
for (const { name, directory } of clonesIn(positionals[0], values.only)) {
  const log = execFileSync("git", ["rev-list", "--first-parent", "--parents", `-${values.commits}`, "HEAD"], {
    cwd: directory,
    encoding: "utf8",
  });
  const pairs = log
    .trim()
    .split("\n")
    .map((line) => line.split(" "))
    .filter(([, parent]) => parent);
  const row = { repository: name, commits: pairs.length, blocked: 0, warned: 0, crashed: 0, seconds: 0 };
  const started = performance.now();
  for (const [commit, parent] of pairs) {
    const show = (text) => console.log(`${name} ${commit.slice(0, 9)} ${text}`);
    const report = await verify(directory, parent, commit).catch((error) => ({
      verdict: "error",
      reasons: [error.stack],
      findings: [],
    }));
    const fresh = report.findings.filter(
      ({ state, severity, rule }) => state === "new" && severity !== "notice" && rule !== "tests/missing",
    );
    row.blocked += report.verdict === "fail";
    row.warned += fresh.some(({ severity }) => severity === "warning");
    row.crashed += report.verdict === "error";
    if (report.verdict === "error") show(`CRASH ${report.reasons[0]}`);
    for (const { severity, rule, path, line, message } of fresh) {
      if (values.findings || severity === "error")
        show(`${severity} ${rule} ${path}:${line ?? ""} ${message}`);
    }
  }
  rows.push({ ...row, seconds: Math.round((performance.now() - started) / 1000) });
}
console.table(rows);
process.exitCode = rows.some(({ crashed }) => crashed > 0) ? 1 : 0;
