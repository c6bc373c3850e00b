// Times each hook against an empty Node process: `npm run bench:hooks -- [REPOSITORY] [ROUNDS]`.
import "../support/isolate.ts";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { withScratchFolder } from "../../src/system/scratch-folder.ts";
import { CLI, PROJECT } from "../support/cli.ts";

// With this set, every Node process first reads certificates, which would flatter the ratio.
delete process.env.NODE_EXTRA_CA_CERTS;

const LIMIT = 2;
const [repository = PROJECT, rounds = "100"] = process.argv.slice(2);
const SOURCE = "src/benchmark.ts";
const DOCUMENT = "docs/research/benchmark.md";

/** A clone in which `staged` is about to be committed. */
function clone(folder, { task, staged }) {
  const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: "pipe" });
  mkdirSync(folder);
  run("git", "clone", "-q", "--shared", resolve(repository), ".");
  run("git", "switch", "-qC", "main");
  run("git", "remote", "remove", "origin");
  if (task) run(process.execPath, CLI, "phase", "begin", "benchmark");
  mkdirSync(join(folder, staged, ".."), { recursive: true });
  writeFileSync(join(folder, staged), "\n");
  run("git", "add", staged);
  return folder;
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

await withScratchFolder(async (scratch) => {
  const states = [
    { name: "no task", file: SOURCE, cwd: clone(join(scratch, "a"), { staged: SOURCE }) },
    {
      name: "locked, passes",
      file: DOCUMENT,
      cwd: clone(join(scratch, "b"), { task: true, staged: DOCUMENT }),
    },
    {
      name: "locked, blocks",
      file: SOURCE,
      cwd: clone(join(scratch, "c"), { task: true, staged: SOURCE }),
      blocks: true,
    },
  ];
  const cases = [
    { name: "node -e 0", args: ["-e", "0"], status: 0 },
    ...["claude", "git"].flatMap((hook) =>
      states.map(({ name, cwd, file, blocks }) => ({
        name: `hook ${hook}: ${name}`,
        args: [CLI, "hook", hook],
        cwd,
        input: JSON.stringify({ tool_name: "Edit", cwd, tool_input: { file_path: join(cwd, file) } }),
        status: blocks ? { claude: 2, git: 1 }[hook] : 0,
      })),
    ),
  ].map((item) => ({ ...item, times: [] }));

  // The cases take turns, so that a change in the machine's load falls on all alike.
  for (let round = 0; round < Number(rounds); round++) {
    for (const { name, args, cwd, input, status, times } of cases) {
      const start = performance.now();
      const result = spawnSync(process.execPath, args, { cwd, input, encoding: "utf8" });
      times.push(performance.now() - start);
      if (result.status !== status || result.stderr.includes("warning"))
        throw new Error(`${name} went wrong: ${result.stderr}`);
    }
  }

  console.log(
    `| Process, Node ${process.versions.node} | Median ms | Times an empty one |\n| --- | --- | --- |`,
  );
  for (const { name, times } of cases) {
    const ratio = median(times) / median(cases[0].times);
    console.log(`| ${name} | ${median(times).toFixed(0)} | ${ratio.toFixed(2)} |`);
    if (ratio > LIMIT) process.exitCode = 1;
  }
});
