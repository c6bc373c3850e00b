import type { Codebase } from "../../../analysis/codebase.ts";
import { languageOf } from "../../../languages/registry.ts";
import type { Tree } from "../../../repo/tree.ts";
import type { Level } from "../../../report/model.ts";
import { listOf } from "../../../text/words.ts";

/** A level's result. The evidence is a sentence about the artifact. */
export interface Step extends Level {
  doubtful?: boolean;
  output?: string;
}

export const pass = (evidence: string): Step => ({ status: "pass", evidence });
export const fail = (evidence: string): Step => ({ status: "fail", evidence });
export const quoted = (names: readonly string[]) => listOf(names.map((name) => `\`${name}\``));

export const sourceOf = async (code: Codebase, path: string) =>
  languageOf(path) ? code.file(path) : undefined;

/** For a file that the tree could not give as text. */
export function unread(tree: Tree, path: string): Step {
  return fail(`It cannot be read: ${tree.problems.get(path)}.`);
}
