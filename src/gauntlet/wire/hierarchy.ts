import { filterAsync, someAsync } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { type Codebase, parseAll } from "../code/codebase.ts";
import type { Definition } from "../code/facts.ts";
import type { SourceFile } from "../code/source-file.ts";
import { languageOf } from "../languages/registry.ts";

const MAX_DEPTH = 6;

const searchesOf = memoizeWeakly((code: Codebase) => memoize((name: string) => code.search([name])));

/** The source files that hold a name as a whole word. */
export async function filesNaming(
  code: Codebase,
  name: string,
  isWanted = (_path: string) => true,
): Promise<SourceFile[]> {
  const paths = (await searchesOf(code)(name)).filter((path) => languageOf(path) && isWanted(path));
  return parseAll(
    code,
    await filterAsync(paths, async (path) => holdsWord((await code.tree.read(path)) ?? "", name)),
  );
}

export function holdsWord(text: string, word: string): boolean {
  const isWordCharacter = (index: number) => /[\p{L}\p{N}_]/u.test(text.charAt(index));
  for (let at = text.indexOf(word); at !== -1; at = text.indexOf(word, at + 1)) {
    if (!isWordCharacter(at - 1) && !isWordCharacter(at + word.length)) return true;
  }
  return false;
}

/** Whether a class descends from one outside the repository, whose code may call its methods. */
export function hasForeignAncestor(code: Codebase, { parents }: Definition, depth = 0): Promise<boolean> {
  return someAsync(parents, async (parent) => {
    const definitions = (await filesNaming(code, parent)).flatMap((file) => file.facts("definitions"));
    const found = definitions.find(({ kind, name }) => kind === "class" && name === parent);
    return !found || depth >= MAX_DEPTH || hasForeignAncestor(code, found, depth + 1);
  });
}
