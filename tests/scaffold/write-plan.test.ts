import { chmodSync, linkSync, lstatSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writePlan } from "../../src/scaffold/write-plan.ts";
import { tempFolder } from "../support/test-repo.ts";

const read = (root, path) => readFileSync(join(root, path), "utf8");
const actions = (outcomes) => outcomes.map(({ action }) => action);

test("writes new files with their folders, and a second run changes nothing", () => {
  const root = tempFolder();
  const plan = [
    { path: "a/b/c.md", content: "c\n" },
    { path: "run", content: "#!/bin/sh\n", executable: true },
  ];
  expect(actions(writePlan(root, plan, { dryRun: true }))).toEqual(["create", "create"]);
  expect(readdirSync(root)).toEqual([]);
  expect(actions(writePlan(root, plan))).toEqual(["create", "create"]);
  expect(read(root, "a/b/c.md")).toBe("c\n");
  expect(statSync(join(root, "run")).mode & 0o111).toBe(0o111);
  expect(actions(writePlan(root, plan))).toEqual(["unchanged", "unchanged"]);
  expect(readdirSync(root).sort()).toEqual(["a", "run"]);
});

test("one file in the way stops the whole plan, until it is forced", () => {
  const root = tempFolder({ "mine.md": "mine" });
  const plan = [
    { path: "new.md", content: "new" },
    { path: "mine.md", content: "theirs" },
  ];
  expect(() => writePlan(root, plan)).toThrow(/mine\.md already exists.*--force/);
  expect(() => writePlan(root, plan, { dryRun: true })).toThrow(/already exists/);
  expect(readdirSync(root)).toEqual(["mine.md"]);
  expect(actions(writePlan(root, plan, { force: true }))).toEqual(["create", "overwrite"]);
  expect(read(root, "mine.md")).toBe("theirs");
});

test("a file may be kept, or updated with its mode, and CRLF is no difference", () => {
  const root = tempFolder({ kept: "mine", edited: "mine", windows: "a\r\nb\r\n" });
  chmodSync(join(root, "edited"), 0o600);
  const plan = [
    { path: "kept", content: "x", ifPresent: "keep" },
    { path: "edited", content: "mine, and more", ifPresent: "update" },
    { path: "windows", content: "a\nb\n" },
  ];
  expect(actions(writePlan(root, plan))).toEqual(["keep", "update", "unchanged"]);
  expect([read(root, "kept"), read(root, "edited")]).toEqual(["mine", "mine, and more"]);
  expect(statSync(join(root, "edited")).mode & 0o777).toBe(0o600);
});

test.each([
  ["../escaped", "it is outside the working tree"],
  ["a/../../escaped", "it is outside the working tree"],
  [".git/config", "it is outside the working tree"],
  ["out/new/file", "the link out leads outside the working tree"],
  ["file-out", "the link file-out leads outside the working tree"],
  ["into-git/config", "the link into-git leads outside the working tree"],
  ["dangling", "the link dangling leads nowhere"],
  ["loop/file", "the link loop leads nowhere"],
  ["plain/file", "plain is not a folder"],
  ["folder", "it is not a regular file"],
])("%s is refused, even with --force: %s", (path, cause) => {
  const outside = tempFolder({ file: "outside" });
  const root = tempFolder({
    ".git/config": "git",
    out: { symlink: outside },
    "file-out": { symlink: join(outside, "file") },
    "into-git": { symlink: ".git" },
    dangling: { symlink: join(outside, "missing") },
    loop: { symlink: "loop" },
    plain: "text",
    "folder/file": "text",
  });
  const plan = [
    { path: "first", content: "x" },
    { path, content: "x" },
  ];
  expect(() => writePlan(root, plan, { force: true })).toThrow(cause);
  expect(readdirSync(root)).not.toContain("first");
  expect([readdirSync(outside), read(outside, "file")]).toEqual([["file"], "outside"]);
});

test("a link inside the repository is followed and stays a link; a hard link's other name is spared", () => {
  const outside = tempFolder({ file: "outside" });
  const root = tempFolder({ "AGENTS.md": "map", "CLAUDE.md": { symlink: "AGENTS.md" } });
  linkSync(join(outside, "file"), join(root, "hard"));
  const plan = ["CLAUDE.md", "hard"].map((path) => ({ path, content: "new", ifPresent: "update" }));
  writePlan(root, plan);
  expect([read(root, "AGENTS.md"), read(root, "hard"), read(outside, "file")]).toEqual([
    "new",
    "new",
    "outside",
  ]);
  expect(lstatSync(join(root, "CLAUDE.md")).isSymbolicLink()).toBe(true);
  expect(() => writePlan(root, [...plan, { path: "AGENTS.md", content: "new" }])).toThrow(
    /same file as CLAUDE/,
  );
});
