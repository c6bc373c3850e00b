import { folderOf, nameOf, withoutExtension } from "../../repo/paths.ts";
import type { Tree } from "../../repo/tree.ts";
import { holdsWord } from "../../text/needles.ts";

/** A deployment names a handler as `module.export`, and its folder apart. */
export async function namesHandler(tree: Tree, path: string, word: string, from: string): Promise<boolean> {
  const [stem, folder] = [withoutExtension(nameOf(path)), folderOf(path)];
  if (!nameOf(word).startsWith(`${stem}.`) && !(stem === "index" && word.includes(nameOf(folder))))
    return false;
  const text = (await tree.peek(from)) ?? "";
  const handlers = [...text.matchAll(/handler["']?\s*[:=]\s*["']?(?:[\w.-]+\/)*([\w-]+)\.(\w+)/gi)].filter(
    ([, module]) => module === stem,
  );
  const isThere = folder === folderOf(from) || holdsWord(text, nameOf(folder));
  const code = isThere && handlers.length > 0 ? ((await tree.peek(path)) ?? "") : "";
  return handlers.some(([, , name = ""]) => holdsWord(code, name));
}
