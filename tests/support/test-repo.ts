import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

/** A folder that is removed when the test ends. */
export function tempFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "sluice-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** A value is text or bytes, `null` to delete, `{ symlink }`, or `{ executable: text }`. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name);
    rmSync(path, { force: true, recursive: true });
    if (content === null) continue;
    mkdirSync(dirname(path), { recursive: true });
    if (content.symlink) symlinkSync(content.symlink, path);
    else writeFileSync(path, content.executable ?? content);
    if (content.executable) chmodSync(path, 0o755);
  }
}

/** A real repository on `main`. With files, they are its first commit. */
export function testRepo(files) {
  const root = tempFolder();
  const run = (args, env) =>
    execFileSync("git", args, {
      cwd: root,
      encoding: "utf8",
      stdio: "pipe",
      env: { ...process.env, ...env },
    }).trim();
  function commit(changes = {}, { date = "2026-01-01T12:00:00Z" } = {}) {
    writeFiles(root, changes);
    run(["add", "--all"]);
    // Git would start its housekeeping in a second process after each commit.
    const args = ["-c", "maintenance.auto=false", "commit", "--allow-empty", "-qm", "Change"];
    run(args, { GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date });
  }
  const repo = {
    root,
    git: (...args) => run(args),
    write: (changes) => writeFiles(root, changes),
    commit(changes, options) {
      commit(changes, options);
      return run(["rev-parse", "HEAD"]);
    },
  };
  run(["init", "-qb", "main"]);
  if (files) commit(files);
  return repo;
}
