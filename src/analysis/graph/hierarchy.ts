import { collect, groupBy, someAsync, toArray } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { holdsWord } from "../../text/needles.ts";
import type { Codebase } from "../codebase.ts";
import type { Definition } from "../derived/model.ts";

/** The definitions in the files that hold a name, sorted by how they relate to it. */
const relativesOf = memoizeWeakly((code: Codebase) =>
  memoize(async (name: string) => {
    const definitions = await collect(
      (await toArray(code.holdersOf(name))).filter(code.languageOf),
      async (path) =>
        holdsWord((await code.tree.read(path)) ?? "", name)
          ? (await code.file(path))?.definitions()
          : undefined,
    );
    return groupBy(definitions, (found) =>
      found.kind === "class" && found.name === name ? "itself" : found.parents.includes(name) && "heirs",
    );
  }),
);

/** The classes that extend a class, and their methods. */
export async function heirsOf(code: Codebase, name: string): Promise<Definition[]> {
  return (await relativesOf(code)(name)).get("heirs") ?? [];
}

/** Whether a class descends from one outside the repository, whose code may call its methods. */
export function hasForeignAncestor(
  code: Codebase,
  { parents }: Definition,
  below: readonly string[] = [],
): Promise<boolean> {
  return someAsync(parents, async (parent) => {
    const [found] = (await relativesOf(code)(parent)).get("itself") ?? [];
    // A class cannot extend itself, so one that seems to is named after a foreign one.
    return !found || below.includes(parent) || hasForeignAncestor(code, found, [...below, parent]);
  });
}
