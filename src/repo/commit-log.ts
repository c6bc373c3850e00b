import { type Git, records } from "./git.ts";
import { childOf, isInside, relativeTo } from "./paths.ts";

const FIRST_COMMITS = 3;
const FIRST_DAY_SECONDS = 24 * 3600;

/** What the commits up to one moment say about a tree. Times are author dates, in seconds. */
export interface CommitLog {
  /** The path differs from the commit in the working tree. */
  isUncommitted(path: string): boolean;
  /** When a file, or anything in a folder, was last committed. */
  lastChange(path: string): Promise<number | undefined>;
  /** In how many commits each file changed. */
  commitCounts(paths: readonly string[]): Promise<Map<string, number>>;
  /** The top-level folders after the first three commits, counting only those of the first day. */
  firstFolders(): Promise<string[]>;
}

export interface CommitLogOptions {
  commit: string;
  /** The root of the tree in the repository; "" for the whole. */
  folder: string;
  /** Paths from the repository's root. */
  uncommitted: readonly string[];
}

export function openCommitLog(git: Git, options: CommitLogOptions): CommitLog {
  const { commit, folder } = options;
  const uncommitted = new Set(options.uncommitted);
  // `log.follow` in the user's settings would change the answer for a single path.
  const log = ["log", "--no-follow", "--no-renames"];

  return {
    isUncommitted: (path) => uncommitted.has(childOf(folder, path)),

    async lastChange(path) {
      const time = await git.ask([...log, "-1", "--format=%at", commit, "--", childOf(folder, path)]);
      return time ? Number(time) : undefined;
    },

    async commitCounts(paths) {
      const counts = new Map<string, number>();
      const listed = paths.filter((path) => !path.includes("\n")).map((path) => childOf(folder, path));
      if (listed.length === 0) return counts;
      const output = await git.run([...log, "--root", "--format=", "--name-only", "-z", "--stdin"], {
        input: `${[commit, "--", ...listed].join("\n")}\n`,
        isBackground: true,
      });
      for (const changed of records(output).filter((path) => isInside(path, folder))) {
        const path = relativeTo(folder, changed);
        counts.set(path, (counts.get(path) ?? 0) + 1);
      }
      return counts;
    },

    async firstFolders() {
      const limit = folder === "" ? [] : [folder];
      const listed = await git.ask([...log, "--first-parent", "--format=%at %H", commit, "--", ...limit]);
      const first = (listed ?? "").split("\n").slice(-FIRST_COMMITS);
      const start = Number.parseInt(first.at(-1) ?? "", 10);
      const last = first.find((line) => Number.parseInt(line, 10) - start <= FIRST_DAY_SECONDS);
      if (last === undefined) return [];
      const tree = `${last.split(" ")[1]}:${folder}`;
      return records((await git.attempt(["ls-tree", "--full-tree", "-d", "--name-only", "-z", tree])).stdout);
    },
  };
}
