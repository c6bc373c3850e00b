import { once } from "../memo.ts";
import { type Git, records } from "./git.ts";

/** The commits that a head has and its base lacks. */
export interface CommitRange {
  /** Newest first. */
  commits: { id: string; message: string; isMerge: boolean }[];
  /** Every path that one of them touched. */
  paths(): Promise<string[]>;
  /** What they did to the files in which one of them added or removed a word. */
  patchesWith(words: readonly string[]): Promise<string>;
}

// The user's settings must not change what is listed.
const LOG = ["log", "--no-follow", "--no-notes", "--encoding=UTF-8", "-z"];
const DIFF = ["--format=", "--no-renames", "--no-relative", "--no-ext-diff", "--no-textconv"];

/** Undefined where a shallow clone cuts the range off, since the base's own commits may then seem to lie in it. */
export async function readCommitRange(
  git: Git,
  { base, head, isShallow }: { base: string; head: string; isShallow: boolean },
): Promise<CommitRange | undefined> {
  const span = [`${base}..${head}`, "--"];
  // A partial clone may lack what an earlier commit held, which must not end the run.
  const changes = async (...args: string[]) =>
    (await git.attempt([...LOG, ...DIFF, ...args, ...span])).stdout;
  const listed = (base === head ? [] : records(await git.run([...LOG, "--format=%H %P%n%B", ...span]))).map(
    (record) => {
      const end = record.indexOf("\n");
      const [id = "", ...parents] = record.slice(0, end).trim().split(" ");
      return { id, parents, message: record.slice(end + 1) };
    },
  );
  if (isShallow && listed.some(({ parents }) => parents.length === 0)) return undefined;
  return {
    commits: listed.map(({ id, message, parents }) => ({ id, message, isMerge: parents.length > 1 })),
    paths: once(async () => records(await changes("--name-only"))),
    async patchesWith(words) {
      const pattern = words.map((word) => word.replace(/[^\w]/g, ".")).join("|");
      return (await changes("--unified=0", "--regexp-ignore-case", `-G${pattern}`)).toString();
    },
  };
}
