import { isOwnWork } from "../../repo/file-kinds.ts";
import { nameOf, withoutExtension } from "../../repo/paths.ts";
import type { DiffContext } from "../context.ts";

/** What is kept there is meant to be a sample, an old state or a near copy. */
const SPECIMENS = /(^|\/)(goldens?|expected|snapshots?|baselines?|corpus|cases|archive[ds]?|patches)\//i;

/** The project's own files that the change adds. */
export function addedFiles({ changes, head }: DiffContext): string[] {
  return changes
    .filter(({ status, path }) => status === "added" && isOwnWork(path) && !SPECIMENS.test(path))
    .map(({ path }) => path)
    .filter((path) => /^(file|executable)$/.test(head.tree.kindOf(path) ?? ""));
}

/** The words of a file's name, in lower case and between spaces. */
export function wordsOf(path: string): string {
  return withoutExtension(nameOf(path))
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .replace(/[\W_]+/g, " ")
    .toLowerCase()
    .trim();
}
