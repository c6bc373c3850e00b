import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { HttpError } from "./errors.ts";

const STATUSES = { A: "added", D: "removed", M: "modified", R: "renamed", T: "changed" };
const MAX_PATCH_BYTES = 500_000;

const CONFIG = `[uploadpack]
allowAnySHA1InWant = true
allowFilter = true
[core]
fsync = none
[fastimport]
# Unpacking a small import would start a second process.
unpackLimit = 0
`;

/** An object's id fixes its content, so what git says about full ids holds for every store in the process. */
const sharedAnswers = new Map();
const isFullId = (name) => /^[\da-f]{40}$/.test(name);

/** Asks git each question once, since starting it is much of a scenario's time. */
const once =
  (name, read) =>
  (...args) => {
    if (args.some((arg) => typeof arg === "string" && !isFullId(arg))) return read(...args);
    const key = [name, ...args].join(" ");
    if (!sharedAnswers.has(key)) sharedAnswers.set(key, read(...args));
    return sharedAnswers.get(key);
  };

/** A real bare repository. Files are text or bytes, `null` to delete, `{ symlink }` or `{ executable }`. */
export function createGitStore(folder) {
  execFileSync("git", ["init", "--quiet", "--bare", "--initial-branch=main", "--template=", folder]);
  appendFileSync(join(folder, "config"), CONFIG);
  const bytes = (args, input = undefined) =>
    execFileSync("git", ["-C", folder, ...args], { input, stdio: "pipe", maxBuffer: 1 << 28 });
  const git = (...args) => bytes(args).toString().trim();

  /** The objects that this store is known to hold. */
  const present = new Set();
  const refs = new Map();
  let commits = 0;
  const listTree = once("tree", (sha, recursive) =>
    bytes(["ls-tree", "-z", "--long", ...(recursive ? ["-r", "-t"] : []), sha])
      .toString()
      .split("\0")
      .filter(Boolean)
      .map((line) => {
        const [mode, type, id, size] = line.slice(0, line.indexOf("\t")).split(/ +/);
        const path = line.slice(line.indexOf("\t") + 1);
        return { path, mode, type, sha: id, ...(type === "blob" && { size: Number(size) }) };
      }),
  );

  return {
    folder,
    refs,
    git,
    setRef(ref, sha) {
      // Writing the file saves a process.
      mkdirSync(dirname(join(folder, ref)), { recursive: true });
      writeFileSync(join(folder, ref), `${sha}\n`);
      present.add(sha);
      refs.set(ref, sha);
    },
    commit(parent, files, by = "dev", message = "Change") {
      const header = [
        "commit refs/standin/last",
        "mark :1",
        `committer ${by} <${by}@example.test> ${1_767_268_800 + ++commits} +0000`,
        `data ${Buffer.byteLength(message)}\n${message}`,
        ...(parent ? [`from ${parent}`] : []),
      ];
      const stream = [
        `${header.join("\n")}\n`,
        ...Object.entries(files).flatMap(fileCommand),
        "\nget-mark :1\n",
      ];
      const input = Buffer.concat(stream.map((part) => Buffer.from(part)));
      const sha = bytes(["fast-import", "--quiet", "--force"], input).toString().trim();
      if (parent)
        sharedAnswers.set(`merge-base ${parent} ${sha}`, parent).set(`rev-list ${parent} ${sha}`, [sha]);
      return sha;
    },
    /** A commit with the merged content of `base` and `head`, on the given parents. */
    merge(base, head, parents = [base, head]) {
      let tree;
      try {
        tree = git("merge-tree", "--write-tree", base, head);
      } catch (error) {
        if (error.status !== 1) throw new Error(`Merging needs git 2.38 or later: ${error.stderr}`);
        throw new HttpError(409, "The branch conflicts with its base");
      }
      return git("commit-tree", tree, ...parents.flatMap((sha) => ["-p", sha]), "-m", `Merge ${++commits}`);
    },
    has(sha) {
      if (!present.has(sha) && bytes(["cat-file", "--batch-check"], sha).includes("missing")) return false;
      present.add(sha);
      return true;
    },
    mergeBase: once("merge-base", (a, b) => git("merge-base", a, b)),
    commitsBetween: once("rev-list", (a, b) =>
      git("rev-list", "--reverse", `${a}..${b}`).split("\n").filter(Boolean),
    ),
    blob: once("blob", (sha) => bytes(["cat-file", "blob", sha])),
    tree(sha, recursive) {
      const entries = listTree(sha, recursive);
      for (const entry of entries) if (entry.type === "blob") present.add(entry.sha);
      return entries;
    },
    diff: once("diff", (from, to) => {
      const output = bytes([
        "diff-tree",
        "-r",
        "-M",
        "-z",
        "--raw",
        "--no-abbrev",
        "-p",
        from,
        to,
      ]).toString();
      const end = output.indexOf("\0\0") + 1;
      return diffEntries(output.slice(0, end), output.slice(end + 1));
    }),
  };
}

function fileCommand([path, content]) {
  const quoted = `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  if (content === null) return [`D ${quoted}\n`];
  const mode = content.symlink ? "120000" : content.executable ? "100755" : "100644";
  const data = Buffer.from(content.symlink ?? content.executable ?? content);
  return [`M ${mode} inline ${quoted}\ndata ${data.length}\n`, data, "\n"];
}

/** GitHub's diff entries. A binary or very large file has no patch, and counts no lines. */
function diffEntries(raw, patches) {
  const fields = raw.split("\0");
  const sections = patches.split(/^diff --git .*\n/m).slice(1);
  const entries = [];
  while (fields.length > 1) {
    const [, , before, after, [letter]] = fields.shift().split(" ");
    const previous = letter === "R" ? fields.shift() : undefined;
    // Git prints a change of file type as a removal and an addition.
    const hunks = sections
      .splice(0, letter === "T" ? 2 : 1)
      .map((section) => /^@@[\s\S]*/m.exec(section)?.[0] ?? "")
      .join("")
      .replace(/\n$/, "");
    const patch = hunks.length > MAX_PATCH_BYTES ? "" : hunks;
    const [additions, deletions] = ["+", "-"].map(
      (sign) => patch.split("\n").filter((line) => line.startsWith(sign)).length,
    );
    entries.push({
      sha: letter === "D" ? before : after,
      filename: fields.shift(),
      status: STATUSES[letter],
      additions,
      deletions,
      changes: additions + deletions,
      ...(patch && { patch }),
      ...(previous && { previous_filename: previous }),
    });
  }
  return entries;
}
