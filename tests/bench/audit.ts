import "../support/isolate.ts";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { groupBy, surplus } from "../../src/collections.ts";
import { CLI } from "../support/cli.ts";
import { clonesIn } from "./corpus.ts";

// npm run bench:audit -- FOLDER_OF_CLONES [--findings FILE]
// Audits each clone with the bundled CLI. On a copy, it then breaks each hand-off by one letter, and
// runs `sluice fix` twice. --findings saves every finding as JSON lines, for labelling.

function sluice(folder, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  if (status !== 0 && status !== 1) throw new Error(`sluice ${args[0]} failed in ${folder}: ${stderr}`);
  return stdout;
}

const audit = (folder) => JSON.parse(sluice(folder, "audit", "--format", "json"));
const keyOf = ({ rule, severity, path }) => `${rule} ${severity} ${path}`;
const amountOf = (findings, level) => findings.filter(({ severity }) => severity === level).length;

function tryFix(copy, before) {
  const state = () =>
    execFileSync("git", ["diff", "--binary", "--diff-filter=M"], { cwd: copy, maxBuffer: 2 ** 30 });
  const repairs = Number(/^Made (\d+)/m.exec(sluice(copy, "fix"))?.[1] ?? 0);
  if (repairs === 0) return { repairs, newFindings: 0, isStable: state().length === 0 };
  const [once, after] = [state(), audit(copy)];
  sluice(copy, "fix");
  return {
    repairs,
    newFindings: surplus(after.findings, before.findings, keyOf).length,
    isStable: once.equals(state()),
  };
}

/** Each file that one stage writes and another reads, from the side of both. */
function handoffsOf({ pipelines }) {
  return pipelines.flatMap(({ stages }) =>
    stages.flatMap(({ outputs }) =>
      outputs
        .filter((path) => /\/output\/[^/]+\.\w+$/.test(path))
        .flatMap((path) => {
          const folder = path.replace(/\/output\/.*/, "");
          const readers = stages
            .filter(({ inputs }) => inputs.includes(path))
            .map(({ name }) => join(folder, "..", name));
          return (readers.length > 0 ? [folder, ...readers] : []).map((stage) => ({
            path,
            stage,
            isWriter: stage === folder,
          }));
        }),
    ),
  );
}

function catchesRename(copy, { path, stage, isWriter }) {
  const file = join(copy, stage, "CONTEXT.md");
  const [text, name] = [readFileSync(file, "utf8"), basename(path)];
  const renamed = name.replace(/.(\.\w+)$/, "q$1");
  const lines = text.split("\n");
  const index = isWriter
    ? lines.findLastIndex((line) => line.includes(name))
    : lines.findIndex((line) => line.includes(path.split("/").slice(-3).join("/")));
  writeFileSync(
    file,
    lines.map((line, at) => (at === index ? line.replace(name, renamed) : line)).join("\n"),
  );
  const { findings } = audit(copy);
  writeFileSync(file, text);
  const meant = `Did you mean \`${isWriter ? renamed : name}\`?`;
  return findings.some(
    ({ rule, severity, message }) =>
      rule === "pipeline/broken-handoff" && severity === "error" && message.includes(meant),
  );
}

function measure(folder) {
  const start = performance.now();
  const report = audit(folder);
  const seconds = ((performance.now() - start) / 1000).toFixed(1);
  const copy = mkdtempSync(join(tmpdir(), "sluice-bench-"));
  try {
    cpSync(folder, copy, { recursive: true, verbatimSymlinks: true });
    const caught = handoffsOf(report).map((handoff) => catchesRename(copy, handoff));
    return {
      name: basename(folder),
      report,
      caught,
      seconds,
      ...tryFix(copy, report),
    };
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

function printTable(header, rows) {
  console.log(
    `${[header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`,
  );
}

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { findings: { type: "string" } },
});
const results = clonesIn(positionals[0]).map(({ directory }) => measure(realpathSync(directory)));
printTable(
  [
    "Repository",
    "Structure",
    "Stages",
    "Skills",
    "Agents",
    "Errors",
    "Warnings",
    "Notices",
    "Seconds",
    "Repairs",
    "New after fix",
    "Stable",
    "Renames caught",
  ],
  results.map(
    ({
      name,
      report: { structure, pipelines, inventory, findings },
      seconds,
      repairs,
      newFindings,
      isStable,
      caught,
    }) => [
      name,
      `${structure.score}/${structure.max}`,
      pipelines.flatMap(({ stages }) => stages).length,
      inventory.skills,
      inventory.agents,
      ...["error", "warning", "notice"].map((level) => amountOf(findings, level)),
      seconds,
      repairs,
      newFindings,
      isStable ? "yes" : "no",
      `${caught.filter(Boolean).length}/${caught.length}`,
    ],
  ),
);
const findings = results.flatMap(({ name, report }) =>
  report.findings.map((finding) => ({ repository: name, ...finding })),
);
printTable(
  ["Severity and rule", "Findings"],
  [...groupBy(findings, ({ severity, rule }) => `${severity} ${rule}`)]
    .sort()
    .map(([rule, group]) => [rule, group.length]),
);
if (values.findings)
  writeFileSync(values.findings, findings.map((finding) => `${JSON.stringify(finding)}\n`).join(""));
process.exitCode = Number(
  results.some(({ newFindings, isStable, caught }) => newFindings > 0 || !isStable || caught.includes(false)),
);
