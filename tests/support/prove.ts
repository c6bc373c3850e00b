import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { findingsOf, verifyRepo } from "./gauntlet.ts";
import { testRepo } from "./test-repo.ts";
import { PATH } from "./tools.ts";

/** Runs the proofs on a change, and checks that they leave the work tree as it was. */
export async function prove(base, change, envFor = (_root) => ({}), request = {}) {
  const repo = testRepo(base);
  repo.write(change);
  const state = () =>
    repo.git("status", "--porcelain") +
    repo.git("diff") +
    Object.keys(change)
      .filter((path) => typeof change[path] === "string")
      .map((path) => readFileSync(join(repo.root, path)));
  const before = state();
  const activities = [];
  const report = await verifyRepo(
    repo,
    { noExec: undefined, prove: true, onProgress: (activity) => activities.push(activity), ...request },
    { PATH, ...envFor(repo.root) },
  );
  expect(state()).toBe(before);
  const findings = findingsOf(report);
  const proofs = findings
    .filter((found) => / (prove|command)\//.test(found))
    .map((found) => found.replace("warning prove/", ""));
  return { report, findings, proofs, check: report.checks.find(({ id }) => id === "prove"), activities };
}
