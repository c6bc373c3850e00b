// Stands between a project's command and its test runner. Node loads it into every process, and a shim on the PATH
// starts it in place of a program. It records how a runner was called, and calls it with the options of Sluice's plan.
const { spawnSync } = require("node:child_process");
const { mkdirSync, openSync, readFileSync, writeFileSync } = require("node:fs");
const { delimiter, join } = require("node:path");
const { isMainThread } = require("node:worker_threads");

/** @typedef {import("./plan.ts").Plan} Plan */
/** @typedef {Plan["harnesses"][number]} Harness */

/** @param {Plan} plan */
function intercept(plan) {
  const [, script = "", ...words] = process.argv;
  if (script === __filename) {
    const [name = "", ...args] = words;
    const program = plan.programs[name] ?? name;
    const verb = args.find((word) => /^\w/.test(word));
    const harness = plan.harnesses.find(({ startedBy: by }) => by.program === name && by.verb === verb);
    if (harness) runSpied(plan, harness, program, args, args.indexOf(verb ?? "") + 1, [script, name]);
    process.exit(spawnSync(program, args, { stdio: "inherit" }).status ?? 1);
  }
  const harness = plan.harnesses.find(
    ({ startedBy: by }) =>
      (by.script && new RegExp(by.script).test(script)) || process.execArgv.includes(by.option ?? ""),
  );
  const args = [...process.execArgv, ...process.argv.slice(1)];
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  if (harness) runSpied(plan, harness, process.execPath, args, harness.startedBy.option ? 0 : end, []);
}

/**
 * @param {Plan} plan
 * @param {Harness} harness
 * @param {string} program
 * @param {string[]} args
 * @param {number} at where the plan's options go
 * @param {string[]} lead what Node needs before `args` to come here again
 */
function runSpied(plan, { name, drop, options }, program, args, at, lead) {
  const out = join(plan.out, `${Date.now()}000000-${process.pid}`);
  mkdirSync(out);
  const call = { harness: name, program: process.execPath, lead, args, cwd: process.cwd(), env: process.env };
  writeFileSync(join(out, "call"), JSON.stringify(call));

  const [flag, valued] = [
    new RegExp(`^(${drop.flags}|${drop.valued})(=|$)`),
    new RegExp(`^(${drop.valued})$`),
  ];
  const kept = (/** @type {string[]} */ part) =>
    part.filter((word, index) => !flag.test(word) && !valued.test(part[index - 1] ?? "-"));
  const added = options.map((word) => word.replace("{out}", () => out));
  // A runner that a test starts in turn is left alone.
  const env = {
    ...process.env,
    SLUICE_PLAN: undefined,
    NODE_OPTIONS: process.env.NODE_OPTIONS?.replace(plan.preload, "").trim() || undefined,
    PATH: process.env.PATH?.replace(plan.shims + delimiter, ""),
  };
  const output = openSync(join(out, "output"), "w");
  const { status } = spawnSync(program, [...kept(args.slice(0, at)), ...added, ...kept(args.slice(at))], {
    env,
    stdio: ["inherit", output, output],
  });
  // A pipe takes only so much at once, and the process is about to end.
  process.stdout.write(readFileSync(join(out, "output")).subarray(-32_000));
  process.exit(status ?? 1);
}

const { SLUICE_PLAN } = process.env;
if (SLUICE_PLAN && isMainThread) intercept(JSON.parse(readFileSync(SLUICE_PLAN, "utf8")));
