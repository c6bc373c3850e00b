import { renameSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { openSubject } from "../../src/engine/subject.ts";
import { nodeSystem } from "../../src/system/node-system.ts";
import { tempFolder, testRepo } from "../support/test-repo.ts";

async function open(directory, request) {
  const defaults = { mode: "check", directory, scoped: false, base: "none" };
  const subject = await openSubject({ ...defaults, ...request }, nodeSystem(process.env));
  onTestFinished(() => void subject.close());
  return subject;
}

const WORDS = ["oak", "elm", "ash"];
const text = (word) => `${word}\n`.repeat(20);

async function contentsOf(tree) {
  const files = tree.paths.map(async (path) => [path, tree.kindOf(path), await tree.peek(path)]);
  return {
    files: await Promise.all(files),
    holders: await Promise.all(WORDS.map((word) => tree.search([word]))),
  };
}

const path = fc.constantFrom("a", "b é", "in/c", "new", "skipped.log");
const content = fc.constantFrom(
  ...WORDS.map(text),
  { executable: text("oak") },
  { symlink: "nowhere" },
  null,
);
const step = fc.oneof(
  fc.tuple(path, content).map(
    ([name, value]) =>
      (repo) =>
        repo.write({ [name]: value }),
  ),
  path.map((name) => (repo) => repo.git("rm", "--cached", "--force", "--ignore-unmatch", name)),
  fc.constant((repo) => repo.git("add", "--all")),
  fc.constant((repo) => repo.commit()),
  fc.constant((repo) => {
    repo.write({ a: text("oak"), moved: null });
    renameSync(join(repo.root, "a"), join(repo.root, "moved"));
  }),
);

test("the base reads as its commit does, whatever is committed, staged or edited since", async () => {
  const property = fc.asyncProperty(fc.array(step, { minLength: 3, maxLength: 8 }), async (steps) => {
    const repo = testRepo({ a: text("oak"), "b é": text("elm"), "in/c": text("ash"), ".gitignore": "*.log" });
    const start = repo.git("rev-parse", "HEAD");
    for (const take of steps) take(repo);
    const { base } = await open(repo.root, { base: { ref: start } });
    const { head: committed } = await open(repo.root, { head: start });
    expect(await contentsOf(base.tree)).toEqual(await contentsOf(committed.tree));
  });
  await fc.assert(property, { seed: 7, numRuns: 25 });
});

test("an edit that git is told to overlook does not reach the trusted tree", async () => {
  const repo = testRepo({ "rules.txt": "strict\n" });
  repo.git("update-index", "--assume-unchanged", "rules.txt");
  repo.write({ "rules.txt": "loose\n" });
  const { trusted } = await open(repo.root, { base: "default-branch" });
  expect(await trusted.read("rules.txt")).toBe("strict\n");
});

test("the history knows what is uncommitted", async () => {
  const repo = testRepo({ edited: "1", kept: "1", staged: "1" });
  repo.write({ staged: "2" });
  repo.git("add", "staged");
  repo.write({ edited: "2", "in/new": "1" });
  const { tree, commitLog } = (await open(repo.root)).head;
  expect(tree.paths.filter(commitLog.isUncommitted)).toEqual(["edited", "in/new", "staged"]);
});

test("a shallow clone has no history", async () => {
  const repo = testRepo({ "a.md": "" });
  repo.commit({ "b.md": "" });
  const root = tempFolder();
  repo.git("clone", "--depth=1", `file://${repo.root}`, root);
  expect((await open(repo.root)).head.commitLog).toBeDefined();
  expect((await open(root)).head.commitLog).toBeUndefined();
});
