import type { Codebase } from "../../../analysis/codebase.ts";
import { qualifiedName } from "../../../analysis/derived/model.ts";
import { offers } from "../../../analysis/graph/exports.ts";
import type { SourceFile } from "../../../analysis/source-file.ts";
import { filterAsync } from "../../../collections.ts";
import { holdsWord } from "../../../text/needles.ts";
import { nearMiss } from "../../../text/words.ts";
import type { DiffContext } from "../../context.ts";
import type { Artifact } from "../promises/model.ts";
import { fail, pass, quoted, type Step, sourceOf, unread } from "./step.ts";

export async function exists({ head }: DiffContext, { path, exports }: Artifact): Promise<Step> {
  const { tree } = head;
  if (tree.hasFolder(path)) return pass("The folder is there.");
  if (!tree.has(path)) {
    const guess = nearMiss(path, tree.paths);
    return fail(`There is no such file.${guess ? ` Is it \`${guess}\`?` : ""}`);
  }
  const file = await sourceOf(head, path);
  const text = exports.length > 0 ? await tree.read(path) : "";
  if (text === undefined) return unread(tree, path);
  const absent = await filterAsync(
    exports,
    async (name) => !(file ? await has(head, file, name) : holdsWord(text, name)),
  );
  if (absent.length > 0)
    return {
      ...fail(`It does not export ${quoted(absent)}.`),
      doubtful: (file?.all("unparsed").length ?? 0) > 0,
    };
  return pass(exports.length > 0 ? `It exports ${quoted(exports)}.` : "The file is there.");
}

async function has(code: Codebase, file: SourceFile, name: string): Promise<boolean> {
  const isMethod = file
    .definitions()
    .some((item) => item.owner && qualifiedName(item) === name.replace("::", "."));
  return isMethod || offers(code, file.path, name, false);
}
