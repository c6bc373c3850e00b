import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { FileDiff } from "../phases/diff-summary.ts";
import { copyIndex } from "../repo/changes.ts";
import { type Git, records } from "../repo/git.ts";
import { parseRawDiff, RAW_INDEX_DIFF, type RawEntry } from "../repo/raw-diff.ts";
import { MAX_FILE_BYTES } from "../repo/tree.ts";
import { withScratchFolder } from "../system/scratch-folder.ts";

/** A repository within this one, and what test runs leave in a project that does not ignore it. */
const NOT_WORK = /\/$|(^|\/)(__pycache__|node_modules|\.venv|\.(pytest|ruff|mypy)_cache)\//;
const SETTINGS = ["core.splitIndex=false", "core.safecrlf=false", `core.bigFileThreshold=${MAX_FILE_BYTES}`];
const RENAMES = ["--find-renames", "-l5000"];

/**
 * What a pull request would show if the whole working tree were committed now, so that committing changes
 * no fingerprint. It stages into a scratch index and object store, and leaves the user's alone.
 */
export function readFileDiffs(git: Git, mergeBase: string): Promise<FileDiff[]> {
  return withScratchFolder(async (scratch) => {
    const env = { GIT_INDEX_FILE: join(scratch, "index"), GIT_OBJECT_DIRECTORY: join(scratch, "objects") };
    const objects = resolve(git.root, (await git.ask(["rev-parse", "--git-path", "objects"])) ?? "");
    mkdirSync(join(env.GIT_OBJECT_DIRECTORY, "info"), { recursive: true });
    writeFileSync(join(env.GIT_OBJECT_DIRECTORY, "info", "alternates"), `${objects}\n`);
    await copyIndex(git, env.GIT_INDEX_FILE);
    const run = (args: readonly string[], input?: Buffer) =>
      git.run([...SETTINGS.flatMap((setting) => ["-c", setting]), ...args], { env, input });

    await run(["add", "--update"]);
    // Latin-1 keeps the bytes of a name that is not UTF-8.
    const others = (await run(["ls-files", "-z", "--others", "--exclude-standard"])).toString("latin1");
    const untracked = others.split("\0").filter((path) => path !== "" && !NOT_WORK.test(path));
    const input = Buffer.from(untracked.map((path) => `${path}\0`).join(""), "latin1");
    await run(["update-index", "--add", "--remove", "-z", "--stdin"], input);

    const [raw, patch] = await Promise.all([
      run([...RAW_INDEX_DIFF, ...RENAMES, mergeBase, "--"]),
      run(["diff-index", "--cached", "--patch", ...RENAMES, mergeBase, "--"]),
    ]);
    const patches = patch
      .toString()
      .split(/(?:^|\n)diff --git /)
      .slice(1)
      .reverse();
    return parseRawDiff(records(raw)).map((entry) => {
      // git shows a change of type as a removal and an addition.
      if (entry.letter === "T") patches.pop();
      return describe(entry, patches.pop() ?? "");
    });
  });
}

function describe({ letter, mode, blob, path, previousPath }: RawEntry, diff: string): FileDiff {
  const start = diff.indexOf("\n@@ ");
  const patch = start === -1 ? undefined : diff.slice(start + 1).replace(/\n$/, "");
  const isBinary = patch === undefined && diff.includes("\nBinary files ");
  return {
    path,
    previousPath,
    status: letter === "A" ? "added" : letter === "D" ? "removed" : "changed",
    mode: letter === "D" ? "" : mode,
    blob,
    patch,
    lines: isBinary ? undefined : (patch?.match(/\n[-+]/g)?.length ?? 0),
  };
}
