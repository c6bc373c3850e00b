import { setImmediate as nextTurn } from "node:timers/promises";
import { memoize } from "../memo.ts";
import { isTestPath } from "../repo/file-kinds.ts";
import type { Tree } from "../repo/tree.ts";
import { needleFinder } from "../text/needles.ts";

const FILES_PER_READ = 32;
/** Reading more files than this takes longer than a second search. */
const MANY_FILES = 500;

/** The files that one search gave. They are read, to see which needle each holds, only as far as someone asks. */
interface Pass {
  size: number;
  holders: ReadonlyMap<string, string[]>;
  /** Source files that hold one of the needles, and cannot be read to see which. */
  unreadable: string[];
  /** False if there was nothing left to read. */
  readMore(): Promise<boolean>;
}

/**
 * Finds the files that hold a string. The strings that are asked for at about the same time share one `git grep`,
 * and each file that it gives is read once, so a thousand questions cost little more than one.
 */
export function searcherOf(
  tree: Tree,
  isWanted: (path: string) => boolean,
  isSource: (path: string) => boolean,
): (needle: string) => AsyncIterable<string> {
  let waiting: string[] = [];
  let latest: Promise<ReadonlyMap<string, Pass>> = Promise.resolve(new Map());

  async function openPass(needles: readonly string[]): Promise<Pass> {
    const found = (await tree.search(needles)).filter(isWanted);
    const paths = [...found.filter((path) => !isTestPath(path)), ...found.filter(isTestPath)];
    const holders = new Map(needles.map((needle): [string, string[]] => [needle, []]));
    const unreadable: string[] = [];
    const needlesIn = needleFinder(needles);
    let position = 0;
    let reading: Promise<boolean> | undefined;
    async function read(): Promise<boolean> {
      const next = paths.slice(position, position + FILES_PER_READ);
      position += next.length;
      const texts = await Promise.all(next.map(tree.peek));
      for (const [index, path] of next.entries()) {
        if (texts[index] === undefined && isSource(path)) unreadable.push(path);
        for (const needle of needlesIn(texts[index] ?? "")) holders.get(needle)?.push(path);
      }
      reading = undefined;
      return next.length > 0;
    }
    return { size: paths.length, holders, unreadable, readMore: () => (reading ??= read()) };
  }

  /** A rare string is sought again without the common ones, or finding its holders would mean reading theirs. */
  async function passesFor(needles: readonly string[]): Promise<Map<string, Pass>> {
    const pass = await openPass(needles);
    if (pass.size > MANY_FILES) await pass.readMore();
    const rare = needles.filter((needle) => (pass.holders.get(needle)?.length ?? 0) < FILES_PER_READ / 4);
    const again = rare.length > 0 && rare.length < needles.length ? await passesFor(rare) : undefined;
    return new Map(needles.map((needle) => [needle, again?.get(needle) ?? pass]));
  }

  const passFor = memoize(async (needle: string) => {
    if (waiting.push(needle) === 1) {
      latest = Promise.allSettled([latest])
        .then(() => nextTurn())
        .then(() => {
          const needles = waiting;
          waiting = [];
          return passesFor(needles);
        });
    }
    return (await latest).get(needle) as Pass;
  });
  const searchAlone = memoize((needle: string) => tree.search([needle]));

  async function* holdersIn(opening: Promise<Pass>, needle: string): AsyncIterable<string> {
    const pass = await opening;
    const found = pass.holders.get(needle) ?? [];
    for (let index = 0; index < found.length || (await pass.readMore()); ) {
      if (index < found.length) yield found[index++] as string;
    }
    if (pass.unreadable.length > 0)
      yield* (await searchAlone(needle)).filter((path) => pass.unreadable.includes(path));
  }

  return (needle) => {
    // The search starts now, so that it can be shared. Its failure is met by whoever reads the results.
    const opening = passFor(needle);
    opening.catch(() => undefined);
    return holdersIn(opening, needle);
  };
}
