import type { Codebase } from "../../analysis/codebase.ts";
import { nearbyHolders } from "../../analysis/graph/nearby.ts";
import { usesOutsideTests } from "../../analysis/source-file.ts";
import { isMachineMade, isOwnWork, isTestSupport } from "../../repo/file-kinds.ts";
import { holdsWord } from "../../text/needles.ts";
import type { DiffContext } from "../context.ts";

/** Shorter names are loop variables and the like. */
const MIN_LENGTH = 3;
/** A name that more files than this still hold is taken to be in use. */
const FEW_HOLDERS = 3;

/** The names that a changed file of the product used and uses no more, each with one such file. */
export function droppedNames({ code }: DiffContext): Map<string, string> {
  const dropped = new Map<string, string>();
  for (const { path, before, after } of code) {
    if (!before || isTestSupport(path)) continue;
    for (const name of before.uses().keys()) {
      if (
        name.length >= MIN_LENGTH &&
        usesOutsideTests(before, name) &&
        !(after && usesOutsideTests(after, name))
      )
        dropped.set(name, path);
    }
  }
  return dropped;
}

/** The product's files that hold a name, or none if many do. A name such as `length` is ruled out near the file that dropped it. */
export async function fewHoldersOf(code: Codebase, name: string, near: string): Promise<string[]> {
  const found = new Map<string, string>();
  for (const holders of [() => nearbyHolders(code, near, [name]), () => code.holdersOf(name)]) {
    for await (const path of holders()) {
      if (!code.languageOf(path) || !isOwnWork(path) || isTestSupport(path)) continue;
      const text = (await code.tree.peek(path)) ?? "";
      if (holdsWord(text, name) && found.set(path, text).size > FEW_HOLDERS) return [];
    }
  }
  return [...found].flatMap(([path, text]) => (isMachineMade(text) ? [] : path));
}
