import { expect, test } from "vitest";
import { judge } from "../../src/engine/judge.ts";
import { runEngine } from "../../src/engine/run.ts";
import { nodeSystem } from "../../src/system/node-system.ts";
import { memorySubject } from "./memory-tree.ts";
import { testRepo } from "./test-repo.ts";

/** Commits `base`, writes `change` over it, and verifies the working tree. */
export function verifyChange(base, change, { env = {}, ...request } = {}) {
  const repo = testRepo(base);
  repo.write(change);
  return verifyRepo(repo, request, env);
}

/** The same on trees in memory, for what is not about git. */
export function verifyInMemory(base, change, request = {}) {
  const defaults = { mode: "verify", noExec: "not asked for" };
  return judge(memorySubject(base, change), { ...defaults, ...request }, nodeSystem(process.env));
}

export function verifyRepo(repo, request = {}, env = {}) {
  const defaults = {
    mode: "verify",
    directory: repo.root,
    scoped: false,
    base: { ref: "main" },
    noExec: "not asked for",
  };
  return runEngine({ ...defaults, ...request }, nodeSystem({ ...process.env, ...env }));
}

/** Every finding as "severity rule path:line", with its state unless it is new. */
export function findingsOf(report) {
  expect(report.checks.filter(({ status }) => status === "error")).toEqual([]);
  return report.findings.map(({ state, severity, rule, path, line }) =>
    [...(state === "new" ? [] : [state]), severity, rule, line ? `${path}:${line}` : path].join(" "),
  );
}

/** One test for each case: `[change, complete list of findings, files added to the base]`. */
export function cases(base, table) {
  test.each(Object.entries(table))("%s", async (_title, [change, expected, moreBase]) => {
    expect(findingsOf(await verifyInMemory({ ...base, ...moreBase }, change))).toEqual(expected);
  });
}

export const lines = (...parts) => `${parts.join("\n")}\n`;
