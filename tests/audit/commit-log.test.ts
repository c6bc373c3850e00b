import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { testRepo } from "../support/test-repo.ts";
import { audit, commitLogOf, ORCHARD, places, skill } from "./support.ts";

const day = (days) => ({ date: new Date(Date.UTC(2026, 0, 1 + days, 12)).toISOString() });
const auditRepo = async (files, repo, options = {}) =>
  audit(files, { commitLog: await commitLogOf(repo, options) });

test("a context file goes stale six weeks behind its folder, unless it is being edited", async () => {
  const repo = testRepo(ORCHARD);
  repo.commit({ "guides/pear-guide.md": "Prune." }, day(42));
  repo.commit({ "elsewhere.md": "" }, day(400));
  expect((await auditRepo(ORCHARD, repo)).structure).toMatchObject({ score: 16, max: 16 });

  repo.commit({ "guides/pear-guide.md": "Water." }, day(43));
  const { structure, findings } = await auditRepo(ORCHARD, repo);
  expect(places(findings)).toEqual(["structure/stale-context guides/CONTEXT.md"]);
  expect(structure.antiPatterns).toEqual([
    { id: "stale-context", evidence: expect.stringContaining("43 days") },
  ]);
  expect((await auditRepo(ORCHARD, repo, { uncommitted: ["guides/CONTEXT.md"] })).findings).toEqual([]);
});

test("a tool that nothing routes to is born of need once it was revised", async () => {
  const path = ".claude/commands/sów [1].md";
  const files = { ...ORCHARD, [path]: "Sow." };
  const repo = testRepo(files);
  expect(places((await auditRepo(files, repo)).findings)).toEqual([`structure/unused-tool ${path}`]);
  expect((await audit(files)).structure).toMatchObject({ score: 14, max: 14 });
  repo.commit({ [path]: "Sow thinly." });
  expect((await auditRepo(files, repo)).findings).toEqual([]);
});

test.each([
  [0, true],
  [2, false],
])("a fifth workspace added after %i days counts as early: %s", async (days, early) => {
  const four = { "a/x": "", "b/x": "", "c/x": "", "d/x": "" };
  const repo = testRepo(four);
  repo.commit({ "e/x": "" }, day(days));
  const { structure } = await auditRepo({ ...four, "e/x": "" }, repo);
  expect(structure.antiPatterns.some(({ id }) => id === "too-many-workspaces")).toBe(early);
});

test("history speaks in the paths of the folder that is audited", async () => {
  const repo = testRepo({ "other/x": "" });
  repo.commit({ "app/tools/SKILL.md": skill("a") }, day(5));
  repo.commit({ "app/tools/SKILL.md": skill("b") }, day(9));
  const commitLog = await commitLogOf(repo, { folder: "app", uncommitted: ["app/new.md"] });
  expect(await commitLog.commitCounts(["tools/SKILL.md"])).toEqual(new Map([["tools/SKILL.md", 2]]));
  expect(await commitLog.lastChange("tools")).toBe(Date.parse(day(9).date) / 1000);
  expect(await commitLog.firstFolders()).toEqual(["tools"]);
  expect(commitLog.isUncommitted("new.md")).toBe(true);
});

test("a file's commits are counted however many those of another are", async () => {
  const repo = testRepo({ "old.md": "" });
  const commit = (n) =>
    `commit refs/heads/main\ncommitter A <a@example.test> ${n} +0000\ndata 0\n${n === 0 ? "from refs/heads/main^0\n" : ""}M 644 inline busy.md\ndata 1\n${n % 2}\n`;
  const input = Array.from({ length: 5001 }, (_, n) => commit(n)).join("");
  execFileSync("git", ["fast-import", "--quiet"], { cwd: repo.root, input });
  const counts = await (await commitLogOf(repo, {})).commitCounts(["old.md", "busy.md"]);
  expect(Object.fromEntries(counts)).toEqual({ "old.md": 1, "busy.md": 5001 });
});
