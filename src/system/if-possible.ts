import { codeOf } from "../errors.ts";

/** For a cache. A missing entry, a full or read-only disk, and a folder that another run has just moved cost only time. */
export function ifPossible<Result>(useDisk: () => Result): Result | undefined {
  try {
    return useDisk();
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return undefined;
  }
}
