import { type Detected, detectSetUp } from "../../exec/toolchains/detect.ts";
import type { Tree } from "../../repo/tree.ts";
import { type Code, findCode } from "./languages.ts";

/** What `sluice init` finds out about a repository. */
export type Survey = Code & Detected;

export async function survey(tree: Tree): Promise<Survey> {
  return { ...findCode(tree.paths), ...(await detectSetUp(tree)) };
}
