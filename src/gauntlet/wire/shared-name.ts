import type { Definition } from "../../analysis/derived/model.ts";
import { heirsOf } from "../../analysis/graph/hierarchy.ts";
import { membersTakenOf } from "../../analysis/graph/instances.ts";
import { mayBeCalledUnseen } from "../../analysis/graph/usage.ts";
import { contains } from "../../analysis/ranges.ts";
import type { SourceFile } from "../../analysis/source-file.ts";
import { someAsync } from "../../collections.ts";
import { memoize, memoizeWeakly } from "../../memo.ts";
import { isTestSupport } from "../../repo/file-kinds.ts";
import { holdsWord } from "../../text/needles.ts";
import type { DiffContext } from "../context.ts";

const usesGained = memoizeWeakly(({ code }: DiffContext) =>
  memoize((name: string) => {
    const count = (file: SourceFile | undefined) =>
      file
        ?.uses()
        .get(name)
        ?.filter(({ start }) => !file.isTestCode(start)).length ?? 0;
    return code.some(
      ({ path, before, after }) =>
        !isTestSupport(path) &&
        (count(after) > count(before) ||
          after?.templateNames.has(name) ||
          (after?.text.includes(`"${name}"`) && !before?.text.includes(`"${name}"`))),
    );
  }),
);

/** Whether every use of a new method's name belongs to something else. */
export async function onlySharesItsName(
  diff: DiffContext,
  file: SourceFile,
  method: Definition,
): Promise<boolean> {
  const { head, base } = diff;
  const isItsClass = ({ kind, name }: Definition) => kind === "class" && name === method.owner;
  const owner = file.definitions().find(isItsClass);
  if (
    !owner ||
    owner.parents.length > 0 ||
    method.kind !== "method" ||
    (await mayBeCalledUnseen(head, file, method))
  )
    return false;
  const taken = await membersTakenOf(head)(owner);
  const isInTemplate = async (path: string) =>
    !isTestSupport(path) &&
    !head.languageOf(path) &&
    holdsWord((await head.tree.peek(path)) ?? "", method.name);
  if (taken) return !taken.has(method.name) && !(await someAsync(head.holdersOf(method.name), isInTemplate));

  // Code that is older than a method of an older class was not written to call it, unless an interface asked for it.
  const basePath = diff.basePathOf(file.path);
  const isOlderClass = basePath !== undefined && (await base.file(basePath))?.definitions().some(isItsClass);
  if (!isOlderClass || usesGained(diff)(method.name) || (await heirsOf(head, owner.name)).length > 0)
    return false;
  const mayExpectIt = async (path: string) => {
    const text = (await head.tree.peek(path)) ?? "";
    if (isTestSupport(path) || !holdsWord(text, method.name)) return false;
    const other = await head.file(path);
    if (!other || other.templateNames.has(method.name)) return true;
    const uses = other.uses().get(method.name) ?? [];
    const isDeclared = other
      ?.all("signature", "field")
      .some((fact) => (fact.textOf("name") || fact.textOf("key")) === method.name);
    return (
      isDeclared ||
      (holdsWord(text, owner.name) &&
        uses.some(
          (use) =>
            path !== file.path ||
            (/^(this|self|\w)$/.test(use.parent?.textOf("object") ?? "") && !contains(method, use)),
        ))
    );
  };
  return !(await someAsync(head.holdersOf(method.name), mayExpectIt));
}
