import type { FileDiff } from "../../phases/diff-summary.ts";
import type { Api, Schemas } from "../api.ts";
import type { Pull } from "../context.ts";
import { StaleRead } from "../failures.ts";
import { readEntries } from "./files.ts";

export type SizedFileDiff = FileDiff & { size?: number };
type Listed = Schemas["diff-entry"];

/** A comparison lists no more files than this, and does not say when it stops. */
const COMPARE_LIMIT = 300;
const EMPTY_BLOB = "e69de29bb2d1d6434b8b29ae775ad8c2e48c5391";

export function compare(repo: Api, base: string, head: string) {
  return repo.get<Schemas["commit-comparison"]>("/compare/{basehead}", {
    basehead: `${base}...${head}`,
    per_page: 1,
  });
}

/** What a commit changes since it left the base, or undefined if the list may be cut short. */
export function readDiff(repo: Api, baseTip: string, commit: string): Promise<SizedFileDiff[] | undefined> {
  return repo.remember(`diff ${baseTip} ${commit}`, async () => {
    const { files = [], merge_base_commit } = await compare(repo, baseTip, commit);
    return files.length < COMPARE_LIMIT ? describe(repo, files, merge_base_commit.sha, commit) : undefined;
  });
}

/**
 * The same for the head. A comparison is bound to its commits, so it comes first; the pull request's own
 * list is longer, but names no commit and has to be checked against the head.
 */
export async function readHeadDiff(
  repo: Api,
  baseTip: string,
  pull: Pull,
): Promise<SizedFileDiff[] | undefined> {
  const head = pull.head.sha;
  const short = await readDiff(repo, baseTip, head);
  if (short) return short;
  const listed = await repo.list<Listed>("/pulls/{number}/files", { number: pull.number });
  if (new Set(listed.map(({ filename }) => filename)).size !== pull.changed_files) return undefined;
  // After a change of base, the list and its count can both be of the old one.
  if (listed.length < COMPARE_LIMIT) throw new StaleRead("the file list is shorter than the comparison");
  const files = await describe(
    repo,
    listed,
    (await compare(repo, baseTip, head)).merge_base_commit.sha,
    head,
  );
  if (listed.some(({ sha }, index) => sha && sha !== files[index]?.blob)) {
    throw new StaleRead("the file list is of another commit");
  }
  return files;
}

async function describe(
  repo: Api,
  listed: readonly Listed[],
  mergeBase: string,
  commit: string,
): Promise<SizedFileDiff[]> {
  const present = listed.filter(({ status }) => status !== "removed");
  const oldPath = (file: Listed) => file.previous_filename ?? file.filename;
  // With no patch and no count, only the old blob tells a pure rename or mode change from a binary edit.
  const silent = present.filter(({ changes, status }) => changes === 0 && status !== "added");
  const after = await readEntries(
    repo,
    commit,
    present.map(({ filename }) => filename),
  );
  const before = await readEntries(repo, mergeBase, silent.map(oldPath));

  return listed.map((file) => {
    const isRemoved = file.status === "removed";
    const entry = isRemoved ? { mode: "", sha: file.sha ?? "" } : after.get(file.filename);
    if (!entry) throw new StaleRead("the file list names a file that the commit does not have");
    const isCopy = file.status === "copied";
    const oldBlob =
      isRemoved || isCopy || file.status === "added" ? EMPTY_BLOB : before.get(oldPath(file))?.sha;
    return {
      path: file.filename,
      previousPath: file.status === "renamed" ? file.previous_filename : undefined,
      status: isRemoved ? "removed" : isCopy || file.status === "added" ? "added" : "changed",
      mode: entry.mode,
      blob: entry.sha,
      size: entry.size,
      patch: file.patch,
      lines: file.changes > 0 || entry.sha === oldBlob ? file.changes : undefined,
    };
  });
}
